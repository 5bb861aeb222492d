using System.Diagnostics;
using System.Numerics;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Bench.Polynomials;

/// <summary>
/// Zooms with many times the members, beside the whole picture of the same family, on one thread and in turns. The
/// times run from the start of planning to the last root, and leave out making the empty picture.
/// </summary>
internal sealed class ZoomBenchmark : IBenchmark
{
    public string Name => "zoom";

    public string Description => "zooms that skip what is out of view, beside the whole picture";

    public IEnumerable<Measurement> Run(bool quick, CancellationToken stop)
    {
        int turns = quick ? 1 : 5;
        Scene lines = BuiltInScenes.Find("lines")!.Resampled(quick ? 1 : 10);
        int degree = quick ? 14 : 22;
        (string Name, Scene Whole, Zoom[] Zooms)[] families =
        [
            (
                "lines",
                lines,
                [
                    new("where it is densest", lines.Resampled(10), new(0.57, -0.81), 200),
                    new("denser than 97% of it", lines.Resampled(10), new(-0.03, -1.17), 200),
                    new("where it is densest", lines.Resampled(25_000), new(0.57, -0.81), 100_000),
                ]
            ),
            (
                $"Littlewood, degree {degree}",
                Littlewood(degree),
                [
                    new("among the dragons", Littlewood(degree + 7), new(0.372, 0.518), 200),
                    new("at 0.9 from the origin", Littlewood(degree + 7), new(0.6, 0.67), 200),
                    new("on the unit circle", Littlewood(degree + 7), new(0.61, 0.79), 200),
                    new("among the dragons", Littlewood(degree + 24), new(0.372339194, 0.517857547), 1_000_000),
                ]
            ),
        ];
        foreach (var (name, whole, zooms) in families)
        {
            View view = Workload.OffGrid(whole);
            foreach (Zoom zoom in zooms)
            {
                View narrow = view with { Center = zoom.Center, Width = view.Width / zoom.Times };
                var (wide, near) = InTurns(turns, () => Draw(whole, view, stop), () => Draw(zoom.Scene, narrow, stop));
                yield return new($"{name}, 1/{zoom.Times:N0} as wide, {zoom.Place}", near.Seconds, "s")
                {
                    Peer = "the whole",
                    PeerValue = wide.Seconds,
                    Ratio = wide.Seconds / near.Seconds,
                    Note =
                        $"{(double)near.Polynomials / wide.Polynomials:N0} times the members, of which "
                        + $"{near.Solved:N0} solved; {near.RootsInView:N0} roots in view, "
                        + $"and {wide.RootsInView:N0} in the whole",
                };
            }

            yield return PlanningShare(name, whole, view, turns, stop);
        }
    }

    private static Scene Littlewood(int degree) =>
        Scene.Parse($"coefficients = {{ degree = {degree}, values = [-1, 1] }}\nview.width = 5.6");

    private static (Tally First, Tally Second) InTurns(int turns, Func<Tally> first, Func<Tally> second)
    {
        (Tally First, Tally Second)[] runs = [.. Enumerable.Range(0, turns).Select(_ => (first(), second()))];
        return (runs.MinBy(run => run.First.Seconds).First, runs.MinBy(run => run.Second.Seconds).Second);
    }

    private static Tally Draw(Scene scene, View view, CancellationToken stop)
    {
        using IDrawing drawing = new CpuEngine().Begin(new(scene, view) { Threads = 1, Abandon = stop });
        drawing.Advance(TimeSpan.MaxValue, stop);
        stop.ThrowIfCancellationRequested();
        return drawing.Tally;
    }

    /// <summary>
    /// A view with nothing to skip is drawn as if there were no skipping, so it loses no more than this.
    /// </summary>
    private static Measurement PlanningShare(string name, Scene scene, View view, int turns, CancellationToken stop)
    {
        double Planning()
        {
            var clock = Stopwatch.StartNew();
            using IDrawing drawing = new CpuEngine().Begin(new(scene, view) { Threads = 1, Abandon = stop });
            return clock.Elapsed.TotalSeconds;
        }

        double planning = Enumerable.Range(0, turns).Min(_ => Planning());
        return new(
            $"{name}, whole: planning's share of the time",
            100 * planning / Draw(scene, view, stop).Seconds,
            "%"
        )
        {
            Note = "all of it, the look for something to skip included",
        };
    }

    private sealed record Zoom(string Place, Scene Scene, Complex Center, double Times);
}
