using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;
using Rootlight.Messages;
using Rootlight.Messages.Energy;

namespace Rootlight.Dashboard.Appliances;

/// <summary>
/// Checks what appliances send. Each reader returns the message and its JSON on one line, unknown keys included, or
/// throws <see cref="InvalidDataException"/> with the reason. What passes is safe to store, to splice into an answer
/// and to show.
/// </summary>
internal static class Payloads
{
    /// <summary>The last whole number that JavaScript holds exactly.</summary>
    public const long MaxSequence = (1L << 53) - 1;

    /// <summary>A reply may carry a scene's text or a thumbnail.</summary>
    public const int ReplyBytes = 4 * 1024 * 1024;

    /// <summary>
    /// With a key given twice, the dashboard and whoever reads after it could each take another value.
    /// </summary>
    public static JsonDocumentOptions Strict =>
        new() { MaxDepth = MessageLimits.JsonDepth, AllowDuplicateProperties = false };

    private static ReadOnlySpan<byte> PngSignature => [0x89, (byte)'P', (byte)'N', (byte)'G', 0x0D, 0x0A, 0x1A, 0x0A];

    public static (Telemetry Message, string Json) ReadTelemetry(byte[] payload)
    {
        var (message, json) = Read(payload, MessageLimits.TelemetryBytes, MessageJson.Default.Telemetry);
        RequireSchema(message.Schema, Telemetry.CurrentSchema);
        RequirePlace(message.Boot, message.Sequence);
        double?[] figures =
        [
            message.Throughput?.PolynomialsPerSecond,
            message.Power?.Watts,
            message.Efficiency?.PolynomialsPerJoule,
            message.Efficiency?.GflopsPerWatt,
            message.Video?.FramesPerSecond,
            message.Temperature?.Celsius,
        ];
        Require(figures.All(figure => double.IsFinite(figure ?? 0)), "a figure is too large");
        return (message with { Time = AsUtc(message.Time) }, json);
    }

    public static KnownState ReadState(byte[] payload)
    {
        var (state, json) = Read(payload, MessageLimits.StateBytes, MessageJson.Default.ApplianceState);
        RequireSchema(state.Schema, ApplianceState.CurrentSchema);
        Require(
            !state.Scenes.Contains(null) && !state.Faults.Contains(null) && !state.Spool.Contains(null),
            "a list of scenes, faults or boots holds null"
        );
        RequireDrawing(state.View, state.Progress);
        foreach (SpoolRange range in state.Spool)
        {
            RequirePlace(range.Boot, range.To ?? 0);
        }

        return new KnownState(
            json,
            state.Boot,
            state.Title ?? state.Scene,
            state.Paused,
            state.Progress,
            state.Faults,
            state.Spool
        )
        {
            SpoolOnDisk = state.SpoolOnDisk,
            Closed = state.Closed,
            Polynomials = state.Polynomials,
            Solved = state.Solved ?? state.Polynomials,
        };
    }

    public static (Reply Message, string Json) ReadReply(byte[] payload) =>
        Read(payload, ReplyBytes, MessageJson.Default.Reply);

    public static (DateTime Time, string Json) ReadEnergyReport(byte[] payload)
    {
        var (report, json) = Read(payload, EnergyJson.MaxBytes, line =>
            EnergyJson.TryRead(line, out EnergyReport? read, out string? error) ? read : throw new JsonException(error)
        );
        return (AsUtc(report.Time), json);
    }

    public static bool ReadAvailability(byte[] payload)
    {
        bool online = Ascii.Equals(payload, Topics.Online);
        Require(
            online || Ascii.Equals(payload, Topics.Offline),
            $"it is neither '{Topics.Online}' nor '{Topics.Offline}'"
        );
        return online;
    }

    public static TaggedPicture ReadPicture(byte[] payload)
    {
        RequireSize(payload.Length, MessageLimits.PictureBytes);
        Require(payload.AsSpan().StartsWith(PngSignature), "it is not a PNG");
        PictureTag? tag = PictureTag.Read(payload);
        RequireDrawing(tag?.View, tag?.Progress ?? 0);
        return new TaggedPicture(payload, tag);
    }

    private static (T Message, string Json) Read<T>(byte[] payload, int limit, JsonTypeInfo<T> type) =>
        Read(payload, limit, line =>
            JsonSerializer.Deserialize(line.Span, type) ?? throw new JsonException("it is null")
        );

    private static (T Message, string Json) Read<T>(byte[] payload, int limit, Func<ReadOnlyMemory<byte>, T> interpret)
    {
        RequireSize(payload.Length, limit);
        Require(Utf8.IsValid(payload), "it is not UTF-8");
        try
        {
            using JsonDocument document = JsonDocument.Parse(payload, Strict);
            var line = new ArrayBufferWriter<byte>(payload.Length + 256);
            var options = new JsonWriterOptions { Encoder = MessageJson.Readable.Options.Encoder };
            using (var writer = new Utf8JsonWriter(line, options))
            {
                document.WriteTo(writer);
            }

            RequireSize(line.WrittenCount, limit);
            return (interpret(line.WrittenMemory), Encoding.UTF8.GetString(line.WrittenSpan));
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    /// <summary>A time without a zone is UTC, wherever the dashboard stands.</summary>
    private static DateTime AsUtc(DateTime time) =>
        time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : DateTime.SpecifyKind(time, DateTimeKind.Utc);

    private static void RequireDrawing(ViewState? view, double progress)
    {
        Require(
            view is null or { Center.Count: 2, Width: > 0, Size: [> 0, > 0] },
            "the view needs a center, a width and a size"
        );
        Require(
            double.IsFinite(progress) && (view is null || view.Center.Append(view.Width).All(double.IsFinite)),
            "a number is too large"
        );
    }

    private static void RequirePlace(string boot, long sequence)
    {
        Require(Names.IsValid(boot), $"a boot's name is {Names.Rule}");
        Require(sequence is >= 0 and <= MaxSequence, $"a sequence number is from 0 to {MaxSequence}");
    }

    private static void RequireSchema(int schema, int known) =>
        Require(schema >= 1 && schema <= known, $"it has schema {schema}, and this dashboard reads up to {known}");

    private static void RequireSize(int bytes, int limit) =>
        Require(bytes <= limit, $"it has {bytes} bytes, and the limit is {limit}");

    private static void Require(bool condition, string reason)
    {
        if (!condition)
        {
            throw new InvalidDataException(reason);
        }
    }
}
