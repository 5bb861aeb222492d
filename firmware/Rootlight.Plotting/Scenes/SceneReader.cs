using System.Numerics;
using Rootlight.Formulas.Input;
using Rootlight.Text;
using Rootlight.Text.Files;
using Rootlight.Text.Toml;

namespace Rootlight.Plotting.Scenes;

/// <summary>Reads the tables of a scene file.</summary>
internal static class SceneReader
{
    public const int Version = 1;

    public static Scene Read(string text, string name, string? origin)
    {
        TomlSection root = TomlSection.Parse(text, origin);
        if (root["version"] is { } version && version.AsInteger(1, int.MaxValue) > Version)
        {
            throw version.Error($"is newer than this Rootlight, which reads scenes of version {Version}");
        }

        root.Allow([
            .. FamilyReader.Kinds,
            "title",
            "credit",
            "author",
            "description",
            "version",
            "parameters",
            "where",
            "sampling",
            "animation",
            "view",
            "color",
            "colour",
            "dots",
        ]);
        TomlSection? sampling = root["sampling"]?.AsSection().Allow("random", "seed", "jitter", "refine");
        TomlSection? animation = root["animation"]
            ?.AsSection()
            .Allow("parameter", "width", "frames", "frames_per_second");
        var (kind, definition) = root.ExactlyOne("a scene", FamilyReader.Kinds);
        var reader = new ParameterReader(root["parameters"], isRandom: Draws(sampling) is not null);
        var (family, formula) = FamilyReader.Read(kind, definition, reader);
        if (root["parameters"] is { } unused && reader.Declared.Count > 0 && TakesNoFormula(kind, definition))
        {
            throw unused.Error($"cannot go with a '{kind}' table that has no formula to use them in");
        }

        if (Draws(sampling) is null)
        {
            TomlValue? culprit = reader.Slots.Count > reader.Declared.Count ? definition : root["parameters"];
            CheckEnumerable(family, reader.Slots, culprit?.KeyPlace ?? root.Place);
        }

        Animation? frames = animation is null ? null : ReadAnimation(animation, reader.Declared);
        formula += root["where"] is { } kept ? $", where {ParameterForms.Caption(kept)}" : "";
        SampleSpace samples = ReadSampling(sampling, reader.Slots, frames?.Slot);
        TomlSection? view = root["view"]?.AsSection();
        var scene = new Scene(name, TextFile.Normalise(text), formula, family, samples, reader.Names)
        {
            Title = root["title"]?.AsText() ?? name,
            Credit = (root["credit"] ?? root["author"])?.AsText(),
            Description = root["description"]?.AsText(),
            View = view is null ? new() : ReadView(view),
            HasRealRoots = view?["real_roots"]?.AsBoolean() ?? true,
            Animation = frames,
            MayBeRefined = sampling?["refine"]?.AsBoolean() ?? true,
            DeclaredSlots = reader.Declared.Count,
        };
        scene = root["where"] is { } where ? Condition.Put(where, scene) : scene;
        scene = LookReader.Read(scene, (root["color"] ?? root["colour"])?.AsSection(), root["dots"]?.AsSection());
        return scene with
        {
            View = scene.View with { Width = scene.Animation?.Widths?.First ?? scene.View.Width },
            WrittenLooks = (scene.Coloring, scene.DotScale),
        };
    }

    private static bool TakesNoFormula(string kind, TomlValue definition) =>
        kind != "polynomial"
        && definition.Content is TomlSection table
        && table.Entries.All(entry => entry.Content is not (string or TomlSection) || entry == table["shape"]);

    /// <summary>A [sampling] that only speaks of jitter or refinement leaves the grid.</summary>
    private static long? Draws(TomlSection? sampling) =>
        (
            (sampling?["jitter"] ?? sampling?["refine"]) is null
                ? sampling?.Require("random", "[sampling]")
                : sampling?["random"]
        )?.AsInteger(1, SampleSpace.MaxMembers);

    private static SampleSpace ReadSampling(TomlSection? sampling, List<Parameter> parameters, int? animated)
    {
        long seed = sampling?["seed"]?.AsInteger(long.MinValue, long.MaxValue) ?? 0;
        bool jitters = sampling?["jitter"]?.AsBoolean() ?? false;
        Parameter Jittered(Parameter parameter, int slot) =>
            jitters && parameter.IsCurve && slot != animated ? parameter.Jittered(seed, slot) : parameter;
        return new SampleSpace(parameters.Select(Jittered), Draws(sampling), seed);
    }

    private static void CheckEnumerable(Family family, List<Parameter> parameters, Place place)
    {
        double members = Scene.Combinations(family, [.. parameters.Select(parameter => (double)parameter.Count)]);
        if (members > SampleSpace.MaxMembers)
        {
            string about = double.IsFinite(members)
                ? $"{members:0.##e0}"
                : $"1e{parameters.Sum(parameter => Math.Log10(parameter.Count)):0}";
            throw place.Error(
                $"the family is too large to enumerate: it has about {about} members, "
                    + $"and the limit is {SampleSpace.MaxMembers:0e0}; "
                    + "draw some of them with [sampling] and random = 1_000_000"
            );
        }
    }

    private static ViewChoice ReadView(TomlSection table)
    {
        table.Allow("center", "centre", "width", "size", "real_roots");
        var view = new ViewChoice();
        if ((table["center"] ?? table["centre"]) is { } center)
        {
            view = view with { Center = center.Content is List<TomlValue> ? ReadPoint(center) : center.AsComplex() };
        }

        if (table["width"] is { } width)
        {
            view = view with { Width = ReadWidth(width) };
        }

        if (table["size"]?.AsPair("[columns, rows]") is var (columns, rows))
        {
            view = view with
            {
                Columns = (int)columns.AsInteger(1, View.MaxSide),
                Rows = (int)rows.AsInteger(1, View.MaxSide),
            };
        }

        return view;
    }

    private static Complex ReadPoint(TomlValue point)
    {
        var (real, imaginary) = point.AsPair("[real, imaginary]");
        return new Complex(real.AsReal(), imaginary.AsReal());
    }

    private static double ReadWidth(TomlValue width) =>
        width.AsReal() is >= View.MinWidth and <= View.MaxWidth and var extent
            ? extent
            : throw width.Error($"must be positive, between {View.MinWidth:0e0} and {View.MaxWidth:0e0}");

    private static Animation ReadAnimation(TomlSection table, List<Parameter> parameters)
    {
        TomlValue? rate = table["frames_per_second"];
        double? perSecond = rate?.AsReal();
        if (perSecond is < 0.001 or > 120)
        {
            throw rate!.Error("must be between 0.001 and 120");
        }

        var (kind, changing) = table.ExactlyOne("[animation]", "parameter", "width");
        if (kind == "width")
        {
            var (first, last) = changing.AsPair("[first width, last width]");
            int frames = (int)table.Require("frames", "a zoom").AsInteger(2, Animation.MaxFrames);
            return new Animation(Slot: null, frames, perSecond ?? 30) { Widths = (ReadWidth(first), ReadWidth(last)) };
        }

        int slot = AnimatedSlot(changing, parameters);
        return table["frames"] is { } stray
            ? throw stray.Error("goes with 'width': a parameter has a frame for each of its samples")
            : new Animation(slot, (int)parameters[slot].Count, perSecond ?? 10);
    }

    private static int AnimatedSlot(TomlValue name, List<Parameter> parameters)
    {
        int slot = parameters.FindIndex(parameter => parameter.Name == name.AsText());
        if (slot < 0)
        {
            throw name.Error(
                $"names {Spelling.Quote(name.AsText())}, which is not in [parameters], or has a formula or a count"
            );
        }

        if (parameters[slot].Count is < 2 or > Animation.MaxFrames)
        {
            throw name.Error($"needs one sample for each frame: from 2 to the limit of {Animation.MaxFrames:N0}");
        }

        return slot;
    }
}
