using Rootlight.Link;
using Rootlight.Messages;

namespace Rootlight.Controller.Appliance.Figures;

/// <summary>What one slice did. <c>Cycles</c> are the chip's, and 0 on the CPU.</summary>
internal readonly record struct Work(string Engine, long Solved, long Cycles, bool IsSextic);

/// <summary>The work of <c>Engines</c> between two telemetry messages, which goes under <c>Engine</c>.</summary>
internal sealed record WorkDone(string Engine, Throughput Throughput, IReadOnlyList<string> Engines, bool AllSextics);

/// <summary>
/// Adds up slices of work into a rate. The drawing thread adds, and the telemetry closes each interval.
/// </summary>
internal sealed class ThroughputCounter(TimeProvider clock)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<string, Work> _byEngine = [];
    private long _opened = clock.GetTimestamp();
    private long _lastAdded;
    private string? _lastEngine;
    private WorkDone? _lastSimulated;

    public void Add(Work work)
    {
        lock (_lock)
        {
            Work sum = _byEngine.GetValueOrDefault(work.Engine, new Work(work.Engine, 0, 0, true));
            _byEngine[work.Engine] = new Work(
                work.Engine,
                sum.Solved + work.Solved,
                sum.Cycles + work.Cycles,
                sum.IsSextic && work.IsSextic
            );
            (_lastAdded, _lastEngine) = (clock.GetTimestamp(), work.Engine);
        }
    }

    /// <param name="engine">The engine of the moment, which names the interval unless only others worked in it.</param>
    /// <param name="isWorking">
    /// Whether a slice is under way. Its time then belongs to the next interval, as its work will.
    /// </param>
    public WorkDone EndInterval(string engine, bool isWorking)
    {
        lock (_lock)
        {
            // A simulation is so slow that a second may end before any polynomial does. Its cycles then wait for the
            // next interval, and the rate that the chip had goes on.
            if (isWorking && engine == EngineNames.Sim && _byEngine.GetValueOrDefault(engine).Solved == 0)
            {
                return _lastSimulated ?? new WorkDone(engine, new Throughput(), [engine], false);
            }

            if (_byEngine.Count > 0 && !_byEngine.ContainsKey(engine))
            {
                engine = _lastEngine!;
            }

            long lastSliceEnd = _byEngine.Count > 0 ? _lastAdded : _opened;
            long end = isWorking ? lastSliceEnd : clock.GetTimestamp();
            double seconds = clock.GetElapsedTime(_opened, end).TotalSeconds;
            Work[] work = _byEngine.Count > 0 ? [.. _byEngine.Values] : [new Work(engine, 0, 0, true)];
            _opened = end;
            _byEngine.Clear();

            // A simulated chip has a time of its own, in which other engines' work has no place.
            bool simulated = engine == EngineNames.Sim;
            work = Array.FindAll(work, part => (part.Engine == EngineNames.Sim) == simulated);
            seconds = simulated ? work[0].Cycles / (double)Gateware.ClockHertz : seconds;
            double rate = seconds > 0 ? work.Sum(part => part.Solved) / seconds : 0;
            var done = new WorkDone(
                engine,
                new Throughput(Math.Round(rate, 1), simulated ? Source.Simulated : Source.Measured),
                [.. work.Select(part => part.Engine)],
                work.All(part => part.IsSextic) && rate > 0
            );
            _lastSimulated = simulated && rate > 0 ? done : null;
            return done;
        }
    }
}
