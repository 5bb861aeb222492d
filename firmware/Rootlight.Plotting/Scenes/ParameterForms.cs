using System.Numerics;
using Rootlight.Formulas.Input;
using Rootlight.Text.Toml;

namespace Rootlight.Plotting.Scenes;

/// <summary>Reads the values that a parameter takes, or each coefficient or entry of a family.</summary>
internal static class ParameterForms
{
    /// <summary>A table has one of these.</summary>
    public static readonly string[] Kinds =
    [
        "line",
        "circle",
        "values",
        "integers",
        "normal",
        "complex_normal",
        "disk",
        "beta",
        "formula",
    ];

    public static readonly string[] Keys = [.. Kinds, "samples"];

    /// <summary>Up to here whole numbers are a list, whose symmetries the engines know how to use.</summary>
    private const int MostListedIntegers = 1 << 16;

    /// <summary>Beyond this a double cannot tell whole numbers apart.</summary>
    private const long LargestInteger = 1L << 53;

    /// <summary>A list of values, or one.</summary>
    public static ListParameter Listed(string name, TomlValue values) =>
        new(name, values.Content is List<TomlValue> ? ReadValues(values) : [values.AsComplex()]);

    /// <summary>The form of a table whose key of <see cref="Kinds"/> is given. Null for a formula.</summary>
    public static Parameter? Read(string name, TomlSection table, string kind, string owner, bool isRandom)
    {
        TomlValue shape = table[kind]!;
        if (kind is "line" or "circle")
        {
            // Random draws cover the whole line or circle, and need no count.
            TomlValue? samples = isRandom ? table["samples"] : table.Require("samples", owner);
            long count = samples?.AsInteger(1, SampleSpace.MaxMembers) ?? 1;
            return kind == "circle" ? new CircleParameter(name, count, shape.AsComplex()) : Line(name, count, shape);
        }

        Parameter? parameter = kind switch
        {
            "values" => new ListParameter(name, ReadValues(shape)),
            "integers" => Integers(name, shape),
            "normal" or "complex_normal" => new NormalParameter(name, Positive(shape), kind == "complex_normal"),
            "disk" => Disk(name, shape),
            "beta" => new BetaParameter(name, Positive(shape.AsPair("[a, b]").First), Positive(shape.AsList()[1])),
            _ => null,
        };
        if (parameter is Distribution && !isRandom)
        {
            throw shape.Error("can only be drawn at random: add [sampling] with random = 1_000_000");
        }

        return table["samples"] is { } stray
            ? throw stray.Error($"goes with 'line' or 'circle', not with '{kind}'")
            : parameter;
    }

    /// <summary>Two whole numbers in order.</summary>
    public static (long First, long Last) ReadRange(TomlValue value, long least, long most)
    {
        var (first, last) = value.AsPair("[first, last]");
        var range = (First: first.AsInteger(least, most), Last: last.AsInteger(least, most));
        return range.First <= range.Last ? range : throw value.Error("must have the smaller number first");
    }

    /// <summary>A value on one line, much as it was written.</summary>
    public static string Caption(TomlValue value) =>
        value.Content switch
        {
            List<TomlValue> list => $"[{string.Join(", ", list.Select(Caption))}]",
            TomlSection table => $"({string.Join(", ", table.Entries.Select(each => $"{each.Key} {Caption(each)}"))})",
            var content => string.Join(' ', $"{content}".Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
        };

    /// <summary>A form in a few words, as in "coefficients from {-1, 1}".</summary>
    public static string Caption(string kind, TomlValue shape) =>
        kind switch
        {
            "values" => $"from {{{Caption(shape)[1..^1]}}}",
            "integers" => $"from {{{Caption(shape.AsList()[0])}, …, {Caption(shape.AsList()[1])}}}",
            "formula" or "entry" => Caption(shape),
            _ => $"from {kind.Replace('_', ' ')} {Caption(shape)}",
        };

    private static Complex[] ReadValues(TomlValue list) =>
        list.AsList() is { Count: > 0 } values
            ? [.. values.Select(value => value.AsComplex())]
            : throw list.Error("needs at least one value");

    private static LineParameter Line(string name, long count, TomlValue ends)
    {
        var (start, end) = ends.AsPair("[start, end]");
        return new(name, count, start.AsComplex(), end.AsComplex());
    }

    private static Parameter Integers(string name, TomlValue ends)
    {
        var (first, last) = ReadRange(ends, -LargestInteger, LargestInteger);
        long count = last - first + 1;
        return count <= MostListedIntegers
            ? new ListParameter(name, [.. Enumerable.Range(0, (int)count).Select(k => new Complex(first + k, 0))])
            : new IntegerParameter(name, count, first);
    }

    private static DiskParameter Disk(string name, TomlValue radii)
    {
        if (radii.Content is not List<TomlValue>)
        {
            return new(name, 0, Positive(radii));
        }

        var (inner, outer) = radii.AsPair("[inner radius, outer radius]");
        return inner.AsReal() >= 0 && inner.AsReal() <= Positive(outer)
            ? new(name, inner.AsReal(), outer.AsReal())
            : throw radii.Error("needs an inner radius from 0 to the outer one");
    }

    private static double Positive(TomlValue value) =>
        value.AsReal() is > 0 and var number ? number : throw value.Error("must be above 0");
}
