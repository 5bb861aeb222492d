using System.Numerics;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;
using Rootlight.Numerics.Tests.Support;

namespace Rootlight.Numerics.Tests.Batch;

/// <summary>
/// In a picture, a later solver mends whatever the lanes fail at, so only here does their own work show.
/// </summary>
public class LaneSolverTests
{
    private const double Tolerance = 1e-4;

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    [InlineData(20)]
    public void From_a_cold_start_nearly_every_lane_is_placed_within_the_tolerance(int degree)
    {
        SolveCold<Lanes128<float>, float>(degree);
        SolveCold<Lanes256<float>, float>(degree);
        SolveCold<Lanes512<float>, float>(degree);
        SolveCold<Lanes128<double>, double>(degree);
        SolveCold<Lanes256<double>, double>(degree);
        SolveCold<Lanes512<double>, double>(degree);
    }

    // A small leading coefficient puts a root near 30, whose powers overflow floats at each degree and doubles at 300.
    [Theory]
    [InlineData(40, true)]
    [InlineData(129, false)]
    [InlineData(300, true)]
    public void Roots_whose_powers_overflow_are_placed_too(int degree, bool real)
    {
        var random = new Random(degree);
        Complex[][] polynomials =
        [
            .. Enumerable.Range(0, 2).Select(Complex[] (_) => [0.03, 1, .. Samples.Uniform(random, degree - 1, real)]),
        ];
        Complex[][] roots = [.. polynomials.Select(polynomial => Answer.Of(polynomial).Roots)];
        SolveFromCircle<Lanes128<float>, float>(polynomials, roots);
        SolveFromCircle<Lanes256<float>, float>(polynomials, roots);
        SolveFromCircle<Lanes512<float>, float>(polynomials, roots);
        SolveFromCircle<Lanes128<double>, double>(polynomials, roots);
        SolveFromCircle<Lanes256<double>, double>(polynomials, roots);
        SolveFromCircle<Lanes512<double>, double>(polynomials, roots);
    }

    // With no Aberth sweeps to fall back on. The steps grow until a start from the last roots would be too far.
    [Fact]
    public void Extrapolation_and_Weierstrass_sweeps_alone_follow_a_smooth_path()
    {
        var solver = new LaneSolver<Lanes256<float>, float>(6, Within(Tolerance)) { IsSmooth = true, MaxSweeps = 0 };
        Complex[] RootsAt(int step) =>
            [
                .. Enumerable
                    .Range(0, 6)
                    .Select(k => Complex.FromPolarCoordinates(1 + (k / 20.0), k + (step * step / 1000.0))),
            ];
        solver.Start(0, RootsAt(0));
        for (int step = 0; step < 60; step++)
        {
            Load(solver, 0, Samples.WithRoots(RootsAt(step)));
            Assert.Equal(1u, solver.Solve(1));
            Spectra.AssertClose(RootsAt(step), RootsOf(solver, 0, 6), Tolerance);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(7)]
    public void Quadratic_factors_alone_follow_a_pair_of_roots_onto_the_real_axis(int degree)
    {
        FollowOntoAxis<Lanes128<float>, float>(degree);
        FollowOntoAxis<Lanes256<float>, float>(degree);
        FollowOntoAxis<Lanes512<float>, float>(degree);
        FollowOntoAxis<Lanes128<double>, double>(degree);
    }

    // On the way, real roots of different pairs meet, which quadratic factors cannot follow.
    [Theory]
    [InlineData(3)]
    [InlineData(6)]
    [InlineData(11)]
    public void Real_polynomials_that_wander_are_nearly_all_placed_within_the_tolerance(int degree)
    {
        const int Steps = 60;
        var random = new Random(degree);
        var solver = new LaneSolver<Lanes128<float>, float>(degree, Within(Tolerance)) { FollowsFactors = true };
        Complex[][] polynomials =
        [
            .. Enumerable.Range(0, 4).Select(Complex[] (_) => [0.3, .. Samples.Uniform(random, degree, real: true)]),
        ];
        int placed = 0;
        for (int step = 0; step < Steps; step++)
        {
            foreach (var (lane, polynomial) in polynomials.Index())
            {
                polynomial[random.Next(1, degree + 1)] += 0.6 * (random.NextDouble() - 0.5);
                Load(solver, lane, polynomial);
            }

            placed += CountPlaced(solver, solver.Solve(15), polynomials);
        }

        Assert.InRange(placed, 0.97 * 4 * Steps, 4 * Steps);
    }

    [Fact]
    public void A_lane_that_rounding_has_moved_too_far_is_not_placed()
    {
        var random = new Random(2);
        var solver = new LaneSolver<Lanes128<float>, float>(4, Within(Tolerance));
        int placed = 0;
        for (int trial = 0; trial < 2000; trial++)
        {
            Complex[] apart = Samples.Uniform(random, 3, real: false);
            Complex[] roots = [.. apart, apart[0] + Math.Pow(10, -5 * random.NextDouble())];
            Load(solver, 0, Samples.WithRoots(roots));
            solver.Restart();
            if (solver.Solve(1) == 1)
            {
                placed++;
                Spectra.AssertClose(roots, RootsOf(solver, 0, 4), Tolerance, floor: 1);
            }
        }

        Assert.InRange(placed, 400, 1600);
    }

    [Fact]
    public void A_point_that_steps_into_a_narrow_view_is_held_to_the_views_tolerance()
    {
        var narrow = new Precision(1e-9, 0, 1e-5, 1e-5) { LastResortTolerance = 1e-9 };
        var solver = new LaneSolver<Lanes128<double>, double>(3, narrow) { IsSmooth = true, MaxSweeps = 0 };
        Load(solver, 0, Samples.WithRoots([1e-6, 1, -2]));
        solver.Start(0, [1e-3, 1.001, -2.002]);

        Assert.Equal(1u, solver.Solve(1));
        Assert.InRange((solver.Root(0, 0) - 1e-6).Magnitude, 0, narrow.Tolerance);
    }

    private static Precision Within(double tolerance) => new(tolerance, 0, 2, 2) { LastResortTolerance = tolerance };

    private static void SolveFromCircle<TLanes, T>(Complex[][] polynomials, Complex[][] roots)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int degree = roots[0].Length;
        Precision wide = Within(Tolerance) with { HalfWidth = 50, HalfHeight = 50 };
        var solver = new LaneSolver<TLanes, T>(degree, wide) { StartsOnUnitCircle = true, MaxSweeps = 24 };
        Load(solver, 0, polynomials[0]);
        Load(solver, 1, polynomials[1]);

        Assert.Equal(3u, solver.Solve(3));
        Assert.All(
            roots.SelectMany((wanted, lane) => wanted.Select(want => (want, got: RootsOf(solver, lane, degree)))),
            each => Assert.Contains(each.got, root => (root - each.want).Magnitude < Tolerance)
        );
    }

    private static void SolveCold<TLanes, T>(int degree)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        const int Members = 160;
        var random = new Random(1);
        var solver = new LaneSolver<TLanes, T>(degree, Within(Tolerance)) { MaxSweeps = 12 };
        IEnumerable<Complex[]> polynomials = Enumerable
            .Range(0, Members)
            .Select(k => Samples.Uniform(random, degree + 1, real: k % 2 == 0));
        int placed = 0;
        foreach (Complex[][] vector in polynomials.Chunk(TLanes.Count))
        {
            foreach (var (lane, coefficients) in vector.Index())
            {
                Load(solver, lane, coefficients);
            }

            solver.Restart();
            placed += CountPlaced(solver, solver.Solve((1u << TLanes.Count) - 1), vector);
        }

        Assert.InRange(placed, 0.9 * Members, Members);
    }

    // With no Aberth sweeps to fall back on, and from starts that are not in pairs.
    private static void FollowOntoAxis<TLanes, T>(int degree)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        Complex[] RootsAt(int step)
        {
            Complex halfGap = Complex.Sqrt(0.08 * (step - 3.5));
            Complex a = new(-1, 1 + (0.05 * step)),
                b = new(-1, 0.5);
            Complex[] pairs = degree < 6 ? [] : [a, b, Complex.Conjugate(a), Complex.Conjugate(b)];
            Complex[] single = degree % 2 == 0 ? [] : [1.5 + (0.04 * step)];
            return [halfGap, .. single, .. pairs, -halfGap];
        }

        int StepsFollowed(bool followsFactors)
        {
            var solver = new LaneSolver<TLanes, T>(degree, Within(Tolerance))
            {
                FollowsFactors = followsFactors,
                MaxSweeps = 0,
            };
            solver.Start(1, RootsAt(0));
            int step = 0;
            for (; step < 8; step++)
            {
                Load(solver, 1, [.. Samples.WithRoots(RootsAt(step)).Select(each => (Complex)(3 * each.Real))]);
                if (solver.Solve(2) != 2)
                {
                    break;
                }

                Spectra.AssertClose(RootsAt(step), RootsOf(solver, 1, degree), Tolerance, floor: 1);
            }

            return step;
        }

        Assert.Equal(8, StepsFollowed(followsFactors: true));
        Assert.InRange(StepsFollowed(followsFactors: false), 1, 4);
    }

    /// <summary>Each of these lanes must have every root that is in view.</summary>
    private static int CountPlaced<TLanes, T>(LaneSolver<TLanes, T> solver, uint placed, Complex[][] polynomials)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        for (uint lanes = placed; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            IEnumerable<Complex> inView = Answer.Of(polynomials[lane]).Roots.Where(root => root.Magnitude < 2);
            Complex[] got = RootsOf(solver, lane, polynomials[lane].Length - 1);
            Assert.All(inView, want => Assert.Contains(got, root => (root - want).Magnitude < Tolerance));
        }

        return BitOperations.PopCount(placed);
    }

    private static void Load<TLanes, T>(LaneSolver<TLanes, T> solver, int lane, Complex[] coefficients)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        foreach (var (k, coefficient) in coefficients.Index())
        {
            solver.SetCoefficient(lane, k, coefficient, 0);
        }
    }

    private static Complex[] RootsOf<TLanes, T>(LaneSolver<TLanes, T> solver, int lane, int degree)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IFloatingPointIeee754<T> =>
        [.. Enumerable.Range(0, degree).Select(k => solver.Root(lane, k))];
}
