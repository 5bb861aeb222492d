using Rootlight.Controller.Boards.Settings;
using Rootlight.Formulas.Input;
using Rootlight.Messages;
using Rootlight.Messages.Mqtt;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Input;
using Rootlight.Text.Toml;

namespace Rootlight.Controller.Settings;

/// <summary>All the settings, checked: flags over environment variables over the file over the defaults.</summary>
public sealed class ApplianceSettings
{
    public const int Version = 1;

    private const long Megabyte = 1 << 20;

    private static readonly string[] TopKeys = ["device", "engine", "data", "read_only", "threads", "refine"];
    private static readonly string[] Tables =
    [
        "mqtt",
        "http",
        "history",
        "playlist",
        "kiosk",
        "hours",
        .. BoardSettings.Keys.Keys,
    ];

    private ApplianceSettings(TomlSection root)
    {
        Device =
            root["device"] is not { } device ? NameOfHost(Environment.MachineName)
            : Names.IsValid(device.AsText()) ? device.AsText()
            : throw device.Error($"must be {Names.Rule}");
        Engine = ReadEngine(root);
        DataFolder = root["data"] is { } data
            ? ReadFolder(data)
            : UsualFolder(Environment.SpecialFolder.LocalApplicationData);
        IsReadOnly = root["read_only"]?.AsBoolean() ?? false;
        Threads = (int)(root["threads"]?.AsInteger(1, DrawRequest.MaxThreads) ?? Environment.ProcessorCount);
        Refines = root["refine"]?.AsBoolean() ?? true;

        TomlSection mqtt = root.Table(
            "mqtt",
            [
                .. BrokerSettings.Keys,
                "listen",
                "port",
                "spool_megabytes",
                "preview_seconds",
                "thin_line",
                "discovery",
                "discovery_prefix",
            ]
        );
        Broker = BrokerSettings.Read(mqtt);
        Mqtt = new Listener(mqtt, "mqtt", 1883);
        SpoolBytes = (mqtt["spool_megabytes"]?.AsInteger(1, 1024) ?? 64) * Megabyte;
        PreviewGap = TimeSpan.FromSeconds(mqtt["preview_seconds"]?.AsSeconds(86_400) ?? 0.2);
        IsLineThin = mqtt["thin_line"]?.AsBoolean() ?? false;
        string prefix = mqtt["discovery_prefix"] is { } given ? ReadPrefix(given) : "homeassistant";
        DiscoveryPrefix = (mqtt["discovery"]?.AsBoolean() ?? true) ? prefix : null;

        TomlSection http = root.Table("http", "listen", "port", "password", "password_file", "visitors");
        Http = new Listener(http, "http", 8080);
        Kiosk = KioskSettings.Read(root, http);
        Hours = OpeningHours.Read(root);
        HistoryBytes = (root.Table("history", "megabytes")["megabytes"]?.AsInteger(16, 1 << 24) ?? 1024) * Megabyte;
        Playlist = PlaylistSettings.Read(root, DataFolder);
        Board = BoardSettings.Read(root).WithPlugOn(Broker);
    }

    public string Device { get; }

    public string Engine { get; }

    public string DataFolder { get; }

    /// <summary>The data folder is only read. Telemetry and history are kept in memory, and that is no fault.</summary>
    public bool IsReadOnly { get; }

    public int Threads { get; }

    /// <summary>Whether a zoom gets more samples, or a higher degree.</summary>
    public bool Refines { get; }

    /// <summary>The broker to connect to, if one is named.</summary>
    public Broker? Broker { get; }

    /// <summary>The embedded broker.</summary>
    public Listener Mqtt { get; }

    public Listener Http { get; }

    public KioskSettings Kiosk { get; }

    public OpeningHours Hours { get; }

    public long SpoolBytes { get; }

    /// <summary>The least time between previews that answer no command.</summary>
    public TimeSpan PreviewGap { get; }

    /// <summary>States and previews that nobody asked for are rationed, to leave the line to the telemetry.</summary>
    public bool IsLineThin { get; }

    /// <summary>Home Assistant's; null turns discovery off.</summary>
    public string? DiscoveryPrefix { get; }

    public long HistoryBytes { get; }

    public PlaylistSettings Playlist { get; }

    public BoardSettings Board { get; }

    /// <summary>The file to read when none is named: the user's, else the machine's, else none.</summary>
    public static string? UsualFile() =>
        new[] { UsualFolder(Environment.SpecialFolder.ApplicationData), "/etc/rootlight" }
            .Select(folder => Path.Combine(folder, "settings.toml"))
            .FirstOrDefault(File.Exists);

    public static ApplianceSettings Read(
        string? file,
        IReadOnlyDictionary<string, string> variables,
        IEnumerable<Override> flags
    ) => new(Layered(file, Overrides(variables, flags)));

    public Broker RequireBroker() =>
        Broker
        ?? throw new InputException(
            "no broker is named: give --broker mqtt://HOST:PORT, "
                + "or put broker under [mqtt] in the settings; 'rootlight up' brings its own"
        );

    internal static IEnumerable<Override> Overrides(
        IReadOnlyDictionary<string, string> variables,
        IEnumerable<Override> flags
    ) => SettingsLayers.FromEnvironment(variables, TopKeys, Tables).Concat(flags);

    /// <summary>The file under the overrides, with its version and the names at its top checked.</summary>
    internal static TomlSection Layered(string? file, IEnumerable<Override> overrides)
    {
        TomlSection stored = file is null ? new TomlSection(default) : SettingsLayers.Load(file);
        TomlSection root = overrides.Aggregate(stored, SettingsLayers.Apply);
        if (root["version"] is { } version && version.AsInteger(1, int.MaxValue) > Version)
        {
            throw version.Error($"is newer than this Rootlight, which reads settings of version {Version}");
        }

        return root.Allow(["version", .. TopKeys, .. Tables]);
    }

    internal static string ReadEngine(TomlSection root) => root["engine"]?.AsChoice(EngineNames.All) ?? EngineNames.Cpu;

    private static string NameOfHost(string host) => Names.IsValid(host) ? host : "rootlight";

    // A service account may have no home, and then the working folder serves.
    private static string UsualFolder(Environment.SpecialFolder kind) =>
        Path.GetFullPath(
            Path.Combine(Environment.GetFolderPath(kind, Environment.SpecialFolderOption.DoNotVerify), "rootlight")
        );

    private static string ReadFolder(TomlValue value) =>
        File.Exists(value.AsPath())
            ? throw value.Error($"must be a folder, and {value.AsPath()} is a file")
            : value.AsPath();

    private static string ReadPrefix(TomlValue value) =>
        value.AsText().Split('/').All(Names.IsValid)
            ? value.AsText()
            : throw value.Error($"must be a topic whose levels are {Names.Rule}");
}
