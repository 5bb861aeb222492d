using System.Numerics;
using Rootlight.Numerics.Exact;

namespace Rootlight.Formulas.Repeated;

/// <summary>
/// A whole number for each symbol, far larger than all before it. At these a <see cref="SparsePolynomial"/> is one in z
/// alone, and the digits of its factors are their terms. That is a guess, which the caller must check by dividing.
/// </summary>
internal sealed class WholePoints
{
    /// <summary>The degree times the length of the longest whole number. It keeps the work under a second.</summary>
    private const long MaxBits = 400_000;

    /// <summary>A multiple of every number up to 30, and so of what whole numbers share by chance.</summary>
    private const long ChanceFactors = 2_329_089_562_800;

    private readonly BigInteger[] _points;
    private readonly BigInteger? _multiplier;
    private readonly ExactComplex _lead;

    private WholePoints(BigInteger[] points, BigInteger? multiplier, SparsePolynomial polynomial)
    {
        (_points, _multiplier) = (points, multiplier);
        _lead = Coefficients(polynomial)[^1];
    }

    /// <summary>For the factors of a normalized polynomial. Null if the numbers would be too long.</summary>
    public static WholePoints? For(SparsePolynomial polynomial, int symbols)
    {
        BigInteger common = polynomial.Terms.Values.Aggregate(BigInteger.One, (multiple, value) =>
            ExactComplex.LeastCommonMultiple(multiple, value.Denominator)
        );
        polynomial *= SparsePolynomial.Term(0, common);
        int degree = polynomial.Degree(Symbols.Z);
        int[] degrees = [.. Enumerable.Range(0, symbols).Select(polynomial.Degree)];
        bool isLeadOneTerm = polynomial.Coefficient(Symbols.Z, degree).Terms.Count == 1;
        BigInteger? multiplier = isLeadOneTerm ? null : common * ChanceFactors;
        long digitBits = polynomial.Bits + (multiplier?.GetBitLength() ?? 1) + degree + degrees.Sum();
        if (
            !polynomial.IsInRange
            || degrees.Aggregate((double)digitBits * Math.Max(1, degree), (bits, each) => bits * (each + 1)) > MaxBits
        )
        {
            return null;
        }

        return new(Points(digitBits, degrees), multiplier, polynomial);
    }

    /// <summary>
    /// For polynomials without z of these degrees, whose whole coefficients are two bits shorter than a digit. To read
    /// their values is no guess.
    /// </summary>
    public static WholePoints Spaced(long digitBits, int[] degrees) =>
        new(Points(digitBits, degrees), null, SparsePolynomial.Term(0, 1));

    public ExactComplex ValueOf(SparsePolynomial polynomial) =>
        polynomial.Terms.Count == 0 ? 0 : Coefficients(polynomial)[0];

    public SparsePolynomial Read(ExactComplex value) => SparsePolynomial.Of(Digits(value, 0, _points.Length));

    /// <summary>Of the polynomial that they are for, or a factor of it.</summary>
    public WholePolynomial Evaluate(SparsePolynomial polynomial) => WholePolynomial.Of(Coefficients(polynomial));

    /// <summary>The normalized factor that has this value, but for a multiple.</summary>
    public SparsePolynomial Read(WholePolynomial factor)
    {
        // Either makes its terms whole, and adds nothing that Normalized would leave.
        ExactComplex scale = _multiplier is { } multiplier ? multiplier : _lead / factor.Terms[^1];
        return SparsePolynomial
            .Of(
                factor.Terms.SelectMany(
                    (value, k) => Digits(value * scale / 1, SparsePolynomial.Key(Symbols.Z, k), _points.Length)
                )
            )
            .Normalized();
    }

    private static BigInteger[] Points(long digitBits, int[] degrees)
    {
        var points = new BigInteger[degrees.Length];
        for (int k = 0; k < points.Length; k++)
        {
            points[k] =
                k == 0 ? (BigInteger.One << (int)digitBits) + 3 : BigInteger.Pow(points[k - 1], degrees[k - 1] + 1) + 1;
        }

        return points;
    }

    private ExactComplex[] Coefficients(SparsePolynomial polynomial)
    {
        var coefficients = new ExactComplex[polynomial.Degree(Symbols.Z) + 1];
        foreach (var (key, coefficient) in polynomial.Terms)
        {
            coefficients[SparsePolynomial.Exponent(key, Symbols.Z)] += _points
                .Select((point, k) => BigInteger.Pow(point, SparsePolynomial.Exponent(key, k)))
                .Aggregate(coefficient / 1, (product, power) => product * power);
        }

        return coefficients;
    }

    /// <summary>The terms with small coefficients in the first symbols that sum to a number, times the key's.</summary>
    private IEnumerable<KeyValuePair<Int128, ExactComplex>> Digits(ExactComplex value, Int128 key, int symbols)
    {
        if (symbols == 0)
        {
            yield return new(key, value);
            yield break;
        }

        BigInteger radix = _points[symbols - 1];
        BigInteger Nearest(BigInteger part) => (part + (part.Sign * (radix / 2))) / radix;
        for (; !value.IsZero; key += SparsePolynomial.Key(symbols - 1, 1))
        {
            var rest = new ExactComplex(Nearest(value.RealNumerator), Nearest(value.ImaginaryNumerator), 1);
            foreach (var term in Digits(value - (rest * radix), key, symbols - 1))
            {
                yield return term;
            }

            value = rest;
        }
    }
}
