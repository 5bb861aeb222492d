using System.Numerics;
using System.Runtime.InteropServices;
using Rootlight.Numerics.Polynomials;
using Rootlight.Numerics.Simd;
using Rootlight.Numerics.Zeros;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Families.Functions;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Scenes;
using Rootlight.Plotting.Tests.Support;

namespace Rootlight.Plotting.Tests.Functions;

public class FunctionSceneTests
{
    private static readonly Complex I = Complex.ImaginaryOne;

    private static readonly Dictionary<
        string,
        (double Width, int Samples, Func<Complex, IEnumerable<Complex>> Zeros)
    > ClosedForms = new()
    {
        ["tan(z) - t"] = (30, 200, t => Whole(10).Select(k => Complex.Atan(t) + (k * Math.PI))),
        ["(sin(z) - t)/(z - asin(t) - 1e-9)"] = (30, 100, t =>
            Whole(5)
                .SelectMany(k => new[] { Complex.Asin(t) + (k * Math.Tau), Math.PI - Complex.Asin(t) + (k * Math.Tau) })
        ),
        ["sin(z - t)/(z - t)"] = (30, 100, t => Whole(10).Where(k => k != 0).Select(k => t + (k * Math.PI))),
        ["1 - cos(z - t)"] = (30, 100, t => Whole(5).SelectMany(k => Enumerable.Repeat(t + (k * Math.Tau), 2))),
        ["(z - t)^9*exp(1/z)"] = (6, 100, t => Enumerable.Repeat(t, 9)),
        ["sqrt(z) - t"] = (8, 1001, t => t.Real > 0 ? [t * t] : []),
        ["log(z) - 3t"] = (60, 751, t => Math.Abs(3 * t.Imaginary) < Math.PI ? [Complex.Exp(3 * t)] : []),
        ["exp(z^2) - t"] = (70, 3, t =>
            Whole(200).Select(k => Complex.Sqrt(Complex.Log(t) + (k * Math.Tau * I))).SelectMany(z => new[] { z, -z })
        ),
        ["bessely(0.5, z - t)"] = (30, 60, t => Whole(10).Select(k => t + ((k + 0.5) * Math.PI))),
        ["1e-330z^110 - 1e-30t"] = (2000, 6, t =>
            Enumerable.Range(0, 110).Select(k => Complex.Exp((Complex.Log(1e300 * t) + (k * Math.Tau * I)) / 110))
        ),
        ["z^2 - 1e-24t"] = (1e-11, 300, t => [1e-12 * Complex.Sqrt(t), -1e-12 * Complex.Sqrt(t)]),
    };

    public static TheoryData<string> Functions => [.. ClosedForms.Keys];

    [Fact]
    [Trait("Category", "Slow")]
    public void The_delay_scene_agrees_with_Lamberts_W()
    {
        string toml = BuiltInScenes.Find("delay")!.Text.Replace("center = [0, 0]", "center = [0.0123, 0.0137]");
        using var folder = new TempFolder();
        string script = Checkout.PathOf("tests/Rootlight.Plotting.Tests/Functions/lambert_density.py");
        ChildProcess.Python(script, folder.Write("delay.toml", toml), folder.PathOf("counts")).Succeeded();

        uint[] reference = [.. MemoryMarshal.Cast<byte, uint>(File.ReadAllBytes(folder.PathOf("counts")).AsSpan())];
        Assert.All(Enum.GetValues<LaneWidth>(), width => Drawn.Of(toml, width).AssertAgreesWith(reference));
    }

    [Theory]
    [Trait("Category", "Slow")]
    [MemberData(nameof(Functions))]
    public void Poles_cuts_multiple_zeros_and_overflow_agree_with_closed_forms(string function)
    {
        var (width, samples, zeros) = ClosedForms[function];

        Drawn drawn = Drawn.Of(SceneOf(function, $"circle = 1.1, samples = {samples}", width));

        drawn.AssertAgreesWith(drawn.ByClosedForm(parameters => zeros(parameters[0])));
    }

    [Theory]
    [InlineData("z + 1 + 3t*exp(-z)")]
    [InlineData("tan(z)^2 - t")]
    [InlineData("(z - t)^7*(sqrt(z) - 2i)")]
    public void The_roots_of_the_tiles_in_their_squares_are_the_zeros(string function)
    {
        Drawn drawn = Drawn.Of(SceneOf(function, "circle = 1.1, samples = 130", 40));
        var source = new TileSource(new(drawn.Scene, drawn.View));
        var tiles = new List<Tile>();
        for (long block = 0; block < source.BlockCount; block++)
        {
            source.Fit(block, tiles);
        }

        var counts = new uint[drawn.Counts.Length];
        var roots = new Complex[TileSource.MaxDegree];
        foreach (Tile tile in tiles)
        {
            Assert.True(
                new CompanionQr(TileSource.MaxDegree).TrySolve(
                    [1, .. tile.Coefficients.Reverse()],
                    roots,
                    out int count
                )
            );
            Complex root = Assert.Single(roots[..count], w => Region.Around(0, tile.Clip).Excess(w) < 0);
            if (
                drawn.View.Locate(tile.Center + (tile.Radius * root)) is
                (>= 0 and < 640 and var column, >= 0 and < 360 and var row)
            )
            {
                counts[((int)row * 640) + (int)column]++;
            }
        }

        drawn.AssertAgreesWith(counts);
    }

    // The view's first tile is centered at 0.01231 + 0.01709i widths and is 1.04 wide, so these zeros lie on edges and
    // corners.
    [Theory]
    [InlineData("sin(64pi*(z - 0.01231 - 0.01709i)/1.04 + t)", 62)]
    [InlineData("sin(64pi*(z - 0.01231 - 0.01709i)/1.04 + t)^2", 124)]
    public void A_zero_on_the_edge_of_a_tile_counts_once(string function, int zeros) =>
        Assert.Equal(
            5 * zeros,
            Drawn.Of(SceneOf(function, "values = [0, 1e-15, -1e-15, 1e-9, \"1e-5i\"]", 1, "[0, 0]")).Tally.RootsInView
        );

    [Fact]
    public void Real_zeros_in_a_centered_view_keep_to_one_row_and_a_scene_needs_no_parameters()
    {
        Drawn drawn = Drawn.Of("function = \"besselj(0, z)\"\nview = { width = 100, size = [640, 360] }");

        Assert.Equal(new Tally(1, 32, 0), drawn.Tally with { Seconds = 0 });
        Assert.Equal(32, drawn.Counts.Skip(180 * 640).Take(640).Sum(count => count));
    }

    [Theory]
    [InlineData("besselj(n, z)", "[0, 1, 2]", true, 4 + 3 + 4)]
    [InlineData("besselj(n, z)", "[-0.5, 0.5, 2]", false, 4 + 3 + 4)]
    [InlineData("hankel1(n, z)", "[0.5, 1.5, 2.5]", false, 0 + 1 + 2)]
    [InlineData("airyai(z + n)", "[0, 1]", true, 3 + 2)]
    public void The_order_of_a_Bessel_function_may_be_a_parameter_and_has_a_cut_only_if_it_must(
        string function,
        string orders,
        bool isEntire,
        int zeros
    )
    {
        Drawn drawn = Drawn.Of(
            $"function = '{function}'\nparameters.n = {orders}\nview = {{ width = 12, size = [64, 64] }}"
        );

        Assert.Equal((zeros, 0), (drawn.Tally.RootsInView, drawn.Tally.Unsolved));
        Assert.Equal(isEntire, new FunctionPlan(new(drawn.Scene, drawn.View)).Program.IsEntire);
    }

    [Fact]
    public void Threads_and_shards_do_not_change_the_picture()
    {
        string toml = SceneOf("tan(z) - t*z", "circle = 2, samples = 300", 20);

        Assert.Equal(
            Drawn.Of(toml).Counts,
            Drawn
                .Of(toml, threads: 3, shard: new Shard(1, 2))
                .Counts.Zip(Drawn.Of(toml, shard: new Shard(2, 2)).Counts, (a, b) => a + b)
        );
    }

    [Theory]
    [InlineData("t*sin(z)", 0)]
    [InlineData("sin(z)/t", 1)]
    [InlineData("sin(z)^2 + cos(z)^2 - 1 + t*sin(z)", 1)]
    public void One_bad_member_draws_nothing_and_spoils_no_other(string function, int unsolved) =>
        Assert.Equal(
            new Tally(3, 2, unsolved),
            Drawn.Of(SceneOf(function, "values = [1, 0, 2]", 4)).Tally with
            {
                Seconds = 0,
            }
        );

    [Fact]
    public void A_member_that_divides_by_zero_is_given_up_without_a_search()
    {
        Scene scene = Scene.Parse(SceneOf("sin(z)/t + 0.5", "values = [1, 0, 2]", 4));
        var plan = new FunctionPlan(new(scene, ViewFitter.Fit(scene)));
        Assert.Equal([true, false, true], [plan.HasValue(0), plan.HasValue(1), plan.HasValue(2)]);

        // A search takes 0.4 s to give one up, and these would hold the suite up for half an hour.
        string zeros = string.Join(", ", Enumerable.Repeat(0, 4000));
        Tally tally = Drawn.Of(SceneOf("sin(z)/t + 0.5", $"values = [{zeros}, {zeros.Replace('0', '1')}]", 4)).Tally;
        Assert.Equal((4000, 4000), (tally.RootsInView, tally.Unsolved));
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("sin(t/z)", "pile up without end at z = 0")]
    [InlineData("exp(z + t) - exp(z)*exp(t)", "vanishes everywhere")]
    [InlineData("besselj(z, t)", "the order of besselj")]
    public void A_scene_without_a_picture_is_refused(string function, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Drawn.Of(SceneOf(function, "line = [1, 2], samples = 1000", 4))).Message
        );

    [Fact]
    public void An_abandoned_drawing_stops_within_a_block()
    {
        Scene scene = Scene.Parse(SceneOf("sin(1000z) - t", "line = [0, 1], samples = 5000", 1000));
        using var abandon = new CancellationTokenSource();
        var source = new TileSource(new(scene, ViewFitter.Fit(scene)) { Abandon = abandon.Token });

        abandon.Cancel();

        Assert.Throws<OperationCanceledException>(() => source.Fit(0, []));
    }

    private static IEnumerable<int> Whole(int reach) => Enumerable.Range(-reach, (2 * reach) + 1);

    private static string SceneOf(string function, string parameter, double width, string? center = null) =>
        FormattableString.Invariant(
            $$"""
            function = "{{function}}"
            parameters = { t = { {{parameter}} } }
            view = { center = {{center
                ?? FormattableString.Invariant(
                    $"[{width * 0.00037:e3}, {width * 0.00041:e3}]"
                )}}, width = {{width:e3}}, size = [640, 360] }
            """
        );
}
