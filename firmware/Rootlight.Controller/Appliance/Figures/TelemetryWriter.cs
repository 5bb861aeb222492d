using Rootlight.Controller.Appliance.Drawing;
using Rootlight.Energy;
using Rootlight.Energy.Meters;
using Rootlight.Messages;

namespace Rootlight.Controller.Appliance.Figures;

/// <summary>Composes the telemetry. Work and energy are those of the interval since the message before.</summary>
internal sealed class TelemetryWriter(string boot, ThroughputCounter counter, IPowerMeter? meter, TimeProvider clock)
{
    private PowerReading? _before = meter?.Read();

    /// <param name="sequence">The message's number.</param>
    /// <param name="status">The drawing thread's.</param>
    /// <param name="faults">All that are active.</param>
    /// <param name="isMeasuringEnergy">The engine is measuring energy, and that work is not counted.</param>
    public Telemetry Next(long sequence, DrawingStatus status, IEnumerable<FaultState> faults, bool isMeasuringEnergy)
    {
        WorkDone work = counter.EndInterval(status.Engine, status.IsWorking);
        Throughput throughput = isMeasuringEnergy ? new Throughput() : work.Throughput;
        Power power = ReadPower();
        bool isMetered = meter is not null && work.Engines.All(meter.Contains);
        DateTime now = clock.GetUtcNow().UtcDateTime;
        return new Telemetry(
            Telemetry.CurrentSchema,
            now.AddTicks(-(now.Ticks % TimeSpan.TicksPerMillisecond)),
            boot,
            sequence,
            work.Engine,
            status.Showing?.Scene.Name,
            throughput,
            power,
            EfficiencyRule.Of(throughput, power, isMetered, work.AllSextics),
            status.Video ?? new Video(),
            status.Temperature ?? new Temperature(),
            [.. faults.Select(fault => fault.Name)]
        )
        {
            OpenclDevice = EngineNames.IsGpu(work.Engine) ? status.OpenClDevice : null,
        };
    }

    private Power ReadPower()
    {
        (PowerReading? before, _before) = (_before, meter?.Read());
        if (_before is not { } now)
        {
            return new Power(Boundary: meter?.Boundary);
        }

        double watts = before?.MeanWattsUntil(now) ?? now.Watts;
        return double.IsFinite(watts)
            ? new Power(Math.Round(watts, 6), meter!.Source, meter.Boundary)
            : new Power(Boundary: meter!.Boundary);
    }
}
