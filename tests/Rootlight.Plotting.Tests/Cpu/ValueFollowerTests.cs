using System.Numerics;
using System.Runtime.InteropServices;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Scenes;
using Rootlight.Plotting.Tests.Support;
using static Rootlight.TestSupport.IllConditioned;

namespace Rootlight.Plotting.Tests.Cpu;

/// <summary>The lanes that follow a formula's values, with nothing to fall back on.</summary>
public class ValueFollowerTests
{
    private const int Members = 272;

    private const string MultipliedOut =
        "z^20 - 210z^19 + 20615z^18 - 1256850z^17 + 53327946z^16 - 1672280820z^15 + 40171771630z^14 "
        + "- 756111184500z^13 + 11310276995381z^12 - 135585182899530z^11 + 1307535010540395z^10 "
        + "- 10142299865511450z^9 + 63030812099294896z^8 - 311333643161390640z^7 + 1206647803780373360z^6 "
        + "- 3599979517947607200z^5 + 8037811822645051776z^4 - 12870931245150988800z^3 + 13803759753640704000z^2 "
        + "- 8752948036761600000z + 2432902008176640000";

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("prod(z - k, k, 1, 20)")]
    [InlineData(MultipliedOut)]
    public void Wilkinsons_polynomial_has_the_roots_that_mpmath_finds(string wilkinson)
    {
        using var folder = new TempFolder();
        string script = Checkout.PathOf("tests/Rootlight.Plotting.Tests/Support/wilkinson_roots.py");
        ChildProcess.Python(script, folder.PathOf("roots")).Succeeded();
        Complex[] roots = [.. MemoryMarshal.Cast<byte, Complex>(File.ReadAllBytes(folder.PathOf("roots")).AsSpan())];

        // The powers make 1,600 members of eight.
        var drawn = Drawn.Of(
            $"polynomial = '{wilkinson} + 1e-7t^10 z^19 + 1e-6s^20 z^18'\n"
                + "parameters = { t = { circle = 1, samples = 40 }, s = { circle = 1, samples = 40 } }\n"
                + "view = { center = [11.0136, 0.0118], width = 26, size = [600, 600] }"
        );
        int next = 0;
        drawn.AssertAgreesWith(drawn.ByClosedForm(_ => roots.Skip(20 * (next++ % 8)).Take(20)));
    }

    [Theory]
    [InlineData(LaneWidth.Bits128, 1)]
    [InlineData(LaneWidth.Bits256, 2)]
    [InlineData(LaneWidth.Bits512, 3)]
    internal void Whatever_is_placed_is_within_the_tolerance_and_most_is(LaneWidth width, int seed)
    {
        KnownFormula[] formulas =
        [
            .. IllConditioned.Formulas(seed, maxDegree: 24).Where((_, k) => k % 5 != 4).Take(12 * Mutator.Scale),
        ];
        int placed = formulas.Sum(formula => Placed(formula.Text, formula.Roots, width: width));
        Assert.InRange(placed, 0.8 * Members * formulas.Length, Members * formulas.Length);
    }

    [Fact]
    public void Roots_at_zero_are_left_out() =>
        Assert.Equal(Members, Placed("z^3 (z + 1)^30 - z^3 t/2", t => Ring(-1, 1, 30, t / 2)));

    [Fact]
    public void A_formula_that_is_too_large_to_multiply_out_is_led_by_its_written_term() =>
        Assert.Equal(Members, Placed("(3z/2 - 1e-200)^5 - t (1 - 1e-400z)", t => Ring(0, 2.0 / 3, 5, t)));

    [Fact]
    public void Pairs_of_doubles_keep_the_digits_as_typed() =>
        Assert.Equal(
            Members,
            Placed("z^4 - 0.4z^3 + 0.06z^2 - 0.004z + 0.0001 - 1e-24t", t => Ring(0.1, 1e-6, 4, t), 0.1, 4e-6)
        );

    [Fact]
    public void A_view_whose_pixels_are_a_few_last_digits_wide_is_placed_to_those() =>
        Assert.Equal(Members, Placed("z^2 - 2z + 1 - 1e-24t", t => Ring(1, 1e-12, 2, t), 1, 3e-12, pixels: 0.15));

    [Fact]
    [Trait("Category", "Slow")]
    public void A_long_recurrence_is_followed_by_the_errors_that_reach_its_end()
    {
        const int Degree = 270;
        IEnumerable<Complex> Roots(Complex t) =>
            Enumerable.Range(0, Degree).Select(k => (t / 1e5) + Math.Cos(Math.PI * (k + 0.5) / Degree));
        string chebyshev = $"{{ start = [1, 'z - t/1e5'], next = '2(z - t/1e5) p[n-1] - p[n-2]', n = {Degree} }}";
        Assert.Equal(Members, Placed(chebyshev, Roots));
    }

    [Fact]
    public void So_is_a_recurrence_with_a_multiple_root() =>
        Assert.Equal(
            Members,
            Placed("{ start = ['z^2', 'z^3'], next = 'z p[n-1] - t p[n-2]', n = 2 }", t => [0, 0, .. Ring(0, 1, 2, t)])
        );

    [Fact]
    public void A_square_that_rounds_to_nothing_is_not_lost() =>
        Assert.Equal(Members, Placed("z^2 + ((z + 1e20) - 1e20)^2 - 2t", t => Ring(0, 1, 2, t)));

    [Fact]
    public void Numbers_that_are_only_as_good_as_a_double_place_nothing_that_needs_more() =>
        Assert.Equal(0, Placed("z^12 + cos(t)^2 + sin(t)^2 - 1 - 1e-18t", t => Ring(0, Math.Pow(10, -1.5), 12, t)));

    [Theory]
    [InlineData(2, 0.0025)]
    [InlineData(3, 0.05)]
    public void A_root_that_is_multiple_by_an_identity_is_followed_as_one(int multiplicity, double pixels)
    {
        string repeated = $"(z^2 - 2z exp(t/4) + exp(t/2)) (z - exp(t/4))^{multiplicity - 2}";
        IEnumerable<Complex> Roots(Complex t) => [-t / 2, .. Enumerable.Repeat(Complex.Exp(t / 4), multiplicity)];
        Assert.Equal(Members, Placed($"{repeated} z + {repeated} t/2", Roots, pixels: pixels));
    }

    [Fact]
    public void Roots_that_part_in_some_members_are_drawn_apart_there()
    {
        // The member that the lanes start from has a real part below zero.
        static IEnumerable<Complex> Roots(Complex t) => Ring(t, 0.002 * Math.Max(0, t.Real), 2, 1);
        Assert.Equal(Members, Placed("(z - t)^2 - (0.001(re(t) + abs(re(t))))^2", Roots));
    }

    /// <summary>How many members are placed. Each root must be within so many pixels of its own true one.</summary>
    private static int Placed(
        string formula,
        Func<Complex, IEnumerable<Complex>> roots,
        double center = 0,
        double size = 6,
        double pixels = 0.0025,
        LaneWidth? width = null
    )
    {
        Scene scene = Scene.Parse(
            $"polynomial = {(formula[0] == '{' ? formula : $"'{formula}'")}\n"
                + $"parameters.t = {{ circle = 1, samples = {Members} }}\n"
                + $"view = {{ center = [{center}, 0], width = {size}, size = [600, 600] }}"
        );
        LaneWidth lanes = width ?? LaneWidths.Widest;
        var plan = new PolynomialPlan((PolynomialFamily)scene.Family, scene.Samples, ViewFitter.Fit(scene), lanes);
        void Check(Complex t, Complex[] found)
        {
            List<Complex> left = [.. roots(t)];
            Assert.Equal(left.Count, found.Length);
            foreach (Complex root in found)
            {
                Complex nearest = left.MinBy(each => (each - root).Magnitude);
                double allowed = Math.Max(pixels * size / 600, plan.Precision.At(root));
                Assert.True((nearest - root).Magnitude < allowed, $"{formula}, t = {t}: {root} for {nearest}");
                left.Remove(nearest);
            }
        }

        return lanes.Create(new Following(plan, [.. roots(Complex.FromPolarCoordinates(1, 2.4))], Check));
    }

    private sealed class Following(PolynomialPlan plan, Complex[] starts, Action<Complex, Complex[]> check)
        : ILaneFactory<int>
    {
        public int Create<TFloats, TDoubles>()
            where TFloats : unmanaged, ILanes<TFloats, float>
            where TDoubles : unmanaged, ILanes<TDoubles, double>
        {
            var source = new CoefficientSource(plan.Programs, plan.Walk);
            source.BeginBlock(plan.Walk.Block(0));
            source.BeginRows(plan.Walk.Block(0));
            List<int> members = [.. Enumerable.Range(0, Members).OrderBy(member => member % Walk.Lanes)];
            new ValueFollower<TDoubles>(plan, plan.Factors.Single(), source, starts).Solve(
                members,
                (member, _, roots) => check(source.ParametersOf(member)[0], [.. roots])
            );
            return Members - members.Count;
        }
    }
}
