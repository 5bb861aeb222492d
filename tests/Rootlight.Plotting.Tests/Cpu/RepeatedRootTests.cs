using System.Numerics;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Scenes;
using Rootlight.Plotting.Tests.Support;

namespace Rootlight.Plotting.Tests.Cpu;

/// <summary>Repeated roots that are not written as factors.</summary>
public class RepeatedRootTests
{
    private const string Parameters =
        "[parameters]\ns = { circle = 0.9, samples = 23 }\nt = { line = [\"-1-0.4i\", \"1+0.3i\"], samples = 41 }\n";

    [Theory]
    [InlineData("z^4 - 2t z^3 + (t^2 + s) z^2 - 2s t z + s t^2", 2, 1)]
    [InlineData("z^3 - 3t z^2 + 3t^2 z - t^3", 1)]
    [InlineData("z^5 - 0.2t z^4 + 0.01t^2 z^3", 1)]
    [InlineData("z^2 - 2cos(s t) z + cos(t s)^2", 1)]
    [InlineData("z^2 - 2pi z/t + pi^2/t^2", 1)]
    [InlineData("z^2 - 2z/(1 + t) + 1/(1 + t)^2", 1)]
    [InlineData("z (z - 1)^2 (z^3 + s z + t) - (z - 1)^2 (z^3 + s z + t) + 0", 3, 1)]
    [InlineData("(z - t)^4 (z^2 + i s)^3 (z - 1/3)^2 (z^3 + s) + z - z", 3, 1, 2, 1)]
    [InlineData("(s - t) (t z - s)^2 ((t + 1) z^2 + 0.3s) + z - z", 2, 1)]
    [InlineData("((1 + 2i) z - s)^3 (3i z^2 + t) + z - z", 2, 1)]
    [InlineData("(z - t)^40 + z - z", 1)]
    [InlineData("z^2 - 2t z + t^2 + 1e-30", 2)]
    [InlineData("z^2 - 0.2t z + 0.010000000000000000001t^2", 2)]
    [InlineData("z^2 - 2cos(0.1t) z + cos(0.10000000000000000001t)^2", 2)]
    [InlineData("z^2 - 2t z + t^2 + 2147483629", 2)]
    [InlineData("z^2 - 2cos(t) z + cos(t + 2147483629)^2", 2)]
    [InlineData("z^2 - 2t^100000 z + t^200000", 2)]
    public void Only_factors_that_are_repeated_exactly_are_taken_out(string formula, params int[] degrees) =>
        Assert.Equal(degrees, CpuEngine.SolvedDegrees((PolynomialFamily)Scene.Parse(Toml(formula)).Family));

    [Fact]
    public void Random_products_that_are_multiplied_out_give_their_roots_back()
    {
        (string Text, Func<Complex, Complex, Complex> Value)[] roots =
        [
            ("t", (_, t) => t),
            ("0.7", (_, _) => 0.7),
            ("s/3 - 0.25i", (s, _) => (s / 3) - new Complex(0, 0.25)),
            ("s t + 0.1", (s, t) => (s * t) + 0.1),
            ("sin(t)", (_, t) => Complex.Sin(t)),
            ("t/s", (s, t) => t / s),
        ];
        var random = new Random(17);
        for (int trial = 0; trial < 12 * Mutator.Scale; trial++)
        {
            random.Shuffle(roots);
            var factors = roots[..3].Select((root, k) => (root, Times: random.Next(k == 0 ? 2 : 1, 5))).ToArray();
            string product = string.Join(" ", factors.Select(each => $"(z - ({each.root.Text}))^{each.Times}"));
            var drawn = Drawn.Of(Toml($"{product} + z - z"));
            Assert.Equal((product, 3), (product, CpuEngine.SolvedDegrees((PolynomialFamily)drawn.Scene.Family).Sum()));
            drawn.AssertHolds(p =>
                factors.SelectMany(each => Enumerable.Repeat(each.root.Value(p[0], p[1]), each.Times))
            );
        }
    }

    [Fact]
    public void First_and_last_terms_that_cancel_in_every_member_are_dropped()
    {
        var drawn = Drawn.Of(Toml("(t z + s)^3 - t^3 z^3 - s^3"));
        Assert.Equal([1], CpuEngine.SolvedDegrees((PolynomialFamily)drawn.Scene.Family));
        drawn.AssertHolds(p => [0, -p[0] / p[1]]);
    }

    [Theory]
    [InlineData("(z^3 - t^2 z)/(z^2 - t z)", 1)]
    [InlineData("(z^2 - 0.01t^2) (z + t)/(s z^2 - 0.01s t^2)", 1)]
    [InlineData("(z^2 + 2t z + t^2)/(2z^2 - 2t^2) (z^2 + s + 1)/(z^2 + 1 + s)", 1)]
    [InlineData("(s z^2 + s t z + z + t)/(s z^2 + z)", 2)]
    public void A_factor_that_a_ratio_has_above_and_below_is_cancelled_once_for_all(string ratio, int degree)
    {
        var drawn = Drawn.Of(Toml(ratio));
        drawn.AssertHolds(p => [-p[1]]);
        var family = (PolynomialFamily)drawn.Scene.Family;
        Assert.Equal(
            degree,
            new PolynomialPlan(family, drawn.Scene.Samples, drawn.View, LaneWidths.Widest).Family.Degree
        );
    }

    [Fact]
    public void A_triple_root_stays_one_point_in_a_deep_zoom() =>
        Drawn
            .Of(Toml("z^3 - 3(1 + 1e-10t) z^2 + 3(1 + 1e-10t)^2 z - (1 + 1e-10t)^3", center: 1, width: 3e-10))
            .AssertHolds(p => Enumerable.Repeat(1 + (1e-10 * p[1]), 3));

    [Fact]
    public void Roots_that_are_nearly_repeated_are_drawn_apart_where_a_pixel_can_tell() =>
        Drawn
            .Of(Toml("z^2 - 2z + 1 - 1e-20t^2", center: 1, width: 3e-10))
            .AssertHolds(p => [1 + (1e-10 * p[1]), 1 - (1e-10 * p[1])]);

    [Theory]
    [InlineData("t z^2 - 2t z + t", 4, 0)]
    [InlineData("t^2 z^2 - 2t z + 1", 4, 0)]
    [InlineData("z^2 - 2z/t + 1/t^2", 4, 1)]
    [InlineData("z^3 - 2t z^2 + t^2 z", 9, 0)]
    public void A_member_that_vanishes_or_is_not_finite_still_does(string formula, long roots, long unsolved)
    {
        var tally = Drawn.Of($"polynomial = '{formula}'\nparameters.t = [-1, 0, 1]\nview.width = 5").Tally;
        Assert.Equal((roots, unsolved), (tally.RootsInView, tally.Unsolved));
    }

    private static string Toml(string formula, double center = 0, double width = 4) =>
        $"polynomial = '{formula}'\n{Parameters}[view]\ncenter = [{center + (width / 1913)}, {width / 2311}]\n"
        + $"width = {width}\nsize = [600, 600]";
}
