using System.Globalization;
using System.Numerics;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Densities;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;
using Rootlight.Plotting.Tests.Support;

namespace Rootlight.Plotting.Tests.Pictures;

/// <summary>Dots, hues and hidden real roots.</summary>
public class MarkTests
{
    private const string Hues = "palette = ['#000', '#f00', '#0f0', '#00f']\nrange = [0, 1]\n";
    private const string Cubics =
        "coefficients = { degree = 3, values = [-4, -3, -2, -1, 0, 1, 2, 3, 4] }\n"
        + "view = { center = [0.013, 0.007], width = 5, size = [160, 120] }\n";
    private const string Starry = "color.by = 'degree'\ndots.radius = '6/discriminant^(1/4)'\n";

    [Theory]
    [InlineData(0.2, 0.3)]
    [InlineData(0.6, 0.15)]
    [InlineData(1.5, 0.03)]
    [InlineData(7, 0.003)]
    [InlineData(45, 0.001)]
    public void A_dot_has_the_area_of_its_circle_and_its_middle_at_the_root(double radius, double tolerance)
    {
        uint[] cover = InkOf(
            $"polynomial = 'z - 0.3 - 0.4i'\nview = {{ width = 100, size = [100, 100] }}\ndots.radius = {radius}"
        ).Cover.Counts;
        double total = cover.Sum(amount => (double)amount);
        Assert.Equal(1, total / Ink.Unit / (Math.PI * radius * radius), tolerance);
        Assert.Equal(50.3, cover.Select((amount, k) => amount * ((k % 100) + 0.5)).Sum() / total, tolerance: 0.06);
        Assert.Equal(49.6, cover.Select((amount, k) => amount * ((k / 100) + 0.5)).Sum() / total, tolerance: 0.06);
    }

    [Fact]
    public void A_dot_has_a_soft_edge_and_reaches_in_from_outside_the_view()
    {
        Plot plot = Plot.Draw(
            "polynomial = 'z - 23'\nview = { width = 40, size = [40, 40] }\ndots.radius = 9\n"
                + "color.palette = '#000,#fff'"
        );
        Assert.Equal((0, 0xFFFFFF, 0), (plot.RootsInView, plot.ColorAt(19, 0), plot.ColorAt(12, 0)));
        Assert.InRange(plot.Colors().Distinct().Count(), 8, 40);
    }

    // The first root of each member lies at its own t, so a root with another member's marks shows in the wrong place.
    [Theory]
    [InlineData("polynomial = 'z^2 + (s - t)*z - s*t'", "")]
    [InlineData("polynomial = 'z^2 + (s - t)*z - s*t'", "sampling.random = 3000")]
    [InlineData("polynomial = '(z - t) (z + s)^2'", "")]
    [InlineData("polynomial = '(z - t) (z + s) + 0*z^3*(s - 90)'", "")]
    [InlineData("polynomial = '(s - 90)*z^2*1e-12 + z - t'", "")]
    [InlineData("matrix = [['t', 1], [0, '-s']]", "")]
    [InlineData("matrix = [['t', 1, 0], [0, '-s', 1], [0, 0, '-s']]", "sampling.random = 3000")]
    [InlineData("matrix = [['t', 1, 0], [0, '-s', 1], [0, 0, '-s']]", "where = 's > 100'")]
    [InlineData("function = 'exp((z - t)/99) - 1 + 0*s'", "")]
    public void Each_root_gets_the_hue_and_the_radius_of_its_own_member(string family, string sampling)
    {
        string scene =
            $"{family}\n{sampling}\nview = {{ center = [20.25, 0], width = 64, size = [64, 1] }}\ncolor.by = 't'\n"
            + $"parameters.t = [{string.Join(", ", Enumerable.Range(0, 11).Select(k => 4 * k))}]\n"
            + "parameters.s = { line = [90, 400], samples = 70 }\n";
        Ink hues = InkOf(scene);
        Ink dots = InkOf($"{scene}dots.radius = '0.2 + t/200'");
        uint[] counts = Plot.Draw(scene).Counts.ToArray();
        for (int t = 0; t <= 40; t += 4)
        {
            int pixel = 11 + t;
            var (hue, agreement) = hues.HueAt(pixel, isCyclic: false);
            Assert.Equal(t / 40.0, hue, tolerance: 0.005);
            Assert.InRange(agreement, 0.99, 1);
            Assert.Equal(counts[pixel] * Ink.Unit, hues.Cover.Counts[pixel]);

            // A dot this small has 3r² at its middle, and these lie a quarter of a pixel beside it.
            double each = dots.Cover.Counts[pixel] / (double)counts[pixel];
            Assert.Equal(Ink.Unit * 0.75 * 3 * Math.Pow(0.2 + (t / 200.0), 2), each, tolerance: 1);
        }
    }

    [Fact]
    public void The_degree_is_that_of_the_member_and_picks_from_the_palette()
    {
        // k gives z - 1, then z^2 + 4, and then z^3 + 27 with its root at -3.
        Plot plot = Plot.Draw(
            "polynomial = 'k*(k - 1)/2*(z^3 + 27) + k*(2 - k)*(z^2 + 4) + (k - 1)*(k - 2)/2*(z - 1)'\n"
                + $"parameters.k = [0, 1, 2]\nview = {{ width = 9, size = [9, 9] }}\n[color]\nby = 'degree'\n{Hues}"
        );
        Painted.AssertNear(0xFF0000, plot.ColorAt(1, 0));
        Painted.AssertNear(0x00FF00, plot.ColorAt(0, 2), steps: 20);
        Painted.AssertNear(0x0000FF, plot.ColorAt(-3, 0));
        Assert.Equal(0, plot.ColorAt(0, 0));
    }

    [Theory]
    [InlineData("degree")]
    [InlineData("log2(2^degree)")]
    public void The_hues_span_a_range_of_degrees(string by)
    {
        Plot plot = Plot.Draw(
            "polynomial = { start = [1], next = '(z - n)^n', n = [1, 3] }\nview = { width = 9, size = [9, 9] }\n"
                + $"[color]\nby = '{by}'\n{Hues}"
        );
        Painted.AssertNear(0xFF0000, plot.ColorAt(1, 0));
        Painted.AssertNear(0x00FF00, plot.ColorAt(2, 0), steps: 20);
        Painted.AssertNear(0x0000FF, plot.ColorAt(3, 0));
    }

    [Fact]
    public void A_circle_gives_hues_that_join_up_and_the_count_gives_the_brightness()
    {
        Plot plot = Plot.Draw(
            "polynomial = '(z - t) (z - 3t)^10'\nparameters.t = { circle = 1, samples = 3 }\n"
                + $"view = {{ width = 9, size = [27, 27] }}\n[color]\nby = 't'\n{Hues.Replace("[0, 1]", "[0.1, 10]")}"
        );
        Painted.AssertNear(0xFF0000, plot.ColorAt(3, 0));
        Painted.AssertNear(0x00FF00, plot.ColorAt(-1.5, 2.598), steps: 20);
        Painted.AssertNear(0x0000FF, plot.ColorAt(-1.5, -2.598), steps: 20);
        Painted.AssertNear((255 * 5 / 8) << 16, plot.ColorAt(1, 0));
    }

    [Fact]
    public void Roots_at_zero_are_marked_by_their_member_too()
    {
        Ink ink = InkOf(
            "polynomial = 'z^2 (z - 99 t)'\nparameters.t = [1, 2, 3]\nview = { width = 50, size = [50, 50] }\n"
                + "dots.radius = '5t'"
        );
        Assert.Equal([6u, 4, 2, 0], ((int[])[25, 32, 37, 42]).Select(x => ink.Cover.Row(25)[x] / Ink.Unit));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Dots_sized_by_the_discriminant_cover_what_NumPy_says()
    {
        const string Script = """
            import itertools, sys, numpy as np
            y, x = np.mgrid[0:120, 0:160] + 0.5
            cover = np.zeros((120, 160))
            for c in itertools.product(range(-4, 5), repeat=4):
                c = np.trim_zeros(np.array(c), "f")
                roots = np.roots(c)
                if len(roots):
                    pairs = [(a - b) ** 2 for a, b in itertools.combinations(roots, 2)]
                    size = round(abs(c[0] ** (2 * len(roots) - 2) * np.prod(pairs)))
                    for root in roots if size else []:
                        r, at = 6 / size ** 0.25, (root - 0.013 - 0.007j) * 32
                        box = np.s_[max(0, int(52 - at.imag)):max(0, int(69 - at.imag)),
                                    max(0, int(72 + at.real)):max(0, int(89 + at.real))]
                        cover[box] += np.clip(r + 0.5 - np.hypot(x[box] - 80 - at.real, y[box] - 60 + at.imag), 0, 1)
            print(*cover.ravel())
            """;
        string[] words = ChildProcess.Python("-c", Script).Succeeded().Split(' ');
        double[] expected = [.. words.Select(word => double.Parse(word, CultureInfo.InvariantCulture))];
        uint[] cover = InkOf(Cubics + Starry).Cover.Counts;

        // This plainer edge makes each dot π/12 of a pixel too large.
        double off = cover.Zip(expected, (ours, theirs) => Math.Abs((ours / (double)Ink.Unit) - theirs)).Sum();
        Assert.InRange(off / expected.Sum(), 0, 0.04);
    }

    [Fact]
    public void The_discriminant_is_the_product_of_the_roots_differences()
    {
        var random = new Random(5);
        var discriminant = new Discriminant(9);
        for (int trial = 0; trial < 200; trial++)
        {
            Complex Next() => new(random.Next(-2, 3), trial % 2 * random.Next(-1, 2));
            Complex[] roots = [.. Enumerable.Range(0, 1 + (trial % 5)).Select(_ => Next())];
            Complex[] coefficients = [2];
            Complex expected = Math.Pow(2, (2 * roots.Length) - 2);
            foreach (var (k, root) in roots.Index())
            {
                coefficients = [.. coefficients.Prepend(0).Zip(coefficients.Append(0), (a, b) => a - (root * b))];
                expected = roots[..k]
                    .Aggregate(expected, (product, other) => product * (root - other) * (root - other));
            }

            Assert.Equal(expected, discriminant.Of(coefficients));
        }
    }

    [Fact]
    public void A_matrix_has_the_degree_and_the_discriminant_of_its_characteristic_polynomial()
    {
        const string Matrix =
            "matrix = [[0, 't'], [1, 0]]\nparameters.t = [1, 4]\nview = { width = 9, size = [90, 30] }\n";
        Assert.Equal(
            InkOf($"{Matrix}dots.radius = '2t'").Cover.Counts,
            InkOf($"{Matrix}dots.radius = 'discriminant/degree'").Cover.Counts
        );
    }

    [Theory]
    [InlineData(Cubics)]
    [InlineData("coefficients = { degree = 9, values = [-1, 1] }\nview = { width = 4, size = [99, 70] }\n")]
    [InlineData("matrix = { size = 3, values = [-1, 0, 1] }\nview = { width = 6, size = [99, 70] }\n")]
    public void Marks_leave_the_counts_alone_and_add_up_over_threads_and_shards(string family)
    {
        using var folder = new TempFolder();
        Plot whole = Plot.Draw(family + Starry, new() { Threads = 1 });
        Assert.Equal(Plot.Draw(family).Counts.ToArray(), whole.Counts.ToArray());
        string[] parts = [folder.PathOf("1.npy"), folder.PathOf("2.npy"), folder.PathOf("3.npy")];
        foreach (var (k, part) in parts.Index())
        {
            Plot.Draw(family + Starry, new() { Threads = 3, Shard = new Shard(k + 1, 3) }).SaveDensity(part);
        }

        var shards = new ShardSet(parts);
        Assert.Equal(whole.Png(), Plot.Merge(shards).Png());
        Assert.Equal(Plot.Draw(family).Png(), Plot.Merge(shards, Scene.Parse(family)).Png());
        var refusal = Assert.Throws<InputException>(() => Plot.Merge(shards, Scene.Parse($"{family}dots.radius = 2")));
        Assert.Contains("plot it again", refusal.Message);
        byte[] damaged = File.ReadAllBytes($"{parts[1]}.ink");
        damaged[^1] ^= 1;
        File.WriteAllBytes($"{parts[1]}.ink", damaged);
        Assert.Contains("2.npy.ink: it is damaged", Assert.Throws<InputException>(() => Plot.Merge(shards)).Message);
        File.Delete($"{parts[1]}.ink");
        Assert.Contains("2.npy.ink, are missing", Assert.Throws<InputException>(() => Plot.Merge(shards)).Message);
    }

    [Theory]
    [InlineData("coefficients = { degree = 11, values = [-1, 1] }")]
    [InlineData("coefficients = { degree = 5, values = [-2, -1, 0, 1, 2] }")]
    [InlineData("matrix = { size = 3, values = [-1, 0, 1] }")]
    [InlineData("function = 'z + t*exp(-z)'\nparameters.t = { line = [0.1, 1], samples = 50 }")]
    public void Hiding_the_real_roots_empties_the_axis_and_nothing_else(string family)
    {
        // The axis runs along the middle of row 200, and no other root of these comes as near to it.
        string scene = $"{family}\n[view]\ncenter = [0.013, 0]\nwidth = 4\nsize = [401, 401]\n";
        uint[] expected = Plot.Draw(scene).Counts.ToArray();
        Assert.True(expected.AsSpan(200 * 401, 401).ContainsAnyExcept(0u));
        expected.AsSpan(200 * 401, 401).Clear();
        Plot plot = Plot.Draw($"{scene}real_roots = false");
        Assert.Equal(expected, plot.Counts.ToArray());
        Assert.Equal(expected.Sum(count => count), plot.RootsInView);
        Ink ink = InkOf($"{scene}real_roots = false\n[color]\nby = '{(family[0] == 'f' ? "t" : "degree")}'");
        Assert.Equal(plot.RootsInView * Ink.Unit, ink.Cover.Counts.Sum(amount => amount));
    }

    private static Ink InkOf(string toml)
    {
        Scene scene = Scene.Parse(toml);
        using IDrawing drawing = new CpuEngine().Begin(new DrawRequest(scene, ViewFitter.Fit(scene)));
        drawing.Advance(TimeSpan.MaxValue);
        return drawing.Snapshot().Ink!;
    }
}
