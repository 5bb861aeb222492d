using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Eigen.Lanes;

/// <summary>
/// Powers to within 10%. Read as a whole number, the bits of a float or a double are nearly its logarithm.
/// </summary>
internal static unsafe class RoughPower<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>For a value that is not negative, and an exponent from −1/2 to 1/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Of(TLanes value, TLanes exponent) =>
        sizeof(TLanes) == sizeof(float) * TLanes.Count
            ? Of(value, exponent, shift: 8, wholeInFraction: 1 << 23, bitsOfOne: 127 << 15)
            : Of(value, exponent, shift: 12, wholeInFraction: 1L << 52, bitsOfOne: 1023L << 40);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Of(TLanes value, TLanes exponent, int shift, double wholeInFraction, double bitsOfOne)
    {
        TLanes one = TLanes.All(wholeInFraction + bitsOfOne),
            logarithm = ((value >>> shift) | TLanes.All(wholeInFraction)) - one;
        return TLanes.MulAdd(logarithm, exponent, one) << shift;
    }
}
