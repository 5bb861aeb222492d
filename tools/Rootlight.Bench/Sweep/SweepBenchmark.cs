using System.Diagnostics;
using Rootlight.Bench.Polynomials;
using Rootlight.Energy;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Bench.Sweep;

/// <summary>
/// Looks for families on which the CPU engine loses its lead over LAPACK. Both are timed on one thread, in processor
/// time. Blocks come in a scattered order, so a moment of a drawing stands for all of it.
/// </summary>
internal sealed class SweepBenchmark : IBenchmark
{
    private const int Turns = 3;

    public string Name => "sweep";

    public string Description => "polynomial families of many degrees and kinds beside LAPACK, and the worst of them";

    public IEnumerable<Measurement> Run(bool quick, CancellationToken stop)
    {
        var rows = new List<Measurement>();
        foreach (SweptFamily family in SweptFamily.All(quick))
        {
            rows.Add(Rounds.Median(quick, () => Measure(family, seconds: quick ? 0.03 : 0.5, stop)));
            stop.ThrowIfCancellationRequested();
            yield return rows[^1];
        }

        Measurement worst = rows.MinBy(row => row.Ratio)!;
        double median = Statistics.Median(rows.Select(row => row.Ratio!.Value));
        yield return worst with
        {
            Workload = $"the worst: {worst.Workload}",
            Note = $"of {rows.Count} families, whose median ratio is {median:0}",
        };
    }

    private static Measurement Measure(SweptFamily family, double seconds, CancellationToken stop)
    {
        Scene scene = family.Scene;
        View view = Workload.OffGrid(scene);
        IDrawing Begin(Scene each) =>
            new CpuEngine().Begin(new DrawRequest(each, view) { Threads = 1, Abandon = stop });

        LapackSample lapack = LapackSample.Of(scene, seconds / 2);
        var turns = new List<(double Rate, Tally Tally)>();
        for (var clock = Stopwatch.StartNew(); turns.Count < 2 || clock.Elapsed.TotalSeconds < seconds; )
        {
            turns.Add(Time(() => Begin(scene), seconds / Turns));
        }

        var (rate, tally) = turns.MaxBy(turn => turn.Rate);
        string note = $"{tally.Unsolved:N0} of {tally.Polynomials:N0} unsolved";
        if (family.SuitsLapack)
        {
            using IDrawing sample = Begin(lapack.Scene);
            sample.Advance(TimeSpan.MaxValue, stop);
            double share = CountDifference
                .Between(sample.Snapshot().Counts, Workload.Count(lapack.Roots, view))
                .MovedShare;
            note += $"; {100 * share:0.000}% of {lapack.Roots.Length:N0} roots in another pixel than LAPACK's";
        }

        return new(family.Name, rate, "polynomials/s")
        {
            Peer = "LAPACK",
            PeerValue = lapack.PerSecond,
            Ratio = rate / lapack.PerSecond,
            Note = note,
        };
    }

    private static (double Rate, Tally Tally) Time(Func<IDrawing> begin, double seconds)
    {
        using IDrawing drawing = begin();
        TimeSpan before = Environment.CpuUsage.TotalTime;
        drawing.Advance(TimeSpan.FromSeconds(seconds));
        double used = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
        Tally tally = drawing.Tally;
        return ((tally.Polynomials - tally.Skipped) / used, tally);
    }
}
