using Rootlight.Numerics.Exact;

namespace Rootlight.Formulas.Repeated;

/// <summary>
/// A polynomial in several symbols and their reciprocals, with exact coefficients. A term's key holds its exponents as
/// signed digits, so that the key of a product is a sum.
/// </summary>
internal sealed class SparsePolynomial
{
    public const int MaxSymbols = 12;

    private const int DigitBits = 10;
    private const int HalfDigit = 1 << (DigitBits - 1);

    /// <summary>The sum of two still fits a digit.</summary>
    private const int MaxExponent = (HalfDigit / 2) - 1;

    private static readonly Int128 Halves = KeyOf(_ => HalfDigit);

    private readonly Dictionary<Int128, ExactComplex> _terms = [];

    /// <summary>No coefficient is zero.</summary>
    public IReadOnlyDictionary<Int128, ExactComplex> Terms => _terms;

    public long Bits => _terms.Values.Select(value => value.Bits).DefaultIfEmpty().Max();

    /// <summary>Whether its exponents are small enough for it to be multiplied again.</summary>
    public bool IsInRange =>
        _terms.Keys.All(key => Enumerable.Range(0, MaxSymbols).All(k => Math.Abs(Exponent(key, k)) <= MaxExponent));

    public static Int128 Key(int symbol, int exponent) => (Int128)exponent << (DigitBits * symbol);

    public static Int128 KeyOf(Func<int, int> exponentOf) =>
        Enumerable.Range(0, MaxSymbols).Aggregate(Int128.Zero, (key, symbol) => key + Key(symbol, exponentOf(symbol)));

    public static int Exponent(Int128 key, int symbol) =>
        (int)(((key + Halves) >> (DigitBits * symbol)) & ((2 * HalfDigit) - 1)) - HalfDigit;

    public static SparsePolynomial Term(Int128 key, ExactComplex coefficient) => Of([new(key, coefficient)]);

    public static SparsePolynomial Of(IEnumerable<KeyValuePair<Int128, ExactComplex>> terms)
    {
        var sum = new SparsePolynomial();
        foreach (var (key, coefficient) in terms)
        {
            if ((sum._terms[key] = sum._terms.GetValueOrDefault(key) + coefficient).IsZero)
            {
                sum._terms.Remove(key);
            }
        }

        return sum;
    }

    public static SparsePolynomial operator +(SparsePolynomial a, SparsePolynomial b) => Of(a._terms.Concat(b._terms));

    public static SparsePolynomial operator -(SparsePolynomial a) => a * Term(0, -1);

    public static SparsePolynomial operator *(SparsePolynomial a, SparsePolynomial b) =>
        Of(a._terms.SelectMany(_ => b._terms, (x, y) => KeyValuePair.Create(x.Key + y.Key, x.Value * y.Value)));

    /// <summary>The highest exponent of a symbol.</summary>
    public int Degree(int symbol) => _terms.Keys.Max(key => Exponent(key, symbol));

    /// <summary>What a power of a symbol is multiplied by.</summary>
    public SparsePolynomial Coefficient(int symbol, int exponent) =>
        Of(_terms.Where(term => Exponent(term.Key, symbol) == exponent)) * Term(-Key(symbol, exponent), 1);

    /// <summary>Times the term that makes each symbol's lowest exponent zero, and the last coefficient 1.</summary>
    public SparsePolynomial Normalized()
    {
        Int128 lowest = KeyOf(symbol => _terms.Keys.Min(key => Exponent(key, symbol)));
        ExactComplex last = _terms[_terms.Keys.Max()];
        return Of(_terms.Select(term => KeyValuePair.Create(term.Key - lowest, term.Value / last)));
    }

    /// <summary>Null if it leaves a remainder, or would have more than so many terms.</summary>
    public SparsePolynomial? Over(SparsePolynomial divisor, int mostTerms)
    {
        var (quotient, rest) = (new SparsePolynomial(), this);
        Int128 lead = divisor._terms.Keys.Max();
        while (rest._terms.Count > 0 && quotient._terms.Count < mostTerms)
        {
            Int128 last = rest._terms.Keys.Max();
            ExactComplex coefficient = quotient._terms[last - lead] = rest._terms[last] / divisor._terms[lead];
            rest += divisor * Term(last - lead, -coefficient);
        }

        return rest._terms.Count == 0 && quotient.IsInRange ? quotient : null;
    }
}
