using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// Solves each part of a <see cref="SplitPlan"/>'s members by its exact characteristic polynomial. The parts repeat
/// each other's eigenvalues, which the polynomial of the whole could not place. A member with a part that fails goes
/// to QR.
/// </summary>
internal sealed unsafe class SplitShortcut<TLanes>(MatrixPlan plan, RootCounter counter, QrBatchSolver<TLanes> qr)
    : IShortcut
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const int MaxPartSize = 40;
    private const int Stride = MaxPartSize + 1;

    private readonly int _size = plan.Size;
    private readonly SplitPlan _split = plan.Split!;
    private readonly PartSolver<TLanes> _parts = new(plan.Precision, MaxPartSize, LaneBatch.Granule * plan.Size);
    private readonly MemberQueue _leftovers = new(plan, LaneBatch.Granule, (batch, members) =>
        qr.Solve(batch, members.Length)
    );
    private readonly BatchMembers _members = new(plan.Samples.Parameters.Count);

    /// <summary>Row k holds the part's leading minor of size k, highest degree first.</summary>
    private readonly Complex[] _minors = new Complex[Stride * Stride];

    /// <summary>Takes up to <see cref="LaneBatch.Granule"/> members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(LaneBatch batch, ReadOnlySpan<long> members)
    {
        _parts.Begin();
        for (int member = 0; member < members.Length; member++)
        {
            for (int first = 0, end = 1; end <= _size; end++)
            {
                if (
                    end == _size
                    || IsZero(batch, member, end, end - 1)
                    || (_split.IsTridiagonal && IsZero(batch, member, end - 1, end))
                )
                {
                    AddPart(batch, member, first, end - first);
                    first = end;
                }
            }
        }

        ReadOnlySpan<Complex> all = _parts.Finish();
        for (int member = 0; member < members.Length; member++)
        {
            ReadOnlySpan<Complex> values = all.Slice(member * _size, _size);
            if (AreFound(values))
            {
                counter.Add(values, _members.At(batch, member));
            }
            else
            {
                _leftovers.Add(members[member]);
            }
        }
    }

    public void Finish() => _leftovers.Drain();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreFound(ReadOnlySpan<Complex> values)
    {
        double sum = 0;
        foreach (Complex value in values)
        {
            sum += value.Real;
        }

        return !double.IsNaN(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double OneNorm(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex MulAdd(Complex a, Complex b, Complex c) =>
        new(
            c.Real + (a.Real * b.Real) - (a.Imaginary * b.Imaginary),
            c.Imaginary + (a.Real * b.Imaginary) + (a.Imaginary * b.Real)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Complex Entry(LaneBatch batch, int member, int row, int column) =>
        batch.Output((row * _size) + column)[member];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsZero(LaneBatch batch, int member, int row, int column) =>
        OneNorm(Entry(batch, member, row, column)) == 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPart(LaneBatch batch, int member, int first, int size)
    {
        int place = (member * _size) + first;
        if (size == 1)
        {
            _parts.Set(place, Entry(batch, member, first, first));
        }
        else if (size <= MaxPartSize && TryExpand(batch, member, first, size))
        {
            _parts.Add(place, _minors.AsSpan(size * Stride, size + 1));
        }
    }

    /// <summary>Expands each leading minor along its last column. False if the numbers grow too large to be exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryExpand(LaneBatch batch, int member, int first, int size)
    {
        Complex[] minors = _minors;
        double total = 0;
        minors[0] = 1;
        for (int k = 0; k < size; k++)
        {
            int next = (k + 1) * Stride;
            for (int j = 0; j <= k; j++)
            {
                minors[next + j] = minors[next - Stride + j];
            }

            minors[next + k + 1] = default;
            Complex below = -1;
            for (int row = k; row >= Math.Max(0, k - _split.UpperBand); row--)
            {
                below = row < k ? MulAdd(below, Entry(batch, member, first + row + 1, first + row), default) : below;
                Complex factor = MulAdd(below, Entry(batch, member, first + row, first + k), default);
                for (int j = 0, to = next + k + 1 - row; j <= row; j++, to++)
                {
                    Complex coefficient = minors[(row * Stride) + j];
                    minors[to] = MulAdd(factor, coefficient, minors[to]);
                    total += OneNorm(factor) * OneNorm(coefficient);
                }
            }
        }

        return total < EntryBound.ExactBelow;
    }
}
