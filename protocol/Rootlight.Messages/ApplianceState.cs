using System.Text.Json.Serialization;

namespace Rootlight.Messages;

/// <summary>
/// What an appliance offers and what it is doing. Sent on every change, and each second while it draws.
/// </summary>
public sealed record ApplianceState
{
    public const int CurrentSchema = 1;

    public int Schema { get; set; } = CurrentSchema;

    public string Boot { get; set; } = "";

    /// <summary>Rises with each change of scene, view, frame or colour. Replies and pictures carry it too.</summary>
    public long Revision { get; set; }

    public IReadOnlyList<SceneSummary> Scenes { get; set; } = [];

    /// <summary>The name of the scene on show; <see cref="SceneSummary.Unsaved"/> for one that came as text.</summary>
    public string? Scene { get; set; }

    public string? Title { get; set; }

    public string? Formula { get; set; }

    /// <summary>What a zoom has refined the scene to, such as <c>degree 31</c>. Null if it is as written.</summary>
    public string? RefinedTo { get; set; }

    public string? Author { get; set; }

    public string? Description { get; set; }

    public ViewState? View { get; set; }

    /// <summary>The size that a <c>screen</c> command has set for good.</summary>
    public IReadOnlyList<int>? Screen { get; set; }

    /// <summary>The size that a kiosk page has asked for, which counts in its place until it lapses.</summary>
    public IReadOnlyList<int>? KioskScreen { get; set; }

    public string? Palette { get; set; }

    public string? Scale { get; set; }

    public IReadOnlyList<string> Palettes { get; set; } = [];

    public IReadOnlyList<string> Scales { get; set; } = [];

    /// <summary>The share of the picture that is drawn, from 0 to 1.</summary>
    public double Progress { get; set; }

    /// <summary>The members that are done, with those that were skipped as having no root in view.</summary>
    public long Polynomials { get; set; }

    /// <summary>Those that were not skipped. Null from an appliance that skips none.</summary>
    public long? Solved { get; set; }

    public long RootsInView { get; set; }

    public long Unsolved { get; set; }

    /// <summary>The time spent drawing this picture.</summary>
    public double Seconds { get; set; }

    /// <summary>The frame of an animated scene, counted from 1; 1 of 1 for a still.</summary>
    public int Frame { get; set; } = 1;

    public int Frames { get; set; } = 1;

    public bool Paused { get; set; }

    public PlaylistState? Playlist { get; set; }

    /// <summary>How long a hold or a visitor's change lasts. Null from an appliance that knows no visitors.</summary>
    public double? HoldSeconds { get; set; }

    /// <summary>Until when the playlist waits for whoever is at the controls.</summary>
    public DateTime? HeldUntil { get; set; }

    /// <summary>When what a visitor did lapses.</summary>
    public DateTime? VisitUntil { get; set; }

    /// <summary>Outside the opening hours: the screen is blank, and the engines rest.</summary>
    public bool Closed { get; set; }

    /// <summary>While closed, the next opening on the appliance's own clock, such as <c>Tuesday 10:00</c>.</summary>
    public string? Opens { get; set; }

    /// <summary>The engine that draws this picture.</summary>
    public string? Engine { get; set; }

    /// <summary>The engine that the appliance was started with.</summary>
    public string? ConfiguredEngine { get; set; }

    /// <summary>Why the two differ, or what holds the engine back, for people.</summary>
    public string? EngineNote { get; set; }

    public IReadOnlyList<FaultState> Faults { get; set; } = [];

    /// <summary>By part, such as <c>rootlight</c> and <c>gateware</c>.</summary>
    public IReadOnlyDictionary<string, string> Versions { get; set; } = new Dictionary<string, string>();

    /// <summary>
    /// The telemetry that <c>resend</c> can bring, oldest boot first. It shows a missed tail, or a whole missed boot.
    /// </summary>
    public IReadOnlyList<SpoolRange> Spool { get; set; } = [];

    /// <summary>Whether the spool outlasts a power cut, so that a subscriber may store in batches.</summary>
    public bool SpoolOnDisk { get; set; }

    /// <summary>The energy measurement that is running, or the last one since the start.</summary>
    public EnergyRunState? Energy { get; set; }
}

/// <summary>
/// A scene of the gallery. <c>Kind</c> is <c>polynomial</c>, <c>matrix</c> or <c>function</c>. <c>Digest</c> changes
/// with the scene's text, so it keys a cache of thumbnails.
/// </summary>
public sealed record SceneSummary(
    string Name,
    string? Title = null,
    string? Formula = null,
    string? Author = null,
    string? Kind = null,
    bool BuiltIn = false,
    bool Animated = false,
    string? Digest = null
)
{
    public const string Unsaved = "(unsaved)";
}

/// <summary>
/// As in a scene file: the center [re, im], the width along the real axis, and [width, height] in pixels.
/// </summary>
public sealed record ViewState(IReadOnlyList<double> Center, double Width, IReadOnlyList<int> Size);

/// <summary><c>Seconds</c> is the time for each scene; 0 stays until told.</summary>
public sealed record PlaylistState(IReadOnlyList<string> Scenes, double Seconds)
{
    /// <summary>By name, the scenes that have a time of their own.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? SceneSeconds { get; init; }
}

public sealed record FaultState(string Name, string? Message = null, DateTime? Since = null);

/// <summary>Sequence numbers, both ends included. <c>To</c> is null for the boot that is running.</summary>
public sealed record SpoolRange(string Boot, long From, long? To = null);

public sealed record EnergyRunState(bool Running, string? Step = null, string? Error = null);
