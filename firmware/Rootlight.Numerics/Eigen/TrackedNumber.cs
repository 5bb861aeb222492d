using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rootlight.Numerics.Eigen;

/// <summary>A sum of products of doubles, with what tells its error, and whether it is exactly zero.</summary>
/// <param name="Value">As doubles compute it.</param>
/// <param name="Tail">What they have rounded away, which doubles the precision.</param>
/// <param name="Size">The same sum with every sign a plus.</param>
/// <param name="Residue">
/// The exact sum modulo a prime, for operands that one power of two has made whole. It is in Montgomery's form, which
/// only scales them all again.
/// </param>
internal readonly record struct TrackedNumber(double Value, double Tail, double Size, long Residue)
    : IAdditionOperators<TrackedNumber, TrackedNumber, TrackedNumber>,
        ISubtractionOperators<TrackedNumber, TrackedNumber, TrackedNumber>,
        IMultiplyOperators<TrackedNumber, TrackedNumber, TrackedNumber>,
        IMultiplicativeIdentity<TrackedNumber, TrackedNumber>
{
    /// <summary>It has 62 bits and no pattern: one beside a power of two would divide sums of powers of two.</summary>
    private const long Prime = 0x3243F6AB68364C77;

    /// <summary>Modulo 2⁶⁴.</summary>
    private const ulong InverseOfPrime = 0x73D05797D4D74D47;

    public static TrackedNumber MultiplicativeIdentity => new(1, 0, 1, (long)(ulong.MaxValue % Prime) + 1);

    /// <summary>The value times the scale must be whole, and below 2¹²⁷.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TrackedNumber Of(double value, double scale, double leastSize) =>
        value == 0
            ? default
            : new(value, 0, Math.Max(Math.Abs(value), leastSize), Reduced((long)((Int128)(value * scale) % Prime)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TrackedNumber operator +(TrackedNumber a, TrackedNumber b)
    {
        double sum = a.Value + b.Value,
            ofB = sum - a.Value,
            lost = (a.Value - (sum - ofB)) + (b.Value - ofB);
        return new(sum, a.Tail + (b.Tail + lost), a.Size + b.Size, Reduced(a.Residue + b.Residue - Prime));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TrackedNumber operator -(TrackedNumber a, TrackedNumber b) =>
        a + new TrackedNumber(-b.Value, -b.Tail, b.Size, Reduced(-b.Residue));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TrackedNumber operator *(TrackedNumber a, TrackedNumber b)
    {
        ulong multiple = (ulong)a.Residue * (ulong)b.Residue * InverseOfPrime;
        long residue = High((ulong)a.Residue, (ulong)b.Residue) - High(multiple, Prime);
        double product = a.Value * b.Value,
            lost = Math.FusedMultiplyAdd(a.Value, b.Value, -product);
        return new(
            product,
            lost + (a.Value * b.Tail) + (a.Tail * (b.Value + b.Tail)),
            a.Size * b.Size,
            Reduced(residue)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long High(ulong a, ulong b) => (long)Math.BigMul(a, b, out _);

    /// <summary>From a residue that may be negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Reduced(long residue) => residue + ((residue >> 63) & Prime);
}
