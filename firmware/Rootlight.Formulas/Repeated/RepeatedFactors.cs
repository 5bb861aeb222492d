using Rootlight.Formulas.Expressions;

namespace Rootlight.Formulas.Repeated;

/// <summary>
/// Finds the factors that every member of a family has twice, though it is multiplied out. They are guessed at
/// <see cref="WholePoints"/>, and taken only if they divide the family exactly, with its numbers as typed.
/// </summary>
[Experimental("ROOTLIGHT001")]
public static class RepeatedFactors
{
    private const int MaxDegree = 128;

    private const int MaxQuotientTerms = 256;

    /// <summary>
    /// From coefficients, lowest degree first and with neither end zero: factors whose product is the polynomial. The
    /// first has no z. Null if none is repeated, or that is not found within the limits.
    /// </summary>
    public static List<(Expr Factor, int Multiplicity)>? Of(IReadOnlyList<Expr> coefficients)
    {
        var symbols = new Symbols();
        if (
            coefficients.Count is < 3 or > MaxDegree + 1
            || !ModularImages.HaveRepeatedRoot(coefficients)
            || symbols.Expand(coefficients) is not { Terms.Count: > 1 } polynomial
            || WholePoints.For(polynomial.Normalized(), symbols.Count) is not { } points
        )
        {
            return null;
        }

        (SparsePolynomial Factor, int Times)[] factors =
        [
            .. points
                .Evaluate(polynomial.Normalized())
                .SquareFreeFactors(default)
                .Select(each => (points.Read(each.Factor), each.Multiplicity)),
        ];
        SparsePolynomial? product = SparsePolynomial.Term(0, 1);
        foreach (var (factor, times) in factors)
        {
            product = symbols.Times(product, symbols.Raised(factor, times));
        }

        return
            Array.Exists(factors, each => each.Times > 1)
            && product is not null
            && polynomial.Over(product, MaxQuotientTerms) is { } rest
            && rest.Degree(Symbols.Z) == 0
            ? [(symbols.Formula(rest), 1), .. factors.Select(each => (symbols.Formula(each.Factor), each.Times))]
            : null;
    }

    /// <summary>
    /// From the coefficients of a ratio's two sides: those sides without the factor that they share. Null if none is
    /// found, or only one that may lose its degree, since that may also be the zero polynomial.
    /// </summary>
    public static (Expr Numerator, Expr Divisor)? Cancelled(IReadOnlyList<Expr> numerator, IReadOnlyList<Expr> divisor)
    {
        var symbols = new Symbols();
        if (
            Math.Max(numerator.Count, divisor.Count) > MaxDegree + 1
            || !ModularImages.HaveCommonRoot(numerator, divisor)
            || symbols.Expand(numerator) is not { Terms.Count: > 0 } above
            || symbols.Expand(divisor) is not { Terms.Count: > 0 } below
            || symbols.Times(above, below) is not { } both
            || WholePoints.For(both.Normalized(), symbols.Count) is not { } points
        )
        {
            return null;
        }

        int zeroRoots = above.Terms.Keys.Concat(below.Terms.Keys).Min(key => SparsePolynomial.Exponent(key, Symbols.Z));
        SparsePolynomial common =
            points.Read(points.Evaluate(above.Normalized()).Gcd(points.Evaluate(below.Normalized()), default))
            * SparsePolynomial.Term(SparsePolynomial.Key(Symbols.Z, zeroRoots), 1);
        return
            common.Coefficient(Symbols.Z, common.Degree(Symbols.Z)).Terms.Keys.All(key => key == 0)
            && above.Over(common, MaxQuotientTerms) is { } top
            && below.Over(common, MaxQuotientTerms) is { } bottom
            ? (symbols.Formula(top), symbols.Formula(bottom))
            : null;
    }
}
