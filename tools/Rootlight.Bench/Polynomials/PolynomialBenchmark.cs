using System.Diagnostics;
using System.Numerics;
using Rootlight.Energy;
using Rootlight.Numerics.Polynomials;
using Rootlight.Plotting;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Bench.Polynomials;

/// <summary>
/// The CPU engine against LAPACK and against the paper's algorithm, one thread each, counting included.
/// </summary>
internal sealed class PolynomialBenchmark : IBenchmark
{
    private const string Unit = "polynomials/s";

    public string Name => "polynomials";

    public string Description => "root-density pictures on one thread, beside LAPACK and the paper's Algorithm 2";

    public IEnumerable<Measurement> Run(bool quick, CancellationToken stop)
    {
        double seconds = quick ? 0 : 0.5;
        foreach (var (index, workload) in Workload.All(quick).Index())
        {
            View view = workload.View;
            var family = (PolynomialFamily)workload.Sample.Family;
            Complex[][] sample = Workload.Coefficients(workload.Sample);
            LapackPeer lapack = LapackPeer.Run(sample, seconds: 0);
            uint[] reference = Workload.Count(lapack.Roots, view);

            string Wrong(ReadOnlySpan<uint> counts)
            {
                double percent = 100 * CountDifference.Between(counts, reference).MovedShare;
                return $"{percent:0.000}% of roots in another pixel than LAPACK's, on {sample.Length:N0} members";
            }

            string wrong = Wrong(Draw(workload.Sample, view, threads: 1, stop).Counts.Span);
            Measurement Round() =>
                Row(
                    workload.Name,
                    BestRate(workload.Timed, view, threads: 1, seconds, stop),
                    (quick ? lapack : LapackPeer.Run(sample, seconds)).PerSecond,
                    wrong
                );
            Measurement ours = Rounds.Median(quick, Round);
            string degrees =
                $"solved at degree {string.Join(" + ", CpuEngine.SolvedDegrees(family))} of {family.Degree}";
            yield return ours with
            {
                Note = $"{ours.Note}; {degrees}{(index == 0 ? $"; {lapack.Library}" : "")}",
            };

            var (paperRate, paperCounts) = Paper(sample, view);
            yield return Row("  the paper's Algorithm 2", paperRate, ours.PeerValue!.Value, Wrong(paperCounts));

            if (index == 0)
            {
                double best = BestRate(workload.Timed, view, threads: 1, 3 * seconds, stop);
                yield return ArithmeticLimit.Beside(best, CpuEngine.SolvedDegrees(family).Max());
                yield return TwoThreads(workload.Timed, view, pairs: quick ? 1 : 15, stop);
            }
        }
    }

    private static Measurement Row(string name, double rate, double peerRate, string note) =>
        new(name, rate, Unit)
        {
            Peer = "LAPACK",
            PeerValue = peerRate,
            Ratio = rate / peerRate,
            Note = note,
        };

    /// <summary>In turns, and by medians, since a shared machine's speed drifts from second to second.</summary>
    private static Measurement TwoThreads(Scene scene, View view, int pairs, CancellationToken stop)
    {
        (double One, double Two)[] rates =
        [
            .. Enumerable
                .Range(0, pairs)
                .Select(_ => (BestRate(scene, view, 1, 0, stop), BestRate(scene, view, 2, 0, stop))),
        ];
        double one = Statistics.Median(rates.Select(rate => rate.One)),
            two = Statistics.Median(rates.Select(rate => rate.Two));
        return new Measurement("  on two threads", two, Unit)
        {
            Peer = "one thread",
            PeerValue = one,
            Ratio = two / one,
            Note = $"medians of {pairs} runs each, in turns",
        };
    }

    private static double BestRate(Scene scene, View view, int threads, double seconds, CancellationToken stop)
    {
        double best = 0,
            spent = 0;
        do
        {
            Tally tally = Draw(scene, view, threads, stop).Tally;
            best = Math.Max(best, tally.Polynomials / tally.Seconds);
            spent += tally.Seconds;
        } while (spent < seconds);
        return best;
    }

    private static Plot Draw(Scene scene, View view, int threads, CancellationToken stop)
    {
        var choice = new ViewChoice(view.Center, view.Width, view.Columns, view.Rows);
        return Plot.DrawScene(scene with { View = choice }, new PlotOptions { Threads = threads }, stop);
    }

    private static (double Rate, uint[] Counts) Paper(Complex[][] polynomials, View view)
    {
        int degree = polynomials[0].Length - 1;
        var solver = new PaperQr(degree);
        var roots = new Complex[polynomials.Length * degree];
        var clock = Stopwatch.StartNew();
        foreach (var (k, coefficients) in polynomials.Index())
        {
            solver.Solve(coefficients, roots.AsSpan(k * degree, degree));
        }

        uint[] counts = Workload.Count(roots, view);
        return (polynomials.Length / clock.Elapsed.TotalSeconds, counts);
    }
}
