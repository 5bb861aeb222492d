using Rootlight.Controller.Appliance.Drawing;
using Rootlight.Controller.Appliance.Figures;
using Rootlight.Energy.Meters;
using Rootlight.Messages;

namespace Rootlight.Controller.Tests.Appliance;

public sealed class TelemetryWriterTests
{
    private readonly ManualClock _clock = new();
    private readonly Meter _meter = new();
    private readonly ThroughputCounter _counter;
    private TelemetryWriter _writer;

    public TelemetryWriterTests()
    {
        _counter = new ThroughputCounter(_clock);
        _writer = new TelemetryWriter("b", _counter, _meter, _clock);
    }

    [Fact]
    public void Efficiency_is_the_work_and_the_energy_of_one_interval()
    {
        Telemetry message = Interval(
            "fpga",
            new Work("fpga", 1_000_000, 0, true),
            new Work("fpga", 3_000_000, 0, true)
        );

        Assert.Equal(new Throughput(2e6, Source.Measured), message.Throughput);
        Assert.Equal(new Power(4, Source.Measured, "board"), message.Power);
        Assert.Equal(new Efficiency(500_000, 20.9, Source.Measured), message.Efficiency);
    }

    [Fact]
    public void Operations_are_counted_only_if_all_the_work_was_of_degree_6() =>
        Assert.Equal(
            new Efficiency(1, null, Source.Measured),
            Interval("fpga", new Work("fpga", 4, 0, false), new Work("fpga", 4, 0, true)).Efficiency
        );

    [Fact]
    public void Work_outside_the_meter_gives_power_but_no_efficiency()
    {
        Telemetry message = Interval("fpga", new Work("cpu", 1000, 0, true), new Work("fpga", 1000, 0, true));

        Assert.Equal((1000, 4), (message.Throughput!.PolynomialsPerSecond, message.Power!.Watts));
        Assert.Equal(new Efficiency(), message.Efficiency);
    }

    [Fact]
    public void A_simulated_chip_is_timed_by_its_cycles_and_says_so()
    {
        Telemetry message = Interval("sim", new Work("cpu", 999_999, 0, true), new Work("sim", 4000, 100_000, true));

        Assert.Equal(new Throughput(4e6, Source.Simulated), message.Throughput);
        Assert.Equal((1e6, Source.Simulated), (message.Efficiency!.PolynomialsPerJoule, message.Efficiency.Source));
    }

    [Theory]
    [InlineData("sim", "cpu", Source.Simulated, Source.Simulated)]
    [InlineData("cpu", "sim", Source.Measured, Source.None)]
    [InlineData("fpga", "cpu", Source.Measured, Source.Measured)]
    [InlineData("cpu", "fpga", Source.Measured, Source.None)]
    public void Figures_go_under_the_engine_that_made_them_though_another_has_just_taken_over(
        string worked,
        string next,
        Source throughput,
        Source efficiency
    )
    {
        Telemetry message = Interval(next, new Work(worked, 4000, 100_000, true));

        Assert.Equal(
            (worked, throughput, efficiency),
            (message.Engine, message.Throughput!.Source, message.Efficiency!.Source)
        );
        Assert.Equal(next, Interval(next).Engine);
    }

    [Fact]
    public void The_cpu_is_not_credited_with_what_the_simulated_chip_did_before_it()
    {
        Telemetry message = Interval("cpu", new Work("sim", 4000, 100_000, true), new Work("cpu", 600, 0, true));

        Assert.Equal(("cpu", new Throughput(300, Source.Measured)), (message.Engine, message.Throughput));
        Assert.Equal(new Efficiency(), message.Efficiency);
    }

    [Fact]
    public void A_simulated_chip_that_is_at_work_never_reads_zero()
    {
        double? Rate(bool isWorking, params Work[] slices)
        {
            Array.ForEach(slices, _counter.Add);
            return _counter.EndInterval("sim", isWorking).Throughput.PolynomialsPerSecond;
        }

        var loading = new Work("sim", 0, 50_000, true);
        var solving = new Work("sim", 1000, 50_000, true);
        Assert.Equal(
            [null, 1e6, 1e6, 1e6, 1e6, 2e6, 0],
            [
                Rate(true, loading),
                Rate(true, solving),
                Rate(true),
                Rate(true, loading),
                Rate(true, solving),
                Rate(false, solving),
                Rate(false),
            ]
        );
    }

    [Fact]
    public void An_estimated_power_makes_an_estimated_efficiency()
    {
        _meter.Source = Source.Estimated;

        Assert.Equal(Source.Estimated, Interval("fpga", new Work("fpga", 4, 0, true)).Efficiency!.Source);
    }

    [Fact]
    public void Without_a_reading_there_is_no_figure_and_an_outage_is_not_averaged_over()
    {
        _meter.IsSilent = true;
        Telemetry silent = Interval("fpga", new Work("fpga", 4, 0, true));
        Assert.Equal((new Power(null, Source.None, "board"), new Efficiency()), (silent.Power, silent.Efficiency));

        _meter.IsSilent = false;
        Assert.Equal(Meter.WattsNow, Interval("fpga", new Work("fpga", 4, 0, true)).Power!.Watts);

        _writer = new TelemetryWriter("b", _counter, null, _clock);
        Assert.Equal(new Power(), Interval("fpga", new Work("fpga", 4, 0, true)).Power);
    }

    [Fact]
    public void A_slice_that_is_under_way_does_not_dilute_the_rate()
    {
        double? RateAfterSlice()
        {
            _clock.Advance(TimeSpan.FromSeconds(0.5));
            _counter.Add(new Work("cpu", 800, 0, true));
            _clock.Advance(TimeSpan.FromSeconds(0.3));
            return _counter.EndInterval("cpu", isWorking: true).Throughput.PolynomialsPerSecond;
        }

        Assert.Equal((1600, 1000, 1000), (RateAfterSlice(), RateAfterSlice(), RateAfterSlice()));
    }

    [Fact]
    public void A_resting_engine_makes_zero_and_a_lent_one_is_unknown()
    {
        _clock.Advance(TimeSpan.FromSeconds(1));

        Assert.Equal(
            new Throughput(0, Source.Measured),
            _writer.Next(0, new DrawingStatus("cpu"), [], isMeasuringEnergy: false).Throughput
        );
        Assert.Equal(
            new Throughput(),
            _writer.Next(1, new DrawingStatus("cpu"), [], isMeasuringEnergy: true).Throughput
        );
    }

    /// <summary>Each piece of work takes a second, at four watts.</summary>
    private Telemetry Interval(string engine, params Work[] work)
    {
        foreach (Work piece in work)
        {
            _clock.Advance(TimeSpan.FromSeconds(1));
            _meter.Seconds++;
            _counter.Add(piece);
        }

        return _writer.Next(0, new DrawingStatus(engine), [], isMeasuringEnergy: false);
    }

    private sealed class Meter : IPowerMeter
    {
        public const double WattsNow = 9;

        public int Seconds { get; set; }

        public bool IsSilent { get; set; }

        public string Name => "INA226";

        public Source Source { get; set; } = Source.Measured;

        public string Boundary => "board";

        public bool Contains(string engineName) => engineName != "cpu";

        public PowerReading? Read() =>
            IsSilent ? null : new PowerReading(TimeSpan.FromSeconds(Seconds), WattsNow, 4 * Seconds);
    }
}
