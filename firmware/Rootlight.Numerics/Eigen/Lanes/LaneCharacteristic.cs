using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Eigen.Lanes;

/// <summary>
/// Runs a <see cref="CharacteristicProgram"/> on <see cref="Vectors"/> vectors of matrices, whose sums do not wait for
/// each other. The same sums over the entries' sizes, with every sign a plus, bound what rounding can do.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed unsafe class LaneCharacteristic<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    public const int Vectors = 4;

    private readonly CharacteristicProgram _program;

    /// <summary>
    /// For each instruction: its target, its start, the count of its products, negative to subtract them, and their
    /// factors. A register is its offset in a plane, in bytes.
    /// </summary>
    private readonly AlignedBuffer<int> _code;
    private readonly AlignedBuffer<TLanes> _planes;
    private readonly TLanes* _re;
    private readonly TLanes* _im;
    private readonly TLanes* _sizes;

    public LaneCharacteristic(CharacteristicProgram program)
    {
        int length = program.Registers * Vectors;
        (_program, _planes) = (program, new(3 * length));
        int bytes = Vectors * sizeof(TLanes);
        List<int> code = [];
        foreach (var (target, start, subtracts, products) in program.Code)
        {
            code.AddRange([target * bytes, start * bytes, subtracts ? -products.Length : products.Length]);
            Array.ForEach(products, pair => code.AddRange([pair.A * bytes, pair.B * bytes]));
        }

        _code = new(code.Count);
        code.CopyTo(_code.Span);
        _re = _planes.Pointer;
        _im = _re + length;
        _sizes = _im + length;
        for (int at = CharacteristicProgram.One * Vectors, end = at + Vectors; at < end; at++)
        {
            _re[at] = _sizes[at] = TLanes.All(1);
        }
    }

    public TLanes* Re => _re;

    public TLanes* Im => _im;

    public TLanes* Sizes => _sizes;

    public TLanes* Zeros => _re + (CharacteristicProgram.Zero * Vectors);

    /// <summary>Where in each plane the vectors of an entry go. It must be one that the program has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int EntryAt(int entry) => _program.Entries[entry] * Vectors;

    /// <summary>Where the vectors of a coefficient are. The highest degree is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CoefficientAt(int index) => _program.Coefficients[index] * Vectors;

    /// <summary>Real matrices leave the imaginary plane as it is.</summary>
    public void Compute(bool real)
    {
        if (real)
        {
            ComputeReal(_re, hasSigns: true);
        }
        else
        {
            ComputeComplex();
        }
    }

    public void ComputeSizes() => ComputeReal(_sizes, hasSigns: false);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes* At(TLanes* plane, nint bytes) => (TLanes*)((byte*)plane + bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ComplexLanes<TLanes> Entry(TLanes* re, TLanes* im, int vector) => new(re[vector], im[vector]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(
        TLanes* target,
        TLanes* start,
        TLanes sign,
        TLanes first,
        TLanes second,
        TLanes third,
        TLanes fourth
    )
    {
        target[0] = TLanes.MulAdd(first, sign, start[0]);
        target[1] = TLanes.MulAdd(second, sign, start[1]);
        target[2] = TLanes.MulAdd(third, sign, start[2]);
        target[3] = TLanes.MulAdd(fourth, sign, start[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeReal(TLanes* plane, bool hasSigns)
    {
        for (int* next = _code.Pointer, end = next + _code.Length; next < end; )
        {
            TLanes* target = At(plane, next[0]),
                start = At(plane, next[1]);
            TLanes first = start[0],
                second = start[1],
                third = start[2],
                fourth = start[3];
            int count = next[2];
            next += 3;
            for (count = hasSigns ? count : int.Abs(count); count > 0; count--, next += 2)
            {
                TLanes* a = At(plane, next[0]),
                    b = At(plane, next[1]);
                first = TLanes.MulAdd(a[0], b[0], first);
                second = TLanes.MulAdd(a[1], b[1], second);
                third = TLanes.MulAdd(a[2], b[2], third);
                fourth = TLanes.MulAdd(a[3], b[3], fourth);
            }

            for (; count < 0; count++, next += 2)
            {
                TLanes* a = At(plane, next[0]),
                    b = At(plane, next[1]);
                first = TLanes.MulSub(a[0], b[0], first);
                second = TLanes.MulSub(a[1], b[1], second);
                third = TLanes.MulSub(a[2], b[2], third);
                fourth = TLanes.MulSub(a[3], b[3], fourth);
            }

            target[0] = first;
            target[1] = second;
            target[2] = third;
            target[3] = fourth;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeComplex()
    {
        TLanes* re = _re,
            im = _im;
        for (int* next = _code.Pointer, end = next + _code.Length; next < end; )
        {
            int* step = next;
            ComplexLanes<TLanes> first = default,
                second = default,
                third = default,
                fourth = default;
            next += 3;
            for (int count = int.Abs(step[2]); count > 0; count--, next += 2)
            {
                TLanes* aRe = At(re, next[0]),
                    aIm = At(im, next[0]),
                    bRe = At(re, next[1]),
                    bIm = At(im, next[1]);
                first = Entry(aRe, aIm, 0).MulAdd(Entry(bRe, bIm, 0), first);
                second = Entry(aRe, aIm, 1).MulAdd(Entry(bRe, bIm, 1), second);
                third = Entry(aRe, aIm, 2).MulAdd(Entry(bRe, bIm, 2), third);
                fourth = Entry(aRe, aIm, 3).MulAdd(Entry(bRe, bIm, 3), fourth);
            }

            TLanes sign = step[2] < 0 ? TLanes.All(-1) : TLanes.All(1);
            Store(At(re, step[0]), At(re, step[1]), sign, first.Re, second.Re, third.Re, fourth.Re);
            Store(At(im, step[0]), At(im, step[1]), sign, first.Im, second.Im, third.Im, fourth.Im);
        }
    }
}
