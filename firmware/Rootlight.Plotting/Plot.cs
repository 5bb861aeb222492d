using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Densities;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Refining;
using Rootlight.Plotting.Scenes;
using Rootlight.Text.Files;

namespace Rootlight.Plotting;

/// <summary>A scene that has been drawn: how many roots fell in each pixel.</summary>
public sealed class Plot
{
    /// <summary>Between slices, progress is reported.</summary>
    private static readonly TimeSpan Slice = TimeSpan.FromMilliseconds(200);

    /// <summary>The frames of an animation share their estimates.</summary>
    private static readonly ConditionalWeakTable<Scene, Refiner> Refiners = [];

    private readonly Density _density;
    private readonly DensityRecord _record;

    private Plot(Scene scene, Density density, DensityRecord record, Tally tally)
    {
        Scene = scene;
        View = record.View.ToView();
        Tally = tally;
        _density = density;
        _record = record;
    }

    /// <summary>The names that <see cref="BuiltInScene"/> takes.</summary>
    public static IReadOnlyList<string> BuiltInSceneNames => BuiltInScenes.Names;

    /// <summary>What was drawn, as refined, with the title and the colours that <see cref="WritePng"/> takes.</summary>
    public Scene Scene { get; }

    /// <summary>The part of the plane that the picture covers.</summary>
    public View View { get; }

    /// <summary>The work that was done, with its time.</summary>
    public Tally Tally { get; }

    /// <summary>What drew it: <c>cpu</c>, <c>gpu</c>, <c>sim</c> or <c>fpga</c>.</summary>
    public string EngineName => _record.Engine;

    /// <summary>False if the drawing was cancelled, or that of any part that was merged into it.</summary>
    public bool IsComplete => _record.Complete;

    /// <summary>The picture's width in pixels.</summary>
    public int Columns => View.Columns;

    /// <summary>The picture's height in pixels.</summary>
    public int Rows => View.Rows;

    /// <summary>The point in the middle of the picture.</summary>
    public Complex Center => View.Center;

    /// <summary>The picture's extent along the real axis.</summary>
    public double Width => View.Width;

    /// <summary>The roots in each pixel, row by row from the top. Counts saturate.</summary>
    public ReadOnlyMemory<uint> Counts => _density.Counts;

    /// <summary>The members of the family: polynomials, matrices or functions.</summary>
    public long Polynomials => Tally.Polynomials;

    /// <summary>The members that were worked on: all but those that were proved to have no root in view.</summary>
    public long Solved => Tally.Solved;

    /// <summary>The roots that fell inside the picture, by multiplicity.</summary>
    public long RootsInView => Tally.RootsInView;

    /// <summary>The members whose roots could not be placed, and were not drawn.</summary>
    public long Unsolved => Tally.Unsolved;

    /// <summary>What sets the tones where the scene gives no range. By default, this picture's own counts.</summary>
    internal Exposure? Exposure { get; private init; }

    /// <summary>The picture, whose metadata tell which frame and how many samples it has.</summary>
    internal Picture Picture =>
        new(_density, View, Scene with { HeldFrame = _record.Scene.Frame - 1, SampleFactor = _record.Scene.Resample })
        {
            HoldsScene = true,
            Exposure = Exposure,
        };

    /// <summary>The TOML text of a built-in scene.</summary>
    /// <exception cref="ArgumentException">There is no scene of this name.</exception>
    public static string BuiltInScene(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return BuiltInScenes.TextOf(name)
            ?? throw new ArgumentException($"No built-in scene is named '{name}'.", nameof(name));
    }

    /// <summary>Draws the scene that a TOML text describes.</summary>
    /// <exception cref="InputException">The scene is wrong. The message names the line and the cause.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Plot Draw(
        string sceneToml,
        PlotOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(sceneToml);
        return DrawScene(Scene.Parse(sceneToml), options, cancellationToken);
    }

    /// <summary>Draws a scene, or one frame of an animation.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The scene's view or an option is out of range.</exception>
    /// <exception cref="InputException">The scene cannot be drawn in its view. The message says why.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Plot DrawScene(
        Scene scene,
        PlotOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new PlotOptions();
        View view = ViewOf(scene);
        Check(options, scene);
        scene = Refined(scene, view, options, cancellationToken);
        Scene still = scene.Frame(options.Frame);
        view = ViewOfFrame(scene, view, options.Frame);
        IEngine engine = options.Engine;
        if (engine.WhyNot(still, view) is { } reason)
        {
            throw new InputException($"the {engine.Name} engine cannot draw this scene: {reason}");
        }

        var request = new DrawRequest(still, view)
        {
            Threads = options.Threads,
            Shard = options.Shard,
            Abandon = cancellationToken,
        };
        using IDrawing drawing = engine.Begin(request);
        try
        {
            Complete(drawing, options, cancellationToken);
        }
        catch (OperationCanceledException) when (options.KeepsUnfinished && cancellationToken.IsCancellationRequested)
        {
            // What had been counted is in the picture.
        }

        // A large family shows only now that its condition keeps nothing. A shard or a frame may well be empty.
        bool isAll = drawing.IsComplete && options.Shard == Shard.Whole && scene.FrameCount == 1;
        if (isAll && drawing.Tally.Polynomials == 0 && scene.Family.Where is { } where)
        {
            throw where.KeepsNothing();
        }

        Density density = drawing.Snapshot();
        var record = DensityRecord.Of(scene, options.Frame, view, options.Shard, engine.Name, drawing);
        return new Plot(scene, density, record, drawing.Tally);
    }

    /// <summary>
    /// The scene with what its view leaves open fitted to the roots, as drawing would fit it. The frames of an
    /// animation all get one view, so fitting it first saves doing so for each.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The scene's view is out of range.</exception>
    public static Scene FitView(Scene scene)
    {
        View view = ViewOf(scene);
        return scene with { View = ViewChoice.Of(view) };
    }

    /// <summary>Adds up stored densities, whether or not they have a <see cref="ShardSet.Shortfall"/>.</summary>
    /// <param name="shards">The files.</param>
    /// <param name="scene">Gives the title and the colours, in place of the stored scene.</param>
    /// <exception cref="InputException">
    /// A file is damaged, or <paramref name="scene"/> is another family, or has dots or hues that the files lack.
    /// </exception>
    public static Plot Merge(ShardSet shards, Scene? scene = null)
    {
        ArgumentNullException.ThrowIfNull(shards);
        scene ??= shards.Scene;
        if (!shards.AreOf(scene))
        {
            throw new InputException(
                $"the parts do not belong to the scene '{scene.Name}': they were drawn from another family, "
                    + $"'{shards.Scene.Name}'"
            );
        }

        scene = shards.Refined(scene);
        DensityRecord record = shards.Record;
        return new Plot(scene, shards.Sum(scene), record with { Ink = DensityRecord.InkOf(scene) }, record.Tally);
    }

    /// <summary>The same counts in other colours.</summary>
    public Plot Recolored(Coloring coloring)
    {
        ArgumentNullException.ThrowIfNull(coloring);
        return new Plot(Scene with { Coloring = coloring }, _density, _record, Tally) { Exposure = Exposure };
    }

    /// <summary>The same picture with tones that it shares with others, unless its colours give a range.</summary>
    public Plot Exposed(Exposure exposure)
    {
        ArgumentNullException.ThrowIfNull(exposure);
        return new Plot(Scene, _density, _record, Tally) { Exposure = exposure };
    }

    /// <summary>Lets this picture's counts weigh in an exposure.</summary>
    public void AddTo(Exposure exposure)
    {
        ArgumentNullException.ThrowIfNull(exposure);
        exposure.Add(Exposure.Of(_density).Scaled(Scene.Weight));
    }

    /// <summary>Writes the picture in the scene's colours. <see cref="Scene.Load"/> reads its scene back.</summary>
    /// <exception cref="InputException">It has a caption, and no font can be read.</exception>
    public void WritePng(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        Picture.WritePng(stream);
    }

    /// <summary>Writes <see cref="Counts"/> as a NumPy array of shape (rows, columns) and type <c>uint32</c>.</summary>
    public void WriteNpy(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        NpyWriter.Write(stream, _density.Counts, Rows, Columns);
    }

    /// <summary>
    /// Saves the counts as a NumPy file, and beside it the JSON file that a <see cref="ShardSet"/> needs, and any
    /// dots and hues. Each is written whole or not at all.
    /// </summary>
    public void SaveDensity(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        DensityFile.Save(path, _density, _record);
    }

    private static View ViewOf(Scene scene)
    {
        ArgumentNullException.ThrowIfNull(scene);
        return scene.View.IsValid
            ? ViewFitter.Fit(scene)
            : throw new ArgumentOutOfRangeException(
                nameof(scene),
                $"The view needs a finite center, a width from {View.MinWidth:0e0} to {View.MaxWidth:0e0}, "
                    + $"and sides of 1 to {View.MaxSide} pixels."
            );
    }

    private static View ViewOfFrame(Scene scene, View first, int frame) =>
        first with
        {
            Width = scene.Animation?.WidthAt(frame, first.Width) ?? first.Width,
        };

    private static Scene Refined(Scene scene, View first, PlotOptions options, CancellationToken stop)
    {
        int? widest = scene.Animation?.WidestFrame;

        // The frames of a zoom are refined from its widest, and that of a refined one is no longer as written.
        bool isSettled = widest is not null && scene.IsRefined;
        if (isSettled || !(options.Refine ?? (widest is not null && scene.MayBeRefined)))
        {
            return scene;
        }

        if (options.Engine is not CpuEngine)
        {
            string why = "only the CPU engine skips what is out of view, and so refines a zoom";
            if (options.Refine is true)
            {
                throw new InputException($"the {options.Engine.Name} engine cannot refine this scene: {why}");
            }

            options.Status?.Report(new(0, default, $"every frame is drawn as written: {why}"));
            return scene;
        }

        View Whole() =>
            widest is { } frame
                ? ViewOfFrame(scene, first, frame)
                : scene.RefinedFor ?? ViewOf(scene with { View = Scene.Parse(scene.Text).View });
        Refiner refiner = Refiners.GetValue(scene, _ => new Refiner(scene, Whole()));
        View view = ViewOfFrame(scene, first, options.Frame);
        Scene refined = widest is null ? refiner.For(view, stop) : refiner.ForFrame(view, stop);
        return refined.IsRefined && !ReferenceEquals(refined, scene) ? refined with { RefinedFor = view } : refined;
    }

    private static void Check(PlotOptions options, Scene scene)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(
            (uint)options.Frame,
            (uint)scene.FrameCount,
            nameof(options)
        );
        if (!options.Shard.IsValid)
        {
            throw new ArgumentOutOfRangeException(nameof(options), $"There is no shard {options.Shard}.");
        }
    }

    private static void Complete(IDrawing drawing, PlotOptions options, CancellationToken stop)
    {
        void ReportStatus() => options.Status?.Report(new(drawing.Progress, drawing.Tally, drawing.Remark));
        ReportStatus();
        while (!drawing.IsComplete)
        {
            stop.ThrowIfCancellationRequested();
            drawing.Advance(Slice, stop);
            options.Progress?.Report(drawing.Progress);
            ReportStatus();
        }
    }
}
