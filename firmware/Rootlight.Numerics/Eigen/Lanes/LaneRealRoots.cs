using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Eigen.Lanes;

/// <summary>
/// Estimates the roots of real monic polynomials of degree 3 to 5 in real arithmetic. An odd degree has a real root to
/// divide out, and Ferrari's method splits a quartic. Each polynomial comes as its coefficients after the leading 1,
/// which its roots replace; the imaginary parts hold what one pass over the vectors leaves for the next.
/// </summary>
internal static unsafe class LaneRealRoots<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private const double Tiny = 1e-30;

    private const int QuinticSteps = 7;

    [MethodImpl(Hot)]
    public static void Estimate(ComplexLanes<TLanes>* first, int degree, int stride, int vectors)
    {
        ComplexLanes<TLanes>* end = first + (stride * vectors);
        if (degree == 3)
        {
            SolveCubics(first, end, stride);
            return;
        }

        if (degree == 5)
        {
            BracketQuintics(first, end, stride);
            for (int step = 0; step < QuinticSteps; step++)
            {
                StepQuintics(first, end, stride);
            }

            DivideQuintics(first, end, stride);
        }

        Resolve(first, end, stride);
        SplitQuartics(first, end, stride);
    }

    /// <summary>
    /// The real root of y³ + p y + q that is farthest from the others. Scaled by the larger of √|p| and ∛|q|, it is a
    /// simple root from 1 to 1.33 if p is negative. Otherwise the cubic only rises. Halley's steps converge on both.
    /// </summary>
    [MethodImpl(Inline)]
    private static TLanes OuterRoot(TLanes p, TLanes q)
    {
        TLanes size = TLanes.Abs(q),
            cubeRoot = RoughPower<TLanes>.Of(size, TLanes.All(1.0 / 3)),
            y =
                TLanes.Max(cubeRoot, RoughPower<TLanes>.Of(TLanes.Max(-p, default), TLanes.All(0.5)))
                * TLanes.All(1.15);
        y = Halley(Halley(Halley(y, p, size), p, size), p, size);
        return y ^ (-q & TLanes.All(-0.0));
    }

    /// <summary>A step towards the root of y³ + p y = size.</summary>
    [MethodImpl(Inline)]
    private static TLanes Halley(TLanes y, TLanes p, TLanes size)
    {
        TLanes value = TLanes.MulAdd(TLanes.MulAdd(y, y, p), y, -size),
            thrice = y * TLanes.All(3),
            slope = TLanes.MulAdd(thrice, y, p);
        return y - (value * slope / TLanes.MulSub(thrice, value, TLanes.MulAdd(slope, slope, TLanes.All(Tiny))));
    }

    /// <summary>Sets two roots to mean ± √discriminant.</summary>
    [MethodImpl(Inline)]
    private static void SetPair(ComplexLanes<TLanes>* roots, TLanes mean, TLanes discriminant)
    {
        TLanes root = TLanes.Sqrt(TLanes.Abs(discriminant)),
            imaginary = root & (discriminant < default(TLanes)),
            real = root - imaginary;
        roots[0] = new(mean + real, imaginary);
        roots[1] = new(mean - real, -imaginary);
    }

    [MethodImpl(Hot)]
    private static void SolveCubics(ComplexLanes<TLanes>* c, ComplexLanes<TLanes>* end, int stride)
    {
        for (; c < end; c += stride)
        {
            TLanes mean = c[0].Re * TLanes.All(-1.0 / 3),
                p = TLanes.MulAdd(c[0].Re, mean, c[1].Re),
                q = TLanes.MulAdd(TLanes.MulAdd(mean, mean, p), mean, c[2].Re),
                y = OuterRoot(p, q);
            SetPair(c, TLanes.MulSub(y, TLanes.All(0.5), mean), TLanes.MulSub(y, y * TLanes.All(0.75), -p));
            c[2] = new(mean + y, default);
        }
    }

    /// <summary>Leaves a point, and a lower and an upper bound of a root.</summary>
    [MethodImpl(Hot)]
    private static void BracketQuintics(ComplexLanes<TLanes>* c, ComplexLanes<TLanes>* end, int stride)
    {
        for (; c < end; c += stride)
        {
            // Fujiwara's bound, on the side of zero where the sign changes.
            TLanes largest = TLanes.Abs(c[0].Re);
            for (int k = 1; k < 5; k++)
            {
                largest = TLanes.Max(largest, RoughPower<TLanes>.Of(TLanes.Abs(c[k].Re), TLanes.All(1.0 / (k + 1))));
            }

            TLanes sign = -c[4].Re & TLanes.All(-0.0),
                bound = (largest + largest) ^ sign;
            c[0].Im = RoughPower<TLanes>.Of(TLanes.Abs(c[4].Re), TLanes.All(0.2)) ^ sign;
            c[1].Im = TLanes.Min(bound, default);
            c[2].Im = TLanes.Max(bound, default);
        }
    }

    /// <summary>A step of Halley's where that stays between the bounds, and otherwise to their middle.</summary>
    [MethodImpl(Hot)]
    private static void StepQuintics(ComplexLanes<TLanes>* c, ComplexLanes<TLanes>* end, int stride)
    {
        for (; c < end; c += stride)
        {
            TLanes x = c[0].Im,
                value = x + c[0].Re,
                slope = x + value,
                halfCurvature = x + slope;
            value = TLanes.MulAdd(value, x, c[1].Re);
            slope = TLanes.MulAdd(slope, x, value);
            halfCurvature = TLanes.MulAdd(halfCurvature, x, slope);
            value = TLanes.MulAdd(value, x, c[2].Re);
            slope = TLanes.MulAdd(slope, x, value);
            halfCurvature = TLanes.MulAdd(halfCurvature, x, slope);
            value = TLanes.MulAdd(value, x, c[3].Re);
            slope = TLanes.MulAdd(slope, x, value);
            value = TLanes.MulAdd(value, x, c[4].Re);

            TLanes isAbove = value > default(TLanes),
                lower = TLanes.Select(isAbove, c[1].Im, x),
                upper = TLanes.Select(isAbove, x, c[2].Im),
                square = slope * slope,
                divisor = TLanes.Max(TLanes.MulSub(value, halfCurvature, square), square * TLanes.All(0.25)),
                next = x - (value * slope / divisor);

            // Near a turning point Halley's step is short, though no root is near.
            TLanes isTrusted = (next >= lower) & (next <= upper) & (divisor < square * TLanes.All(4));
            c[0].Im = TLanes.Select(isTrusted, next, (lower + upper) * TLanes.All(0.5));
            c[1].Im = lower;
            c[2].Im = upper;
        }
    }

    [MethodImpl(Hot)]
    private static void DivideQuintics(ComplexLanes<TLanes>* c, ComplexLanes<TLanes>* end, int stride)
    {
        for (; c < end; c += stride)
        {
            TLanes x = c[0].Im,
                quotient = TLanes.All(1);
            for (int k = 0; k < 4; k++)
            {
                c[k].Re = quotient = TLanes.MulAdd(quotient, x, c[k].Re);
            }

            c[4] = new(x, default);
        }
    }

    /// <summary>
    /// Writes each quartic as y⁴ + p y² + q y + r about its mean root, and leaves that mean, p, q and r. Beside them go
    /// the resolvent u³ + 2p u² + (p² − 4r) u − q² about its own mean, as its linear coefficient and its outer root.
    /// </summary>
    [MethodImpl(Hot)]
    private static void Resolve(ComplexLanes<TLanes>* first, ComplexLanes<TLanes>* end, int stride)
    {
        for (ComplexLanes<TLanes>* c = first; c < end; c += stride)
        {
            TLanes mean = c[0].Re * TLanes.All(-0.25),
                square = mean * mean,
                p = TLanes.MulSub(square, TLanes.All(6), c[1].Re),
                q = TLanes.MulAdd(TLanes.MulAdd(square, TLanes.All(2), p), mean + mean, c[2].Re),
                r = TLanes.MulAdd(TLanes.MulAdd(TLanes.MulAdd(square, TLanes.All(3), p), mean, c[2].Re), mean, c[3].Re);
            c[0] = new(mean, TLanes.MulAdd(p * p, TLanes.All(-1.0 / 3), r * TLanes.All(-4)));
            c[1] = new(
                p,
                TLanes.MulSub(q, q, p * TLanes.MulAdd(p * p, TLanes.All(-2.0 / 27), r * TLanes.All(8.0 / 3)))
            );
            c[2].Re = q;
            c[3].Re = r;
        }

        FindOuterRoots(first, end, stride);
    }

    [MethodImpl(Hot)]
    private static void FindOuterRoots(ComplexLanes<TLanes>* c, ComplexLanes<TLanes>* end, int stride)
    {
        for (; c < end; c += stride)
        {
            c[1].Im = OuterRoot(c[0].Im, c[1].Im);
        }
    }

    /// <summary>
    /// The factors are y² ± s y + (p + u ∓ d) / 2, where u = s² is the largest root of the resolvent.
    /// </summary>
    [MethodImpl(Hot)]
    private static void SplitQuartics(ComplexLanes<TLanes>* c, ComplexLanes<TLanes>* end, int stride)
    {
        for (; c < end; c += stride)
        {
            TLanes half = TLanes.All(0.5),
                mean = c[0].Re,
                p = c[1].Re,
                q = c[2].Re,
                outer = c[1].Im,
                next = TLanes.MulSub(
                    outer,
                    half,
                    TLanes.Sqrt(TLanes.MulSub(outer, outer * TLanes.All(0.75), -c[0].Im))
                ),
                u = TLanes.MulSub(p, TLanes.All(2.0 / 3), TLanes.Select(next > outer, next, outer)),
                sum = p + u,
                dSquared = TLanes.MulSub(c[3].Re, TLanes.All(4), sum * sum);

            // s d = q, so the smaller of the two need not come from a difference that cancels.
            TLanes isByS = u * TLanes.Abs(u) > dSquared,
                larger = TLanes.Sqrt(TLanes.Max(TLanes.Select(isByS, u, dSquared), TLanes.All(Tiny))),
                smaller = q / larger,
                s = TLanes.Select(isByS, larger, smaller) * half,
                d = TLanes.Select(isByS, smaller, larger) * half,
                common = TLanes.MulSub(sum, half, s * s);
            SetPair(c, mean - s, common + d);
            SetPair(c + 2, mean + s, common - d);
        }
    }
}
