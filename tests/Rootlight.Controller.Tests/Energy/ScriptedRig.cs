using Rootlight.Controller.Boards;
using Rootlight.Energy.Meters;
using Rootlight.Energy.Trials;
using Rootlight.Linux.Devices;
using Rootlight.Messages;
using Rootlight.Messages.Energy;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Controller.Tests.Energy;

/// <summary>
/// An engine, a meter and a clock whose every figure is known. Only the check of the roots is really drawn.
/// </summary>
internal sealed class ScriptedRig(string name = EngineNames.Fpga) : IRig, IEngine, IPowerMeter
{
    public const double IdleWatts = 3;
    public const int SettlingSeconds = 2;

    private const long WarmUpStart = (SettlingSeconds + 10) * 1_000_000L;

    private long _meteredUntil;
    private double _joules;
    private double _watts = IdleWatts;

    /// <summary>Polynomials a second and watts, in each phase of ten seconds from the warm-up on.</summary>
    public (double Rate, double Watts)[] Script { get; init; } =
    [(1e6, 9), (2e6, 5), (3e6, 10), (4e6, 8), (1e6, 4), (5e6, 25)];

    /// <summary>By the seconds on the clock. Unless it is set, the engine has one core and nothing else runs.</summary>
    public Func<double, ProcessorTime> ProcessorTime { get; init; } = seconds => new(seconds, seconds);

    /// <summary>The members that it skips in each slice, beside those of the script.</summary>
    public long Skips { get; init; }

    public string? Refusal { get; init; }

    /// <summary>Takes the place of the scripted meter, and is told of the power at each step of the clock.</summary>
    public (IPowerMeter Meter, Action<double> See)? Plug { get; set; }

    public bool HasMeter { get; init; } = true;

    public bool MeterContainsEngine { get; init; } = true;

    public int Outages { get; set; }

    public IOException? Failure { get; set; }

    public IOException? Reported { get; private set; }

    public ManualClock Clock { get; } = new();

    public long Microseconds => Clock.Microseconds;

    public string Name => name;

    public IEngine Engine => this;

    public IEngine Cpu { get; } = new CpuEngine();

    public string? WhyCpuStandsIn { get; set; }

    public int Generation { get; set; }

    public bool MustRest { get; set; }

    public IReadOnlyList<FaultState> Faults => [];

    public Video? Video => null;

    public string? GatewareVersion => name == EngineNames.Cpu ? null : "1.2";

    public string? OpenClDevice { get; init; }

    public Temperature? Temperature => null;

    public IPowerMeter? Meter => Plug?.Meter ?? (HasMeter ? this : null);

    string IPowerMeter.Name => "INA226";

    public Source Source { get; init; } = Source.Measured;

    public string Boundary => "FPGA board, 12 V input";

    /// <summary>The usual script's speeds differ fivefold, which has a note of its own.</summary>
    public static IEnumerable<string> OtherNotes(EngineEnergy engine) =>
        engine.Notes.Where(note => !note.StartsWith("Spoiled", StringComparison.Ordinal));

    /// <summary>Measures it, and calls back when a step with this text begins.</summary>
    public EnergyReport Measure(string? step = null, Action? then = null, CancellationToken stop = default) =>
        new EnergyRun
        {
            Clock = Clock,
            Workloads = [EnergyWorkload.Dense],
            ReadProcessorTime = () => ProcessorTime(Microseconds / 1e6),
            Step = text => (step is not null && text.Contains(step, StringComparison.Ordinal) ? then : null)?.Invoke(),
        }.Measure([this], stop);

    public bool Contains(string engineName) => MeterContainsEngine;

    public PowerReading? Read()
    {
        // Time in which nothing was drawn is idle. For its first second it is still warm from earlier work.
        if (Microseconds > _meteredUntil)
        {
            MeterUntilNow(_meteredUntil < 1_000_000 ? 2 * IdleWatts : IdleWatts);
        }

        return new(TimeSpan.FromMicroseconds(Microseconds), _watts, _joules, Outages);
    }

    public string? WhyNot(Scene scene, View view) => Refusal;

    public IDrawing Begin(DrawRequest request) =>
        request.Scene.Samples.Count <= 50 * 50 ? Cpu.Begin(request) : new Drawing(this);

    public void Supervise()
    {
        Plug?.See(_meteredUntil == Microseconds ? _watts : IdleWatts);
    }

    public void Report(IOException failure) => Reported = failure;

    public bool TryTakePress(out Button button)
    {
        button = default;
        return false;
    }

    public void Dispose() { }

    private void MeterUntilNow(double watts)
    {
        _watts = watts;
        _joules += watts * TimeSpan.FromMicroseconds(Microseconds - _meteredUntil).TotalSeconds;
        _meteredUntil = Microseconds;
    }

    // It ends after 7 s, so drawings and runs never end together. Its chip runs at a thousandth of real time.
    private sealed class Drawing(ScriptedRig rig) : IDrawing
    {
        public Tally Tally { get; private set; }

        public double Progress => Tally.Seconds / 7;

        public bool IsComplete => Progress >= 1;

        public void Advance(TimeSpan slice, CancellationToken stop = default)
        {
            var (rate, watts) = rig.Failure is null
                ? rig.Script[Math.Clamp((rig.Microseconds - WarmUpStart) / 10_000_000, 0, rig.Script.Length - 1)]
                : throw rig.Failure;
            rig.Clock.Advance(slice);
            rig.MeterUntilNow(watts);
            Tally += new Tally((long)Math.Round(rate * slice.TotalSeconds) + rig.Skips, 0, 0)
            {
                Skipped = rig.Skips,
                Seconds = slice.TotalSeconds,
                Cycles = (long)slice.TotalMilliseconds * 100,
            };
        }

        public Density Snapshot() => throw new InvalidOperationException("A timed drawing is never read back.");

        public void Dispose() { }
    }
}
