using System.Numerics;
using Rootlight.Formulas.Expressions;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// A Hessenberg matrix splits at each zero on its subdiagonal, and a tridiagonal one at each on its superdiagonal too.
/// Its eigenvalues are those of the parts.
/// </summary>
/// <param name="UpperBand">How many diagonals above the main one may hold entries other than zero.</param>
internal sealed record SplitPlan(int UpperBand)
{
    /// <summary>In fewer, the polynomial of the whole matrix is quicker.</summary>
    private const int MinParts = 5;

    private const int SampledMembers = 32;

    public bool IsTridiagonal => UpperBand <= 1;

    /// <summary>Null unless the entries are whole numbers, and most members split into several parts.</summary>
    public static SplitPlan? For(MatrixFamily family, SampleSpace samples)
    {
        int size = family.Size;
        int[] offsets =
        [
            0,
            .. Enumerable
                .Range(0, size * size)
                .Where(at => !family.Entries[at].IsExactly(0))
                .Select(at => (at % size) - (at / size)),
        ];
        if (
            size < 2 * MinParts
            || offsets.Min() < -1
            || !EntryBound.Of(family.Entries, samples).All(bound => bound.IsWhole)
        )
        {
            return null;
        }

        var plan = new SplitPlan(offsets.Max());
        Expr Link(int k) =>
            family.Entries[(k * size) + k - 1] * (plan.IsTridiagonal ? family.Entries[((k - 1) * size) + k] : Expr.One);
        int[] parts =
        [
            .. samples
                .Evaluate([.. Enumerable.Range(1, size - 1).Select(Link)], SampledMembers)
                .Select(links => 1 + links.Count(link => link == Complex.Zero))
                .Order(),
        ];
        return parts[parts.Length / 2] >= MinParts ? plan : null;
    }
}
