using Rootlight.Drivers.Buses;
using Rootlight.Energy.Meters;
using Rootlight.Link;
using Rootlight.Messages;
using Rootlight.Messages.Energy;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Pictures;

namespace Rootlight.Energy.Trials;

/// <summary>
/// One engine on one workload: the check of its roots, idle, warm-up and the runs. Work, time and energy are
/// read together between two slices, and each such mark ends one phase and starts the next.
/// </summary>
/// <param name="run">The settings.</param>
/// <param name="rig">The engine and its meter.</param>
/// <param name="workload">What it draws.</param>
/// <param name="schedule">For how long.</param>
/// <param name="origin">The clock at the report's time.</param>
/// <param name="stop">Cancels it.</param>
internal sealed class EngineTrial(
    EnergyRun run,
    IMeteredEngine rig,
    EnergyWorkload workload,
    Schedule schedule,
    long origin,
    CancellationToken stop
)
{
    private readonly int _generation = rig.Generation;
    private readonly TimeSpan _slice = TimeSpan.FromSeconds(Math.Min(0.05, schedule.Seconds / 5));
    private readonly DrawRequest _timed = workload.TimedOn(rig.Engine) with { Threads = run.Threads };
    private readonly List<PowerPoint> _trace = [];
    private readonly List<Phase> _phases = [];
    private Tally _ofFinishedDrawings;
    private IDrawing? _drawing;
    private Mark _last;

    public EngineEnergy Measure()
    {
        // The check comes first because it leaves a chip with no work, whatever it was doing.
        Supervise();
        double? rightRoots = CheckRoots();
        Settle();
        _last = TakeMark();
        try
        {
            Record(Phase.Idle, "idle", Rest);
            Record(Phase.WarmUp, "warming up", Work);
            for (int number = 1; number <= schedule.Runs; number++)
            {
                Record(Phase.Run, $"run {number} of {schedule.Runs}", Work);
            }
        }
        finally
        {
            _drawing?.Dispose();
        }

        PowerSource? power = rig.Meter is { } meter
            ? new(meter.Name, meter.Boundary, meter.Source, meter.Contains(rig.Name)) { Accuracy = meter.Accuracy }
            : null;
        EngineEnergy trial = EnergyFigures.Blank(rig.Name, rightRoots, SpoiledRuns.Mark(rig.Name, _phases)) with
        {
            Gateware = rig.GatewareVersion,
            OpenclDevice = rig.OpenClDevice,
        };
        return EnergyFigures.Of(trial, workload.Description, power, _trace);
    }

    private void Record(string kind, string step, Action slice)
    {
        Announce(step);
        Mark start = _last;
        ProcessorTime before = run.ReadProcessorTime();

        // A slow engine gets the time to finish something, or there would be nothing to divide by.
        bool LacksWork() => kind != Phase.Idle && _last.Work.Solved == start.Work.Solved;
        while (_last.Seconds - start.Seconds < schedule.Seconds || LacksWork())
        {
            slice();
            Supervise();
            _last = TakeMark();
        }

        long polynomials = _last.Work.Solved - start.Work.Solved;
        long cycles = _last.Work.Cycles.GetValueOrDefault() - start.Work.Cycles.GetValueOrDefault();
        bool isSimulated = rig.Name == EngineNames.Sim && kind != Phase.Idle;
        double seconds = isSimulated ? cycles / (double)Gateware.ClockHertz : _last.Seconds - start.Seconds;
        bool isStale = _last.Power?.Messages - start.Power?.Messages < Schedule.LeastMessages;
        double? watts = isStale ? null : start.Power?.MeanWattsUntil(_last.Power);
        ProcessorTime after = run.ReadProcessorTime();
        double own = after.Own - before.Own;
        double Cores(double busySeconds) => Math.Round(Math.Max(0, busySeconds) / (_last.Seconds - start.Seconds), 3);
        _phases.Add(
            new Phase(kind, start.Seconds, _last.Seconds, polynomials, seconds, watts)
            {
                OwnCores = Cores(own),
                OtherCores = after.All - before.All is { } all ? Cores(all - own) : null,
            }
        );
    }

    private void Announce(string step) => run.Step?.Invoke($"{rig.Name}, {workload.Name}: {step}");

    private void Settle()
    {
        long start = run.Clock.GetTimestamp();
        while (run.Clock.GetElapsedTime(start).TotalSeconds < schedule.SettlingSeconds)
        {
            Rest();
            Supervise();
            rig.Meter?.Read();
        }
    }

    private void Rest() => run.Clock.Sleep(_slice);

    private void Work() =>
        OnEngine(() =>
        {
            if (_drawing is { IsComplete: true })
            {
                _ofFinishedDrawings += _drawing.Tally.Solved > 0 ? _drawing.Tally : throw NothingToSolve();
                _drawing.Dispose();
                _drawing = null;
            }

            _drawing ??= rig.Engine.Begin(_timed);
            _drawing.Advance(_slice, stop);
        });

    private InputException NothingToSolve() =>
        new($"cannot measure {rig.Name} on '{workload.Name}': no member has a root in its view, so none is solved");

    // A workload without a check borrows one, for the sake of the idle chip.
    private double? CheckRoots()
    {
        Announce(workload.Check is null ? "preparing" : "checking its roots");
        Density drawn = (workload.Check ?? EnergyWorkload.Dense.Check!).DrawOn(rig.Engine, Draw);
        return workload.Check?.RightRoots(drawn);
    }

    private Density Draw(DrawRequest request)
    {
        using IDrawing drawing = OnEngine(() => rig.Engine.Begin(request with { Threads = run.Threads }));
        while (!drawing.IsComplete)
        {
            OnEngine(() => drawing.Advance(_slice, stop));
            Supervise();
        }

        return OnEngine(drawing.Snapshot).Copy();
    }

    private Mark TakeMark()
    {
        var mark = new Mark(
            run.Clock.GetElapsedTime(origin).TotalSeconds,
            _ofFinishedDrawings + (_drawing?.Tally ?? default),
            rig.Meter?.Read()
        );
        if (mark.Power is { } reading)
        {
            _trace.Add(new PowerPoint(mark.Seconds, reading.Watts));
        }

        return mark;
    }

    // A figure from the CPU standing in, or from an engine that paused, would be filed under the wrong name.
    private void Supervise()
    {
        stop.ThrowIfCancellationRequested();
        rig.Supervise();
        run.BetweenSlices?.Invoke();
        string? obstacle = rig switch
        {
            { WhyCpuStandsIn: { } reason } => reason,
            _ when rig.Generation != _generation => rig.OpenClDevice is null
                ? "the chip was reloaded"
                : "its device was lost",
            { MustRest: true } => "its power or temperature is past the limit",
            _ => null,
        };
        if (obstacle is not null)
        {
            throw new IOException($"cannot measure {rig.Name}: {obstacle}");
        }
    }

    private void OnEngine(Action action) =>
        OnEngine(() =>
        {
            action();
            return true;
        });

    private T OnEngine<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (IOException failure)
        {
            rig.Report(failure);
            throw;
        }
    }

    private readonly record struct Mark(double Seconds, Tally Work, PowerReading? Power);
}
