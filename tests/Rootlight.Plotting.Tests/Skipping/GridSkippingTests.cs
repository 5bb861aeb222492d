using System.Numerics;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;
using Rootlight.Plotting.Tests.Support;

namespace Rootlight.Plotting.Tests.Skipping;

public class GridSkippingTests
{
    private const string Sextic = "polynomial = 'z^6 + (v + i)*z^5 - i*z^4 + z^3 - i*z^2 + 1 - i*u'";
    private const string Lines = "u = { line = [-3, 3], samples = 401 }\nv = { line = [-3, 3], samples = 333 }";
    private const string Circles = "u = { circle = 1, samples = 401 }\nv = { circle = 2, samples = 333 }";
    private const string Few = "u = { line = [-3, 3], samples = 101 }\nv = { line = [-3, 3], samples = 161 }";
    private const string Near = "center = [0.7, 0.6]\nwidth = 0.2";

    [Theory]
    [InlineData(Sextic, Lines, Near)]
    [InlineData(Sextic, Circles, "center = [0.6, 0.7]\nwidth = 0.3")]
    [InlineData(Sextic + "\nsampling.jitter = true", Lines, Near)]
    [InlineData(Sextic + "\nwhere = 'u^2 + v^2 < 8 and not u >= 2 or v < -2.5'", Lines, Near)]
    [InlineData(
        Sextic,
        "u = { line = [-3, 3], samples = 30_001 }\nv = [-1, -0.5, 2, '1i', '-1.5i']",
        "center = [0.7, 0.6]\nwidth = 0.4"
    )]
    [InlineData(
        "polynomial = 'z^3 + u*z + 1'",
        "u = { circle = 2, samples = 200_003 }",
        "center = [0.3, 0.4]\nwidth = 0.3"
    )]
    [InlineData("polynomial = 'z^4 + u*z^2 + v*z - 1'", Lines, "center = [2, 0]\nwidth = 0.05")]
    [InlineData("polynomial = 'z^2*(z^2 + u*z + v)^3*(z - u - i*v)*u'", Lines, Near)]
    [InlineData("polynomial = 'z^3 + z/u + 1/v + i'", Lines, Near)]
    [InlineData("polynomial = 'z^3 + log(u)*z + sqrt(v)'", Lines, Near)]
    [InlineData("polynomial = 'z^2 + exp(300*u)*1e-300 + u + i*v'", Few, Near)]
    [InlineData("polynomial = '(z^2 + u*z + v)/(u*z + u) + i'", Lines, Near)]
    [InlineData("polynomial = '(z + 1)^9 + 100*(u + i*v)'", Few, Near)]
    [InlineData(
        "polynomial = '1000z^2 + u*z + i*v'",
        "u = { integers = [-900, 100] }\nv = { integers = [-500, 0] }",
        "center = [0.7, 0.3]\nwidth = 0.2"
    )]
    [InlineData("polynomial = 'z^2 - u/70000'", "u = { integers = [0, 200_000] }", "center = [1, 0]\nwidth = 0.1")]
    [InlineData(
        "polynomial = 'z^3 + a*z^2 + u*z + i*v + b/9 + c/20'",
        "a = [0, 1, '1i']\nu = { line = [-3, 3], samples = 271 }\nb = { circle = 1, samples = 3 }\n"
            + "v = { line = [-3, 3], samples = 150 }\nc = [-1, 1]",
        Near
    )]
    [InlineData("coefficients = { degree = [1, 4], formula = 'k + u*1.001 + i*v*(k - 1)^2' }", Lines, Near)]
    [InlineData("polynomial = { start = ['z'], next = 'p[n-1]^2 + u/2 + i*v/2', n = [2, 3] }", Few, Near)]
    [InlineData("polynomial = '(z - 0.7 - 0.6i)^2 - (u + i*v)/50'", Lines, Near)]
    [InlineData("polynomial = '(z - 0.65 - 0.6i - u/9 - i*v/9)*(z - 0.72 - 0.6i - u/9 - i*v/9)'", Lines, Near)]
    [InlineData("function = 'z + u + i*v*exp(-z)'", Few, Near)]
    [InlineData("function = 'tan(z) - u - i*v'", Few, "center = [1.5, 0.2]\nwidth = 0.6")]
    [InlineData("function = '(sin(z) + v + i*u)/u'", Few, Near)]
    [InlineData("matrix = [[0, 0, 0, 'u'], [-1, -1, 1, 0], ['v', 0, 0, 0], [-1, -1, -1, -1]]", Lines, Near)]
    [InlineData("matrix = [['u + i*v', 'log(u)'], [0, 2]]\nwhere = 'u < v + 2'", Lines, Near)]
    [InlineData("matrix = [['u + i*v', 1], [0, 'u + i*v']]", "w = [1, 2, 3]\n" + Few, Near)]
    [InlineData(
        "matrix = [[0, 1], ['u', 0.1]]",
        "u = { circle = 1, samples = 100_003 }",
        "center = [0.7, 0.7]\nwidth = 0.2"
    )]
    public void Skipping_gives_the_picture_and_the_tally_of_solving_all(string family, string parameters, string view)
    {
        Drawn drawn = AssertSkipsNoRoot(Toml(family, parameters, view));
        Assert.NotEqual(0, drawn.Tally.RootsInView);
        Assert.InRange(drawn.Tally.Solved, 1, drawn.Tally.Polynomials * 3 / 4);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_zoom_is_drawn_where_lapack_puts_its_roots()
    {
        string toml = Toml(
            Sextic,
            Lines.Replace("401", "80", StringComparison.Ordinal),
            "center = [0.7, 0.6]\nwidth = 0.3"
        );
        Drawn drawn = Drawn.Of(toml);
        drawn.AssertAgreesWith(Drawn.ByLapack(toml, "[1, v+i, -i, 1, -i, 0, 1-i*u]"));
        Assert.InRange(drawn.Tally.Solved, 1, drawn.Tally.Polynomials / 2);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Skipping_loses_no_root_of_random_families_at_any_width()
    {
        var random = new Random(20);
        LaneWidth[] widths = Enum.GetValues<LaneWidth>();
        var (roots, skipping) = (0L, 0);
        for (int trial = 0; trial < 45; trial++)
        {
            string Coefficient() => $"({EnclosureTests.RandomFormula(random, 2, hasZ: false)})";
            string Parameter(string name, int least) =>
                $"{name} = {{ {(random.Next(3) == 0 ? "circle = 1.3" : "line = [-1.71, 2.03]")}, "
                + $"samples = {least + random.Next(least)} }}\n";
            string family = $"polynomial = 'z^3 + {Coefficient()}/4*z^2 + (v + i*{Coefficient()})*z + u'",
                parameters = Parameter("u", 64) + Parameter("v", 128);
            family += trial % 4 == 0 ? "\nsampling.jitter = true" : "";
            family += trial % 5 == 0 ? "\nwhere = 'abs(u - v) > 0.5 or re(u*v) <= 0.1'" : "";

            // The view is put on the brightest pixel of the whole picture.
            Drawn whole = Drawn.Of(Toml(family, parameters, "center = [0.01, 0.02]\nwidth = 4"));
            var (row, column) = Math.DivRem(Array.IndexOf(whole.Counts, whole.Counts.Max()), whole.View.Columns);
            Complex center = whole.View.PointAt(column + random.NextDouble(), row + random.NextDouble());
            double width = 0.5 * Math.Pow(0.05, random.NextDouble());
            string view = $"center = [{center.Real:F9}, {center.Imaginary:F9}]\nwidth = {width:F9}";
            Tally tally = AssertSkipsNoRoot(Toml(family, parameters, view), widths[trial % widths.Length]).Tally;
            (roots, skipping) = (roots + tally.RootsInView, skipping + Math.Sign(tally.Skipped));
        }

        Assert.InRange(skipping, 25, 45);
        Assert.InRange(roots, 50_000, long.MaxValue);
    }

    [Theory]
    [InlineData("dots.radius = 40")]
    [InlineData("dots.radius = '30 + u'\ncolor.by = 'v'")]
    public void Dots_reach_in_from_roots_outside_the_view(string dots)
    {
        Scene scene = Scene.Parse(Toml($"{Sextic}\n{dots}", Lines, "center = [0.7, 0.6]\nwidth = 0.03"));
        (long Ink, long Skipped) Draw(bool skips)
        {
            var engine = new CpuEngine { SkipsGrids = skips };
            using IDrawing drawing = engine.Begin(new(scene, ViewFitter.Fit(scene)) { Threads = 1 });
            drawing.Advance(TimeSpan.MaxValue);
            return (drawing.Snapshot().Ink!.Cover.Counts.Sum(each => (long)each), drawing.Tally.Skipped);
        }

        var (all, drawn) = (Draw(skips: false), Draw(skips: true));
        Assert.InRange((double)drawn.Ink / all.Ink, 0.9999, 1.0001);
        Assert.InRange(drawn.Skipped, scene.MemberCount / 2, scene.MemberCount);
    }

    /// <summary>
    /// No solver could go through all these members, so the few near the view are found in closed form.
    /// </summary>
    [Theory]
    [InlineData("polynomial = '(z - u - i*v)*(z^2 + 3)'")]
    [InlineData("function = 'exp(z) - exp(u + i*v)'")]
    [InlineData("matrix = [['u + i*v + 1', 2], [3, 'u + i*v + 6']]")]
    public void A_deep_zoom_has_every_root_in_its_pixel(string family)
    {
        const long Samples = 600_000_001;
        Drawn drawn = Drawn.Of(Toml(family, Square(Samples), "center = [0.7, 0.6]\nwidth = 1.234e-6"));
        Parameter line = drawn.Scene.Samples.Parameters[0];
        IEnumerable<double> Around(long sample) => Enumerable.Range(-70, 141).Select(k => line.At(sample + k).Real);
        var wanted = new Density(drawn.View.Columns, drawn.View.Rows);
        foreach (Complex root in Around(370_000_000).SelectMany(_ => Around(360_000_000), (u, v) => new Complex(u, v)))
        {
            wanted.Count(root, drawn.View);
        }

        Assert.Equal(wanted.Counts, drawn.Counts);
        Assert.InRange(drawn.Tally.Solved, 10_000, 60_000);
    }

    [Theory]
    [InlineData(20_000, 1e-2)]
    [InlineData(2_000_000, 1e-4)]
    [InlineData(2_000_000_000, 1e-7)]
    public void The_work_follows_the_roots_in_view(long samples, double width)
    {
        Tally tally = Drawn.Of(Zoom(samples, width)).Tally;
        Assert.Equal((samples * samples, 0), (tally.Polynomials, tally.Unsolved));
        Assert.InRange(tally.RootsInView, 50_000, 500_000);
        Assert.InRange(tally.Solved, tally.RootsInView, 1.5 * tally.RootsInView);
    }

    [Fact]
    public void Shards_and_threads_add_up_exactly()
    {
        string toml = Zoom(2_000_000, 1e-4);
        Drawn whole = Drawn.Of(toml);
        Drawn[] shards = [.. Enumerable.Range(1, 3).Select(k => Drawn.Of(toml, threads: k, shard: new Shard(k, 3)))];
        Assert.Equal(whole.Counts, whole.Counts.Select((_, k) => (uint)shards.Sum(shard => shard.Counts[k])));
        Tally sum = shards.Aggregate(default(Tally), (all, shard) => all + shard.Tally);
        Assert.Equal(whole.Tally with { Seconds = 0 }, sum with { Seconds = 0 });
    }

    [Fact]
    public void Members_that_where_leaves_out_are_dropped_and_not_counted()
    {
        // Of the samples, which are 1e-8 apart, it keeps 100 by 200.
        const string Where = "where = '0.100000005 < u < 0.100001005 and -0.000001005 < v < 0.000000995'";
        Tally tally = Drawn.Of(Toml($"{Sextic}\n{Where}", Square(600_000_001), "width = 8")).Tally;
        Assert.Equal(new Tally(20_000, 120_000, 0), tally with { Seconds = 0 });
    }

    [Fact]
    public void A_view_with_nothing_in_it_solves_nothing()
    {
        string toml = Toml(Sextic, Square(2_000_000_000), "center = [30, 30]\nwidth = 10");
        Tally tally = Drawn.Of(toml, shard: new Shard(1, 2)).Tally + Drawn.Of(toml, shard: new Shard(2, 2)).Tally;
        Assert.Equal((4_000_000_000_000_000_000, 0, 0), (tally.Polynomials, tally.Solved, tally.RootsInView));
    }

    [Theory]
    [InlineData(Sextic, "width = 8")]
    [InlineData("polynomial = 'z^3 + u*z^2 + v*z'", "width = 0.1")]
    [InlineData("polynomial = 'z^2 + erf(u)*z + v'", Near)]
    public void Nothing_is_skipped_where_every_member_shows_or_no_bound_is_known(string family, string view) =>
        Assert.Equal(0, Drawn.Of(Toml(family, Lines, view)).Tally.Skipped);

    [Fact]
    public void The_limit_on_members_counts_every_degree_of_a_range()
    {
        Assert.Equal(1L << 61, Scene.Parse("coefficients = { degree = 60, values = [-1, 1] }").MemberCount);
        string range = $"coefficients = {{ degree = [1, 3], formula = 'u + k*v' }}\n[parameters]\n";
        Assert.Throws<InputException>(() => Scene.Parse(range + Square(2_000_000_000)));
        Assert.Throws<InputException>(() => Scene.Parse(range + Square(2000)).Resampled(1e6));
    }

    /// <summary>Other starts leave other rounding errors, which move a few roots over a pixel's edge.</summary>
    private static Drawn AssertSkipsNoRoot(string toml, LaneWidth? width = null)
    {
        Drawn all = Drawn.Of(toml, skipsGrids: false),
            drawn = Drawn.Of(toml, width);
        Assert.Equal((all.Tally.Polynomials, all.Tally.Unsolved), (drawn.Tally.Polynomials, drawn.Tally.Unsolved));
        Assert.InRange(drawn.MovedFrom(all.Counts), 0, 1 + (Drawn.MovedShare * all.Tally.RootsInView));
        return drawn;
    }

    private static string Toml(string family, string parameters, string view) =>
        $"{family}\n[parameters]\n{parameters}\n[view]\n{view}\nsize = [61, 47]";

    private static string Square(long samples) =>
        $"u = {{ line = [-3, 3], samples = {samples} }}\nv = {{ line = [-3, 3], samples = {samples} }}";

    private static string Zoom(long samples, double width) =>
        Toml(Sextic, Square(samples), FormattableString.Invariant($"center = [0.7, 0.6]\nwidth = {width:0e0}"));
}
