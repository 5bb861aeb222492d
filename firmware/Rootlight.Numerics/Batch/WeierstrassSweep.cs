using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Batch;

/// <summary>
/// One sweep with the corrections W(i) = p(z(i)) / (lead × product of z(i) - z(j)), and the check. Let w be |W| plus
/// its rounding noise, d the distance to the nearest other root, and σ the sum of w / d. If σ &lt; 1/4, a lane is near:
/// by Rouché's theorem each z - W is within 4σw plus the noise of its own root. Otherwise it is left as it is, and by
/// Gerschgorin's theorem the roots lie in the disks of radius n w. The noise is an estimate, one rounding for each term
/// and the coefficients' own errors, so this is a check and not a proof. An overflow gives NaN, which fails it.
/// </summary>
/// <remarks>
/// One root's work is a chain of dependent operations, too long for a processor to overlap with the next root's. So the
/// sweep goes in short passes over all the roots, and the two long passes take two roots at a time.
/// </remarks>
internal sealed unsafe class WeierstrassSweep<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly LanePolynomials<TLanes, T> _polynomials;
    private readonly ComplexLanes<TLanes>* _coefficients;
    private readonly ComplexLanes<TLanes>* _roots;
    private readonly nint _degree;
    private readonly AlignedBuffer<TLanes> _errors;
    private readonly AlignedBuffer<TLanes> _roundings;
    private readonly AlignedBuffer<Work> _work;
    private readonly AllowedError<TLanes> _allowed;
    private readonly TLanes _degreeInLanes;
    private TLanes _errorShare = TLanes.All(UnitRoundoff);
    private TLanes _sigma;

    public WeierstrassSweep(LanePolynomials<TLanes, T> polynomials, Precision precision)
    {
        (_polynomials, _degree) = (polynomials, polynomials.Degree);
        _coefficients = polynomials.Coefficients;
        _roots = polynomials.Roots;
        _errors = new(polynomials.Degree + 1);
        _errors.Span.Fill(TLanes.All(Tiny));
        _roundings = new(polynomials.Degree + 1);

        // At an odd degree, the last pair ends with the first root again.
        _work = new(polynomials.Degree + 1);
        _allowed = new(precision);
        _degreeInLanes = TLanes.All(_degree);
    }

    /// <summary>The share of its size by which any coefficient may be wrong, beside its own error.</summary>
    public double RelativeError
    {
        get;
        set => (field, _errorShare) = (value, TLanes.All(UnitRoundoff + value));
    }

    /// <summary>
    /// The lanes whose last corrections were finite and no larger than the gaps between their roots, on average.
    /// </summary>
    public uint Plausible
    {
        [MethodImpl(Inline)]
        get => TLanes.Bits(_sigma < _degreeInLanes);
    }

    private static double UnitRoundoff
    {
        [MethodImpl(Inline)]
        get => typeof(T) == typeof(float) ? 6e-8 : Precision.DoubleRoundoff;
    }

    private static double Tiny
    {
        [MethodImpl(Inline)]
        get => LanePolynomials<TLanes, T>.Tiny;
    }

    [MethodImpl(Inline)]
    public void SetError(int index, TLanes error) => _errors.Pointer[index] = error + TLanes.All(Tiny);

    public void SetError(int index, int lane, double error) =>
        ((T*)(_errors.Pointer + index))[lane] = T.CreateTruncating(error + Tiny);

    /// <returns>
    /// The lanes within the precision, those that are near, and those that are near and not held back by noise.
    /// </returns>
    [MethodImpl(Inline)]
    public (uint Placed, uint Near, uint Improvable) Run(uint wanted)
    {
        Evaluate();
        MultiplyGaps();
        if ((wanted & ~Divide()) != 0)
        {
            RedoOverflows(wanted);
        }

        return Check();
    }

    /// <summary>Horner's rule, for each value and its noise.</summary>
    [MethodImpl(Hot)]
    private void Evaluate()
    {
        ComplexLanes<TLanes>* c = _coefficients;
        ComplexLanes<TLanes>* last = c + _degree;
        TLanes* roundings = _roundings.Pointer;
        TLanes* error = _errors.Pointer;
        TLanes share = _errorShare;
        TLanes* rounding = roundings;
        for (ComplexLanes<TLanes>* next = c; next <= last; next++)
        {
            *rounding++ = TLanes.MulAdd(next->OneNorm(), share, *error++);
        }

        Work* work = _work.Pointer;
        for (ComplexLanes<TLanes>* root = _roots, end = root + _degree; root < end; root += 2, work += 2)
        {
            ComplexLanes<TLanes> y = root[0],
                z = root[1];
            TLanes radiusOfY = y.AbsSquaredPlus(TLanes.All(Tiny)),
                radiusOfZ = z.AbsSquaredPlus(TLanes.All(Tiny));
            (radiusOfY, radiusOfZ) = (TLanes.Sqrt(radiusOfY), TLanes.Sqrt(radiusOfZ));
            ComplexLanes<TLanes> atY = *c,
                atZ = atY;
            TLanes noiseAtY = *roundings,
                noiseAtZ = noiseAtY;
            ComplexLanes<TLanes>* next = c;
            rounding = roundings;
            do
            {
                next++;
                rounding++;
                atY = atY.MulAdd(y, *next);
                atZ = atZ.MulAdd(z, *next);
                noiseAtY = TLanes.MulAdd(noiseAtY, radiusOfY, *rounding);
                noiseAtZ = TLanes.MulAdd(noiseAtZ, radiusOfZ, *rounding);
            } while (next < last);

            work[0].Value = atY;
            work[0].ValueNoise = noiseAtY;
            work[1].Value = atZ;
            work[1].ValueNoise = noiseAtZ;
        }
    }

    [MethodImpl(Hot)]
    private void MultiplyGaps()
    {
        Work* work = _work.Pointer;
        ComplexLanes<TLanes>* lead = _coefficients;
        nint n = _degree;
        if (n == 1)
        {
            work->Product = *lead;
            work->NearestSquared = TLanes.All(1 / Tiny);
            return;
        }

        for (ComplexLanes<TLanes>* root = _roots, end = root + n; root < end; root += 2, work += 2)
        {
            ComplexLanes<TLanes> y = root[0],
                z = root[1];
            ComplexLanes<TLanes> gap = y - z;
            ComplexLanes<TLanes> ofY = *lead * gap,
                ofZ = -ofY;
            TLanes nearestY = gap.AbsSquared(),
                nearestZ = nearestY;
            for (ComplexLanes<TLanes>* other = root + 2, stop = root + n; other < stop; other++)
            {
                ComplexLanes<TLanes> third = *other;
                gap = y - third;
                nearestY = TLanes.Min(nearestY, gap.AbsSquared());
                ofY *= gap;
                gap = z - third;
                nearestZ = TLanes.Min(nearestZ, gap.AbsSquared());
                ofZ *= gap;
            }

            work[0].Product = ofY;
            work[0].NearestSquared = nearestY;
            work[1].Product = ofZ;
            work[1].NearestSquared = nearestZ;
        }
    }

    /// <summary>Finds the corrections and σ. Returns the lanes where they are finite.</summary>
    [MethodImpl(Hot)]
    private uint Divide()
    {
        TLanes sigma = default;
        for (Work* work = _work.Pointer, end = work + _degree; work < end; work++)
        {
            ComplexLanes<TLanes> correction = work->Value.Over(work->Product, out TLanes perProduct);
            TLanes noise = work->ValueNoise * perProduct;
            TLanes w = correction.OneNorm() + noise;
            sigma = TLanes.MulAdd(w, TLanes.ReciprocalSqrtEstimate(work->NearestSquared), sigma);
            work->Correction = correction;
            work->Noise = noise;
            work->W = w;
        }

        _sigma = sigma;
        return TLanes.Bits(sigma < TLanes.All(1 / Tiny));
    }

    /// <summary>
    /// Where powers of a root have overflowed, its value, noise and product shrink together as they grow. What then
    /// underflows is far below the noise.
    /// </summary>
    [MethodImpl(Hot)]
    private void RedoOverflows(uint wanted)
    {
        ComplexLanes<TLanes>* c = _coefficients;
        TLanes* roundings = _roundings.Pointer;
        Work* work = _work.Pointer;
        for (ComplexLanes<TLanes>* root = _roots, end = root + _degree; root < end; root++, work++)
        {
            if ((wanted & ~TLanes.Bits(work->W < TLanes.All(1 / Tiny))) == 0)
            {
                continue;
            }

            ComplexLanes<TLanes> z = *root;
            TLanes radius = TLanes.Sqrt(z.AbsSquaredPlus(TLanes.All(Tiny)));
            ComplexLanes<TLanes> product = c[0];
            ComplexLanes<TLanes> value = product.MulAdd(z, c[1]);
            TLanes noise = TLanes.MulAdd(roundings[0], radius, roundings[1]);
            TLanes scale = TLanes.All(1);
            for (nint k = 2; k <= _degree; k++)
            {
                // Inside the unit circle nothing grows, and the later terms are the large ones.
                TLanes shrinkage = LanePolynomials<TLanes, T>.Shrinkage(noise & (radius > TLanes.All(1)));
                scale *= shrinkage;
                product *= (z - root[k - 1]) * shrinkage;
                value = value.MulAdd(z * shrinkage, c[k] * scale);
                noise = TLanes.MulAdd(noise, radius * shrinkage, roundings[k] * scale);
            }

            work->Value = value;
            work->ValueNoise = noise;
            work->Product = product;
        }

        Divide();
    }

    /// <summary>
    /// Corrects the roots of the lanes that are near, and holds each root's bound to what it is allowed.
    /// </summary>
    [MethodImpl(Hot)]
    private (uint Placed, uint Near, uint Improvable) Check()
    {
        TLanes near = _sigma < TLanes.All(0.25);
        TLanes factor = TLanes.Select(near, _sigma * TLanes.All(4), _degreeInLanes);
        TLanes placed = _sigma < TLanes.All(1 / Tiny);
        TLanes improvable = near;
        Work* work = _work.Pointer;
        nint n = _degree;
        for (ComplexLanes<TLanes>* root = _roots, end = root + n; root < end; root++, work++)
        {
            ComplexLanes<TLanes> moved = *root - (work->Correction & near);
            LanePolynomials<TLanes, T>.SetRoot(root, n, moved);

            // A point that starts out of view may end in it.
            TLanes allowed = _allowed.TwiceAt(moved) * TLanes.All(0.5);
            placed &= TLanes.MulAdd(factor, work->W, work->Noise) < allowed;
            improvable &= work->Noise < allowed;
        }

        return (TLanes.Bits(placed), TLanes.Bits(near), TLanes.Bits(improvable));
    }

    /// <summary>What the passes hand on about one root.</summary>
    private struct Work
    {
        public ComplexLanes<TLanes> Value;
        public TLanes ValueNoise;
        public ComplexLanes<TLanes> Product;
        public TLanes NearestSquared;
        public ComplexLanes<TLanes> Correction;
        public TLanes Noise;
        public TLanes W;
    }
}
