using System.CommandLine;
using Rootlight.Cli.Plots;
using Rootlight.Plotting;
using Rootlight.Plotting.Densities;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Cli.Commands;

internal sealed class MergeCommand : ICliCommand
{
    private readonly Argument<string[]> _parts = new("parts")
    {
        Description = "Densities from 'plot --shard I/N --density'.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> _scene = new("--scene")
    {
        Description = "Take the title and colours from this scene, which must be the same family.",
        HelpName = "SCENE",
    };
    private readonly Option<bool> _partial = new("--partial")
    {
        Description = "Merge even if shards are missing or were interrupted.",
    };
    private readonly PictureOptions _picture = new();

    public IReadOnlyList<string> Examples =>
        ["rootlight merge part*.npy -o whole.png", "rootlight merge whole.npy --palette ice -o blue.png"];

    public Command Build()
    {
        var command = new Command("merge", "Add up shards, or colour a stored density again.")
        {
            _parts,
            _scene,
            _partial,
        };
        foreach (Option option in _picture.All)
        {
            command.Add(option);
        }

        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var shards = new ShardSet(parsed.GetRequiredValue(_parts));
        if (shards.Shortfall is { } shortfall)
        {
            if (!parsed.GetValue(_partial))
            {
                throw new InputException($"{shortfall}. To merge what there is, add --partial");
            }

            Console.Error.WriteLine($"rootlight: {shortfall}");
        }

        Scene scene = parsed.GetValue(_scene) is { } name ? Scene.Open(name) : shards.Scene;
        Plot plot = Plot.Merge(shards, scene).Recolored(_picture.Over(scene.Coloring, parsed));
        OutputFiles files = _picture.Files(parsed, Path.GetFileName(scene.Name));
        files.Check(plot.Columns, plot.Rows);
        files.Write(plot);

        bool isWhole = shards.Shortfall is null;
        var summary = new PlotSummary(plot.Scene, plot.View, plot.EngineName, plot.Tally, isWhole, [.. files.Paths]);
        summary.Print(_picture.WantsJson(parsed));
    }
}
