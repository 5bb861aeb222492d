using Rootlight.Controller.Appliance;
using Rootlight.Controller.Appliance.Drawing;
using Rootlight.Controller.Appliance.Pictures;
using Rootlight.Controller.Appliance.Scenes;
using Rootlight.Controller.Settings;
using Rootlight.Messages;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Scenes;
using Rootlight.Text;

namespace Rootlight.Controller.Mqtt.Commands;

/// <summary>The commands that change the state. Each checks all its arguments before it changes anything.</summary>
internal sealed class ShowCommands(ApplianceCore core)
{
    private static MessageJson Json => MessageJson.Default;

    private Show Show => core.Show;

    public static PixelSize? SizeOf(SizeCommand command) =>
        command switch
        {
            (null, null, null) => null,
            (null, null, { } size) => PixelSize.Checked(size),
            ({ } width, { } height, null) => PixelSize.Checked([width, height]),
            _ => throw new InputException("give both 'width' and 'height', or 'size', or none of them"),
        };

    public static string Needed(string? value, Request request, string key) =>
        value ?? throw new InputException($"'{request.Name}' needs '{key}'");

    /// <summary>Returns the reply, which still lacks its revision.</summary>
    public Reply Run(Request request)
    {
        using Lock.Scope turn = core.CommandTurn.EnterScope();
        if (core.Energy.IsRunning && request.Name != CommandNames.Energy)
        {
            throw EnergyMeasurement.Busy();
        }

        string? saved = null;
        Action run = request.Name switch
        {
            CommandNames.Next => () => Step(request, () => Show.Step(1)),
            CommandNames.Previous => () => Step(request, () => Show.Step(-1)),
            CommandNames.Pause => () => Step(request, Show.Pause),
            CommandNames.Resume => () => Step(request, Show.Resume),
            CommandNames.Scene => () => Choose(request.Arguments(Json.SceneCommand)),
            CommandNames.View => () => Look(request.Arguments(Json.ViewCommand)),
            CommandNames.Palette => () => Recolor(request.Arguments(Json.PaletteCommand)),
            CommandNames.Screen => () => UseScreen(request.Arguments(Json.ScreenCommand)),
            CommandNames.Open => () => Open(request.Arguments(Json.OpenCommand)),
            CommandNames.Playlist => () => Play(request.Arguments(Json.PlaylistCommand)),
            CommandNames.Save => () => saved = Save(request),
            CommandNames.Delete => () => Delete(Needed(request.Arguments(Json.SceneCommand).Name, request, "name")),
            CommandNames.Energy => () => Measure(request.Arguments(Json.EnergyCommand)),
            _ => throw new ArgumentException($"'{request.Name}' changes nothing.", nameof(request)),
        };
        run();
        return request.Done() with { Toml = saved };
    }

    private void Step(Request request, Action change) => Apply(request.Arguments(Json.StepCommand).Lapses, change);

    private void Apply(bool lapses, Action change)
    {
        if (lapses)
        {
            Show.AsVisitor(change);
        }
        else
        {
            change();
        }
    }

    private void Choose(SceneCommand command)
    {
        GalleryScene scene = command switch
        {
            ({ } name, null, _) => core.Gallery.Require(name),
            (null, { } toml, _) => Gallery.ParseAndCheck(toml),
            _ => throw new InputException("'scene' needs either 'name' or 'toml'"),
        };
        Show.Choose(command.AsShown ? SceneText.AsShown(scene, Show.Current) : new Showing(scene));
    }

    private void UseScreen(ScreenCommand command)
    {
        Action<PixelSize?> use = command.Lapses ? Show.UseKioskScreen : Show.UseScreen;
        use(SizeOf(new SizeCommand(command.Width, command.Height, command.Size))?.Within(core.LargestScreen));
    }

    private void Open(OpenCommand command) =>
        Show.OpenFor(
            command.Seconds is >= 0 and <= PlaylistSettings.MaxSeconds
                ? command.Seconds
                : throw new InputException($"'seconds' must be from 0 to {PlaylistSettings.MaxSeconds:N0}")
        );

    private void Look(ViewCommand command)
    {
        if (command is (null, null, null, _, _))
        {
            if (!command.Reset)
            {
                throw new InputException("'view' needs 'center', 'width', 'size' or 'reset'");
            }

            Apply(command.Lapses, () => Show.Look(null));
            return;
        }

        ViewState from = (command.Reset ? Show.Current with { ChosenView = null } : Show.Current).View.ToState();
        var to = new ViewState(command.Center ?? from.Center, command.Width ?? from.Width, command.Size ?? from.Size);
        View view = to.ToView();
        Apply(command.Lapses, () => Show.Look(view));
    }

    private void Recolor(PaletteCommand command)
    {
        Coloring now = command is (null, null)
            ? throw new InputException("'palette' needs 'palette' or 'scale'")
            : Show.Current.Coloring;
        Show.Recolor(
            now with
            {
                Palette = command.Palette is { } palette ? Show.Current.PaletteNamed(palette) : now.Palette,
                Scale = command.Scale is { } scale ? ToneScales.Named(scale) : now.Scale,
            }
        );
    }

    private void Play(PlaylistCommand command)
    {
        PlaylistState old = Show.PlaylistChoice;
        var choice = Playlist.Checked(
            new PlaylistState(command.Scenes ?? old.Scenes, command.Seconds ?? old.Seconds)
            {
                SceneSeconds = command.SceneSeconds ?? old.SceneSeconds,
            }
        );
        if (command.Scenes is { } names)
        {
            choice = choice with { Scenes = [.. names.Select(name => core.Gallery.Require(name).Name)] };
        }

        if (command.SceneSeconds is { } times)
        {
            var byName = times.GroupBy(time => core.Gallery.Require(time.Key).Name, time => time.Value);
            choice = choice with
            {
                SceneSeconds = times.Count == 0 ? null : byName.ToDictionary(same => same.Key, same => same.Last()),
            };
        }

        Show.Play(choice);
    }

    /// <summary>Returns the text that was saved, if the appliance had a hand in it.</summary>
    private string? Save(Request request)
    {
        SceneCommand command = request.Arguments(Json.SceneCommand);
        string name = Needed(command.Name, request, "name");
        string toml = Needed(command.Toml, request, "toml");
        toml = command.AsShown ? AsShown(toml) : toml;
        core.Gallery.Save(name, toml);
        Show.Follow(core.Gallery);
        return command.AsShown ? toml : null;
    }

    private string AsShown(string toml)
    {
        Showing shown = SceneText.AsShown(Gallery.ParseAndCheck(toml), Show.Current);
        using var deadline = new Deadline(core.Clock);
        deadline.Run(() => toml = SceneText.Of(shown, core.Refines ? deadline.Token : null));
        return toml;
    }

    private void Delete(string name)
    {
        if (core.Gallery.HasFile(name) && core.ConfiguredScenes.Any(listed => Gallery.SameName(listed, name)))
        {
            throw new InputException(
                $"{Spelling.Quote(name)} is in the playlist of the settings: take it out there first"
            );
        }

        core.Gallery.Delete(name);
        if (Gallery.SameName(Show.Current.Scene.Name, name))
        {
            Show.Step(1);
        }
    }

    private void Measure(EnergyCommand command)
    {
        if (command.Cancel)
        {
            core.Energy.Cancel();
        }
        else
        {
            core.Energy.Start(command, core.Gallery);
        }
    }
}
