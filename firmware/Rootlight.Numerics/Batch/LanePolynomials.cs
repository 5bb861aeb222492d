using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Batch;

/// <summary>A polynomial in each lane and the estimates of its roots, on which both kinds of sweep work.</summary>
internal sealed unsafe class LanePolynomials<TLanes, T>(int degree)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly AlignedBuffer<ComplexLanes<TLanes>> _coefficients = new(degree + 1);
    private readonly AlignedBuffer<ComplexLanes<TLanes>> _roots = new(2 * degree);

    /// <summary>Just above the subnormal numbers, whose rounding error is not relative.</summary>
    public static double Tiny
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(float) ? 1e-37 : 1e-300;
    }

    public int Degree => degree;

    /// <summary>Highest degree first.</summary>
    public ComplexLanes<TLanes>* Coefficients => _coefficients.Pointer;

    /// <summary>Held twice over, so that the others of root i are simply the next degree - 1.</summary>
    public ComplexLanes<TLanes>* Roots => _roots.Pointer;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AreReal(uint lanes)
    {
        TLanes imaginary = default;
        for (ComplexLanes<TLanes>* next = Coefficients, last = next + degree; next <= last; next++)
        {
            imaginary |= next->Im;
        }

        return (lanes & ~TLanes.Bits(TLanes.Equal(imaginary, default))) == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetRoot(ComplexLanes<TLanes>* root, nint degree, ComplexLanes<TLanes> value)
    {
        root[0] = value;
        root[degree] = value;
    }

    /// <summary>
    /// A factor that keeps a growing number in range: 2⁻⁴⁰ where its size is over 2²⁰, and 1 elsewhere. It is exact.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Shrinkage(TLanes size) =>
        TLanes.Select(size > TLanes.All(1 << 20), TLanes.All(1.0 / (1L << 40)), TLanes.All(1));
}
