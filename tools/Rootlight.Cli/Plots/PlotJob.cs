using Rootlight.Plotting;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;
using Rootlight.Text.Files;

namespace Rootlight.Cli.Plots;

/// <summary>
/// Draws a scene to its files, frame by frame if it is animated. When stopped, it writes what it has.
/// </summary>
internal sealed class PlotJob(Scene scene, OutputFiles files, int threads, Shard shard)
{
    /// <summary>A film's exposure is taken from so many frames, from the first to the last, before it begins.</summary>
    private const int MostExposureFrames = 7;

    private readonly List<string> _written = [];
    private readonly int _frames = scene.FrameCount;
    private readonly Exposure _exposure = new();
    private Tally _total;
    private int _finished;

    /// <summary>As in <see cref="PlotOptions.Refine"/>.</summary>
    public bool? Refine { get; init; }

    public void CheckFiles() => FilesOf(0).Check(scene.View.Columns, scene.View.Rows, isAnimated: _frames > 1);

    public PlotSummary Run(DrawingEngine engine, CancellationToken stop)
    {
        using Mp4Writer? film = files.IsFilm ? new(scene.View.Columns, scene.View.Rows, scene.FramesPerSecond) : null;
        if (film is not null)
        {
            MeasureExposure(engine, stop);
        }

        using var bar = new ProgressBar(scene.Name);
        var status = new StatusDisplay(this, bar, engine.IsSimulated);
        PlotSummary? summary = null;
        do
        {
            try
            {
                summary = DrawNextFrame(engine.Options(_finished, threads, shard, Refine, status), film, stop);
            }
            catch (OperationCanceledException) when (summary is not null && stop.IsCancellationRequested)
            {
                // It came while a frame was being planned. Those before it are kept.
            }
        } while (!summary.Complete && !stop.IsCancellationRequested);

        if (film is not null)
        {
            // Without a whole frame there is no film to put in an older one's place.
            AtomicFile.Write(files.PicturePath!, _finished > 0 ? film.Finish : throw new OperationCanceledException());
            _written.Add(files.PicturePath!);
        }

        return summary;
    }

    private void MeasureExposure(DrawingEngine engine, CancellationToken stop)
    {
        if (scene.Coloring is { Range: not null, Scale: not ToneScale.Equalized })
        {
            return;
        }

        using var bar = new ProgressBar(scene.Name);
        int samples = Math.Min(_frames, MostExposureFrames);
        for (int sample = 0; sample < samples; sample++)
        {
            bar.Report((double)sample / samples, "measuring the exposure");
            int frame = sample * (_frames - 1) / (samples - 1);
            Plot.DrawScene(scene, engine.Options(frame, threads, shard, Refine, status: null), stop).AddTo(_exposure);
            stop.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Returns the summary so far. The plot is let go here, as the largest take a gigabyte each.</summary>
    private PlotSummary DrawNextFrame(PlotOptions options, Mp4Writer? film, CancellationToken stop)
    {
        Plot plot = Plot.DrawScene(scene, options, stop);
        OutputFiles output = film is null ? FilesOf(_finished) : FilesOf(_finished) with { PicturePath = null };
        output.Write(plot);
        _written.AddRange(output.Paths);
        _total += plot.Tally;
        _finished += plot.IsComplete && (film is null || TryAdd(film, plot, stop)) ? 1 : 0;
        return new PlotSummary(plot.Scene, plot.View, plot.EngineName, _total, _finished == _frames, _written);
    }

    /// <summary>Ctrl-C ends ffmpeg as well, perhaps in the middle of a frame.</summary>
    private bool TryAdd(Mp4Writer film, Plot plot, CancellationToken stop)
    {
        try
        {
            film.Add(plot.Exposed(_exposure));
            return true;
        }
        catch (IOException) when (stop.IsCancellationRequested)
        {
            return false;
        }
    }

    private OutputFiles FilesOf(int frame) => _frames == 1 ? files : files.OfFrame(frame + 1, _frames);

    /// <summary>Shows each of the engine's remarks once, and then the progress over all the frames.</summary>
    private sealed class StatusDisplay(PlotJob job, ProgressBar bar, bool isSimulated) : IProgress<PlotStatus>
    {
        private readonly HashSet<string> _remarks = [];
        private bool _hasBegun;

        public void Report(PlotStatus status)
        {
            if (status.Remark is not null && _remarks.Add(status.Remark))
            {
                Console.Error.WriteLine($"rootlight: {status.Remark}");
            }

            Tally sum = job._total + status.Tally;
            if (_hasBegun && sum.Seconds > 0)
            {
                string speed = isSimulated ? "simulating" : PlotSummary.Rate(sum.Solved / sum.Seconds);
                bar.Report((job._finished + status.Done) / job._frames, speed);
            }

            _hasBegun = true;
        }
    }
}
