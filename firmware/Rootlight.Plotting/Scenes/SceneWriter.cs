using System.Globalization;
using System.Text.RegularExpressions;
using Rootlight.Formulas.Input;
using Rootlight.Plotting.Colors;
using Rootlight.Text.Files;
using Rootlight.Text.Toml;

namespace Rootlight.Plotting.Scenes;

/// <summary>Writes a view, looks or a refinement into a scene's text, and leaves the rest of it as it was.</summary>
[Experimental("ROOTLIGHT001")]
public static class SceneWriter
{
    /// <summary>The text with this centre and width, and this size if it is not the scene's own.</summary>
    public static string WithView(string text, ViewChoice own, View view)
    {
        string center = TomlSection.Parse(text, null)["view"]?.AsSection()["centre"]?.Key ?? "center";
        text = TomlEdit.Set(text, "view", "width", Number(view.Width));
        text = TomlEdit.Set(text, "view", center, Pair(view.Center.Real, view.Center.Imaginary));
        bool isSameSize = (view.Columns, view.Rows) == (own.Columns, own.Rows);
        return isSameSize ? text : TomlEdit.Set(text, "view", "size", Pair(view.Columns, view.Rows));
    }

    /// <summary>The text with whatever <paramref name="wanted"/> has other than <paramref name="own"/>.</summary>
    public static string WithColoring(string text, Coloring own, Coloring wanted)
    {
        foreach (var (old, (key, value)) in Keys(own).Zip(Keys(wanted)))
        {
            if (value != old.Value)
            {
                string table = TomlSection.Parse(text, null)["colour"]?.Key ?? "color";
                text = value is null ? TomlEdit.Remove(text, table, key) : TomlEdit.Set(text, table, key, value);
            }
        }

        return text;
    }

    /// <summary>The text with the degree, the samples or the draws that its scene was refined to.</summary>
    public static string WithRefinement(string text, Scene refined) =>
        refined.Refinement switch
        {
            { Degree: { } degree } => WithDegree(text, (PolynomialFamily)refined.Family, degree),
            { Draws: { } draws } => TomlEdit.Set(text, "sampling", "random", $"{draws}"),
            { Samples: not null } => WithSamples(text, refined),
            _ => text,
        };

    /// <summary>A range of degrees keeps its lowest.</summary>
    internal static string WithDegree(string text, PolynomialFamily family, int degree) =>
        TomlEdit.Set(
            text,
            "coefficients",
            "degree",
            family.Range is [var lowest, ..] ? Pair(lowest.Slots - 1, degree) : $"{degree}"
        );

    /// <summary>The scene's text, with the looks that it has been given since it was read.</summary>
    internal static string WithLooks(Scene scene) =>
        WithDotScale(WithColoring(scene.Text, scene.WrittenLooks.Coloring, scene.Coloring), scene);

    internal static string WithDotScale(string text, Scene scene) =>
        scene.HasDots && scene.DotScale != scene.WrittenLooks.DotScale
            ? TomlEdit.Set(text, "dots", "scale", Number(scene.DotScale))
            : text;

    private static string WithSamples(string text, Scene refined)
    {
        text = TextFile.Normalise(text);
        TomlSection root = TomlSection.Parse(text, null);

        // Lines and circles that were written with the same count are refined to the same count.
        IReadOnlyList<Parameter> written = Scene.Parse(text).Samples.Parameters;
        ILookup<long, long> counts = Sampling
            .CurvesOf(refined)
            .ToLookup(slot => written[slot].Count, slot => refined.Samples.Parameters[slot].Count);
        string? animated = refined.Animation?.Slot is { } frames ? written[frames].Name : null;
        IEnumerable<TomlValue> curves = ((string[])["parameters", "coefficients", "matrix"])
            .Select(key => root[key])
            .SelectMany(table =>
                table?.Content is TomlSection section ? [table, .. section.Entries] : Array.Empty<TomlValue>()
            )
            .Where(table => table.Key != animated && CurveOf(table) is not null);
        (Range At, string With) Edit(TomlValue table)
        {
            long count = counts[table.AsSection()["samples"]?.AsInteger(1, long.MaxValue) ?? 1].FirstOrDefault(1);
            if (table.AsSection()["samples"]?.Written is { } old)
            {
                return (old, $"{count}");
            }

            // Random draws need no count, so one is added behind the line or the circle, in the same style.
            TomlValue curve = CurveOf(table)!;
            string before = text[..curve.Written!.Value.Start];
            string path = Regex.Match(before, @"[^\n{,]*\.(?=[^\n{,.]*\z)").Value.TrimStart();
            bool isInBraces = table.Written is not null || root["parameters"]?.Written is not null;
            Index end = curve.Written.Value.End;
            return (end..end, $"{(isInBraces ? ", " : "\n")}{path}samples = {count}");
        }

        foreach (var (at, with) in curves.Select(Edit).OrderByDescending(edit => edit.At.Start.Value))
        {
            text = text[..at.Start] + with + text[at.End..];
        }

        return root["sampling"]?.AsSection()["random"] is null
            ? text
            : TomlEdit.Remove(TomlEdit.Set(text, "sampling", "jitter", "true"), "sampling", "random");
    }

    private static TomlValue? CurveOf(TomlValue table) =>
        table is { Key: not "parameters", Content: TomlSection section } ? section["line"] ?? section["circle"] : null;

    private static (string Key, string? Value)[] Keys(Coloring coloring) =>
        [
            ("palette", Of(coloring.Palette)),
            ("scale", $"\"{coloring.Scale.Name()}\""),
            ("range", coloring.Range is var (low, high) ? Pair(low, high) : null),
            ("gamma", Number(coloring.Gamma)),
            ("axes", coloring.Axes ? "true" : "false"),
            ("color_bar", coloring.ColorBar ? "true" : "false"),
            ("caption", coloring.Caption ? "true" : "false"),
            ("depth", coloring.SixteenBits ? "16" : "8"),
        ];

    private static string Of(Palette palette) =>
        palette.Name == Palette.OwnName
            ? $"[{string.Join(", ", palette.Stops.Select(stop => $"[{Number(stop.Position)}, \"#{stop.Rgb:x6}\"]"))}]"
            : $"\"{palette.Name}\"";

    private static string Pair(double first, double second) => $"[{Number(first)}, {Number(second)}]";

    private static string Number(double number) =>
        number.ToString("R", CultureInfo.InvariantCulture).ToLowerInvariant();
}
