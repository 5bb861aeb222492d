using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Batch;

/// <summary>A polynomial in each lane that is known by its leading coefficient and its values.</summary>
[Experimental("ROOTLIGHT001")]
public unsafe interface ILaneValues<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    /// <summary>A leading coefficient that may be wrong by a larger share is in doubt.</summary>
    const double MaxLeadError = 1e-10;

    /// <summary>Comes before the values. Returns the leading coefficient, or zero where that is in doubt.</summary>
    ComplexLanes<TLanes> Prepare();

    /// <summary>The value at each point, and a bound on its error, which is not finite after an overflow.</summary>
    void Evaluate(ComplexLanes<TLanes>* points, int count, ComplexLanes<TLanes>* values, TLanes* errors);
}

/// <summary>
/// The Weierstrass corrections of a polynomial in each lane, from its values at estimates of its roots. They give the
/// check of <see cref="LaneSolver{TLanes, T}"/>, and Aberth's step without a derivative.
/// </summary>
/// <param name="degree">Without the roots at zero.</param>
/// <param name="zeroRoots">Those that the values have.</param>
/// <param name="precision">How well the roots must be known.</param>
internal sealed unsafe class LaneCorrections<TLanes>(int degree, int zeroRoots, Precision precision)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const double Huge = 1e300;

    private readonly AlignedBuffer<ComplexLanes<TLanes>> _points = new(2 * degree);
    private readonly AlignedBuffer<ComplexLanes<TLanes>> _corrections = new(2 * degree);
    private readonly AlignedBuffer<TLanes> _noise = new(degree);

    /// <summary>The estimates, with room to hold them twice over: the others of one are then the next ones.</summary>
    public ComplexLanes<TLanes>* Points => _points.Pointer;

    /// <summary>Zero where it overflowed.</summary>
    public ComplexLanes<TLanes>* Corrections => _corrections.Pointer;

    /// <summary>How far each correction may be from the true one. It is not finite where that overflowed.</summary>
    public TLanes* Noise => _noise.Pointer;

    /// <summary>The lanes in which each point less its correction is nearer its own root.</summary>
    public TLanes Near { get; private set; }

    /// <summary>The lanes whose points are within the precision, once corrected if <see cref="Near"/>.</summary>
    public TLanes Placed { get; private set; }

    /// <summary>The lanes whose corrections are all lost in their noise.</summary>
    public TLanes Stuck { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(ILaneValues<TLanes> polynomial, in ComplexLanes<TLanes> lead)
    {
        ComplexLanes<TLanes>* points = Points;
        ComplexLanes<TLanes>* corrections = Corrections;
        TLanes* noises = Noise;
        nint n = degree;
        for (nint i = 0; i < n; i++)
        {
            points[n + i] = points[i];
        }

        polynomial.Evaluate(points, degree, corrections, noises);
        var allowed = new AllowedError<TLanes>(precision);
        TLanes sigma = default;
        TLanes worstStep = default;
        TLanes worstNoise = default;
        TLanes stuck = ~default(TLanes);
        for (nint i = 0; i < n; i++)
        {
            ComplexLanes<TLanes> z = points[i];
            ComplexLanes<TLanes> product = lead;
            TLanes nearestSquared = TLanes.All(Huge);
            for (ComplexLanes<TLanes>* other = points + i + 1, end = points + i + n; other < end; other++)
            {
                ComplexLanes<TLanes> gap = z - *other;
                nearestSquared = TLanes.Min(nearestSquared, gap.AbsSquared());
                product *= gap;
            }

            for (int k = 0; k < zeroRoots; k++)
            {
                product *= z;
            }

            // The values may have more digits than the point, which is only a double.
            ComplexLanes<TLanes> correction = corrections[i].Over(product, out TLanes perProduct);
            TLanes length = correction.OneNorm();
            TLanes noise = TLanes.MulAdd(noises[i], perProduct, z.OneNorm() * TLanes.All(Precision.DoubleRoundoff));
            noise = TLanes.MulAdd(length, TLanes.All(ILaneValues<TLanes>.MaxLeadError), noise);
            noises[i] = noise;
            TLanes w = length + noise;
            corrections[i] = corrections[n + i] = correction & (w < TLanes.All(Huge));
            stuck &= length < noise;
            sigma = TLanes.MulAdd(w, TLanes.ReciprocalSqrtEstimate(nearestSquared), sigma);

            TLanes perTwiceAllowed = TLanes.ReciprocalEstimate(allowed.TwiceAt(z - correction));
            worstStep = TLanes.Max(worstStep, w * perTwiceAllowed);
            worstNoise = TLanes.Max(worstNoise, noise * perTwiceAllowed);
        }

        TLanes half = TLanes.All(0.5);
        TLanes near = sigma < TLanes.All(0.25);
        TLanes byRouche = near & (TLanes.MulAdd(sigma * TLanes.All(4), worstStep, worstNoise) < half);
        TLanes byGerschgorin = (sigma < TLanes.All(Huge)) & (worstStep * TLanes.All(n) < half);
        (Near, Placed, Stuck) = (near, byRouche | byGerschgorin, stuck);
    }

    /// <summary>
    /// What turns a correction into Aberth's step when it divides it: 1 + the sum of W(j) / (z - z(j)), over the points
    /// other than so many from <paramref name="first"/> on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TLanes> Damping(ComplexLanes<TLanes> z, int first, int count)
    {
        var sum = new ComplexLanes<TLanes>(TLanes.All(1), default);
        ComplexLanes<TLanes>* correction = Corrections + first + count;
        for (ComplexLanes<TLanes>* other = Points + first + count, end = Points + first + degree; other < end; other++)
        {
            ComplexLanes<TLanes> gap = z - *other;
            TLanes perGapSquared = TLanes.All(1) / gap.AbsSquaredPlus(TLanes.All(1 / Huge));
            sum = (gap.Conjugate() * perGapSquared).MulAdd(*correction++, sum);
        }

        return sum;
    }
}
