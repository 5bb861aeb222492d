using System.Numerics;

namespace Rootlight.Numerics.Exact;

/// <summary>
/// A polynomial that is not zero and matters only by its roots, so it is scaled to have whole real and imaginary
/// parts without a common factor.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class WholePolynomial
{
    private readonly ExactComplex[] _terms;

    /// <summary>From whole coefficients, lowest degree first, which it keeps.</summary>
    private WholePolynomial(ExactComplex[] terms)
    {
        BigInteger content = BigInteger.Abs(terms[^1].RealNumerator);
        for (int k = 0; k < terms.Length && !content.IsOne; k++)
        {
            content = BigInteger.GreatestCommonDivisor(content, terms[k].RealNumerator);
            content = BigInteger.GreatestCommonDivisor(content, terms[k].ImaginaryNumerator);
        }

        for (int k = 0; k < terms.Length && !content.IsOne; k++)
        {
            terms[k] = new(terms[k].RealNumerator / content, terms[k].ImaginaryNumerator / content, 1);
        }

        _terms = terms;
    }

    public int Degree => _terms.Length - 1;

    /// <summary>Lowest degree first.</summary>
    public IReadOnlyList<ExactComplex> Terms => _terms;

    internal long Bits => _terms.Max(term => term.Bits);

    private bool IsReal => Array.TrueForAll(_terms, term => term.ImaginaryNumerator.IsZero);

    /// <summary>From coefficients, lowest degree first, of which the last is not zero.</summary>
    /// <exception cref="NotSupportedException">It is past the <see cref="ExactLimit"/>.</exception>
    public static WholePolynomial Of(IReadOnlyList<ExactComplex> terms)
    {
        BigInteger common = 1;
        foreach (ExactComplex term in terms.Where(term => !term.Denominator.IsOne && !term.IsZero))
        {
            common = ExactComplex.LeastCommonMultiple(common, term.Denominator);
            ExactLimit.Check(terms.Count - 1, common.GetBitLength());
        }

        return new([.. terms.Select(term => term.Over(common)).Select(Numerator)]);
    }

    /// <summary>
    /// The roots that the two share, each as often as both have it. It is found modulo one prime after another, until
    /// the images combine to a polynomial that divides both. Mostly the first prime shows that there is none.
    /// </summary>
    public WholePolynomial Gcd(WholePolynomial other, Ticker ticker)
    {
        bool isReal = IsReal && other.IsReal;
        ExactComplex[] combined = [];
        BigInteger modulus = 1;
        for (PrimeField field = PrimeField.Largest; ; field = field.Next)
        {
            uint[]? plus = GcdIn(field, field.ImaginaryOne, other, ticker);
            if (plus?.Length == 1)
            {
                return new([1]);
            }

            // An unlucky prime gives too high a degree, never too low a one.
            uint[]? minus = isReal ? plus : GcdIn(field, field.Prime - field.ImaginaryOne, other, ticker);
            if (plus is null || plus.Length != minus?.Length || (!modulus.IsOne && plus.Length > combined.Length))
            {
                continue;
            }

            if (plus.Length != combined.Length)
            {
                (combined, modulus) = (new ExactComplex[plus.Length], 1);
            }

            bool changed = Combine(combined, modulus, field, plus, minus);
            modulus *= field.Prime;
            if (!changed && new WholePolynomial([.. combined]) is var candidate)
            {
                if (TryDivide(candidate, ticker) is not null && other.TryDivide(candidate, ticker) is not null)
                {
                    return candidate;
                }
            }
        }
    }

    /// <summary>The quotient by a polynomial that divides this one.</summary>
    public WholePolynomial Over(WholePolynomial divisor, Ticker ticker) =>
        TryDivide(divisor, ticker) ?? throw new ArgumentException("It leaves a remainder.", nameof(divisor));

    /// <summary>Factors with simple roots and none in common, each with the power to which it occurs.</summary>
    public IEnumerable<(WholePolynomial Factor, int Multiplicity)> SquareFreeFactors(Ticker ticker)
    {
        // Each turn takes one copy of every root out of the repeated ones, and so learns which have run out.
        WholePolynomial repeated = Gcd(new([.. _terms.Select((term, k) => term * k).Skip(1)]), ticker);
        WholePolynomial distinct = Over(repeated, ticker);
        for (int multiplicity = 1; distinct.Degree > 0; multiplicity++)
        {
            WholePolynomial remaining = distinct.Gcd(repeated, ticker);
            if (remaining.Degree < distinct.Degree)
            {
                yield return (distinct.Over(remaining, ticker), multiplicity);
            }

            (distinct, repeated) = (remaining, repeated.Over(remaining, ticker));
        }
    }

    private static ExactComplex Numerator(ExactComplex value) => new(value.RealNumerator, value.ImaginaryNumerator, 1);

    /// <summary>A step of the Chinese remainder theorem, from the images under i and under -i.</summary>
    private static bool Combine(ExactComplex[] sums, BigInteger modulus, PrimeField field, uint[] plus, uint[] minus)
    {
        long half = field.Inverse(2),
            halfOverI = field.Inverse(field.Reduce(2 * field.ImaginaryOne)),
            inverse = field.Inverse(field.Reduce(modulus));
        BigInteger Change(BigInteger known, long image)
        {
            long multiple = field.Reduce(field.Reduce(image - field.Reduce(known)) * inverse);
            return modulus * (multiple > field.Prime / 2 ? multiple - field.Prime : multiple);
        }

        bool changed = false;
        for (int k = 0; k < sums.Length; k++)
        {
            var change = new ExactComplex(
                Change(sums[k].RealNumerator, field.Reduce((long)plus[k] + minus[k]) * half),
                Change(sums[k].ImaginaryNumerator, field.Reduce((long)plus[k] - minus[k]) * halfOverI),
                1
            );
            sums[k] += change;
            changed |= !change.IsZero;
        }

        return changed;
    }

    /// <summary>Scaled to lead as this one does, which makes the true one whole. Null if a degree falls.</summary>
    private uint[]? GcdIn(PrimeField field, long imaginaryOne, WholePolynomial other, Ticker ticker)
    {
        uint Image(ExactComplex term) =>
            (uint)
                field.Reduce(field.Reduce(term.RealNumerator) + (imaginaryOne * field.Reduce(term.ImaginaryNumerator)));
        uint[] a = Array.ConvertAll(_terms, Image),
            b = Array.ConvertAll(other._terms, Image);
        return a[^1] == 0 || b[^1] == 0 ? null : field.Gcd(a, b, a[^1], ticker);
    }

    private WholePolynomial? TryDivide(WholePolynomial divisor, Ticker ticker)
    {
        if (divisor.Degree == 0 || divisor.Degree > Degree)
        {
            return divisor.Degree == 0 ? this : null;
        }

        // Complex coefficients may share a factor such as 1 + i, which the dividend must have too.
        ExactComplex lead = divisor._terms[^1];
        ExactComplex[] rest = divisor.IsReal ? [.. _terms] : [.. _terms.Select(term => term * lead)];
        int[] powers = [.. Enumerable.Range(0, divisor._terms.Length).Where(k => !divisor._terms[k].IsZero)];
        var quotient = new ExactComplex[Degree - divisor.Degree + 1];
        for (int k = quotient.Length - 1; k >= 0; k--)
        {
            ticker.Tick(0);
            quotient[k] = rest[k + divisor.Degree] / lead;
            if (!quotient[k].Denominator.IsOne)
            {
                return null;
            }

            foreach (int power in quotient[k].IsZero ? [] : powers)
            {
                rest[k + power] -= quotient[k] * divisor._terms[power];
            }
        }

        return Array.TrueForAll(rest, term => term.IsZero) ? new(quotient) : null;
    }
}
