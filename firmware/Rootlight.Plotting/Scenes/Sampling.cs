using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Rootlight.Plotting.Input;

namespace Rootlight.Plotting.Scenes;

/// <summary>
/// What a refined scene has in place of that which its text says: one of the three. Pictures and densities store it.
/// </summary>
/// <param name="Degree">Of an alphabet; of a range of degrees, the highest.</param>
/// <param name="Samples">For each of <see cref="CurvesOf"/>. Random draws become a jittered grid of these.</param>
/// <param name="Draws">The number of random draws.</param>
internal sealed record Sampling(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? Degree = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long[]? Samples = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? Draws = null
)
{
    /// <summary>More axes than these are too many to list in a caption.</summary>
    private const int MostListedAxes = 4;

    /// <summary>The slots of the lines and circles, but for one that is animated.</summary>
    public static int[] CurvesOf(Scene scene) =>
        [
            .. Enumerable
                .Range(0, scene.Samples.Parameters.Count)
                .Where(slot => scene.Samples.Parameters[slot].IsCurve && slot != scene.Animation?.Slot),
        ];

    /// <summary>Every choice of coefficients from one list, with or without weights and a condition.</summary>
    public static bool IsEnumeratedAlphabet(Scene scene) =>
        scene is { Family: PolynomialFamily { IsRecurrence: false, Index: { } degree }, DeclaredSlots: 0 }
        && scene.Samples is { IsRandom: false, Parameters: [ListParameter, ..] all }
        && all.Count == degree + 1;

    /// <summary>As it is written, also where the highest weight is zero.</summary>
    public static int DegreeOf(Scene alphabet) => alphabet.Samples.Parameters.Count - 1;

    public static Sampling Of(Scene scene) =>
        IsEnumeratedAlphabet(scene) ? new(Degree: DegreeOf(scene))
        : scene.Samples.IsRandom ? new(Draws: scene.Samples.Count)
        : new(Samples: [.. CurvesOf(scene).Select(slot => scene.Samples.Parameters[slot].Count)]);

    /// <summary>The scene, sampled in this way.</summary>
    /// <exception cref="InputException">This does not suit the scene, or is over a limit.</exception>
    public Scene ApplyTo(Scene scene)
    {
        Scene? refined = (Degree, Samples, Draws) switch
        {
            ({ } degree, null, null) when IsEnumeratedAlphabet(scene) => WithDegree(scene, degree),
            (null, { } counts, null) => WithSamples(scene, counts),
            (null, null, >= 1 and <= SampleSpace.MaxMembers) when scene.Samples.IsRandom => scene with
            {
                Samples = new SampleSpace(scene.Samples.Parameters, Draws, scene.Samples.Seed),
            },
            _ => null,
        };
        return refined is not null && refined.Parts.Sum(part => (double)part.Samples.Count) <= SampleSpace.MaxMembers
            ? refined with
            {
                IsRefined = true,
            }
            : throw new InputException("its refinement does not suit its scene, or is over the limit on members");
    }

    /// <summary>For a caption, as in "degree 31".</summary>
    public override string ToString() =>
        Degree is not null ? $"degree {Degree}"
        : Samples is null ? $"{Draws:N0} random draws"
        : Samples.Length <= MostListedAxes ? $"{string.Join(" × ", Samples.Select(count => $"{count:N0}"))} samples"
        : $"{Samples.Aggregate((a, b) => a * b):N0} samples";

    public bool Equals(Sampling? other) =>
        other is not null
        && (Degree, Draws) == (other.Degree, other.Draws)
        && (Samples ?? []).SequenceEqual(other.Samples ?? []);

    public override int GetHashCode() => HashCode.Combine(Degree, Draws);

    /// <summary>The formula names the new degree, so a title that ends in the old one does without.</summary>
    private static string Retitled(string title, int old, int degree)
    {
        string shortened = Regex.Replace(title, $@"(?<=\S)(,| of) degree {old}\z", "");
        return Regex.Replace(shortened, $@"(?<=\b[Dd]egree ){old}\b", $"{degree}");
    }

    /// <summary>The text is read again, as 'where' and the caption depend on the degree. Hues stay.</summary>
    private static Scene WithDegree(Scene scene, int degree)
    {
        var family = (PolynomialFamily)scene.Family;
        Scene raised = Scene.Parse(SceneWriter.WithDegree(scene.Text, family, degree), scene.Name);
        return scene with
        {
            Family = raised.Family,
            Samples = raised.Samples,
            Formula = raised.Formula,
            Title = Retitled(scene.Title, DegreeOf(scene), degree),
        };
    }

    private static Scene? WithSamples(Scene scene, long[] counts)
    {
        var (samples, curves) = (scene.Samples, CurvesOf(scene));
        if (counts.Length != curves.Length || counts.Length == 0 || counts.Min() < 1)
        {
            return null;
        }

        Parameter[] parameters = [.. samples.Parameters];
        foreach (var (slot, count) in curves.Zip(counts))
        {
            Parameter curve = parameters[slot] with { Count = count };
            parameters[slot] = samples.IsRandom ? curve.Jittered(samples.Seed, slot) : curve;
        }

        double members = parameters.Aggregate(1.0, (product, parameter) => product * parameter.Count);
        return members <= SampleSpace.MaxMembers && !parameters.Any(parameter => parameter is Distribution)
            ? scene with
            {
                Samples = new SampleSpace(parameters, seed: samples.Seed),
            }
            : null;
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(Sampling))]
internal sealed partial class SamplingJson : JsonSerializerContext;
