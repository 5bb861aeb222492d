using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Engines;

namespace Rootlight.Plotting;

/// <summary>How <see cref="Plot.Draw"/> and <see cref="Plot.DrawScene"/> go about their work.</summary>
public sealed class PlotOptions
{
    /// <summary>The most threads that are worth asking for, and the limit of <c>rootlight plot</c>.</summary>
    public const int MaxThreads = DrawRequest.MaxThreads;

    /// <summary>By default, one for each core. The result is the same for any number.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The frame of an animated scene, counted from 0.</summary>
    public int Frame { get; init; }

    /// <summary>The part of the family to draw; by default all. <see cref="Plot.Merge"/> adds the parts up.</summary>
    public Shard Shard { get; init; } = Shard.Whole;

    /// <summary>
    /// Whether a drawing that is cancelled under way returns the picture so far, rather than throwing. See
    /// <see cref="Plot.IsComplete"/>.
    /// </summary>
    public bool KeepsUnfinished { get; init; }

    /// <summary>
    /// Whether a view that is closer than the scene's own gets more samples, or a higher degree, to have as many roots.
    /// By default the frames of a zoom do, unless the scene says <c>refine = false</c>, and nothing else does.
    /// <see cref="Plot.Scene"/> tells what was drawn.
    /// </summary>
    public bool? Refine { get; init; }

    /// <summary>Hears the share that is done, from 0 to 1, a few times a second.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Hears more than <see cref="Progress"/> and as often, and also once before the work starts.</summary>
    public IProgress<PlotStatus>? Status { get; init; }

    /// <summary>What draws; by default the CPU.</summary>
    [Experimental("ROOTLIGHT001")]
    public IEngine Engine { get; init; } = new CpuEngine();
}

/// <summary>How far a drawing is.</summary>
/// <param name="Done">The share that is done, from 0 to 1.</param>
/// <param name="Tally">The work so far.</param>
/// <param name="Remark">Something that the user should know of how it is drawn, or null.</param>
public readonly record struct PlotStatus(double Done, Tally Tally, string? Remark);
