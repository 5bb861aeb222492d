using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Batch;

/// <summary>A disk in which roots are sought, with bounds that hold for every polynomial that is tried.</summary>
/// <param name="Center">Of the disk.</param>
/// <param name="Radius">Of the disk.</param>
/// <param name="ThirdTerm">Bounds the third derivative over 6, within twice the radius.</param>
/// <param name="Size">Bounds the sum of the terms' moduli there.</param>
[Experimental("ROOTLIGHT001")]
public readonly record struct SearchDisk(Complex Center, double Radius, double ThirdTerm, double Size);

/// <summary>
/// Finds the one root that the polynomial in each lane has near a small disk, by Halley's iteration, and leaves its
/// other roots alone. The check is Taylor's series at the estimate w. No point of the disk is farther from w than ρ,
/// and if m = |p′| − ρ |p″| / 2 − ρ² ThirdTerm is positive, any root in the disk is within (|p| + noise) / m of w.
/// By Rouché's theorem there is then exactly one so near.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed unsafe class DiskRootSolver<TLanes>(int degree)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const int MaxSteps = 4;

    /// <summary>
    /// In radii. Where Newton's step goes farther, the center is the start: it may show the disk empty.
    /// </summary>
    private const double FarthestStart = 1.5;

    // The coefficients from the constant term up, and then the value, the slope and the root.
    private readonly AlignedBuffer<ComplexLanes<TLanes>> _numbers = new(degree + 4);

    private ComplexLanes<TLanes>* Tangent => _numbers.Pointer + degree + 1;

    [MethodImpl(Inline)]
    public void SetCoefficient(int lane, int power, Complex value) => Set(_numbers.Pointer + power, lane, value);

    [MethodImpl(Inline)]
    public Complex Coefficient(int lane, int power) => Get(_numbers.Pointer + power, lane);

    /// <summary>
    /// The value and the derivative at the disk's center, which give the start. If unset, the center is it.
    /// </summary>
    [MethodImpl(Inline)]
    public void SetTangent(int lane, Complex value, Complex slope)
    {
        Set(Tangent, lane, value);
        Set(Tangent + 1, lane, slope);
    }

    [MethodImpl(Inline)]
    public Complex Root(int lane) => Get(Tangent + 2, lane);

    /// <summary>
    /// Returns the wanted lanes whose only root in the disk, if they have any, is at <see cref="Root"/>, and those
    /// that it cannot tell. The others have no root in the disk.
    /// </summary>
    /// <param name="wanted">A bit for each lane.</param>
    /// <param name="disk">Where to look.</param>
    /// <param name="precision">Gives the tolerances.</param>
    /// <param name="share">A root may err by this share of them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (uint Found, uint Unclear) Solve(uint wanted, in SearchDisk disk, Precision precision, double share)
    {
        ComplexLanes<TLanes>* root = Tangent + 2;
        ComplexLanes<TLanes> newton = Tangent[0] / Tangent[1];
        TLanes isNear = newton.Abs() < TLanes.All(FarthestStart * disk.Radius);
        *root = ComplexLanes<TLanes>.All(disk.Center) - (newton & isNear);
        var (found, open) = (0u, wanted);
        for (int step = 0; step < MaxSteps && open != 0; step++)
        {
            var (placed, outside) = Step(disk, share * precision.Tolerance, share * precision.LastResortTolerance);
            found |= open & placed & ~outside;
            open &= ~(placed | outside);
        }

        return (found, open);
    }

    [MethodImpl(Inline)]
    private static Complex Get(ComplexLanes<TLanes>* number, int lane) =>
        new(((double*)&number->Re)[lane], ((double*)&number->Im)[lane]);

    [MethodImpl(Inline)]
    private static void Set(ComplexLanes<TLanes>* number, int lane, Complex value)
    {
        ((double*)&number->Re)[lane] = value.Real;
        ((double*)&number->Im)[lane] = value.Imaginary;
    }

    /// <summary>Checks each estimate and moves it on. A placed root only comes nearer by that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (uint Placed, uint Outside) Step(in SearchDisk disk, double tolerance, double lastResort)
    {
        ComplexLanes<TLanes>* root = Tangent + 2;
        ComplexLanes<TLanes> w = *root;
        ComplexLanes<TLanes> value = _numbers.Pointer[degree];
        ComplexLanes<TLanes> slope = default;
        ComplexLanes<TLanes> bend = default;
        for (ComplexLanes<TLanes>* first = _numbers.Pointer, next = first + degree - 1; next >= first; next--)
        {
            bend = bend.MulAdd(w, slope);
            slope = slope.MulAdd(w, value);
            value = value.MulAdd(w, *next);
        }

        *root = w - (value * slope / ((slope * slope) - (value * bend)));

        TLanes radius = TLanes.All(disk.Radius);
        TLanes noise = TLanes.All(2 * Precision.DoubleRoundoff * disk.Size);
        TLanes offCenter = (w - ComplexLanes<TLanes>.All(disk.Center)).Abs();
        TLanes farthest = offCenter + radius;
        TLanes slopeChange = farthest * TLanes.MulAdd(farthest, TLanes.All(disk.ThirdTerm), bend.Abs());
        TLanes margin = slope.Abs() - slopeChange;
        TLanes error = (value.OneNorm() + noise) / margin;
        TLanes holds = (margin > default(TLanes)) & (offCenter + error < radius + radius) & (error < farthest);
        TLanes isNoise = (value.OneNorm() < noise + noise) & (error < TLanes.All(lastResort));
        TLanes mostChange = TLanes.MulAdd(farthest, slope.Abs() + slopeChange, noise * TLanes.All(2 * degree));
        TLanes isEmpty = (offCenter < radius + radius) & (value.Abs() > mostChange);
        return (
            TLanes.Bits(holds & ((error < TLanes.All(tolerance)) | isNoise)),
            TLanes.Bits(isEmpty | (holds & (offCenter - error > radius)))
        );
    }
}
