using Rootlight.Controller.Appliance.Figures;
using Rootlight.Controller.Boards;
using Rootlight.Messages;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Controller.Appliance.Drawing;

/// <summary>
/// Keeps a drawing in step with the show and the rig, and takes what either throws.
/// For the drawing thread alone, but for <see cref="AbandonBefore"/>.
/// </summary>
internal sealed class DrawingRunner(
    IRig rig,
    Show show,
    int threads,
    ThroughputCounter counter,
    FaultList faults,
    TimeProvider clock
) : IDisposable
{
    /// <summary>A sketch that is not complete after so many slices gives way to the refined drawing.</summary>
    private const int MostSketchSlices = 4;

    private readonly Lock _lock = new();
    private readonly ShowRefiner _refiner = new(clock);
    private (Deadline Deadline, long Drawing)? _work;
    private ActiveDrawing? _active;
    private Showing? _showing;
    private string? _failure;
    private long _attempt;
    private int _sketchSlices;

    /// <summary>Whether a zoom gets more samples, or a higher degree.</summary>
    public bool Refines { get; init; } = true;

    /// <summary>Whether the drawing needs no more time: it is complete, or cannot be made.</summary>
    public bool IsDone => _failure is not null || (_active is { IsComplete: true } && !_refiner.IsPending);

    /// <summary>Even a frozen drawing gets its first slice, so that there is something to look at.</summary>
    public bool HasWork =>
        (_active is { IsComplete: false } || _refiner.IsPending)
        && !rig.MustRest
        && !(show.IsFrozen && _active is { HasAdvanced: true });

    public bool IsBlank => _failure is null && _active is not { HasAdvanced: true } && !rig.MustRest;

    public bool HasPicture => _active is { HasAdvanced: true } && _active.Generation == rig.Generation;

    /// <summary>An animation's next frame has no sketch.</summary>
    private bool AwaitsEstimate => _active is null && _refiner.IsPending;

    public DrawingStatus Status()
    {
        var status = new DrawingStatus(rig.Engine.Name)
        {
            Showing = _showing,
            Attempt = _attempt,
            Note = rig.WhyCpuStandsIn,
            OpenClDevice = rig.OpenClDevice,
            IsWorking = HasWork,
            Faults = rig.Faults,
            Video = rig.Video,
            Temperature = rig.Temperature,
            GatewareVersion = rig.GatewareVersion,
        };
        status = _active?.Describe(status) ?? status;
        return _refiner.IsPending ? status with { Progress = 0 } : status;
    }

    public void Follow(Showing showing)
    {
        if (showing.Drawing != _showing?.Drawing)
        {
            Dispose();
            _failure = null;
        }
        else if (_active?.Generation != rig.Generation && _failure is null && !AwaitsEstimate)
        {
            Dispose();
            show.Unfreeze();
        }

        // Until a frame's estimate is in, the caption stays that of the frame before.
        _showing = showing with { Refined = showing.Scene == _showing?.Scene ? _showing.Refined : null };
        if (_active is null && _failure is null && !AwaitsEstimate)
        {
            Begin();
        }

        Try(() => _active?.Follow(_showing));
    }

    /// <summary>Follows the show without drawing it.</summary>
    public void Rest(Showing showing)
    {
        Dispose();
        (_showing, _failure) = (showing, null);
    }

    /// <summary>Ends at once, from any thread, the work on a drawing that is older than this one.</summary>
    public void AbandonBefore(long drawing)
    {
        lock (_lock)
        {
            if (_work is var (deadline, current) && current < drawing)
            {
                deadline.Expire();
            }
        }
    }

    public void Advance(TimeSpan slice, CancellationToken stop) =>
        Try(() =>
        {
            if (_refiner.IsPending && _active is null or { HasAdvanced: true })
            {
                Refine(slice, stop);
            }

            if (_active is { IsComplete: false } or { HasAdvanced: false })
            {
                counter.Add(_active.Advance(slice, stop));
            }

            faults.Update(ApplianceFaults.SceneFailed, null);
        });

    /// <summary>Null if the chip has just failed: the next drawing will have a picture.</summary>
    /// <exception cref="InputException">This scene cannot be drawn.</exception>
    public Capture? Capture(CaptureOptions options)
    {
        Capture? capture = TryCapture(options);
        return _failure is null ? capture : throw new InputException($"there is no picture: {_failure}");
    }

    /// <summary>Null if there is no picture, for whatever reason.</summary>
    public Capture? TryCapture(CaptureOptions options)
    {
        Capture? capture = null;
        Try(() =>
            capture = _active is null
                ? null
                : _active.Capture(options, clock) with
                {
                    Attempt = _attempt,
                    IsSketch = _refiner.IsPending,
                }
        );
        return capture;
    }

    /// <summary>Ends the drawing. The next <see cref="Follow"/> begins it again.</summary>
    public void Dispose()
    {
        _refiner.Dispose();
        _active?.Dispose();
        _active = null;
        lock (_lock)
        {
            _work?.Deadline.Dispose();
            _work = null;
        }
    }

    private void Begin()
    {
        Showing showing = _showing!;
        var deadline = new Deadline(clock);
        lock (_lock)
        {
            _work = (deadline, showing.Drawing);
        }

        // The show may have moved on since this was read from it.
        AbandonBefore(show.Current.Drawing);
        Try(() =>
        {
            // A chip that takes no pictures could not show what the CPU draws.
            bool mayRefine = Refines && rig is not { GatewareVersion: not null, Screen: null };
            bool isZoomed = mayRefine && _refiner.Begin(showing);
            _sketchSlices = 0;
            if (!(isZoomed && showing.IsNextFrame))
            {
                Draw(isZoomed ? _refiner.Sketch(showing.View) : null);
            }
        });
    }

    private void Draw(Scene? refined)
    {
        CoarsePicture? coarse = refined is null ? null : _active?.AsCoarseFor(refined);
        _active?.Dispose();
        (_active, _showing) = (null, _showing! with { Refined = refined });
        _attempt++;
        _active = new ActiveDrawing(rig, _showing, threads, coarse, _work!.Value.Deadline.Token);
    }

    /// <summary>Goes over to the refined scene once it is known. A sketch gets a few slices to finish first.</summary>
    private void Refine(TimeSpan slice, CancellationToken stop)
    {
        bool isSketching = _active is { IsComplete: false };
        if (_refiner.Wait(isSketching ? TimeSpan.Zero : slice, stop) is not { } refined)
        {
            return;
        }

        if (_active is not null && ReferenceEquals(refined, _showing!.Drawn))
        {
            _refiner.Dispose();
        }
        else if (!isSketching || _showing!.Drawn.RefinedTo is null || ++_sketchSlices >= MostSketchSlices)
        {
            _refiner.Dispose();
            Draw(refined);
        }
    }

    private void Try(Action work)
    {
        bool onDevice = (_active?.Engine ?? rig.Engine.Name) != EngineNames.Cpu;
        try
        {
            _work?.Deadline.Run(work);
        }
        catch (IOException failure) when (onDevice)
        {
            rig.Report(failure);
            Dispose();
        }
        catch (InputException) when (show.Current.Drawing != _showing!.Drawing)
        {
            Dispose();
        }
        catch (Exception error)
        {
            // Whatever one scene does, the appliance goes on to the next.
            _failure = $"{_showing!.Scene.Name}: {error.Message}";
            faults.Update(ApplianceFaults.SceneFailed, _failure);
            Dispose();
        }
    }
}
