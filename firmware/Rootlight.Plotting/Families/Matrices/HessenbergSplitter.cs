using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// Splits an upper Hessenberg matrix of whole numbers at each zero on its subdiagonal, and a tridiagonal one at each on
/// its superdiagonal too.
/// </summary>
internal sealed class HessenbergSplitter(int size, int upperBand) : ISplitter
{
    private readonly int _stride = size + 1;

    /// <summary>Row k holds the part's leading minor of size k, highest degree first.</summary>
    private readonly Complex[] _minors = new Complex[(size + 1) * (size + 1)];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Split(LaneBatch batch, int member, IParts parts)
    {
        for (int first = 0, end = 1; end <= size; end++)
        {
            if (
                end < size
                && !IsZero(batch, member, end, end - 1)
                && (upperBand > 1 || !IsZero(batch, member, end - 1, end))
            )
            {
                continue;
            }

            int count = end - first;
            if (count == 1)
            {
                parts.Set((member * size) + first, Entry(batch, member, first, first));
            }
            else if (TryExpand(batch, member, first, count))
            {
                parts.Add((member * size) + first, _minors.AsSpan(count * _stride, count + 1));
            }

            first = end;
        }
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
        batch.Output((row * size) + column)[member];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsZero(LaneBatch batch, int member, int row, int column) =>
        OneNorm(Entry(batch, member, row, column)) == 0;

    /// <summary>
    /// Expands each leading minor along its last column. False if the numbers grow too large to be exact.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryExpand(LaneBatch batch, int member, int first, int count)
    {
        Complex[] minors = _minors;
        double total = 0;
        minors[0] = 1;
        for (int k = 0; k < count; k++)
        {
            int next = (k + 1) * _stride;
            for (int j = 0; j <= k; j++)
            {
                minors[next + j] = minors[next - _stride + j];
            }

            minors[next + k + 1] = default;
            Complex below = -1;
            for (int row = k; row >= Math.Max(0, k - upperBand); row--)
            {
                below = row < k ? MulAdd(below, Entry(batch, member, first + row + 1, first + row), default) : below;
                Complex factor = MulAdd(below, Entry(batch, member, first + row, first + k), default);
                for (int j = 0, to = next + k + 1 - row; j <= row; j++, to++)
                {
                    Complex coefficient = minors[(row * _stride) + j];
                    minors[to] = MulAdd(factor, coefficient, minors[to]);
                    total += OneNorm(factor) * OneNorm(coefficient);
                }
            }
        }

        return total < EntryBound.ExactBelow;
    }
}
