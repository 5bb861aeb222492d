using System.Numerics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Scenes;
using Rootlight.Text;
using Rootlight.Text.Files;

namespace Rootlight.Plotting.Densities;

/// <summary>The JSON file beside a density: what was drawn, in which view, and which part of it.</summary>
internal sealed record DensityRecord
{
    /// <summary>Only a refined scene needs version 2. Any other is written as 1, which earlier releases read.</summary>
    public const int CurrentVersion = 2;

    /// <summary>
    /// Goes up whenever an engine deals members to shards differently, since such shards no longer add up.
    /// </summary>
    public const int CurrentPartition = 2;

    private const int MaxBytes = 32 << 20;

    private static readonly JsonSerializerOptions Readable = new()
    {
        WriteIndented = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public required int Version { get; init; }

    public required SceneRecord Scene { get; init; }

    public required ViewRecord View { get; init; }

    public required ShardRecord Shard { get; init; }

    public required string Engine { get; init; }

    /// <summary>Which dots and hues the ink file holds; null if there is none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Ink { get; init; }

    /// <summary>Of the ink file's values. Nothing else tells one shard's ink from another's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public uint? InkCrc32 { get; init; }

    /// <summary>Only from the GPU engine.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? OpenclDevice { get; init; }

    /// <summary>False if the drawing was interrupted.</summary>
    public required bool Complete { get; init; }

    public required long Polynomials { get; init; }

    /// <summary>Null in a file from before members were skipped: all were solved.</summary>
    public long? Solved { get; init; }

    public required long RootsInView { get; init; }

    public required long Unsolved { get; init; }

    public required double Seconds { get; init; }

    [JsonIgnore]
    public Tally Tally =>
        new(Polynomials, RootsInView, Unsolved)
        {
            Skipped = Polynomials - (Solved ?? Polynomials),
            Seconds = Seconds,
            Device = OpenclDevice,
        };

    /// <summary>The record of a drawing as it stands. <paramref name="frame"/> counts from 0.</summary>
    public static DensityRecord Of(Scene scene, int frame, View view, Shard shard, string engine, IDrawing drawing) =>
        new()
        {
            Version = scene.IsRefined ? CurrentVersion : 1,
            Scene = new SceneRecord(
                scene.Name,
                SceneWriter.WithDotScale(scene.Text, scene),
                scene.Animation is null ? scene.HeldFrame + 1 : frame + 1,
                scene.SampleFactor
            )
            {
                Refinement = scene.Refinement,
                Weight = scene.Weight == 1 ? null : scene.Weight,
            },
            View = ViewRecord.Of(view),
            Shard = new ShardRecord([shard.Index], shard.Count, CurrentPartition),
            Engine = engine,
            Ink = InkOf(scene),
            OpenclDevice = drawing.Tally.Device,
            Complete = drawing.IsComplete,
            Polynomials = drawing.Tally.Polynomials,
            Solved = drawing.Tally.Solved,
            RootsInView = drawing.Tally.RootsInView,
            Unsolved = drawing.Tally.Unsolved,
            Seconds = drawing.Tally.Seconds,
        };

    public static string? InkOf(Scene scene) =>
        scene.Marks is { } marks ? $"{marks.Written};scale={(scene.HasDots ? scene.DotScale : 1)}" : null;

    public static string PathBeside(string densityPath) => $"{densityPath}.json";

    public static DensityRecord Load(string densityPath)
    {
        // gzip may have packed the density since it was written, or both files.
        string beside = PathBeside(TextFile.UnpackedName(densityPath));
        string path = Array.Find([PathBeside(densityPath), beside, $"{beside}.gz"], File.Exists) ?? beside;
        return File.Exists(path)
            ? Parse(TextFile.Read(path, MaxBytes), path)
            : throw new Place(densityPath).Error(
                $"the file that says what it holds, {path}, is missing; keep the two together"
            );
    }

    public static DensityRecord Parse(string json, string origin)
    {
        try
        {
            // The version comes first: a newer file may be laid out in any way.
            int? version = JsonSerializer.Deserialize(json, DensityJson.Default.VersionRecord)?.Version;
            if (version > CurrentVersion)
            {
                throw new Place(origin).Error(
                    $"it has version {version}, and this Rootlight reads up to version {CurrentVersion}"
                );
            }

            DensityRecord? record = JsonSerializer.Deserialize(json, DensityJson.Default.DensityRecord);
            if (record is not { Version: >= 1, Scene.Resample: > 0, View.IsValid: true, Shard.IsValid: true })
            {
                throw new Place(origin).Error("its version, resample, view or shard is out of range");
            }

            return record.Solved < 0 || record.Solved > record.Polynomials
                ? throw new Place(origin).Error("its 'solved' must be from 0 to its 'polynomials'")
                : record;
        }
        catch (JsonException error)
        {
            throw new Place(origin, (int)(error.LineNumber + 1 ?? 0)).Error(
                $"this is not a density's JSON file: {error.Message}"
            );
        }
    }

    /// <summary>With the scene's text as readable as JSON allows.</summary>
    public string ToJson() =>
        JsonSerializer.SerializeToNode(this, DensityJson.Default.DensityRecord)!.ToJsonString(Readable) + "\n";
}

/// <summary>
/// <paramref name="Frame"/> counts from 1 and is null for a still; <paramref name="Resample"/> is the factor on the
/// samples.
/// </summary>
internal sealed record SceneRecord(string Name, string Toml, int? Frame = null, double Resample = 1)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Sampling? Refinement { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Weight { get; init; }
}

internal sealed record ViewRecord(double[] Center, double Width, int[] Size)
{
    [JsonIgnore]
    public bool IsValid =>
        Center is [var re, var im]
        && double.IsFinite(re + im)
        && Width is >= View.MinWidth and <= View.MaxWidth
        && Size is [>= 1 and <= View.MaxSide, >= 1 and <= View.MaxSide];

    public static ViewRecord Of(View view) =>
        new([view.Center.Real, view.Center.Imaginary], view.Width, [view.Columns, view.Rows]);

    public View ToView() => new(new Complex(Center[0], Center[1]), Width, Size[0], Size[1]);
}

/// <summary>The density holds the shards <paramref name="Indices"/> of <paramref name="Count"/>.</summary>
internal sealed record ShardRecord(int[] Indices, int Count, int Partition)
{
    [JsonIgnore]
    public bool IsValid =>
        Count <= Shard.MaxCount && Indices.Length > 0 && Indices.All(index => index >= 1 && index <= Count);
}

internal sealed record VersionRecord(int Version = 0);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    PropertyNameCaseInsensitive = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(DensityRecord))]
[JsonSerializable(typeof(VersionRecord))]
internal sealed partial class DensityJson : JsonSerializerContext;
