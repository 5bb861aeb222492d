using Rootlight.Chip.Screens;
using Rootlight.Controller.Appliance.Pictures;
using Rootlight.Controller.Boards;
using Rootlight.Messages;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Controller.Appliance.Drawing;

/// <summary>
/// Keeps the chip's screen in step with the drawing: its caption, and the picture too if the CPU draws it.
/// For the drawing thread alone.
/// </summary>
internal sealed class ScreenUpdater(IRig rig, DrawingRunner runner, TimeProvider clock)
{
    /// <summary>After an update it rests this many times as long, so the drawing keeps most of the thread.</summary>
    private const int RestFactor = 3;

    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(100);

    private Stage? _shown;
    private TimeSpan _cost;
    private long _restsSince;

    public bool HasWork { get; private set; }

    /// <summary>Does a slice of work. The screen of a chip that was loaded again catches up by itself.</summary>
    public void Step(bool isBlank, CancellationToken stop) =>
        WithScreen(screen =>
        {
            if (runner.HasPicture && !isBlank)
            {
                Follow(screen, runner.Status(), stop);
            }

            screen.SetBlank(isBlank);
        });

    /// <summary>For a time in which the chip draws something other than the show.</summary>
    public void HideCaption() => WithScreen(screen => screen.SetCaption("", null));

    private void WithScreen(Action<IScreen> work)
    {
        HasWork = false;
        try
        {
            if (rig.Screen is { } screen)
            {
                work(screen);
            }
        }
        catch (IOException failure)
        {
            rig.Report(failure);
        }
    }

    private void Follow(IScreen screen, DrawingStatus status, CancellationToken stop)
    {
        long start = clock.GetTimestamp();
        Showing showing = status.Showing!;
        Scene drawn = showing.Drawn;
        screen.SetCaption(
            drawn.Title,
            drawn.RefinedTo is { } sampling ? $"Refined to {sampling}. {drawn.Credit}" : drawn.Credit
        );

        var latest = new Stage(status.Attempt, status.Progress, status.Tally.Polynomials, showing.Coloring);
        bool isNew = _shown is null || (_shown.Attempt != latest.Attempt && !showing.IsNextFrame);
        if (status.Engine != EngineNames.Cpu)
        {
            _shown = null;
        }
        else if (isNew || (latest != _shown && !screen.IsPainting && MayUpdate(status)))
        {
            (_shown, _cost) = (latest, TimeSpan.Zero);
            Show(screen, wipesFirst: isNew);
        }

        if (screen.IsPainting)
        {
            screen.Paint(Slice, stop);
            _restsSince = clock.GetTimestamp();
            _cost += clock.GetElapsedTime(start, _restsSince);
            HasWork = screen.IsPainting;
        }
    }

    // An animation shows only whole frames, and skips those for which the link has no time.
    private bool MayUpdate(DrawingStatus status)
    {
        bool hasRested = clock.GetElapsedTime(_restsSince) >= RestFactor * _cost;
        return status.Showing!.IsNextFrame
            ? hasRested && !status.IsWorking
            : hasRested || !status.IsWorking || status.Showing.Coloring != _shown!.Coloring;
    }

    private void Show(IScreen screen, bool wipesFirst)
    {
        if (runner.TryCapture(default)?.WithCoarseAdded(clock) is { Density: var density, Showing: var showing })
        {
            var capacity = new PixelSize(screen.Capacity.Columns, screen.Capacity.Rows);
            PixelSize size = new PixelSize(density.Columns, density.Rows).Within(capacity);
            screen.Show(
                Resampler.Fit(density, size),
                showing.StillIn(size.Showing(showing.View)).WeightedColoring,
                wipesFirst
            );
        }
    }

    /// <summary>What tells one state of a drawing from another.</summary>
    private sealed record Stage(long Attempt, double Progress, long Members, Coloring Coloring);
}
