using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text.Json;

namespace Rootlight.Messages;

/// <summary>
/// What a preview or a picture shows. It travels as JSON in a text chunk of the PNG, so the two cannot part.
/// <c>View</c> is that of this PNG, and <c>Id</c> that of the <c>picture</c> command that asked for it.
/// </summary>
public sealed record PictureTag(
    string Boot,
    long Revision,
    string Scene,
    ViewState View,
    double Progress,
    JsonElement? Id = null
)
{
    // The signature and IHDR, which must come first.
    private const int HeaderBytes = 33;

    /// <summary>The colour of an empty pixel, as <c>#rrggbb</c>. Null from an appliance that does not tell.</summary>
    public string? Background { get; init; }

    private static ReadOnlySpan<byte> Opening => "tEXtrootlight\0"u8;

    /// <summary>The tag of a PNG; null if it has none, or is no PNG.</summary>
    public static PictureTag? Read(ReadOnlySpan<byte> png)
    {
        if (png.Length < HeaderBytes + 4 || !png[(HeaderBytes + 4)..].StartsWith(Opening))
        {
            return null;
        }

        long end = HeaderBytes + 8L + BinaryPrimitives.ReadUInt32BigEndian(png[HeaderBytes..]);
        int start = HeaderBytes + 4 + Opening.Length;
        try
        {
            return end < start || end > png.Length
                ? null
                : JsonSerializer.Deserialize(png[start..(int)end], MessageJson.Default.PictureTag);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>A copy of the PNG with this tag as its second chunk.</summary>
    public byte[] AttachTo(ReadOnlySpan<byte> png)
    {
        // The serializer escapes all but ASCII, which suits a Latin-1 chunk.
        byte[] chunk = [.. Opening, .. JsonSerializer.SerializeToUtf8Bytes(this, MessageJson.Default.PictureTag)];
        Span<byte> length = stackalloc byte[4];
        Span<byte> crc = stackalloc byte[4];
        BinaryPrimitives.WriteInt32BigEndian(length, chunk.Length - 4);
        BinaryPrimitives.WriteUInt32BigEndian(crc, Crc32.HashToUInt32(chunk));
        return [.. png[..HeaderBytes], .. length, .. chunk, .. crc, .. png[HeaderBytes..]];
    }
}
