using Rootlight.Controller.Appliance.Figures;
using Rootlight.Controller.Boards;
using Rootlight.Messages;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Controller.Appliance.Drawing;

/// <summary>One drawing of the show, on the chip if the chip can take it and on the CPU if not.</summary>
internal sealed class ActiveDrawing : IDisposable
{
    /// <summary>A drawing that gets this far in its first slice needs no coarse picture.</summary>
    private const double QuickProgress = 0.3;

    private readonly IDrawing _drawing;
    private readonly DrawRequest _request;
    private readonly IEngine? _coarseEngine;
    private readonly bool _isSextic;
    private readonly string? _whyCpu;
    private Tally _counted;
    private CoarsePicture? _coarse;

    public ActiveDrawing(IRig rig, Showing showing, int threads, CoarsePicture? coarse, CancellationToken abandon)
    {
        Scene still = showing.Still;
        DrawRequest request = _request = new DrawRequest(still with { Coloring = still.WeightedColoring }, showing.View)
        {
            Threads = threads,
            ForDisplay = true,
            Abandon = abandon,
        };
        string? whyNot =
            still.RefinedTo is not null && rig.Engine.Name != EngineNames.Cpu
                ? "only the CPU skips what is out of view, as a refined zoom needs"
                : rig.Engine.WhyNot(request.Scene, request.View);
        IEngine engine = whyNot is null ? rig.Engine : rig.Cpu;
        Showing = showing;
        Generation = rig.Generation;
        Engine = engine.Name;
        _whyCpu = whyNot is null ? rig.WhyCpuStandsIn : $"drawn on the CPU: {whyNot}";
        _isSextic = request.Scene.Family is PolynomialFamily { Degree: 6 };
        bool needsCoarse = coarse is null && !showing.IsNextFrame && CoarsePicture.Helps(request.Scene);
        (_coarse, _coarseEngine) = engine == rig.Cpu ? (coarse, needsCoarse ? engine : null) : default;
        _drawing = engine.Begin(request);
    }

    public Showing Showing { get; private set; }

    public int Generation { get; }

    public string Engine { get; }

    public bool HasAdvanced { get; private set; }

    public bool IsComplete => _drawing.IsComplete;

    public DrawingStatus Describe(DrawingStatus status) =>
        status with
        {
            Engine = Engine,
            Note = _whyCpu ?? _drawing.Remark,
            Tally = _counted,
            Progress = _drawing.Progress,
        };

    /// <summary>Takes a later revision of the same drawing, which differs in its colours.</summary>
    public void Follow(Showing showing)
    {
        if (showing.Coloring != Showing.Coloring)
        {
            _drawing.Recolor(showing.Still.WeightedColoring);
        }

        Showing = showing;
    }

    public Work Advance(TimeSpan slice, CancellationToken stop)
    {
        // The first slice is shared with the coarse picture, so that the first picture comes no later.
        IEngine? coarseEngine = HasAdvanced ? null : _coarseEngine;
        _drawing.Advance(coarseEngine is null ? slice : slice / 3, stop);
        if (coarseEngine is not null && _drawing.Progress < QuickProgress && !stop.IsCancellationRequested)
        {
            _coarse = CoarsePicture.Draw(coarseEngine, _request, slice * 2 / 3, stop);
        }

        Tally before = _counted;
        _counted = _drawing.Tally;
        HasAdvanced = true;
        long cycles = _counted.Cycles.GetValueOrDefault() - before.Cycles.GetValueOrDefault();
        return new Work(Engine, _counted.Solved - before.Solved, cycles, _isSextic);
    }

    /// <summary>A copy of the picture so far.</summary>
    public Capture Capture(CaptureOptions options, TimeProvider clock)
    {
        long start = clock.GetTimestamp();
        Density density = options.Within is var (columns, rows) ? _drawing.Preview(columns, rows) : _drawing.Snapshot();
        return new Capture(Showing, density.Copy(options.Spare), _drawing.Progress)
        {
            Coarse = IsComplete ? null : _coarse,
            Cost = clock.GetElapsedTime(start),
        };
    }

    /// <summary>Itself as the coarse picture of the same view with other samples, if it is complete.</summary>
    public CoarsePicture? AsCoarseFor(Scene finer) =>
        IsComplete && Engine == EngineNames.Cpu
            ? CoarsePicture.Of(_drawing.Snapshot(), (double)finer.Frame(0).MemberCount / _request.Scene.MemberCount)
            : null;

    public void Dispose() => _drawing.Dispose();
}
