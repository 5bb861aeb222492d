using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Eigen.Lanes;

/// <summary>
/// Estimates the roots of monic polynomials that have no neighbour to start from. Laguerre's iteration finds one root
/// at a time, which is divided out, until a formula gives the rest. The vectors take turns at each step, since one
/// alone would mostly wait for its square roots. Nothing here is checked.
/// </summary>
internal sealed unsafe class LaneLaguerre<TLanes, T>(int degree, double tolerance)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private const int MaxSteps = 12;

    /// <summary>A root is found when its step is under this share of its modulus, over the degree.</summary>
    private const double LastStep = 0.03;

    // For each vector: the point, the coefficients that are left after the leading 1, and the roots that are found.
    private readonly AlignedBuffer<ComplexLanes<TLanes>> _work = new(
        PolynomialColumns.Capacity / TLanes.Count * (degree + 1)
    );

    // Steps of the golden angle keep the roots that are left spread round their circle.
    private readonly Complex[] _directions =
    [
        .. Enumerable
            .Range(0, degree + 1)
            .Select(k => Complex.FromPolarCoordinates(0.8, 0.7 + (k * Math.PI * (3 - Math.Sqrt(5))))),
    ];

    /// <summary>Those of the vector from <paramref name="member"/> on.</summary>
    [MethodImpl(Inline)]
    public ComplexLanes<TLanes>* Roots(int member) => Work(member) + 1;

    [MethodImpl(Hot)]
    public void Estimate(PolynomialColumns polynomials, ulong wanted)
    {
        // A set of vectors has the bit of each one's first member.
        ulong vectors = 0;
        bool real = true;
        for (int member = 0; member < PolynomialColumns.Capacity; member += TLanes.Count)
        {
            uint lanes = PolynomialColumns.LanesOf<TLanes>(wanted, member);
            if (lanes != 0)
            {
                vectors |= 1ul << member;
                real &= (lanes & ~Load(polynomials, member)) == 0;
            }
        }

        if (real && degree is >= 3 and <= 5)
        {
            LaneRealRoots<TLanes>.Estimate(
                Roots(0),
                degree,
                degree + 1,
                ((63 - BitOperations.LeadingZeroCount(wanted)) / TLanes.Count) + 1
            );
            return;
        }

        for (int left = degree; left > 2; left--)
        {
            Start(vectors, left);
            ulong moving = vectors;
            for (int step = 1; step <= MaxSteps && moving != 0; step++)
            {
                // A shortened step breaks a cycle.
                moving = Step(moving, wanted, left, step is 6 or 9 ? 0.6 : 1);
            }

            DivideOut(vectors, left);
        }

        if (degree > 1)
        {
            SolveQuadratics(vectors);
            return;
        }

        for (; vectors != 0; vectors &= vectors - 1)
        {
            ComplexLanes<TLanes>* root = Roots(BitOperations.TrailingZeroCount(vectors));
            *root = -*root;
        }
    }

    /// <summary>One of the square roots of a number whose square is in range.</summary>
    [MethodImpl(Inline)]
    private static ComplexLanes<TLanes> EitherSqrt(ComplexLanes<TLanes> z)
    {
        TLanes twiceSquare = z.Abs() + TLanes.Abs(z.Re) + TLanes.All(1e-30),
            scale = TLanes.ReciprocalSqrtEstimate(twiceSquare + twiceSquare),
            larger = twiceSquare * scale,
            smaller = z.Im * scale;
        return ComplexLanes<TLanes>.Select(z.Re < default(TLanes), new(smaller, larger), new(larger, smaller));
    }

    [MethodImpl(Inline)]
    private ComplexLanes<TLanes>* Work(int member) =>
        _work.Pointer + ((uint)member / (uint)TLanes.Count * (degree + 1));

    /// <summary>Returns the lanes that are real.</summary>
    [MethodImpl(Inline)]
    private uint Load(PolynomialColumns polynomials, int member)
    {
        ComplexLanes<TLanes>* work = Work(member);
        TLanes imaginary = default;
        for (int k = 1; k <= degree; k++)
        {
            ComplexLanes<TLanes> coefficient = work[k] = polynomials.Load<TLanes>(member, k);
            imaginary |= coefficient.Im;
        }

        return TLanes.Bits(TLanes.Equal(imaginary, default));
    }

    /// <summary>A little inside the geometric mean of the roots' moduli, since small roots divide out best.</summary>
    [MethodImpl(Hot)]
    private void Start(ulong vectors, int left)
    {
        var direction = ComplexLanes<TLanes>.All(_directions[left]);
        TLanes exponent = TLanes.All(1.0 / left);
        for (; vectors != 0; vectors &= vectors - 1)
        {
            ComplexLanes<TLanes>* work = Work(BitOperations.TrailingZeroCount(vectors));
            work[0] = direction * RoughPower<TLanes>.Of(work[left].OneNorm(), exponent);
        }
    }

    /// <summary>Returns the vectors in which a wanted lane still moves.</summary>
    [MethodImpl(Hot)]
    private ulong Step(ulong vectors, ulong wanted, int left, double share)
    {
        TLanes ofSlope = TLanes.All(left - 1),
            ofCurvature = TLanes.All(-2 * left * (left - 1)),
            perOrder = TLanes.All(1.0 / left),
            exponent = TLanes.All(-1.0 / left),
            length = TLanes.All(share),
            lastStep = TLanes.All(LastStep / left),
            negligible = TLanes.All(tolerance);
        ulong moving = 0;
        for (; vectors != 0; vectors &= vectors - 1)
        {
            int member = BitOperations.TrailingZeroCount(vectors);
            ComplexLanes<TLanes>* work = Work(member);
            ComplexLanes<TLanes> z = work[0];
            ComplexLanes<TLanes> value = z + work[1];
            ComplexLanes<TLanes> slope = z + value;
            ComplexLanes<TLanes> halfCurvature = z + slope;
            value = value.MulAdd(z, work[2]);
            slope = slope.MulAdd(z, value);
            value = value.MulAdd(z, work[3]);
            for (ComplexLanes<TLanes>* next = work + 4, last = work + left; next <= last; next++)
            {
                halfCurvature = halfCurvature.MulAdd(z, slope);
                slope = slope.MulAdd(z, value);
                value = value.MulAdd(z, *next);
            }

            // Some root is within |p|^(1/n), so no step is longer.
            TLanes size = value.OneNorm(),
                perLongest = RoughPower<TLanes>.Of(size, exponent),
                scale = TLanes.ReciprocalEstimate(TLanes.MulAdd(size, perLongest, slope.OneNorm()) + TLanes.All(1e-30));
            value *= scale;
            slope *= scale;
            ComplexLanes<TLanes> weighted = slope * ofSlope;
            ComplexLanes<TLanes> root = EitherSqrt(
                weighted.MulAdd(weighted, value * (halfCurvature * (scale * ofCurvature)))
            );
            TLanes sign = TLanes.MulAdd(root.Re, slope.Re, root.Im * slope.Im) & TLanes.All(-0.0);
            var conjugate = new ComplexLanes<TLanes>(slope.Re + (root.Re ^ sign), -slope.Im - (root.Im ^ sign));
            ComplexLanes<TLanes> step = value * conjugate;
            TLanes stepSize = step.OneNorm(),
                factor =
                    length / TLanes.Max(conjugate.AbsSquaredPlus(TLanes.All(1e-30)) * perOrder, stepSize * perLongest);
            work[0] = step.MulAdd(-factor, z);
            uint moves = TLanes.Bits(stepSize * factor > TLanes.MulAdd(z.OneNorm(), lastStep, negligible));
            moving |= ((uint)(wanted >> member) & moves) != 0 ? 1ul << member : 0;
        }

        return moving;
    }

    [MethodImpl(Hot)]
    private void DivideOut(ulong vectors, int left)
    {
        for (; vectors != 0; vectors &= vectors - 1)
        {
            ComplexLanes<TLanes>* work = Work(BitOperations.TrailingZeroCount(vectors));
            ComplexLanes<TLanes> z = work[0];
            ComplexLanes<TLanes> quotient = work[1] += z;
            for (int k = 2; k < left; k++)
            {
                work[k] = quotient = quotient.MulAdd(z, work[k]);
            }

            work[left] = z;
        }
    }

    [MethodImpl(Hot)]
    private void SolveQuadratics(ulong vectors)
    {
        for (; vectors != 0; vectors &= vectors - 1)
        {
            ComplexLanes<TLanes>* work = Work(BitOperations.TrailingZeroCount(vectors));
            ComplexLanes<TLanes> mean = work[1] * TLanes.All(-0.5);
            ComplexLanes<TLanes> root = mean.MulAdd(mean, -work[2]).EitherSqrt();
            work[1] = mean + root;
            work[2] = mean - root;
        }
    }
}
