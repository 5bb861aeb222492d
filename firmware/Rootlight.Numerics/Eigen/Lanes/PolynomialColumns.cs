using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Eigen.Lanes;

/// <summary>
/// Monic polynomials side by side, so that lanes of floats or doubles can load them. Coefficient k is that of the power
/// k below the highest, and has an error, which is at first zero. A set of the polynomials is a bit mask.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed unsafe class PolynomialColumns
{
    public const int Capacity = 64;

    // The extra cache line keeps coefficients from falling into the same cache sets.
    private const int Stride = (3 * Capacity) + 8;

    private readonly AlignedBuffer<double> _memory;
    private readonly double* _numbers;

    public PolynomialColumns(int degree)
    {
        _memory = new((degree + 1) * Stride);
        _numbers = _memory.Pointer;
    }

    /// <summary>Whether the imaginary parts are left at zero.</summary>
    public bool AreReal { get; init; }

    /// <summary>Whether the errors are the same for all, and set before the first use.</summary>
    public bool HaveFixedErrors { get; init; }

    public Complex this[int member, int k]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(Re(k)[member], Im(k)[member]);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            Re(k)[member] = value.Real;
            Im(k)[member] = value.Imaginary;
        }
    }

    /// <summary>The set of the first polynomials, of which there is at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong First(int count) => ulong.MaxValue >> (Capacity - count);

    /// <summary>Those of a set that are in the vector from <paramref name="member"/> on, as lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint LanesOf<TLanes>(ulong set, int member)
        where TLanes : unmanaged, ILanes<TLanes> => (uint)(set >> member) & ((1u << TLanes.Count) - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Re(int k) => _numbers + (k * Stride);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Im(int k) => Re(k) + Capacity;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double* Errors(int k) => Re(k) + (2 * Capacity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TLanes> Load<TLanes>(int member, int k)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        double* re = Re(k) + member;
        return new(TLanes.LoadDoubles(re), AreReal ? default : TLanes.LoadDoubles(re + Capacity));
    }
}
