using System.Reflection;
using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Rootlight.Controller.Appliance.Drawing;
using Rootlight.Controller.Appliance.Figures;
using Rootlight.Controller.Appliance.Pictures;
using Rootlight.Controller.Appliance.Scenes;
using Rootlight.Controller.Boards;
using Rootlight.Controller.Settings;
using Rootlight.Controller.Spool;
using Rootlight.Link;
using Rootlight.Messages;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Controller.Appliance;

/// <summary>The appliance without its network: all that goes on whether or not a broker is there.</summary>
internal sealed class ApplianceCore : IDisposable
{
    private const int CaptionLength = 2000;
    private const int RefreshesPerDamageCheck = 10;

    private static readonly string Release = typeof(ApplianceCore)
        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion;

    private readonly string _configuredEngine;
    private readonly DeviceFolder _folder;
    private readonly FaultList _faults;
    private readonly TelemetryWriter _telemetry;
    private readonly ILogger _log;
    private readonly List<(string Fault, Func<string?> Problem)> _watched = [];
    private FaultState[] _loggedFaults = [];
    private long _refreshes;

    public ApplianceCore(ApplianceSettings settings, DeviceFolder folder, IRig rig, ILogger log, TimeProvider clock)
    {
        (_configuredEngine, _folder, _log, Clock) = (rig.Name, folder, log, clock);
        Refines = settings.Refines;
        bool hasChip = EngineNames.IsChip(rig.Name);
        LargestScreen = hasChip
            ? new PixelSize(Gateware.MaxWidth, Gateware.MaxHeight)
            : new PixelSize(int.MaxValue, int.MaxValue);
        _faults = new FaultList(clock);
        Gallery = new Gallery(settings.Playlist.Folder, _faults);
        bool takesNoPictures = rig is { GatewareVersion: not null, Screen: null };
        var playlist = new Playlist(Gallery, settings.Playlist, hasChip, takesNoPictures);
        ConfiguredScenes = playlist.Configured.Scenes;
        Show = new Show(playlist, settings.Playlist.HoldSeconds, clock) { Hours = settings.Hours };
        ShowFile = new ShowFile(folder.Show, Show, playlist.Configured, _faults) { IsReadOnly = settings.IsReadOnly };
        ShowFile.Restore(Gallery, LargestScreen, log);
        Show.FitTo(rig.Engine);

        var counter = new ThroughputCounter(clock);
        Energy = new EnergyMeasurement(folder.EnergyReport, settings.Threads, log) { IsReadOnly = settings.IsReadOnly };
        Loop = new DrawingLoop(
            rig,
            Show,
            new DrawingRunner(rig, Show, settings.Threads, counter, _faults, clock) { Refines = Refines },
            Energy,
            clock
        );
        Show.Changed += Loop.Interrupt;
        _telemetry = new TelemetryWriter(Boot, counter, rig.Meter, clock);
        Spool = new TelemetrySpool(folder.Spool, settings.SpoolBytes, Boot, settings.IsReadOnly);
        Watch(ApplianceFaults.SceneMissing, () => Gallery.Missing(Show.PlaylistChoice.Scenes));
    }

    /// <summary>Raised after each new message of the spool.</summary>
    public event Action<Telemetry>? Spooled;

    public string Boot { get; } = RandomNumberGenerator.GetHexString(12, lowercase: true);

    public TimeProvider Clock { get; }

    /// <summary>Whether a zoom gets more samples, or a higher degree.</summary>
    public bool Refines { get; }

    /// <summary>No chip's frame buffer holds more.</summary>
    public PixelSize LargestScreen { get; }

    /// <summary>The names in the settings' playlist, which no command may delete.</summary>
    public IReadOnlyList<string> ConfiguredScenes { get; }

    /// <summary>Held while a command checks and changes the state, since two connections may bring them.</summary>
    public Lock CommandTurn { get; } = new();

    public Gallery Gallery { get; }

    public Show Show { get; }

    public ShowFile ShowFile { get; }

    public EnergyMeasurement Energy { get; }

    public DrawingLoop Loop { get; }

    public TelemetrySpool Spool { get; }

    public FaultState[] Faults => [.. Loop.Status.Faults, .. _faults.Current];

    public ApplianceState State()
    {
        var (showing, status) = (Show.Current, Loop.Status);
        DrawingStatus drawn = status.Showing?.Drawing == showing.Drawing ? status : new DrawingStatus(status.Engine);

        // Between two frames or two views the caption stays, or it would flicker.
        bool movesOn = showing.IsNextFrame || showing.ChosenView is not null;
        bool isCurrent = drawn.Showing is not null || (movesOn && status.Showing?.Scene == showing.Scene);
        Scene captioned = (isCurrent ? status.Showing! : showing).Drawn;
        var versions = new Dictionary<string, string>
        {
            ["rootlight"] = Release,
            ["runtime"] = Environment.Version.ToString(),
        };
        if (status.GatewareVersion is { } gateware)
        {
            versions["gateware"] = gateware;
        }

        return new ApplianceState
        {
            Boot = Boot,
            Revision = showing.Revision,
            Scenes = [.. Gallery.Scenes.Select(scene => scene.Summary)],
            Scene = showing.Scene.Name,
            Title = captioned.Title.Shortened(CaptionLength),
            Formula = captioned.Formula.Shortened(CaptionLength),
            RefinedTo = captioned.RefinedTo,
            Author = showing.Scene.Scene.Credit.Shortened(CaptionLength),
            Description = showing.Scene.Scene.Description.Shortened(CaptionLength),
            View = showing.View.ToState(),
            Screen = showing.Screen?.ToList(),
            KioskScreen = showing.KioskScreen?.ToList(),
            Palette = showing.Coloring.Palette.Name,
            Scale = showing.Coloring.Scale.Name(),
            Palettes = [.. showing.Palettes.Select(palette => palette.Name)],
            Scales = ToneScales.Names,
            Progress = drawn.Progress,
            Polynomials = drawn.Tally.Polynomials,
            Solved = drawn.Tally.Solved,
            RootsInView = drawn.Tally.RootsInView,
            Unsolved = drawn.Tally.Unsolved,
            Seconds = Math.Round(drawn.Tally.Seconds, 6),
            Frame = showing.Frame + 1,
            Frames = showing.Scene.Scene.FrameCount,
            Paused = Show.IsPaused,
            Playlist = Show.Playing,
            HoldSeconds = Show.HoldSeconds,
            HeldUntil = Show.HeldUntil,
            VisitUntil = Show.VisitUntil,
            Closed = Show.IsClosed,
            Opens = Show.Opens,
            Engine = status.Engine,
            ConfiguredEngine = _configuredEngine,
            EngineNote = status.Note,
            Faults = Faults,
            Versions = versions,
            Spool = Spool.Ranges(),
            SpoolOnDisk = Spool.IsOnDisk,
            Energy = Energy.State,
        };
    }

    /// <summary>Raises a fault while there is a problem, which is asked each second. Call before the start.</summary>
    public void Watch(string fault, Func<string?> problem) => _watched.Add((fault, problem));

    /// <summary>Raises and clears the faults that are watched.</summary>
    public void CheckWatched()
    {
        lock (_watched)
        {
            _watched.ForEach(watch => _faults.Update(watch.Fault, watch.Problem()));
        }
    }

    /// <summary>Spools one telemetry message, and logs the faults that have come or gone.</summary>
    public void RecordTelemetry()
    {
        FaultState[] faults = Faults;
        Telemetry message = _telemetry.Next(Spool.NextSequence, Loop.Status, faults, Energy.IsRunning);
        Spool.Append(JsonSerializer.SerializeToUtf8Bytes(message, MessageJson.Default.Telemetry));
        _faults.Update(
            ApplianceFaults.SpoolUnwritable,
            Spool.Problem is { } problem ? $"telemetry is not kept on disk: {problem}" : null
        );
        Spooled?.Invoke(message);

        foreach (FaultState fault in faults.ExceptBy(_loggedFaults.Select(old => old.Name), fault => fault.Name))
        {
            _log.FaultRaised(fault.Name, fault.Message);
        }

        foreach (FaultState fault in _loggedFaults.ExceptBy(faults.Select(fault => fault.Name), old => old.Name))
        {
            _log.FaultCleared(fault.Name);
        }

        _loggedFaults = faults;
    }

    /// <summary>Takes in the folder of scenes, saves the show, and looks for faults.</summary>
    public void RefreshAndSave()
    {
        Gallery.Refresh();
        Show.Follow(Gallery);
        ShowFile.Save(rationBy: Clock);
        CheckWatched();
        if (_refreshes++ % RefreshesPerDamageCheck == 0)
        {
            _faults.Update(ApplianceFaults.FileDamaged, _folder.Damage);
        }
    }

    public void Dispose() => Spool.Dispose();
}
