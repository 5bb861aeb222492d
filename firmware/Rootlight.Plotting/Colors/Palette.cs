using System.Numerics;
using Rootlight.Text;

namespace Rootlight.Plotting.Colors;

/// <summary>The colours from an empty pixel to the densest. Two palettes with the same stops are equal.</summary>
public sealed class Palette : IEquatable<Palette>
{
    /// <summary>The <see cref="Name"/> of every palette that is not one of <see cref="All"/>.</summary>
    public const string OwnName = "own";

    internal const int Levels = 256;

    /// <summary>Below this place, a named palette is too near its background to serve as a hue.</summary>
    private const float FirstNamedHue = 0.35f;

    private readonly ColorStop[] _stops;
    private readonly Lazy<Gradient> _gradient;
    private readonly Lazy<byte[]> _colors;

    private Palette(string name, params ColorStop[] stops)
    {
        (Name, _stops) = (name, stops);
        _gradient = new(() => stops is [] ? new Gradient(ColorMaps.Read(name)) : Gradient.Through(stops));
        _colors = new(() => Srgb.ToBytes([.. Enumerable.Range(0, Levels).Select(k => Gradient.At(k / (Levels - 1f)))]));
    }

    /// <summary>
    /// The lightness of each runs one way. The first five are Matplotlib's, by Smith, van der Walt and Firing, and by
    /// Nuñez, Anderton and Renslow (cividis).
    /// </summary>
    public static IReadOnlyList<Palette> All { get; } =
    [
        new("magma"),
        new("inferno"),
        new("plasma"),
        new("viridis"),
        new("cividis"),
        new("ice", Spread(0x010208, 0x10204F, 0x1D4F9C, 0x2F8BCB, 0x7CC8E4, 0xF2FCFF)),
        new("ember", Spread(0x030101, 0x450B0A, 0x99200B, 0xDD5F10, 0xF8B23C, 0xFFFBE0)),
        new("aurora", Spread(0x020309, 0x251A52, 0x1F588A, 0x14958E, 0x6CD383, 0xF4FFD0)),
        new("gray", Spread(0x030303, 0x353535, 0x737373, 0xB7B7B7, 0xFFFFFF)),
        new("paper", Spread(0xFBF8F0, 0xB4C3D1, 0x5F80AB, 0x27406F, 0x080C20)),
    ];

    /// <summary>As scene files give it, or <see cref="OwnName"/>.</summary>
    public string Name { get; }

    internal IReadOnlyList<ColorStop> Stops => _stops;

    internal Gradient Gradient => _gradient.Value;

    /// <summary>Red, green and blue of each level.</summary>
    internal byte[] Colors => _colors.Value;

    internal Vector3 Background => Gradient.At(0);

    /// <summary>For what is written on the background.</summary>
    internal Vector3 TextColor => Srgb.FromRgb(IsDark ? 0xE1E1E6 : 0x1E1E23);

    private bool IsDark => Background.Y < 0.5;

    /// <summary>One of <see cref="All"/>, in any letter case. An error names <paramref name="place"/>.</summary>
    public static Palette Named(string name, Place place = default)
    {
        ArgumentNullException.ThrowIfNull(name);
        return All.FirstOrDefault(palette =>
            palette.Name.Equals(
                name.Trim().Replace("grey", "gray", StringComparison.OrdinalIgnoreCase),
                StringComparison.OrdinalIgnoreCase
            )
        )
            ?? throw place.Error(
                $"unknown palette {Spelling.Quote(name)}; {Spelling.Hint(name, All.Select(palette => palette.Name))}"
            );
    }

    /// <summary>A name, or colours with commas between them, such as <c>#000,#f80,#fff</c>.</summary>
    /// <exception cref="Input.InputException">It is neither. The error names <paramref name="place"/>.</exception>
    public static Palette Parse(string text, Place place = default)
    {
        ArgumentNullException.ThrowIfNull(text);
        return text.Contains(',') ? FromColors([.. text.Split(',').Select(color => ParseColor(color, place))])
            : text.TrimStart().StartsWith('#') ? throw place.Error("a palette needs the background and one more colour")
            : Named(text, place);
    }

    /// <summary>Evenly spaced colours, as 0xRRGGBB. The first is the background.</summary>
    /// <exception cref="ArgumentException">There are fewer than two.</exception>
    public static Palette FromColors(params ReadOnlySpan<int> colors) => FromStops(Spread(colors));

    /// <summary>Colours at their own places. The first is the background, and two at one place make an edge.</summary>
    /// <exception cref="ArgumentException">There are fewer than two, or they do not rise within 0 to 1.</exception>
    public static Palette FromStops(params IEnumerable<ColorStop> stops)
    {
        ArgumentNullException.ThrowIfNull(stops);
        ColorStop[] all = [.. stops];
        bool IsValid(ColorStop stop, int k) =>
            stop is { Position: <= 1, Rgb: >= 0 and <= 0xFFFFFF } && stop.Position >= (k > 0 ? all[k - 1].Position : 0);
        return all.Length >= 2 && all.Where(IsValid).Count() == all.Length
            ? new Palette(OwnName, all)
            : throw new ArgumentException("A palette needs two colours or more, in order from 0 to 1.", nameof(stops));
    }

    /// <summary>Red, green and blue of a level from 0 to 255.</summary>
    [Experimental("ROOTLIGHT001")]
    public ReadOnlySpan<byte> Color(int level) => Colors.AsSpan(3 * level, 3);

    /// <inheritdoc/>
    public bool Equals(Palette? other) => Name == other?.Name && _stops.SequenceEqual(other._stops);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Palette);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, _stops.Length);

    /// <summary>Reads <c>#rgb</c> or <c>#rrggbb</c>, with or without the <c>#</c>, or one of the web's names.</summary>
    internal static int ParseColor(string text, Place place)
    {
        string digits = text.Trim() is ['#', .. var rest] ? rest : text.Trim();
        if (digits.Length is 3 or 6 && digits.All(char.IsAsciiHexDigit))
        {
            return Convert.ToInt32(digits.Length == 3 ? string.Concat(digits.Select(c => $"{c}{c}")) : digits, 16);
        }

        return System.Drawing.Color.FromName(text.Trim()) is { A: byte.MaxValue, IsSystemColor: false } named
            ? named.ToArgb() & 0xFFFFFF
            : throw place.Error($"{Spelling.Quote(text)} is not a colour; write one as #f80, #ff8800 or orange");
    }

    /// <summary>
    /// The colours that tell members apart: those after the background, or a rainbow if there is only one of those.
    /// </summary>
    /// <param name="isCyclic">Whether the last must lead back to the first.</param>
    internal Gradient Hues(bool isCyclic)
    {
        if (Name == OwnName && _stops.Length == 2)
        {
            float degrees = isCyclic ? 360 : 280;
            return Gradient.Of(at => Oklab.ToSrgb(Oklab.FromHue(IsDark ? 0.75f : 0.56f, 0.16f, 25 + (degrees * at))));
        }

        float first = Name == OwnName ? (float)_stops[1].Position : FirstNamedHue;
        Vector3 Hue(float at) => Gradient.At(float.Lerp(first, 1, at));
        float end = !isCyclic ? 1 : 1 - (1f / (Name == OwnName ? _stops.Length - 1 : 4));
        return Gradient.Of(at => at <= end ? Hue(at / end) : Vector3.Lerp(Hue(1), Hue(0), (at - end) / (1 - end)));
    }

    private static ColorStop[] Spread(params ReadOnlySpan<int> colors)
    {
        double last = colors.Length - 1;
        return [.. colors.ToArray().Select((rgb, k) => new ColorStop(k / last, rgb))];
    }
}
