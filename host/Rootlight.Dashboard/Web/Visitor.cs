using System.Buffers.Binary;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Rootlight.Messages;

namespace Rootlight.Dashboard.Web;

/// <summary>
/// Marks a route as open to visitors, for the requests that <c>From</c> does not answer with null. A route without it
/// is closed to them.
/// </summary>
internal sealed record OpenToVisitors(Func<HttpContext, Visitors?> From);

/// <summary>
/// A request that was let in without the password, and all that it may send and see. Each list names what is allowed,
/// so that a new command or key is closed to visitors until it is added here.
/// </summary>
internal sealed class Visitor
{
    private static readonly string[] KioskFiles =
    [
        "kiosk",
        "common/",
        "picture/",
        "styles/",
        "icon.svg",
        "symbols.svg",
    ];
    private static readonly string[] TelemetryKeys = ["time", "throughput", "power"];
    private static readonly string[] StateKeys =
    [
        .. "boot revision scene title formula refined_to author description view screen kiosk_screen".Split(' '),
        .. "progress polynomials solved roots_in_view seconds frame frames".Split(' '),
        .. "paused hold_seconds visit_until closed".Split(' '),
    ];

    private static readonly Dictionary<string, (Visitors From, string[] Keys)> Commands = new()
    {
        [CommandNames.Screen] = (Visitors.Look, ["width", "height", "size"]),
        [CommandNames.View] = (Visitors.Touch, ["center", "width", "reset"]),
        [CommandNames.Next] = (Visitors.Touch, []),
        [CommandNames.Previous] = (Visitors.Touch, []),
        [CommandNames.Pause] = (Visitors.Touch, []),
        [CommandNames.Resume] = (Visitors.Touch, []),
    };

    public static OpenToVisitors MayLook { get; } = new(_ => Visitors.Look);

    public static OpenToVisitors MayLoadKioskFiles { get; } =
        new(http =>
            http.Request.RouteValues["file"] is string file
            && KioskFiles.Any(start => file.StartsWith(start, StringComparison.Ordinal))
                ? Visitors.Look
                : null
        );

    public static OpenToVisitors MaySendSomeCommands { get; } =
        new(http =>
            http.Request.RouteValues["command"] is string name && Commands.TryGetValue(name, out var rule)
                ? rule.From
                : null
        );

    public static void Admit(HttpContext http) => http.Features.Set(new Visitor());

    public static bool Made(HttpContext http) => http.Features.Get<Visitor>() is not null;

    /// <summary>Has the command lapse, whatever its sender asked for.</summary>
    public static void Restrict(string command, JsonObject arguments)
    {
        string[] allowed = ["id", "lapses", .. Commands[command].Keys];
        if (arguments.Any(argument => !allowed.Contains(argument.Key)))
        {
            throw new Refusal(
                StatusCodes.Status403Forbidden,
                $"A visitor's '{command}' takes no keys but {string.Join(", ", allowed)}."
            );
        }

        arguments["lapses"] = true;
    }

    public static DeviceView Sees(DeviceView device) =>
        device with
        {
            LastEnergyReport = null,
            State = Only(StateKeys, device.State),
            Telemetry = Only(TelemetryKeys, device.Telemetry),
        };

    /// <summary>The causes name hosts and files.</summary>
    public static HealthView Sees(HealthView health) => new(health.Broker is null ? null : "no connection", null);

    /// <summary>The PNG without its text chunks, one of which holds the whole scene.</summary>
    public static byte[] Sees(byte[] png)
    {
        const int Signature = 8;
        const int Framing = 12;
        using var kept = new MemoryStream(png.Length);
        kept.Write(png, 0, Signature);
        for (ReadOnlySpan<byte> rest = png.AsSpan(Signature); rest.Length >= Framing; )
        {
            int length = (int)Math.Min(rest.Length, Framing + (long)BinaryPrimitives.ReadUInt32BigEndian(rest));
            bool isText = rest[5..8].SequenceEqual("EXt"u8) || rest[5..8].SequenceEqual("TXt"u8);
            kept.Write(isText ? [] : rest[..length]);
            rest = rest[length..];
        }

        return kept.ToArray();
    }

    private static string? Only(string[] keys, string? json) =>
        json is null
            ? null
            : new JsonObject(
                JsonNode
                    .Parse(json)!
                    .AsObject()
                    .Where(entry => keys.Contains(entry.Key))
                    .Select(entry => KeyValuePair.Create(entry.Key, entry.Value?.DeepClone()))
            ).ToJsonString(MessageJson.Readable.Options);
}
