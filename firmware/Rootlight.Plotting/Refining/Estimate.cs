using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Refining;

/// <summary>
/// What a whole drawing would count, judged from its first blocks, which lie all over the family. It reads no clock, so
/// every shard and every run comes to the same figures.
/// </summary>
/// <param name="Roots">The roots in view.</param>
/// <param name="Solved">The members that are not skipped.</param>
/// <param name="Blocks">The blocks of work, each of a few milliseconds at most.</param>
internal readonly record struct Estimate(double Roots, double Solved, double Blocks)
{
    /// <summary>The trial ends after so many blocks in which something was solved.</summary>
    private const int BusyBlocks = 12;

    /// <summary>Or after so many in all. One that is skipped whole takes microseconds.</summary>
    private const int MostBlocks = 4096;

    /// <summary>An alphabet's blocks take their time even if they find nothing to solve.</summary>
    private const int MostBlocksOfAlphabet = 24;

    /// <summary>The trial's picture is small, which makes it cheap.</summary>
    private const int Side = 256;

    private const int SideWithDots = 2048;

    /// <summary>Of an animated parameter, so many frames are tried.</summary>
    private const int TriedFrames = 3;

    /// <summary>For an animation, those of its busiest frame.</summary>
    public static Estimate Of(Scene scene, View view, CancellationToken stop)
    {
        int frames = scene.Animation?.Slot is null ? 1 : Math.Min(TriedFrames, scene.FrameCount);
        return Enumerable
            .Range(0, frames)
            .Select(k => OfStill(scene.Frame(k * scene.FrameCount / frames), view, stop))
            .MaxBy(estimate => (estimate.Solved, estimate.Roots));
    }

    private static Estimate OfStill(Scene still, View view, CancellationToken stop)
    {
        // Dots reach into the view from a margin of so many pixels, in which nothing can be skipped.
        DrawRequest request = still.HasDots
            ? new(still, view.Within(SideWithDots, SideWithDots))
            : new(still with { Marks = null }, view.Within(Side, Side));
        using IDrawing drawing = new CpuEngine().Begin(request with { Threads = 1, Abandon = stop });
        var (blocks, busy) = (0, 0);
        int most = Sampling.IsEnumeratedAlphabet(still) ? MostBlocksOfAlphabet : MostBlocks;
        for (; !drawing.IsComplete && busy < BusyBlocks && blocks < most; blocks++)
        {
            stop.ThrowIfCancellationRequested();
            Tally before = drawing.Tally;

            // With no time, one thread does one block.
            drawing.Advance(TimeSpan.Zero, CancellationToken.None);
            busy += drawing.Tally.Solved > before.Solved || drawing.Tally.Skipped == before.Skipped ? 1 : 0;
        }

        double share = drawing.Progress;
        return new Estimate(drawing.Tally.RootsInView / share, drawing.Tally.Solved / share, blocks / share);
    }
}
