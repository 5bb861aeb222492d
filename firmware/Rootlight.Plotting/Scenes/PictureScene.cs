using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Rootlight.Text;

namespace Rootlight.Plotting.Scenes;

/// <summary>A scene in a PNG's metadata: all that it takes to draw the picture again.</summary>
internal static class PictureScene
{
    /// <summary>Only a refined scene needs version 2. Any other is written as 1, which earlier releases read.</summary>
    private const int Version = 2;

    private const string NoScene =
        "this PNG holds no scene: it was not drawn from one by Rootlight, or its metadata have been removed";

    public static Dictionary<string, string> SoftwareOnly => new() { ["Software"] = "Rootlight" };

    public static Dictionary<string, string> Texts(Scene scene, View view)
    {
        return new(SoftwareOnly)
        {
            ["Title"] = scene.Title,
            ["Description"] = scene.Credit is null ? scene.Formula : $"{scene.Formula} ({scene.Credit})",
            ["Scene"] = scene.Text,
            ["View"] = new JsonObject
            {
                ["center"] = new JsonArray(view.Center.Real, view.Center.Imaginary),
                ["width"] = view.Width,
            }.ToJsonString(),
            ["Drawing"] = DrawingOf(scene).ToJsonString(),
        };
    }

    /// <summary>The scene as drawn: of an animation, that one frame. Its text has the view and the looks.</summary>
    public static Scene Read(Stream png, string name, string path)
    {
        var place = new Place(path);
        var header = PngHeader.Read(png, place);
        var (columns, rows, texts) = header;
        if (!texts.TryGetValue("Scene", out string? text) || !texts.TryGetValue("View", out string? shown))
        {
            throw header.HasEnd ? place.Error(NoScene) : PngHeader.Damaged(place);
        }

        // Without its "Drawing", it would be another picture.
        if (!header.HasEnd && !texts.ContainsKey("Drawing"))
        {
            throw PngHeader.Damaged(place);
        }

        // Release 0.1 wrote no "Drawing".
        string drawn = texts.GetValueOrDefault("Drawing", "{}");
        var (restyled, frame, resample) = ReadJson(drawn, place, drawing =>
            (int?)drawing["version"] is > Version and int newer
                ? throw place.Error($"its scene has version {newer}, and this Rootlight reads up to version {Version}")
                : ((string?)drawing["toml"], (int?)drawing["frame"], (double?)drawing["resample"] ?? 1)
        );
        var (refinement, weight) = ReadJson(drawn, place, drawing =>
            (drawing["refinement"].Deserialize(SamplingJson.Default.Sampling), (double?)drawing["weight"])
        );
        ViewChoice view = ReadJson(shown, place, json =>
            json["center"] is JsonArray and [{ } re, { } im]
                ? new ViewChoice(new Complex((double)re, (double)im), (double?)json["width"], columns, rows)
                : throw new JsonException()
        );
        string origin = $"the scene in {path}";
        Scene written = Scene.Parse(restyled ?? text, name, origin);
        if (!view.IsValid || view.Width is not { } width || frame < 1 || frame > written.FrameCount)
        {
            throw place.Error("the view or the frame in its metadata is out of range");
        }

        string viewed = SceneWriter.WithView(written.Text, written.View, new(view.Center ?? 0, width, columns, rows));
        Scene scene = Scene.Parse(viewed, name, origin).Resampled(resample).AsStored(refinement, weight, place);
        scene = scene with { Title = texts.GetValueOrDefault("Title", scene.Title) };
        return frame is { } number ? scene.Frame(number - 1) with { View = view } : scene;
    }

    private static JsonObject DrawingOf(Scene scene)
    {
        string restyled = SceneWriter.WithLooks(scene);
        var drawing = new JsonObject
        {
            ["version"] = scene.IsRefined ? Version : 1,
            ["frame"] = scene.HeldFrame + 1,
            ["resample"] = scene.SampleFactor,
            ["toml"] = restyled == scene.Text ? null : restyled,
        };
        if (scene.Refinement is { } refinement)
        {
            drawing["refinement"] = JsonSerializer.SerializeToNode(refinement, SamplingJson.Default.Sampling);
        }

        if (scene.Weight != 1)
        {
            drawing["weight"] = scene.Weight;
        }

        return drawing;
    }

    private static T ReadJson<T>(string json, Place place, Func<JsonObject, T> read)
    {
        try
        {
            return read(JsonNode.Parse(json) as JsonObject ?? throw new JsonException());
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw place.Error("the metadata of this PNG are damaged");
        }
    }
}
