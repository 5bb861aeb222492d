using Rootlight.Plotting.Input;
using Rootlight.Plotting.Refining;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Controller.Appliance.Drawing;

/// <summary>
/// Finds how finely to sample the show's view, on a thread of its own, so that the drawing thread can go on with a
/// sketch. For the drawing thread alone.
/// </summary>
internal sealed class ShowRefiner(TimeProvider clock) : IDisposable
{
    private Refiner? _refiner;
    private Func<CancellationToken, Scene>? _estimate;
    private Deadline? _deadline;
    private Task<Scene>? _result;

    /// <summary>From <see cref="Begin"/> until <see cref="Dispose"/>.</summary>
    public bool IsPending => _estimate is not null;

    /// <summary>Whether the showing needs an estimate. It starts with the first <see cref="Wait"/>.</summary>
    public bool Begin(Showing showing)
    {
        Dispose();
        var (scene, view) = (showing.Scene.Scene, showing.View);
        bool isZoomFrame = showing.ChosenView is null;
        if (!scene.MayBeRefined || (isZoomFrame && scene.Animation?.WidestFrame is null))
        {
            return false;
        }

        View whole = showing.WholeView;
        Refiner refiner = _refiner =
            ReferenceEquals(_refiner?.Scene, scene) && _refiner.Whole == whole ? _refiner : new Refiner(scene, whole);
        if (refiner.Applies(view))
        {
            _estimate = stop => isZoomFrame ? refiner.ForFrame(view, stop) : refiner.For(view, stop);
        }

        return IsPending;
    }

    public Scene Sketch(View view) => _refiner!.Sketch(view);

    /// <summary>The scene to draw, or null if that is not known within this time.</summary>
    public Scene? Wait(TimeSpan time, CancellationToken stop)
    {
        _result ??= Start(_estimate!, _refiner!.Scene, _deadline = new Deadline(clock));
        try
        {
            return Task.WaitAny([_result], (int)time.TotalMilliseconds, stop) < 0
                ? null
                : _result.GetAwaiter().GetResult();
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return null;
        }
    }

    /// <summary>Abandons the estimate, if it is still running. The next <see cref="Begin"/> starts afresh.</summary>
    public void Dispose()
    {
        if (_deadline is { } deadline)
        {
            deadline.Expire();
            _result!.ContinueWith(_ => deadline.Dispose(), TaskScheduler.Default);
        }

        (_estimate, _deadline, _result) = (null, null, null);
    }

    private static Task<Scene> Start(Func<CancellationToken, Scene> estimate, Scene written, Deadline deadline) =>
        Task.Factory.StartNew(
            () =>
            {
                Scene scene = written;
                try
                {
                    deadline.Run(() => scene = estimate(deadline.Token));
                }
                catch (InputException)
                {
                    // It is drawn as written, and if that fails too, the drawing says why.
                }

                return scene;
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
}
