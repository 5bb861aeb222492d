using System.Numerics;
using System.Text.Json.Nodes;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Densities;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Refining;
using Rootlight.Plotting.Scenes;
using Rootlight.Plotting.Tests.Support;

namespace Rootlight.Plotting.Tests.Refining;

public sealed class RefinementTests : IDisposable
{
    private const string Littlewood = """
        title = "Signs of degree 10"
        coefficients = { degree = 10, values = [-1, 1] }
        view = { center = [0.3754884, 0.5446751], width = 6, size = [96, 54] }

        """;

    private const string Circles = """
        polynomial = "z^3 - t*z + s"
        parameters.s = { circle = 1, samples = 100 }
        parameters.t = { circle = 1, samples = 100 }
        view = { center = [0.6, 0.7], width = 6, size = [96, 54] }

        """;

    private const string Zoom = "animation = { width = [6, 0.75], frames = 13 }\n";

    private static readonly Dictionary<string, string> Kinds = new()
    {
        ["alphabet"] = Littlewood,
        ["range"] = Littlewood.Replace("degree = 10", "degree = [4, 10]"),
        ["grid"] = Circles,
        ["draws on circles"] = Circles + "sampling = { random = 10_000, seed = 3 }\n",
        ["bell curve"] = Littlewood.Replace("values = [-1, 1]", "normal = 1") + "sampling.random = 300\n",
        ["where"] = Littlewood + "where = 'c[degree] > 0'\n",
        ["weighted"] = Littlewood.Replace("1] }", "1], weight = '1 + k/n' }").Replace("0.37", "0.67"),
    };

    private readonly TempFolder _folder = new();

    public static TheoryData<string> AllKinds => [.. Kinds.Keys];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_refined_scene_draws_what_its_caption_says()
    {
        Plot signs = Zoomed(Littlewood, 0.75);
        int degree = ((PolynomialFamily)signs.Scene.Family).Degree;
        Assert.InRange(degree, 12, 19);
        Assert.Equal(
            ($"degree {degree}", "Signs", $"degree {degree}, coefficients from {{-1, 1}}"),
            (signs.Scene.RefinedTo, signs.Scene.Title, signs.Scene.Formula)
        );
        Plot written = Zoomed(Littlewood.Replace("degree = 10", $"degree = {degree}"), 0.75, refine: null);
        Assert.Equal(written.Counts.ToArray(), signs.Counts.ToArray());

        Plot grid = Zoomed(Circles, 0.75);
        long samples = grid.Scene.Samples.Parameters[0].Count;
        Assert.Equal($"{samples:N0} × {samples:N0} samples", grid.Scene.RefinedTo);
        written = Zoomed(Circles.Replace("= 100", $"= {samples}"), 0.75, refine: null);
        Assert.Equal(written.Counts.ToArray(), grid.Counts.ToArray());
    }

    [Theory]
    [InlineData("grid")]
    [InlineData("draws on circles")]
    [InlineData("alphabet")]
    [InlineData("range")]
    [InlineData("where")]
    [InlineData("weighted")]
    public void A_thousandth_of_the_width_is_as_rich_as_the_whole(string kind)
    {
        Plot close = Zoomed(Kinds[kind], 0.006);
        Assert.InRange((double)close.RootsInView / Plot.Draw(Kinds[kind]).RootsInView, 0.5, 2);
        Assert.InRange(close.Solved, 1, close.Polynomials / 1000);
    }

    // Signs sum to zero only at odd degrees, and a line has a sample in its middle only if their number is odd.
    [Theory]
    [InlineData("coefficients = { degree = 11, values = [-1, 1] }", "sum(c[k], k, 0, degree) == 0")]
    [InlineData("coefficients = { degree = [1, 11], values = [-1, 1] }", "degree < 12")]
    [InlineData("polynomial = 'z^3 + s z + t'\nparameters.s = { line = [-1, 1], samples = 401 }", "s == 0")]
    public void No_zoom_takes_a_step_in_which_the_condition_keeps_nothing(string family, string where)
    {
        string circle = family.StartsWith('p') ? "parameters.t = { circle = 1, samples = 400 }" : "";
        var ladder = new Ladder(Scene.Parse($"where = '{where}'\n{family}\n{circle}"));
        Assert.All([4, 8, 32], factor =>
        {
            Scene highest = ladder.Nearest(factor).Parts[^1];
            using IDrawing drawing = new CpuEngine().Begin(new(highest, new View(new(0.5, 0.5), 0.01, 16, 16)));
            drawing.Advance(TimeSpan.MaxValue);
            Assert.NotEqual(0, drawing.Tally.Polynomials);
        });
    }

    [Fact]
    public void A_condition_on_single_coefficients_is_refined_however_few_members_it_keeps()
    {
        string where = string.Join(" and ", Enumerable.Range(0, 8).Select(k => $"c[{k}] == 1"));
        Scene scene = Scene.Parse($"coefficients = {{ degree = 9, integers = [-9, 9] }}\nwhere = '{where}'");
        Assert.Equal("degree 10", new Ladder(scene).Nearest(19).RefinedTo);
    }

    [Theory]
    [InlineData("Signs, degree 10", "Signs")]
    [InlineData("Degree 10", "Degree 12")]
    [InlineData("Of degree 10 in 10 colours", "Of degree 12 in 10 colours")]
    [InlineData("Signs of degree 100", "Signs of degree 100")]
    public void A_title_never_names_a_degree_that_is_not_drawn(string title, string refined) =>
        Assert.Equal(refined, new Sampling(Degree: 12).ApplyTo(Scene.Parse(Littlewood) with { Title = title }).Title);

    [Theory]
    [InlineData("alphabet")]
    [InlineData("grid")]
    public void A_refined_scene_is_refined_further_from_the_view_that_it_was_drawn_in(string kind)
    {
        Plot close = Zoomed(Kinds[kind], 0.06);
        close.SaveDensity(_folder.PathOf("a.npy"));
        Assert.All([close.Scene, new ShardSet([_folder.PathOf("a.npy")]).Scene], scene =>
        {
            Plot closer = Plot.DrawScene(
                scene with
                {
                    View = scene.View with { Width = 0.02 },
                },
                new() { Refine = true }
            );
            Assert.InRange((double)closer.RootsInView / close.RootsInView, 0.5, 2);
        });

        Plot frame = Plot.DrawScene(Scene.Parse(Kinds[kind] + Zoom), new() { Frame = 12 });
        Assert.Equal(frame.Polynomials, Plot.DrawScene(frame.Scene, new() { Frame = 12, Refine = true }).Polynomials);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("algebraic", 9)]
    [InlineData("starscape", 7)]
    public void The_dots_of_a_built_in_alphabet_still_show_at_the_degrees_of_a_zoom(string name, int degree)
    {
        Scene scene = new Sampling(degree).ApplyTo(Scene.Open(name));
        using IDrawing drawing = new CpuEngine().Begin(new(scene, new View(new(0.41, 0.83), 2e-5, 64, 64)));
        drawing.Advance(TimeSpan.MaxValue);
        Assert.InRange(drawing.Tally.RootsInView, 1, 1000);
        Assert.InRange(drawing.Snapshot().Ink!.Cover.Counts.Count(ink => ink > 0), 4, 64 * 64);
    }

    [Fact]
    public void The_sketch_of_an_alphabets_ring_has_fewer_roots_than_the_picture_after_it()
    {
        Scene scene = Scene.Parse(Littlewood);
        View whole = ViewFitter.Fit(scene),
            close = new(new(0.686, 0.635), 0.02, 96, 54);
        var refiner = new Refiner(scene, whole);
        Assert.InRange(
            refiner.Sketch(close).MemberCount,
            1,
            refiner.For(close, TestContext.Current.CancellationToken).MemberCount - 1
        );
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.1)]
    public void A_zoom_into_a_root_that_only_odd_degrees_have_is_not_swamped_by_it(double width)
    {
        Plot close = Zoomed(Littlewood.Replace("[0.3754884, 0.5446751]", "1"), width);
        Assert.InRange(close.Solved, 0, 4_000_000);
        Assert.InRange(close.RootsInView, 0, 10 * Plot.Draw(Littlewood).RootsInView);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void The_dragon_closes_in_ten_thousand_times_and_keeps_its_roots()
    {
        Scene dragon = Scene.Open("dragon");
        Plot first = Plot.DrawScene(dragon);
        Plot last = Plot.DrawScene(dragon, new() { Frame = dragon.FrameCount - 1 });
        Assert.Equal(10_000, first.Width / last.Width, tolerance: 1e-6);
        Assert.InRange((double)last.RootsInView / first.RootsInView, 0.5, 2);
    }

    [Fact]
    public void Where_nothing_can_be_skipped_the_work_is_bounded()
    {
        Plot close = Zoomed(Kinds["bell curve"], 0.006);
        Assert.InRange(close.Solved, 300 * 20, 300 * 1000);
        Assert.Equal($"{close.Solved:N0} random draws", close.Scene.RefinedTo);
    }

    [Theory]
    [InlineData("alphabet")]
    [InlineData("grid")]
    public void The_narrowest_view_of_an_empty_region_is_drawn(string kind)
    {
        Scene scene = Scene.Parse(Kinds[kind]) with { View = new ViewChoice(50, View.MinWidth, 96, 54) };
        Plot plot = Plot.DrawScene(scene, new() { Refine = true });
        Assert.Equal((0, true), (plot.RootsInView, plot.IsComplete));
    }

    [Theory]
    [MemberData(nameof(AllKinds))]
    public void A_zoom_keeps_its_roots_and_opens_again_as_it_was_drawn(string kind)
    {
        Scene zoom = Scene.Parse(Kinds[kind] + Zoom + "color = { range = [1, 30], caption = true }");
        Plot Frame(int frame, Shard shard) => Plot.DrawScene(zoom with { }, new() { Frame = frame, Shard = shard });
        Plot last = Frame(11, Shard.Whole);
        Assert.NotNull(last.Scene.RefinedTo);
        Assert.InRange((double)last.RootsInView / Frame(0, Shard.Whole).RootsInView, 0.4, 2.5);

        File.WriteAllBytes(_folder.PathOf("a.png"), last.Png());
        Plot again = Plot.DrawScene(Scene.Open(_folder.PathOf("a.png")));
        Assert.Equal((last.Polynomials, last.Scene.Formula), (again.Polynomials, again.Scene.Formula));
        Assert.Equal(last.Colors(), again.Colors());

        // Each shard makes its own estimate.
        Frame(11, new(1, 2)).SaveDensity(_folder.PathOf("1.npy"));
        Frame(11, new(2, 2)).SaveDensity(_folder.PathOf("2.npy"));
        var shards = new ShardSet([_folder.PathOf("1.npy"), _folder.PathOf("2.npy")]);
        Assert.All([Plot.Merge(shards), Plot.Merge(shards, zoom), Plot.DrawScene(shards.Scene)], merged =>
        {
            Assert.Equal((last.Polynomials, last.Solved), (merged.Polynomials, merged.Solved));
            Assert.Equal(last.Colors(), merged.Colors());
        });
    }

    [Theory]
    [InlineData("alphabet")]
    [InlineData("grid")]
    public void Frames_never_grow_coarser_and_a_zoom_out_ends_as_written(string kind)
    {
        Plot[] inward = Frames(Kinds[kind] + Zoom);
        Plot[] outward = Frames(Kinds[kind] + Zoom.Replace("6, 0.75", "0.75, 6"));

        long[] members = [.. inward.Select(frame => frame.Polynomials)];
        Assert.Equal(members.Order(), members);
        Assert.InRange(members.Distinct().Count(), 3, 10);
        Assert.Equal(members, outward.Reverse().Select(frame => frame.Polynomials));
        Assert.Equal((null, Scene.Parse(Kinds[kind]).MemberCount), (outward[^1].Scene.RefinedTo, members[0]));
    }

    [Theory]
    [InlineData("color.range = [0, 400]\n")]
    [InlineData("")]
    public void The_brightness_does_not_jump_with_the_degree(string range)
    {
        string scene = Littlewood.Replace("degree = 10", "degree = 13").Replace("96, 54", "32, 18");
        Plot[] frames = Frames(
            $"{scene}{range}color.scale = 'linear'\ncolor.palette = ['#000', '#fff']\n"
                + "animation = { width = [1, 0.4], frames = 16 }"
        );
        var exposure = new Exposure();
        Array.ForEach(frames, frame => frame.AddTo(exposure));

        double[] light = [.. frames.Select(frame => frame.Exposed(exposure).Colors().Average(color => color & 0xFF))];
        Assert.InRange(frames.DistinctBy(frame => frame.Polynomials).Count(), 3, 8);
        Assert.All(light.Zip(light[1..]), pair => Assert.InRange(pair.Second / pair.First, 0.87, 1.15));
    }

    [Theory]
    [InlineData(Littlewood + Zoom + "sampling.refine = false", null)]
    [InlineData(Littlewood + Zoom, false)]
    [InlineData(Littlewood, null)]
    [InlineData("coefficients = { degree = 9, normal = 1 }\nsampling.random = 1\n" + Zoom, null)]
    [InlineData("matrix = { size = 2, values = [-1, 1] }\n" + Zoom, null)]
    public void Some_are_drawn_as_written(string text, bool? refine)
    {
        Scene scene = Scene.Parse(text);
        scene = scene with { View = new ViewChoice(new Complex(0.385, 0.533), 0.5, 96, 54) };
        Plot plot = Plot.DrawScene(scene, new() { Frame = scene.FrameCount - 1, Refine = refine });
        Assert.Equal((scene.MemberCount, null), (plot.Polynomials, plot.Scene.RefinedTo));
    }

    [Fact]
    public void Another_engine_draws_a_zoom_as_written_and_refuses_to_refine()
    {
        Scene zoom = Scene.Parse(Circles + Zoom);
        Assert.Equal(10_000, Plot.DrawScene(zoom, new() { Frame = 12, Engine = new OtherEngine() }).Polynomials);
        Assert.Contains(
            "only the CPU",
            Assert
                .Throws<InputException>(() => Plot.DrawScene(zoom, new() { Refine = true, Engine = new OtherEngine() }))
                .Message
        );
    }

    [Fact]
    public void A_cancelled_estimate_ends_at_once() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Plot.DrawScene(
                Scene.Parse(Circles + Zoom),
                new() { Frame = 12, KeepsUnfinished = true },
                new(canceled: true)
            )
        );

    [Theory]
    [InlineData("refinement", """{"degree": 90}""", "limit")]
    [InlineData("refinement", """{"degree": 0}""", "degree")]
    [InlineData("refinement", """{"samples": [5, 5]}""", "does not suit")]
    [InlineData("refinement", """{"draws": 5}""", "does not suit")]
    [InlineData("refinement", "{}", "does not suit")]
    [InlineData("weight", "0", "weight")]
    public void A_stored_refinement_that_is_wrong_is_refused_by_its_file(string key, string value, string cause)
    {
        string path = _folder.PathOf("a.npy");
        Plot.Draw(Littlewood).SaveDensity(path);
        JsonNode record = JsonNode.Parse(File.ReadAllText($"{path}.json"))!;
        Assert.Equal(1, (int)record["version"]!);
        record["scene"]![key] = JsonNode.Parse(value);
        File.WriteAllText($"{path}.json", record.ToJsonString());

        string message = Assert.Throws<InputException>(() => new ShardSet([path])).Message;
        Assert.Contains("a.npy.json", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Shards_of_different_refinements_do_not_merge()
    {
        Scene zoom = Scene.Parse(Circles + Zoom);
        Plot.DrawScene(zoom, new() { Frame = 9, Shard = new(1, 2) }).SaveDensity(_folder.PathOf("1.npy"));
        Plot.DrawScene(
                zoom,
                new()
                {
                    Frame = 9,
                    Shard = new(2, 2),
                    Refine = false,
                }
            )
            .SaveDensity(_folder.PathOf("2.npy"));
        Assert.Contains(
            "their refinement",
            Assert
                .Throws<InputException>(() => new ShardSet([_folder.PathOf("1.npy"), _folder.PathOf("2.npy")]))
                .Message
        );
    }

    [Fact]
    public void A_sum_of_deep_zooms_saturates_and_keeps_its_work()
    {
        var frame = new Tally(4_000_000_000_000_000_000, 5, 0) { Skipped = 4_000_000_000_000_000_000 - 7 };
        Tally film = frame + frame + frame + frame;
        Assert.Equal((long.MaxValue, 28, 20), (film.Polynomials, film.Solved, film.RootsInView));
    }

    private static Plot Zoomed(string text, double width, bool? refine = true)
    {
        Scene scene = Scene.Parse(text);
        return Plot.DrawScene(scene with { View = scene.View with { Width = width } }, new() { Refine = refine });
    }

    private static Plot[] Frames(string text)
    {
        Scene zoom = Scene.Parse(text);
        return [.. Enumerable.Range(0, zoom.FrameCount).Select(frame => Plot.DrawScene(zoom, new() { Frame = frame }))];
    }

    private sealed class OtherEngine : IEngine
    {
        public string Name => "gpu";

        public string? WhyNot(Scene scene, View view) => null;

        public IDrawing Begin(DrawRequest request) => new CpuEngine().Begin(request);
    }
}
