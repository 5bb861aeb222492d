using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Counting;

/// <summary>
/// Where one thread's solver puts its roots. It turns them into pixels, and drops those outside the view, or all
/// without layers.
/// </summary>
internal sealed unsafe class RootCounter(View view, DensityLayers? layers, int thread)
{
    private const int Capacity = 2048;

    // A real root in a centered view lies on a pixel's edge, and must not change sides with its rounding error.
    private const double EdgeNudge = 1e-8;

    /// <summary>A root this near the real axis, in pixels, is real: twice the error that it may have.</summary>
    private const double RealWithinPixels = 2 * PixelPrecision.TolerancePixels;

    /// <summary>The most vectors of roots that are placed between two looks at the room that is left.</summary>
    private const int VectorsAtOnce = 32;

    private readonly AlignedBuffer<int> _pixels = new(Capacity + (16 * VectorsAtOnce));
    private readonly double _columns = view.Columns;
    private readonly double _rows = view.Rows;
    private readonly double _middleColumn = (view.Columns / 2.0) + EdgeNudge;
    private readonly double _middleRow = (view.Rows / 2.0) + EdgeNudge;
    private readonly double _pixelsPerUnit = view.PixelsPerUnit;
    private State _state = new() { Weight = 1, Symmetry = Symmetry.None };

    internal View View => view;

    /// <summary>Whether roots on the real axis are dropped.</summary>
    internal bool HidesRealRoots { get; init; }

    /// <summary>Also takes every root, for a scene with dots or hues.</summary>
    internal RootMarker? Marker { get; init; }

    /// <summary>Up to the last <see cref="Flush"/>.</summary>
    internal Tally Tally => new(_state.Members, _state.RootsInView, _state.Unsolved) { Skipped = _state.Skipped };

    /// <summary>How many times each root counts from now on.</summary>
    internal uint Weight
    {
        get => _state.Weight;
        set
        {
            if (value != _state.Weight)
            {
                FlushPixels();
                _state.Weight = value;
            }
        }
    }

    /// <summary>Which members each one that is reported stands for, from now on.</summary>
    internal Symmetry Symmetry
    {
        get => _state.Symmetry;
        set
        {
            if (value.Copies != _state.Symmetry.Copies)
            {
                FlushPixels();
            }

            _state.Symmetry = value;
        }
    }

    private uint WholeWeight => _state.Weight * _state.Symmetry.Copies;

    /// <summary>Reports members of the family as done, solved or not.</summary>
    internal void CountMembers(long members) => _state.Members += members * Symmetry.Members;

    internal void CountUnsolved(long members) => _state.Unsolved += members * Symmetry.Members;

    /// <summary>
    /// Reports members that have no root in the view, and were not solved. No symmetry multiplies them.
    /// </summary>
    internal void CountSkipped(long members)
    {
        _state.Members += members;
        _state.Skipped += members;
    }

    /// <summary>Counts roots of one member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<Complex> roots, Member member)
    {
        foreach (Complex root in roots)
        {
            for (Images left = Symmetry.Images; left != 0; left &= left - 1)
            {
                var (column, row) = Locate(FirstImage(left, root));
                Marker?.Add(column, row);
                if (column >= 0 && column < view.Columns && row >= 0 && row < view.Rows)
                {
                    _pixels.Pointer[_state.Waiting++] = ((int)row * view.Columns) + (int)column;
                    FlushIfFull();
                }
            }
        }

        Marker?.EndMember(member, WholeWeight);
    }

    /// <summary>
    /// Counts <paramref name="count"/> vectors of roots in the lanes whose bits are set. The arithmetic is in
    /// <typeparamref name="T"/>, so floats are only for a view that <see cref="View.SuitsFloats"/>. Lane 0 is
    /// <paramref name="first"/>, and the others are numbered on from it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Add<TLanes, T>(ComplexLanes<TLanes>* roots, int count, uint lanes, Member first)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged
    {
        if (Symmetry.Images == Images.Same)
        {
            Place<TLanes, T>(roots, count, lanes, sign: 1);
        }
        else
        {
            PlaceImages<TLanes, T>(roots, count, lanes);
        }

        if (Marker is not null)
        {
            Mark<TLanes, T>(roots, count, lanes, first);
        }
    }

    /// <summary>Counts roots at zero, as many as a long holds. Their members must all be marked alike.</summary>
    internal void AddZeros(long count)
    {
        FlushPixels();
        Weight = (uint)Math.Min(count, uint.MaxValue / Symmetry.Copies);
        Add([Complex.Zero], member: default);
        _state.RootsInView += _state.Waiting * (count - Weight) * Symmetry.Copies;
        FlushPixels();
    }

    /// <summary>Brings the picture and the tally up to date.</summary>
    public void Flush()
    {
        FlushPixels();
        Marker?.Flush();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex FirstImage(Images images, Complex root) =>
        (images & Images.Same) != 0 ? root
        : (images & Images.Negative) != 0 ? -root
        : (images & Images.Inverse) != 0 ? 1 / root
        : -1 / root;

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void PlaceImages<TLanes, T>(ComplexLanes<TLanes>* roots, int count, uint lanes)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged
    {
        Images images = Symmetry.Images;
        ComplexLanes<TLanes>* inverses = stackalloc ComplexLanes<TLanes>[images >= Images.Inverse ? count : 0];
        for (int k = 0; k < count && images >= Images.Inverse; k++)
        {
            inverses[k] = roots[k].Conjugate() * (TLanes.All(1) / roots[k].AbsSquared());
        }

        for (int image = 0; image < 4; image++)
        {
            if (((int)images & (1 << image)) != 0)
            {
                Place<TLanes, T>(image < 2 ? roots : inverses, count, lanes, sign: image % 2 == 0 ? 1 : -1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Place<TLanes, T>(ComplexLanes<TLanes>* roots, int count, uint lanes, double sign)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged
    {
        for (; count > 0; roots += VectorsAtOnce, count -= VectorsAtOnce)
        {
            PlaceSome<TLanes, T>(roots, roots + Math.Min(count, VectorsAtOnce), lanes, sign);
            FlushIfFull();
        }
    }

    /// <summary>It makes no call, so that its vectors stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void PlaceSome<TLanes, T>(ComplexLanes<TLanes>* root, ComplexLanes<TLanes>* end, uint lanes, double sign)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged
    {
        TLanes centerRe = TLanes.All(sign * view.Center.Real),
            centerIm = TLanes.All(sign * view.Center.Imaginary);
        TLanes scale = TLanes.All(sign * _pixelsPerUnit),
            columns = TLanes.All(_columns),
            rows = TLanes.All(_rows);
        TLanes middleColumn = TLanes.All(_middleColumn),
            middleRow = TLanes.All(_middleRow);
        int stride = view.Columns;
        bool hidesRealRoots = HidesRealRoots;
        int* next = _pixels.Pointer + _state.Waiting;
        for (; root < end; root++)
        {
            TLanes column = TLanes.MulAdd(root->Re - centerRe, scale, middleColumn);
            TLanes row = TLanes.MulAdd(centerIm - root->Im, scale, middleRow);
            TLanes inView = (TLanes.Min(column, row) >= default(TLanes)) & (column < columns) & (row < rows);
            if (hidesRealRoots)
            {
                inView &= TLanes.Abs(root->Im * scale) > TLanes.All(RealWithinPixels);
            }

            uint inside = lanes & TLanes.Bits(inView);
            if (inside == 0)
            {
                continue;
            }

            // Neighbouring lanes are mostly all inside or all outside; only a gap needs closing.
            TLanes.StoreIndices(row, column, stride, next);
            if (inside == (1u << TLanes.Count) - 1)
            {
                next += TLanes.Count;
                continue;
            }

            for (int* stored = next; inside != 0; inside &= inside - 1)
            {
                *next++ = stored[BitOperations.TrailingZeroCount(inside)];
            }
        }

        _state.Waiting = (int)(next - _pixels.Pointer);
    }

    /// <summary>In pixels from the top left corner. A root that is hidden is nowhere.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Column, double Row) Locate(Complex root) =>
        HidesRealRoots && Math.Abs(root.Imaginary * _pixelsPerUnit) <= RealWithinPixels
            ? (double.NaN, double.NaN)
            : (
                _middleColumn + ((root.Real - view.Center.Real) * _pixelsPerUnit),
                _middleRow - ((root.Imaginary - view.Center.Imaginary) * _pixelsPerUnit)
            );

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Mark<TLanes, T>(ComplexLanes<TLanes>* roots, int count, uint lanes, Member first)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            for (int k = 0; k < count; k++)
            {
                Complex root = roots[k][lane];
                for (Images left = Symmetry.Images; left != 0; left &= left - 1)
                {
                    var (column, row) = Locate(FirstImage(left, root));
                    Marker!.Add(column, row);
                }
            }

            Marker!.EndMember(first with { Number = first.Number + lane }, WholeWeight);
        }
    }

    private void FlushPixels()
    {
        layers?.Add(thread, _pixels.Span[.._state.Waiting], WholeWeight);
        _state.RootsInView += (long)_state.Waiting * WholeWeight;
        _state.Waiting = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FlushIfFull()
    {
        if (_state.Waiting >= Capacity)
        {
            FlushPixels();
        }
    }

    /// <summary>
    /// Written for every vector of roots, and padded so that it shares no cache line with another thread's.
    /// </summary>
    [StructLayout(LayoutKind.Explicit, Size = 304)]
    private struct State
    {
        [FieldOffset(128)]
        public int Waiting;

        [FieldOffset(132)]
        public uint Weight;

        [FieldOffset(136)]
        public long Members;

        [FieldOffset(144)]
        public long Unsolved;

        [FieldOffset(152)]
        public long RootsInView;

        [FieldOffset(160)]
        public long Skipped;

        [FieldOffset(168)]
        public Symmetry Symmetry;
    }
}
