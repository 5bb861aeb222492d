using System.Globalization;
using Rootlight.Controller.Tests.Appliance;
using Rootlight.Energy.Trials;
using Rootlight.Messages;
using Rootlight.Messages.Energy;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Pictures;

namespace Rootlight.Controller.Tests.Energy;

public class EnergyRunTests
{
    private static readonly RootCheck Check = EnergyWorkload.Dense.Check!;

    [Fact]
    public void A_smaller_frame_buffer_is_judged_by_the_same_pixels()
    {
        using var rig = new TestRig(EngineNames.Sim) { LargestPicture = (700, 400) };
        Density Draw(DrawRequest request)
        {
            Assert.Equal(request.View, request.View.Within(700, 400));
            using IDrawing drawing = rig.Begin(request);
            drawing.Advance(TimeSpan.MaxValue);
            return drawing.Snapshot().Copy();
        }

        Assert.InRange(Check.RightRoots(Check.DrawOn(rig, Draw)), 0.998, 1);
        Assert.Equal((12, 700, 394), EnergyWorkload.Dense.TimedOn(rig).View is var (_, w, c, r) ? (w, c, r) : default);
    }

    [Fact]
    public void Each_quotient_is_taken_within_a_run_and_the_warm_up_does_not_count()
    {
        EngineEnergy engine = new ScriptedRig().Measure().Engines.Single();

        Assert.Equal(["idle", "warm-up", "run", "run", "run", "run", "run"], engine.Phases.Select(phase => phase.Kind));
        Assert.Equal(
            [0, 10_000_000, 20_000_000, 30_000_000, 40_000_000, 10_000_000, 50_000_000],
            engine.Phases.Select(phase => phase.Polynomials)
        );
        AssertFigure(engine.PolynomialsPerSecond, 3e6, 1e6, 5e6);
        AssertFigure(engine.Watts, 8, 4, 25);

        // The median speed over the median power would be 375,000.
        AssertFigure(engine.PolynomialsPerJoule, 300_000, 200_000, 500_000);
        AssertFigure(engine.PolynomialsPerJouleAboveIdle, 800_000, 5e6 / 22, 1e6);
        AssertFigure(engine.GflopsPerWatt, 12.54, 8.36, 20.9);
        Assert.Equal(ScriptedRig.IdleWatts, engine.IdleWatts!.Value, 1e-9);
        Assert.Equal(("INA226", "FPGA board, 12 V input"), (engine.Meter, engine.Boundary));
        Assert.Empty(ScriptedRig.OtherNotes(engine));
        Assert.InRange(engine.Trace.Count, 300, EnergyFigures.MaxTracePoints);
        Assert.InRange(engine.RightRoots!.Value, 0.995, 1);
    }

    [Fact]
    public void Skipped_members_count_in_no_figure_even_when_their_sum_is_beyond_a_long()
    {
        EngineEnergy engine = new ScriptedRig { Skips = 1L << 55 }
            .Measure()
            .Engines.Single();

        AssertFigure(engine.PolynomialsPerSecond, 3e6, 1e6, 5e6);
        AssertFigure(engine.PolynomialsPerJoule, 300_000, 200_000, 500_000);
        AssertFigure(engine.GflopsPerWatt, 12.54, 8.36, 20.9);
    }

    [Fact]
    public void A_workload_in_which_every_member_is_skipped_is_refused() =>
        Assert.Contains(
            "none is solved",
            Assert.Throws<InputException>(() => new ScriptedRig { Skips = 100, Script = [(0, 5)] }.Measure()).Message
        );

    [Fact]
    public void However_short_the_runs_the_sensor_gets_time_to_forget_the_check_of_the_roots()
    {
        var rig = new ScriptedRig();

        EnergyReport report = new EnergyRun(EnergyRun.MinSeconds) { Clock = rig.Clock }.Measure(
            [rig],
            TestContext.Current.CancellationToken
        );

        Assert.Equal(0.5, report.Engines.Single().Phases[0].Start, 0.02);
    }

    [Fact]
    public void Without_a_meter_there_is_speed_and_advice_alone()
    {
        EngineEnergy engine = new ScriptedRig { HasMeter = false }
            .Measure()
            .Engines.Single();

        AssertFigure(engine.PolynomialsPerSecond, 3e6, 1e6, 5e6);
        Assert.All(
            [engine.Watts, engine.PolynomialsPerJoule, engine.PolynomialsPerJouleAboveIdle, engine.GflopsPerWatt],
            figure => Assert.Equal(Figure.None, figure)
        );
        Assert.Contains("INA226", Assert.Single(ScriptedRig.OtherNotes(engine)));
    }

    [Fact]
    public void A_meter_around_something_else_gives_watts_but_no_efficiency()
    {
        EngineEnergy engine = new ScriptedRig(EngineNames.Cpu) { MeterContainsEngine = false }
            .Measure()
            .Engines.Single();

        AssertFigure(engine.Watts, 8, 4, 25);
        Assert.All([engine.PolynomialsPerJoule, engine.PolynomialsPerJouleAboveIdle, engine.GflopsPerWatt], figure =>
            Assert.Equal(Figure.None, figure)
        );
        Assert.Contains("not done behind this meter", Assert.Single(ScriptedRig.OtherNotes(engine)));
    }

    [Fact]
    public void The_simulation_is_timed_by_its_cycles_and_efficiency_takes_the_weaker_source()
    {
        EngineEnergy engine = new ScriptedRig(EngineNames.Sim) { Source = Source.Estimated }
            .Measure()
            .Engines.Single();

        AssertFigure(engine.PolynomialsPerSecond, 3e9, 1e9, 5e9, Source.Simulated);
        AssertFigure(engine.PolynomialsPerJoule, 3e8, 2e8, 5e8, Source.Estimated);
    }

    [Fact]
    public void A_run_in_which_the_sensor_failed_is_left_out_and_named()
    {
        var rig = new ScriptedRig();

        EngineEnergy engine = rig.Measure("run 5", () => rig.Outages++).Engines.Single();

        AssertFigure(engine.Watts, 6.5, 4, 10);
        Assert.Contains("missed 1 of 5 runs", Assert.Single(ScriptedRig.OtherNotes(engine)));
    }

    [Theory]
    [InlineData(2.5, "no more than idle")]
    [InlineData(0, "right way round")]
    [InlineData(-5, "right way round")]
    public void Power_that_cannot_be_divided_by_gives_no_figure(double watts, string note)
    {
        EngineEnergy engine = new ScriptedRig { Script = [.. Enumerable.Repeat((1e6, watts), 6)] }
            .Measure()
            .Engines.Single();

        Assert.Equal(Figure.None, engine.PolynomialsPerJouleAboveIdle);
        Assert.Contains(note, Assert.Single(ScriptedRig.OtherNotes(engine)));
    }

    [Theory]
    [InlineData("the link is dead")]
    [InlineData("reloaded")]
    [InlineData("past the limit")]
    public void A_chip_that_stops_working_gives_no_report(string cause)
    {
        var rig = new ScriptedRig();

        var error = Assert.Throws<IOException>(() =>
            rig.Measure("run 3", () =>
                (rig.WhyCpuStandsIn, rig.Generation, rig.MustRest) = (
                    cause == "the link is dead" ? cause : null,
                    cause == "reloaded" ? 1 : 0,
                    cause == "past the limit"
                )
            )
        );

        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void A_drawings_failure_reaches_the_rig_and_the_caller()
    {
        var rig = new ScriptedRig { Failure = new IOException("stalled") };

        Assert.Same(rig.Failure, Assert.Throws<IOException>(() => rig.Measure()));
        Assert.Same(rig.Failure, rig.Reported);
    }

    [Fact]
    public void It_stops_within_a_slice_when_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var rig = new ScriptedRig();

        Assert.Throws<OperationCanceledException>(() => rig.Measure(": idle", stop.Cancel, stop.Token));
        Assert.Equal((ScriptedRig.SettlingSeconds * 1_000_000) + 50_000, rig.Microseconds);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3601)]
    [InlineData(double.NaN)]
    public void A_length_out_of_range_is_refused(double seconds) =>
        Assert.Contains("from 0.05 to 3600", Assert.Throws<InputException>(() => new EnergyRun(seconds)).Message);

    [Fact]
    public void The_roots_that_count_as_right_are_those_of_LAPACK()
    {
        string pixels = ChildProcess
            .Python(
                "-c",
                """
                import numpy as np
                for u in np.linspace(-100, 100, 50):
                    for v in np.linspace(-100, 100, 50):
                        for z in np.roots([1, v + 1j, -1j, 1, -1j, 0, 1 - 1j * u]):
                            x, y = np.floor(960 + 160 * z.real), np.floor(540 - 160 * z.imag)
                            if 0 <= x < 1920 and 0 <= y < 1080:
                                print(int(1920 * y + x))
                """
            )
            .Succeeded();
        int[] roots =
        [
            .. pixels
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(pixel => int.Parse(pixel, CultureInfo.InvariantCulture)),
        ];

        Assert.Equal(1, Check.RightRoots(Draw(roots)));
        Assert.Equal(0.9, Check.RightRoots(Draw(roots.Select((pixel, k) => k % 10 == 0 ? 0 : pixel))), 0.002);

        static Density Draw(IEnumerable<int> pixels)
        {
            var density = new Density(1920, 1080);
            foreach (int pixel in pixels)
            {
                density.Counts[pixel]++;
            }

            return density;
        }
    }

    [Fact]
    public void The_papers_rows_follow_from_its_tables()
    {
        IReadOnlyList<PaperRow> rows = PaperResults.Rows();

        Assert.Equal([3_526, 398_571, 150_000], rows.Select(row => Math.Round(row.PolynomialsPerJoule)));
        Assert.Equal(rows[0].PublishedGflopsPerWatt, rows[0].GflopsPerWatt, 0.005);
        Assert.Equal(rows[2].PublishedGflopsPerWatt, rows[2].GflopsPerWatt * 2.22 / 1.43, 0.01);
        Assert.InRange(rows[2].RightRoots, 0.99, 0.9995);
    }

    private static void AssertFigure(
        Figure figure,
        double median,
        double min,
        double max,
        Source source = Source.Measured
    )
    {
        Assert.Equal(source, figure.Source);
        Assert.Equal([median, min, max], [figure.Median!.Value, figure.Min!.Value, figure.Max!.Value], (a, b) =>
            Math.Abs(a - b) <= 1e-9 * a
        );
    }
}
