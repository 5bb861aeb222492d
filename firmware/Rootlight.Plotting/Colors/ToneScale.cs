using Rootlight.Text;

namespace Rootlight.Plotting.Colors;

/// <summary>How a count becomes a level of the palette.</summary>
public enum ToneScale
{
    /// <summary>By the logarithm of the count.</summary>
    Log,

    /// <summary>In proportion to the count.</summary>
    Linear,

    /// <summary>Each colour covers about as many of the pixels that hold a root.</summary>
    Equalized,
}

/// <summary>The names of the scales, as scene files and flags give them.</summary>
public static class ToneScales
{
    /// <summary>In the order of <see cref="ToneScale"/>.</summary>
    public static IReadOnlyList<string> Names { get; } = ["log", "linear", "equalized"];

    /// <summary>The name that <see cref="Named"/> takes.</summary>
    public static string Name(this ToneScale scale) => Names[(int)scale];

    /// <summary>The scale of a name, in any letter case. An error names <paramref name="place"/>.</summary>
    public static ToneScale Named(string name, Place place = default)
    {
        ArgumentNullException.ThrowIfNull(name);
        return name.Trim().ToUpperInvariant() switch
        {
            "LOG" or "LOGARITHMIC" => ToneScale.Log,
            "LINEAR" => ToneScale.Linear,
            "EQUALIZED" or "EQUALISED" or "EQUALIZE" or "EQUALISE" or "HISTOGRAM" or "EQ_HIST" => ToneScale.Equalized,
            _ => throw place.Error($"unknown scale {Spelling.Quote(name)}; {Spelling.Hint(name, Names)}"),
        };
    }
}
