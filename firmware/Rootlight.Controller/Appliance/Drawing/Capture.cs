using Rootlight.Controller.Appliance.Pictures;
using Rootlight.Plotting.Pictures;

namespace Rootlight.Controller.Appliance.Drawing;

/// <param name="Within">Lets the picture be shrunk to within this size.</param>
/// <param name="Spare">
/// Takes the copy if it has the right size. Fresh memory costs several times as much as the copying.
/// </param>
internal readonly record struct CaptureOptions(PixelSize? Within = null, Density? Spare = null);

/// <summary>A density that covers the showing's view, and is its holder's to keep.</summary>
internal sealed record Capture(Showing Showing, Density Density, double Progress)
{
    /// <summary>As in <see cref="DrawingStatus"/>.</summary>
    public long Attempt { get; init; }

    /// <summary>The time that it has taken to make.</summary>
    public TimeSpan Cost { get; init; }

    /// <summary>What is yet to be added, which the drawing thread has no time for.</summary>
    public CoarsePicture? Coarse { get; init; }

    /// <summary>Whether a refined drawing may yet take its place. It then shows no progress.</summary>
    public bool IsSketch { get; init; }

    public Capture WithCoarseAdded(TimeProvider clock)
    {
        long start = clock.GetTimestamp();
        Coarse?.AddTo(Density, Progress);
        return this with
        {
            Coarse = null,
            Progress = IsSketch ? 0 : Progress,
            Cost = Cost + clock.GetElapsedTime(start),
        };
    }
}
