using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Formulas.Repeated;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>One factor of a family.</summary>
/// <param name="Written">As it was typed, with its roots at zero.</param>
/// <param name="Coefficients">Highest degree first, without those roots. None if it is not multiplied out.</param>
/// <param name="Degree">Without those roots.</param>
/// <param name="ZeroRoots">How many they are.</param>
/// <param name="Multiplicity">The power that the factor is raised to.</param>
internal sealed record Factor(Expr Written, Expr[] Coefficients, int Degree, int ZeroRoots, int Multiplicity)
{
    public bool IsExpanded => Coefficients.Length > 0;

    /// <summary>
    /// If the coefficients are those of a polynomial in z / unit: that unit, and what it adds to their errors.
    /// </summary>
    public (double Unit, double RelativeError)? Scale { get; init; }
}

/// <summary>
/// A family as the product that it was written as, with the powers of z and any repeated factors taken out. Solving the
/// factors apart is quicker, and keeps a repeated root exact where the expanded polynomial would scatter it.
/// </summary>
internal sealed class Factorization
{
    private readonly List<Factor> _factors = [];

    public Factorization(PolynomialFamily family)
    {
        var written = PolynomialExpansion.Factors(family.Polynomial);
        if (family.IsRecurrence)
        {
            // One term may be a factor of the next many times over.
            written =
            [
                .. written.GroupBy(each => each.Factor, (factor, all) => (factor, all.Sum(each => each.Multiplicity))),
            ];
        }

        foreach (var (factor, multiplicity) in written.Where(each => !Coefficients.IsNonzeroConstant(each.Factor)))
        {
            Expr[] coefficients =
                family.IsRecurrence && factor.UsesZ && factor is not Unknown ? []
                : written is [(_, 1)] && factor == family.Polynomial && family.IsExpanded ? [.. family.Coefficients]
                : Coefficients.Of(factor, default);
            coefficients = CancelledTerms.Without(coefficients);
            int zeroRoots = ZeroRootsOf(coefficients);
            if (family.IsRecurrence || RepeatedFactors.Of(coefficients[zeroRoots..]) is not { } parts)
            {
                Add(factor, coefficients, multiplicity, mayScale: !family.IsRecurrence);
                continue;
            }

            ZeroRoots += zeroRoots * multiplicity;
            foreach (var (part, times) in parts.Where(each => !Coefficients.IsNonzeroConstant(each.Factor)))
            {
                Add(part, Coefficients.Of(part, default), times * multiplicity, mayScale: true);
            }
        }
    }

    /// <summary>Those of degree 0 too, if they can vanish: there the member is the zero polynomial.</summary>
    public IReadOnlyList<Factor> Factors => _factors;

    /// <summary>The roots at zero that every member has.</summary>
    public int ZeroRoots { get; private set; }

    private static int ZeroRootsOf(Expr[] coefficients) =>
        coefficients.SkipLast(1).TakeWhile(coefficient => coefficient.IsExactly(0)).Count();

    private void Add(Expr factor, Expr[] coefficients, int multiplicity, bool mayScale)
    {
        mayScale &= coefficients is [] || ScaledCoefficients.AreOutOfRange(coefficients);
        ScaledCoefficients? scaled = mayScale ? ScaledCoefficients.Of(factor) : null;
        coefficients = scaled?.Coefficients ?? coefficients;
        int zeroRoots = ZeroRootsOf(coefficients);
        int degree =
            coefficients.Length > 0 ? coefficients.Length - 1 : PolynomialExpansion.WrittenDegree(factor, default);
        ZeroRoots += zeroRoots * multiplicity;
        _factors.Add(
            new Factor(factor, [.. coefficients.Skip(zeroRoots).Reverse()], degree - zeroRoots, zeroRoots, multiplicity)
            {
                Scale = scaled is null ? null : (scaled.Unit, scaled.RelativeError),
            }
        );
    }
}
