using Rootlight.Controller.Boards;
using Rootlight.Linux.Devices;
using Rootlight.Plotting.Input;

namespace Rootlight.Controller.Appliance.Drawing;

/// <summary>
/// The one thread that touches the rig. It supervises, draws a slice, hands out copies of the picture, and starts over.
/// </summary>
internal sealed class DrawingLoop(
    IRig rig,
    Show show,
    DrawingRunner runner,
    EnergyMeasurement energy,
    TimeProvider clock
)
{
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan IdleWait = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan FrameWait = TimeSpan.FromMilliseconds(5);

    /// <summary>
    /// How long a picture waits for the end of an animation's frame, which would flicker if it were shown half drawn.
    /// </summary>
    private static readonly TimeSpan FrameTimeout = TimeSpan.FromMilliseconds(400);

    /// <summary>A refined frame may take a second or two.</summary>
    private static readonly TimeSpan RefinedFrameTimeout = TimeSpan.FromSeconds(3);

    private readonly object _gate = new();
    private readonly List<Request> _requests = [];
    private readonly ScreenUpdater _screen = new(rig, runner, clock);
    private CancellationTokenSource? _slice;
    private bool _isWoken;
    private long _turns;

    /// <summary>Raised on the drawing thread at each turn. A handler must not block.</summary>
    public event Action? Turned;

    public DrawingStatus Status { get; private set; } = new(rig.Engine.Name);

    /// <summary>Stands still only if the thread hangs.</summary>
    public long Turns => Interlocked.Read(ref _turns);

    /// <summary>The picture of the revision on show or a later one, once it has had a first slice.</summary>
    public async Task<Capture> CaptureAsync(CaptureOptions options)
    {
        var request = new Request(show.Current.Revision, options, clock.GetTimestamp());
        lock (_gate)
        {
            _requests.Add(request);
            Wake();
        }

        return (await request.Result.Task).WithCoarseAdded(clock);
    }

    /// <summary>Cuts the slice or the wait short, because the show has changed.</summary>
    public void Interrupt()
    {
        runner.AbandonBefore(show.Current.Drawing);
        lock (_gate)
        {
            _slice?.Cancel();
            Wake();
        }
    }

    public void Run(CancellationToken stop)
    {
        using (runner)
        using (stop.Register(() => runner.AbandonBefore(long.MaxValue)))
        {
            while (!stop.IsCancellationRequested)
            {
                Turn(stop);
            }
        }
    }

    private void Turn(CancellationToken stop)
    {
        rig.Supervise();
        show.FitTo(rig.Engine);
        TakePresses();
        if (energy.IsRunning)
        {
            runner.Dispose();
            _screen.HideCaption();
            energy.Measure(rig, DuringMeasurement, stop);
        }

        using var slice = CancellationTokenSource.CreateLinkedTokenSource(stop);
        lock (_gate)
        {
            (_slice, _isWoken) = (slice, false);
        }

        Showing showing = show.Current;
        if (show.IsClosed)
        {
            runner.Rest(showing);
            Take(_ => true).ForEach(request => request.Result.SetException(Closed()));
        }
        else
        {
            runner.Follow(showing);
        }

        if (runner.HasWork)
        {
            Report();
            runner.Advance(Slice, slice.Token);
        }

        Serve(showing);
        _screen.Step(isBlank: show.IsClosed, slice.Token);
        Report();
        show.Tick(showing.Drawing, runner.IsDone);
        lock (_gate)
        {
            _slice = null;
            if (!_isWoken && !runner.HasWork && !_screen.HasWork)
            {
                bool isAnimating = showing.Scene.Summary.Animated && !show.IsPaused && !show.IsClosed;
                Monitor.Wait(_gate, isAnimating ? FrameWait : IdleWait);
            }
        }
    }

    private static InputException Closed() => new("there is no picture outside the opening hours: send 'open' first");

    // With the gate held.
    private void Wake()
    {
        _isWoken = true;
        Monitor.Pulse(_gate);
    }

    private void TakePresses()
    {
        while (rig.TryTakePress(out Button button))
        {
            if (button == Button.Next)
            {
                show.Step(1);
            }
            else if (show.IsPaused)
            {
                show.Resume();
            }
            else
            {
                show.Pause();
            }
        }
    }

    // The measurement supervises the rig itself.
    private void DuringMeasurement()
    {
        Take(_ => true).ForEach(request => request.Result.SetException(EnergyMeasurement.Busy()));
        Report();
    }

    private void Report()
    {
        Status = runner.Status();
        Interlocked.Increment(ref _turns);
        Turned?.Invoke();
    }

    private void Serve(Showing showing)
    {
        bool isMidFrame = showing.IsNextFrame && runner.HasWork;
        TimeSpan timeout = Status.Showing?.Refined is null ? FrameTimeout : RefinedFrameTimeout;
        bool WaitsForFrame(Request request) => isMidFrame && clock.GetElapsedTime(request.Since) < timeout;
        bool IsDue(Request request) =>
            request.Revision <= showing.Revision && !runner.IsBlank && !WaitsForFrame(request);

        foreach (Request request in Take(IsDue))
        {
            try
            {
                if (runner.Capture(request.Options) is { } capture)
                {
                    request.Result.SetResult(capture);
                    continue;
                }

                lock (_gate)
                {
                    _requests.Add(request);
                }
            }
            catch (InputException refusal)
            {
                request.Result.SetException(refusal);
            }
        }
    }

    private List<Request> Take(Predicate<Request> isDue)
    {
        lock (_gate)
        {
            List<Request> due = _requests.FindAll(isDue);
            _requests.RemoveAll(due.Contains);
            return due;
        }
    }

    private sealed record Request(long Revision, CaptureOptions Options, long Since)
    {
        public TaskCompletionSource<Capture> Result { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
