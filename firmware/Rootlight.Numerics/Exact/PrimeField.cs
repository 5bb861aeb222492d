using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rootlight.Numerics.Exact;

/// <summary>Arithmetic modulo a prime below 2^31 in which -1 has a square root, so that i has an image.</summary>
[Experimental("ROOTLIGHT001")]
public sealed class PrimeField
{
    private PrimeField? _next;

    private PrimeField(long below)
    {
        // One less than a multiple of 4 would have no such root.
        Prime = (below - 2) / 4 * 4 + 1;
        while (!IsPrime())
        {
            Prime -= 4;
        }

        for (long trial = 2; ImaginaryOne * ImaginaryOne % Prime != Prime - 1; trial++)
        {
            ImaginaryOne = Power(trial, (Prime - 1) / 4);
        }
    }

    public static PrimeField Largest { get; } = new(1L << 31);

    public long Prime { get; }

    public long ImaginaryOne { get; }

    /// <summary>The field of the next smaller prime.</summary>
    public PrimeField Next => _next ??= new(Prime);

    public long Reduce(long value) => ((value % Prime) + Prime) % Prime;

    public long Reduce(BigInteger value) => value.IsZero ? 0 : Reduce((long)(value % Prime));

    public long Power(long value, long exponent)
    {
        long result = 1;
        for (; exponent > 0; exponent >>= 1, value = value * value % Prime)
        {
            result = (exponent & 1) == 1 ? result * value % Prime : result;
        }

        return result;
    }

    public long Inverse(long value) => Power(value, Prime - 2);

    /// <summary>
    /// The greatest common divisor, with the leading coefficient <paramref name="lead"/>. All are lowest degree first.
    /// It overwrites the two polynomials, whose leading coefficients must not be zero.
    /// </summary>
    public uint[] Gcd(Span<uint> a, Span<uint> b, long lead, Ticker ticker)
    {
        while (!b.IsEmpty)
        {
            long inverse = Inverse(b[^1]);
            while (a.Length >= b.Length)
            {
                ticker.Tick(0);
                AddMultiple(a[^b.Length..], b, (uint)(Prime - (a[^1] * inverse % Prime)));
                a = a.TrimEnd(0u);
            }

            Span<uint> rest = a;
            a = b;
            b = rest;
        }

        var scaled = new uint[a.Length];
        AddMultiple(scaled, a, (uint)(lead * Inverse(a[^1]) % Prime));
        return scaled;
    }

    /// <summary>Shoup's product: with factor / prime known to 32 bits, no term needs a division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddMultiple(Span<uint> sums, ReadOnlySpan<uint> terms, uint factor)
    {
        uint prime = (uint)Prime;
        ulong ratio = ((ulong)factor << 32) / prime;
        for (int k = 0; k < sums.Length; k++)
        {
            long product = (terms[k] * factor) - ((uint)((terms[k] * ratio) >> 32) * prime);
            long sum = sums[k] + product - prime;
            sum += (sum >> 63) & prime;
            sum -= prime;
            sums[k] = (uint)(sum + ((sum >> 63) & prime));
        }
    }

    /// <summary>Miller and Rabin's test. The bases 2, 7 and 61 leave no doubt below 2^32.</summary>
    private bool IsPrime()
    {
        int halvings = BitOperations.TrailingZeroCount(Prime - 1);
        foreach (long basis in (ReadOnlySpan<long>)[2, 7, 61])
        {
            long power = Power(basis, (Prime - 1) >> halvings);
            bool passes = power == 1;
            for (int k = 0; k < halvings; k++, power = power * power % Prime)
            {
                passes |= power == Prime - 1;
            }

            if (!passes)
            {
                return false;
            }
        }

        return true;
    }
}
