using System.Numerics;
using Rootlight.Numerics.Eigen;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>An alphabet with a zero splits most members into parts, whose eigenvalues together are theirs.</summary>
/// <param name="HasWholeEntries">Whether all entries are whole numbers, real or complex.</param>
/// <param name="UpperBand">
/// If they are, and the matrices are upper Hessenberg: how many diagonals above the main one may be other than zero.
/// </param>
internal sealed record SplitPlan(bool HasWholeEntries, int? UpperBand)
{
    // For smaller matrices, or fewer parts, the polynomial of the whole is quicker.
    private const int MinHessenbergSize = 10,
        MinSparseSize = 14,
        MinParts = 4;

    private const int SampledMembers = 15;

    /// <summary>
    /// For a family that <see cref="MatrixPlan.IsExactAlphabet"/>. Null unless most members have several parts.
    /// </summary>
    public static SplitPlan? For(MatrixFamily family, SampleSpace samples)
    {
        int size = family.Size;
        if (size < MinHessenbergSize)
        {
            return null;
        }

        int[] offsets =
        [
            0,
            .. Enumerable
                .Range(0, size * size)
                .Where(at => !family.Entries[at].IsExactly(0))
                .Select(at => (at % size) - (at / size)),
        ];
        bool isWhole = EntryBound.Of(family.Entries, samples).All(bound => bound.IsWhole);
        var plan = new SplitPlan(isWhole, isWhole && offsets.Min() >= -1 ? offsets.Max() : null);
        if (plan.UpperBand is null && size < MinSparseSize)
        {
            return null;
        }

        int[] parts =
        [
            .. samples.Evaluate(family.Entries, SampledMembers).Select(matrix => plan.PartsOf(matrix, size)).Order(),
        ];
        return parts[parts.Length / 2] >= MinParts ? plan : null;
    }

    public ISplitter CreateSplitter(int size) =>
        UpperBand is { } band ? new HessenbergSplitter(size, band) : new SparseSplitter(size);

    private int PartsOf(Complex[] matrix, int size)
    {
        if (UpperBand is not null)
        {
            bool Splits(int k) =>
                matrix[(k * size) + k - 1] == 0 || (UpperBand <= 1 && matrix[((k - 1) * size) + k] == 0);
            return 1 + Enumerable.Range(1, size - 1).Count(Splits);
        }

        var components = new Components(size);
        components.Begin(matrix);
        return Enumerable.Range(0, size).Count(_ => !components.Next().IsEmpty);
    }
}
