using System.CommandLine;
using Rootlight.Cli.Options;
using Rootlight.Cli.Plots;
using Rootlight.Controller.Settings;
using Rootlight.Plotting;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Cli.Commands;

internal sealed class PlotCommand : ICliCommand
{
    private readonly Argument<string> _scene = new("scene")
    {
        Description = "A scene file, a PNG that was drawn from one, or a name that 'rootlight scenes' lists.",
    };
    private readonly Option<int?> _threads = new("--threads")
    {
        Description = "CPU threads. By default, one for each core.",
        HelpName = "N",
    };
    private readonly Option<string> _shard = new("--shard")
    {
        Description = "Draw only part I of N, for 'rootlight merge'.",
        HelpName = "I/N",
    };
    private readonly Option<string> _resample = new("--resample")
    {
        Description = "Multiply the samples of each line and circle, or the random draws.",
        HelpName = "FACTOR",
    };
    private readonly Option<string> _dotScale = new("--dot-scale")
    {
        Description = "Multiply the radius of the dots, as for a larger --size.",
        HelpName = "FACTOR",
    };
    private readonly Option<bool> _refine = new("--refine")
    {
        Description = "In a view closer than the scene's own, add samples or degrees until it has as many roots.",
    };
    private readonly Option<bool> _noRefine = new("--no-refine")
    {
        Description = "Draw every frame of a zoom with the samples and the degree that the scene gives.",
    };
    private readonly PictureOptions _picture = new();
    private readonly ViewOptions _view = new();

    public IReadOnlyList<string> Examples =>
        [
            "rootlight plot lines -o lines.png",
            "rootlight plot littlewood --center 0.8i --width 0.5 --palette ice --axes",
            "rootlight plot littlewood --center 0.385,0.533 --width 0.005 --refine",
            "rootlight plot turning -o turning.mp4",
            "rootlight plot circles-1 --shard 2/8 --density part2.npy",
        ];

    public Command Build()
    {
        var command = new Command("plot", "Draw one scene to a PNG, or an animated one to numbered PNGs or a film.")
        {
            _scene,
        };
        Option[] own = [_dotScale, _resample, _refine, _noRefine, _threads, _shard];
        foreach (Option option in (Option[])[.. _picture.All, .. _view.All, .. own])
        {
            command.Add(option);
        }

        var settings = new SettingsOptions(command, SettingsGroups.Engine);
        command.SetAction(
            (parsed, stop) => Task.Run(() => Run(parsed, settings.ReadEngine(parsed), stop), CancellationToken.None)
        );
        return command;
    }

    private int Run(ParseResult parsed, EngineSettings settings, CancellationToken stop)
    {
        double resample = parsed.GetValue(_resample) is { } factor ? ViewOptions.Real(factor, _resample.Name) : 1;
        string source = parsed.GetRequiredValue(_scene);
        Scene scene = Scene.Open(source).Resampled(resample);
        double Scaled(string factor) => scene.DotScale * ViewOptions.Real(factor, _dotScale.Name);
        scene = Flags.Set(scene, _dotScale, parsed, factor => scene with { DotScale = Scaled(factor) });
        scene = scene with { View = _view.Over(scene.View, parsed), Coloring = _picture.Over(scene.Coloring, parsed) };
        Shard shard = parsed.GetValue(_shard) is { } part ? Shard.Parse(part) : Shard.Whole;
        int threads = parsed.GetValue(_threads) ?? Environment.ProcessorCount;
        if (threads is < 1 or > PlotOptions.MaxThreads)
        {
            throw new InputException($"--threads must be from 1 to the limit of {PlotOptions.MaxThreads:N0}");
        }

        // A picture that is given as the scene is not overwritten unasked.
        bool isPicture = source.EndsWith(".png", StringComparison.OrdinalIgnoreCase);
        string name = isPicture ? $"{scene.Name}-again" : scene.Name;
        var job = new PlotJob(Plot.FitView(scene), _picture.Files(parsed, name), threads, shard)
        {
            Refine = ReadRefine(parsed),
        };
        job.CheckFiles();

        using var engine = new DrawingEngine(settings, VerboseOption.LogOf(parsed), stop);
        PlotSummary summary = job.Run(engine, stop);
        summary.Print(_picture.WantsJson(parsed));
        if (!summary.Complete)
        {
            Console.Error.WriteLine("rootlight: interrupted; what was written is the picture so far");
        }

        return summary.Complete ? ExitStatus.Success : ExitStatus.Failure;
    }

    private bool? ReadRefine(ParseResult parsed) =>
        (parsed.GetValue(_refine), parsed.GetValue(_noRefine)) switch
        {
            (true, true) => throw new InputException($"{_refine.Name} cannot go with {_noRefine.Name}"),
            (false, false) => null,
            var (refine, _) => refine,
        };
}
