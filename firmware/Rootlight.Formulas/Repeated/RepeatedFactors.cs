using System.Numerics;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Exact;

namespace Rootlight.Formulas.Repeated;

/// <summary>
/// Finds the repeated factors of a family that is multiplied out. Each symbol is replaced by a whole number far larger
/// than all before it, the polynomial in z is split exactly, and the factors' digits are read back as their terms.
/// That is a guess, so it is taken only if the factors divide the family exactly.
/// </summary>
[Experimental("ROOTLIGHT001")]
public static class RepeatedFactors
{
    private const int MaxDegree = 128;

    /// <summary>The degree times the length of the longest whole number. It keeps the work under a second.</summary>
    private const long MaxBits = 400_000;

    private const int MaxContentTerms = 64;

    /// <summary>A multiple of every number up to 30, and so of what whole numbers share by chance.</summary>
    private const long ChanceFactors = 2_329_089_562_800;

    /// <summary>
    /// From coefficients, lowest degree first and with neither end zero: factors whose product is the polynomial, as
    /// typed. The first has no z. Null if none is repeated, or that is not found within the limits.
    /// </summary>
    public static List<(Expr Factor, int Multiplicity)>? Of(IReadOnlyList<Expr> coefficients)
    {
        var symbols = new Symbols();
        if (
            coefficients.Count is < 3 or > MaxDegree + 1
            || !ModularImages.HaveRepeatedRoot(coefficients)
            || symbols.Expand(coefficients) is not { Terms.Count: > 1 } polynomial
            || Guess(polynomial.Normalized(), symbols.Count) is not { } factors
            || factors.TrueForAll(each => each.Multiplicity == 1)
        )
        {
            return null;
        }

        SparsePolynomial? product = SparsePolynomial.Term(0, 1);
        foreach (var (factor, multiplicity) in factors)
        {
            product = symbols.Times(product, symbols.Raised(factor, multiplicity));
        }

        return
            product is not null && polynomial.Over(product, MaxContentTerms) is { } rest && rest.Degree(Symbols.Z) == 0
            ? [(symbols.Formula(rest), 1), .. factors.Select(each => (symbols.Formula(each.Factor), each.Multiplicity))]
            : null;
    }

    private static List<(SparsePolynomial Factor, int Multiplicity)>? Guess(SparsePolynomial polynomial, int symbols)
    {
        BigInteger common = polynomial.Terms.Values.Aggregate(BigInteger.One, (multiple, value) =>
            ExactComplex.LeastCommonMultiple(multiple, value.Denominator)
        );
        polynomial *= SparsePolynomial.Term(0, common);
        int degree = polynomial.Degree(Symbols.Z);
        int[] degrees = [.. Enumerable.Range(0, symbols).Select(polynomial.Degree)];
        bool isLeadOneTerm = polynomial.Coefficient(Symbols.Z, degree).Terms.Count == 1;
        BigInteger multiplier = isLeadOneTerm ? 1 : common * ChanceFactors;
        long digitBits = polynomial.Bits + multiplier.GetBitLength() + degree + degrees.Sum();
        if (
            !polynomial.IsInRange
            || degrees.Aggregate((double)digitBits * degree, (bits, each) => bits * (each + 1)) > MaxBits
        )
        {
            return null;
        }

        var points = new BigInteger[symbols];
        for (int k = 0; k < symbols; k++)
        {
            points[k] =
                k == 0 ? (BigInteger.One << (int)digitBits) + 3 : BigInteger.Pow(points[k - 1], degrees[k - 1] + 1) + 1;
        }

        var whole = new ExactComplex[degree + 1];
        foreach (var (key, coefficient) in polynomial.Terms)
        {
            whole[SparsePolynomial.Exponent(key, Symbols.Z)] += points
                .Select((point, k) => BigInteger.Pow(point, SparsePolynomial.Exponent(key, k)))
                .Aggregate(coefficient / 1, (product, power) => product * power);
        }

        // A factor is known but for a multiple. These multiples are whole, and add nothing that Normalized would leave.
        var factors = new List<(SparsePolynomial, int)>();
        foreach (var (factor, multiplicity) in WholePolynomial.Of(whole).SquareFreeFactors(default))
        {
            ExactComplex scale = isLeadOneTerm ? whole[degree] / factor.Terms[^1] : multiplier;
            var terms = factor.Terms.SelectMany(
                (value, k) => Digits(value * scale / 1, SparsePolynomial.Key(Symbols.Z, k), points)
            );
            factors.Add((SparsePolynomial.Of(terms).Normalized(), multiplicity));
        }

        return factors;
    }

    /// <summary>The terms with small coefficients that sum to this number at the points, times the key's.</summary>
    private static IEnumerable<KeyValuePair<Int128, ExactComplex>> Digits(
        ExactComplex value,
        Int128 key,
        ArraySegment<BigInteger> points
    )
    {
        if (points.Count == 0)
        {
            yield return new(key, value);
            yield break;
        }

        BigInteger radix = points[^1];
        BigInteger Nearest(BigInteger part) => (part + (part.Sign * (radix / 2))) / radix;
        for (; !value.IsZero; key += SparsePolynomial.Key(points.Count - 1, 1))
        {
            var rest = new ExactComplex(Nearest(value.RealNumerator), Nearest(value.ImaginaryNumerator), 1);
            foreach (var term in Digits(value - (rest * radix), key, points[..^1]))
            {
                yield return term;
            }

            value = rest;
        }
    }
}
