using System.Numerics;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Families.Alphabets;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;
using Rootlight.Plotting.Tests.Support;

namespace Rootlight.Plotting.Tests.Alphabets;

public class AlphabetTests
{
    private static readonly (int Degree, string Values)[] Alphabets =
    [
        (12, "-1, 1"),
        (11, "-1, 1"),
        (12, "0, 1"),
        (6, "-1, 0, 1"),
        (7, "-1, 0, 1"),
        (5, "1, \"1i\", -1, \"-1i\""),
        (4, "0, 1, \"1i\", -1, \"-1i\""),
        (7, "1, 2, \"1+1i\""),
        (5, "1, 1, -1, -1"),
        (5, "0, 0, 1, -1"),
        (3, "-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5"),
        (4, "-0.3, 0.3, -7, 7, 20"),
    ];

    public static TheoryData<int> Each => [.. Enumerable.Range(0, Alphabets.Length)];

    [Theory]
    [MemberData(nameof(Each))]
    public void Symmetries_give_the_picture_of_solving_every_member(int index)
    {
        var (degree, values) = Alphabets[index];
        Drawn drawn = Drawn.Of(Toml(degree, values, new(0.41037, -0.23019), 5), Widths[index % 3]);
        drawn.AssertAgreesWith(OneByOne(drawn.Scene, drawn.View).Counts);
        Assert.Equal(0, drawn.Tally.Skipped);
    }

    [Theory]
    [MemberData(nameof(Each))]
    public void A_zoom_anywhere_holds_the_roots_of_solving_every_member(int index)
    {
        var (degree, values) = Alphabets[index];
        Scene scene = Scene.Parse(Toml(degree, values, 0, 1));
        var fine = new Precision(1e-9, 0, 100, 100) { LastResortTolerance = 1e-7 };
        var solver = new MemberSolver((PolynomialFamily)scene.Family, degree + 1, fine, default);
        Complex[] roots =
        [
            .. Enumerable
                .Range(0, (int)scene.MemberCount)
                .SelectMany(k => solver.Solve(scene.Samples.Values(k))!.ToArray()),
        ];

        // The first are where roots are multiple, or lie on the unit circle or on an axis.
        var random = new Random(index);
        Complex[] centers =
        [
            1,
            -1,
            0,
            new(0, 1),
            .. Enumerable.Range(0, 12).Select(_ => roots[random.Next(roots.Length)]),
        ];
        int skipping = 0;
        foreach (var (k, center) in centers.Index())
        {
            double width = 0.05 * Math.Pow(0.01, random.NextDouble());
            Drawn zoom = Drawn.Of(
                Toml(degree, values, center + (width * new Complex(0.1234, 0.0567)), width),
                Widths[k % 3]
            );
            Assert.Equal((0, 0), zoom.Against(roots.Where(root => (root - center).Magnitude < width)));
            Assert.Equal((scene.MemberCount, 0), (zoom.Tally.Polynomials, zoom.Tally.Unsolved));
            Assert.Equal(zoom.Counts.Sum(count => count), zoom.Tally.RootsInView);
            skipping += zoom.Tally.Solved < scene.MemberCount / 2 ? 1 : 0;
        }

        Assert.InRange(skipping, centers.Length / 2, centers.Length);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(11, "-1, 1", "1/sqrt(k!)", "")]
    [InlineData(11, "-1, 1", "1/3^k", "c[degree] > 0")]
    [InlineData(10, "0, 1", "binomial(n, k)", "")]
    [InlineData(7, "-1, 0, 1", "k + i", "abs(c[0]) != 0 and 0 <= re(c[3]) < 9")]
    [InlineData(7, "-1, 0, 1", "1", "c[degree] != 0")]
    [InlineData(7, "-1, 0, 1", "1", "c[0] != 0 and degree > 2")]
    [InlineData(4, "-3, -2, -1, 0, 1, 2, 3", "1", "(c[0] > 0 or c[0] < -2) and not c[2] == 1")]
    public void Weights_and_conditions_on_single_coefficients_are_searched_too(
        int degree,
        string values,
        string weight,
        string where
    )
    {
        string Text(Complex center, double width) => Toml(degree, values, center, width, weight, where);
        Scene scene = Scene.Parse(Text(0, 1));
        var fine = new Precision(1e-9, 0, 100, 100) { LastResortTolerance = 1e-7 };
        var solver = new MemberSolver((PolynomialFamily)scene.Family, degree + 1, fine, default);
        Expr[] parameters = [.. Enumerable.Range(0, degree + 1).Select(slot => new Variable(slot))];
        Complex[][] members =
        [
            .. scene
                .Samples.Evaluate(parameters, (int)scene.MemberCount, scene.Family.Where)
                .Select(member => solver.Solve(member)!.ToArray()),
        ];
        Complex[] roots = [.. members.SelectMany(each => each)];

        // Multiple roots lie at the first, and those of the powers of 3 at 3.
        var random = new Random(degree);
        Complex[] centers = [-1, 0, 3, .. Enumerable.Range(0, 9).Select(_ => roots[random.Next(roots.Length)])];
        int searched = 0;
        foreach (var (k, center) in centers.Index())
        {
            double width = 0.02 * Math.Pow(0.01, random.NextDouble());
            Drawn zoom = Drawn.Of(Text(center + (width * new Complex(0.1234, 0.0567)), width), Widths[k % 3]);
            Assert.Equal((0, 0), zoom.Against(roots.Where(root => (root - center).Magnitude < width)));
            Assert.Equal((members.Length, 0), (zoom.Tally.Polynomials, zoom.Tally.Unsolved));
            searched += zoom.Tally.Solved <= zoom.Tally.RootsInView && zoom.Tally.Solved < members.Length / 4 ? 1 : 0;
        }

        Assert.InRange(searched, centers.Length / 2, centers.Length);
    }

    // The first's letters round to whole numbers, which have double roots at 1. One of the second's rounds to zero.
    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(8, "-1, 0, 1", "1 + 1e-19 k^2", 1, 1e-8)]
    [InlineData(13, "1e-300, 1e100", "1e-100", -1, 1e-3)]
    public void A_letter_is_not_taken_for_the_number_that_it_rounds_to(
        int degree,
        string values,
        string weight,
        double root,
        double width
    )
    {
        string toml = Toml(degree, values, root + (width * new Complex(0.1234, 0.0567)), width, weight);
        var (zoom, every) = (Drawn.Of(toml), Drawn.Of(toml, skipsGrids: false));
        Assert.NotEqual(0, every.Tally.RootsInView);
        Assert.Equal(every.Counts, zoom.Counts);
    }

    [Theory]
    [InlineData("1", "c[0] > c[1]")]
    [InlineData("1", "c[0] > 0 or c[1] > 0")]
    [InlineData("1", "not (c[0] > 0 and c[1] > 0)")]
    [InlineData("k", "")]
    [InlineData("(1e8 + k + 0.1) - 1e8", "")]
    public void Those_that_tie_coefficients_together_or_lose_digits_are_not(string weight, string where) =>
        Assert.Null(UnevenAlphabet.Of(Scene.Parse(Toml(11, "-1, 1", 0, 1, weight, where))));

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(12, "0, 1", "1", "", -1.42003, 0.00107, 0.18)]
    [InlineData(14, "-1, 1", "1/sqrt(k + 1)", "c[degree] > 0", 1.42003, 0.00107, 0.15)]
    public void A_zoom_is_drawn_where_lapack_puts_its_roots(
        int degree,
        string values,
        string weight,
        string where,
        double re,
        double im,
        double width
    )
    {
        string toml = Toml(degree, values, new(re, im), width, weight, where);
        Drawn zoom = Drawn.Of(toml);
        zoom.AssertAgreesWith(Drawn.ByLapack(toml, ""), members: (where is "" ? 2 : 1) << degree);
        Assert.InRange(zoom.Tally.Solved, 1, 2 * zoom.Tally.RootsInView);
    }

    [Fact]
    public void A_zoom_into_a_trillion_members_is_drawn_where_mpmath_puts_its_roots()
    {
        var center = new Complex(0.372339194, 0.517857547);
        Drawn zoom = Drawn.Of(Toml(39, "-1, 1", center, 1e-7));
        string script = Checkout.PathOf("tests/Rootlight.Plotting.Tests/Alphabets/deep_roots.py");
        Complex[] roots =
        [
            .. ChildProcess
                .Python(script, "39", $"{center.Real}", $"{center.Imaginary}", "6e-8")
                .Succeeded()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => line.Split(' ').Select(double.Parse).ToArray())
                .Select(parts => new Complex(parts[0], parts[1])),
        ];
        Assert.Equal((0, 0), zoom.Against(roots));
        Assert.Equal(1L << 40, zoom.Tally.Polynomials);
        Assert.InRange(zoom.Tally.RootsInView, 20, 10_000);
    }

    [Theory]
    [InlineData(26, "-1, 1", 0.6, 0.67, 0.01)]
    [InlineData(24, "0, 1", -0.9, 0.4, 0.01)]
    [InlineData(14, "0, 1", 0, 0, 4)]
    [InlineData(30, "-1, 1", 0.1, 0.1, 0.1)]
    public void Shards_and_threads_add_up_count_for_count(int degree, string values, double re, double im, double width)
    {
        string toml = Toml(degree, values, new(re, im), width);
        Drawn whole = Drawn.Of(toml, threads: 2);
        Drawn[] shards = [.. Enumerable.Range(1, 3).Select(k => Drawn.Of(toml, shard: new(k, 3)))];
        Assert.Equal(
            whole.Counts,
            shards.Select(shard => shard.Counts.AsEnumerable()).Aggregate((a, b) => a.Zip(b, (x, y) => x + y))
        );
        Assert.Equal(
            whole.Tally with
            {
                Seconds = 0,
            },
            shards.Select(shard => shard.Tally).Aggregate((a, b) => a + b) with
            {
                Seconds = 0,
            }
        );
        Assert.Equal(2L << degree, whole.Tally.Polynomials);
    }

    [Theory]
    [InlineData("-1, 1", 14, "2", 0.004)]
    [InlineData("-1, 1", 11, "1 + abs(discriminant)^0.02", 4)]
    [InlineData("-1, 0, 1", 9, "degree / 3", 0.01)]
    [InlineData("-1, 0, 1", 7, "degree / 3", 4)]
    [InlineData("-1, 0, 1", 7, "1.5", 4)]
    [InlineData("-1, 1", 12, "1 + abs(discriminant)^0.02", 0.04, "1 + k/10")]
    public void Dots_are_those_of_solving_every_member(
        string values,
        int degree,
        string radius,
        double width,
        string weight = "1"
    )
    {
        Scene scene = Scene.Parse(
            $"{Toml(degree, values, new(0.6, 0.75), width, weight)}\n[dots]\nradius = \"{radius}\""
        );
        View view = ViewFitter.Fit(scene);
        using IDrawing drawing = new CpuEngine().Begin(new(scene, view));
        drawing.Advance(TimeSpan.MaxValue);
        uint[] cover = drawing.Snapshot().Ink!.Cover.Counts,
            wanted = OneByOne(scene, view).Ink!.Cover.Counts;
        Assert.Contains(wanted, ink => ink > 0);
        Assert.InRange(CountDifference.Between(cover, wanted).MovedShare, 0, 0.005);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Multiple_roots_at_one_are_counted_in_a_view_too_deep_for_doubles_to_place_them(int center)
    {
        // The order of the root at 1 is the number of derivatives that vanish there, and −1 has as many by symmetry.
        const int Degree = 19;
        static long Derivative(int signs, int order) =>
            Enumerable.Range(0, Degree + 1).Sum(k => (((signs >> k) & 1) == 0 ? -1 : 1) * (long)Math.Pow(k, order));
        long wanted = Enumerable
            .Range(0, 2 << Degree)
            .Where(signs => int.PopCount(signs) == (Degree + 1) / 2)
            .Sum(signs => Enumerable.Range(1, Degree).First(order => Derivative(signs, order) != 0));

        Drawn zoom = Drawn.Of(Toml(Degree, "-1, 1", new(center + 1e-9, 1e-9), 1e-6));
        Assert.Equal([(uint)wanted], zoom.Counts.Where(count => count > 0));
        Assert.Equal(0, zoom.Tally.Unsolved);
    }

    [Fact]
    public void More_roots_at_zero_than_a_pixel_holds_are_all_in_the_tally()
    {
        Drawn zoom = Drawn.Of(Toml(40, "0, 1", new(1e-5, 1e-5), 0.1));
        Assert.Equal((2L << 40) - 42, zoom.Tally.RootsInView);
        Assert.Equal([uint.MaxValue], zoom.Counts.Where(count => count > 0));
    }

    private static LaneWidth[] Widths => Enum.GetValues<LaneWidth>();

    private static string Toml(
        int degree,
        string values,
        Complex center,
        double width,
        string weight = "1",
        string where = ""
    ) =>
        (where is "" ? "" : $"where = '{where}'\n")
        + $"coefficients = {{ degree = {degree}, values = [{values}], weight = '{weight}' }}\n[view]\n"
        + $"center = [{center.Real:e16}, {center.Imaginary:e16}]\nwidth = {width:e16}\nsize = [320, 200]";

    private static Density OneByOne(Scene scene, View view)
    {
        var plan = new PolynomialPlan((PolynomialFamily)scene.Family, scene.Samples, view, LaneWidths.Widest);
        using var drawing = new CpuDrawing(plan, new(scene, view) { Threads = 1 });
        drawing.Advance(TimeSpan.MaxValue);
        return drawing.Snapshot();
    }
}
