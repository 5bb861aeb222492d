using Rootlight.Formulas.Expressions;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Input;
using Rootlight.Text;
using Rootlight.Text.Files;
using Rootlight.Text.Toml;

namespace Rootlight.Plotting.Scenes;

/// <summary>What changes from frame to frame: one parameter, or the view's width.</summary>
/// <param name="Slot">The parameter's, or null for a zoom.</param>
/// <param name="Frames">At least 2.</param>
/// <param name="FramesPerSecond">How fast they are played.</param>
[Experimental("ROOTLIGHT001")]
public sealed record Animation(int? Slot, int Frames, double FramesPerSecond)
{
    internal const int MaxFrames = 100_000;

    /// <summary>A zoom's first and last widths.</summary>
    internal (double First, double Last)? Widths { get; init; }

    /// <summary>Of a zoom, the first frame or the last: that in which it is as written. Null for no zoom.</summary>
    public int? WidestFrame => Widths is var (first, last) ? (first >= last ? 0 : Frames - 1) : null;

    /// <summary>The width of a frame, if the first has <paramref name="start"/>. A zoom keeps its rate.</summary>
    public double WidthAt(int frame, double start)
    {
        if (Widths is not var (first, last))
        {
            return start;
        }

        double share = (double)frame / (Frames - 1);
        double width = Math.Pow(first, 1 - share) * Math.Pow(last, share);
        return Math.Clamp(frame == 0 ? start : width * (start / first), View.MinWidth, View.MaxWidth);
    }
}

/// <summary>What the members of a family are.</summary>
public enum FamilyKind
{
    /// <summary>Polynomials, whose roots are drawn.</summary>
    Polynomial,

    /// <summary>Square matrices, whose eigenvalues are drawn.</summary>
    Matrix,

    /// <summary>Analytic functions, whose zeros are drawn.</summary>
    Function,
}

/// <summary>A scene file, read and checked. Its title, view and colours can be changed with <c>with</c>.</summary>
public sealed record Scene
{
    /// <summary>The least <see cref="DotScale"/>.</summary>
    public const double MinDotScale = 1e-4;

    /// <summary>The greatest <see cref="DotScale"/>.</summary>
    public const double MaxDotScale = 1e4;

    /// <summary>Neither <see cref="Weight"/> nor its inverse is greater.</summary>
    internal const double MaxWeight = 4;

    internal Scene(string name, string text, string formula, Family family, SampleSpace samples, Names names)
    {
        Name = Title = name;
        Text = text;
        Formula = formula;
        Family = family;
        Samples = samples;
        Names = names;
    }

    /// <summary>The built-in name, or the file's name without its ending.</summary>
    public string Name { get; init; }

    /// <summary>The TOML that it was read from.</summary>
    public string Text { get; }

    /// <summary>The family in one line, for a caption.</summary>
    public string Formula { get; internal init; }

    /// <summary>
    /// What a zoom has refined it to, for a caption: "degree 31", or "25,600 × 25,600 samples". Null for a scene that
    /// is as its text says.
    /// </summary>
    public string? RefinedTo => Refinement?.ToString();

    /// <summary>False if its text says <c>refine = false</c>.</summary>
    public bool MayBeRefined { get; internal init; } = true;

    /// <summary>By default, the name.</summary>
    public string Title { get; init; }

    /// <summary>Whose family it is.</summary>
    public string? Credit { get; init; }

    /// <summary>Two or three sentences for a visitor.</summary>
    public string? Description { get; init; }

    /// <summary>The part of the plane to draw, and the picture's size.</summary>
    public ViewChoice View { get; init; } = new();

    /// <summary>How counts become colours.</summary>
    public Coloring Coloring { get; init; } = new();

    /// <summary>Whether the roots on the real axis are counted and drawn.</summary>
    public bool HasRealRoots { get; internal init; } = true;

    /// <summary>Whether each root is drawn as a dot, rather than in one pixel.</summary>
    public bool HasDots => Marks?.Radius is not null;

    /// <summary>Multiplies the radius of every dot, as for a print of more pixels.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is not from 0.0001 to 10,000.</exception>
    public double DotScale
    {
        get;
        init =>
            field = value is >= MinDotScale and <= MaxDotScale
                ? value
                : throw new ArgumentOutOfRangeException(
                    nameof(DotScale),
                    $"The scale of the dots must be between {MinDotScale} and {MaxDotScale:N0}."
                );
    } = 1;

    /// <summary>What its members are.</summary>
    public FamilyKind Kind =>
        Family switch
        {
            MatrixFamily => FamilyKind.Matrix,
            FunctionFamily => FamilyKind.Function,
            _ => FamilyKind.Polynomial,
        };

    /// <summary>
    /// The number of members, before <c>where</c> leaves any out; for an animation, in all its frames together.
    /// </summary>
    public long MemberCount => Parts.Sum(part => part.Samples.Count);

    /// <summary>1 for a still scene, and at least 2 for an animation.</summary>
    public int FrameCount => Animation?.Frames ?? 1;

    /// <summary>How fast an animation is played; 0 for a still scene.</summary>
    public double FramesPerSecond => Animation?.FramesPerSecond ?? 0;

    /// <summary>Why an engine that only counts every root in its pixel cannot draw it, or null if it can.</summary>
    [Experimental("ROOTLIGHT001")]
    public string? WhyCountsAreNotEnough =>
        HasDots ? "dots are drawn by the CPU engine only"
        : Marks is not null ? "colour by degree or parameter is drawn by the CPU engine only"
        : !HasRealRoots ? "real roots are left out by the CPU engine only"
        : null;

    /// <summary>What is solved.</summary>
    [Experimental("ROOTLIGHT001")]
    public Family Family { get; internal init; }

    /// <summary>A plain scene for each degree of a range that has members. Any other scene is its one part.</summary>
    [Experimental("ROOTLIGHT001")]
    public IReadOnlyList<Scene> Parts =>
        Family is PolynomialFamily { Range: { Count: > 0 } range }
            ?
            [
                .. range
                    .Select(
                        (part, k) =>
                            this with
                            {
                                Family = part.Family,
                                Samples = Samples.Part(part.Slots, k, range.Count),
                            }
                    )
                    .Where(part => part.Samples.Count > 0),
            ]
            : [this];

    /// <summary>A root that lies more pixels than these outside the view leaves no mark in it.</summary>
    internal double DotReach =>
        Marks?.Radius switch
        {
            null => 0,
            Constant radius => Math.Min((radius.Value.Real * DotScale) + 1, Marks.MaxRadius),
            _ => Marks.MaxRadius,
        };

    /// <summary>What the parameters are called in a formula without z.</summary>
    internal Names Names { get; }

    /// <summary>So many slots, from the first on, are those of [parameters].</summary>
    internal int DeclaredSlots { get; init; }

    /// <summary>The values of the parameters.</summary>
    [Experimental("ROOTLIGHT001")]
    public SampleSpace Samples { get; init; }

    /// <summary>Null for a still scene.</summary>
    [Experimental("ROOTLIGHT001")]
    public Animation? Animation { get; init; }

    /// <summary>How many times the samples of <see cref="Text"/> it has.</summary>
    internal double SampleFactor { get; init; } = 1;

    /// <summary>Whether a <see cref="Sampling"/> has taken the place of that of <see cref="Text"/>.</summary>
    internal bool IsRefined { get; init; }

    /// <summary>The view that it was refined for, if that is not the one in <see cref="Text"/>.</summary>
    internal View? RefinedFor { get; init; }

    /// <summary>That sampling, or null.</summary>
    internal Sampling? Refinement => IsRefined ? Sampling.Of(this) : null;

    /// <summary>
    /// In the tones, each root counts as so many. A zoom is refined in steps, and this evens them out.
    /// </summary>
    internal double Weight { get; init; } = 1;

    /// <summary>The colours for its plain counts: those that it has, with a zoom's weight in the range.</summary>
    [Experimental("ROOTLIGHT001")]
    public Coloring WeightedColoring =>
        Coloring.Range is var (low, high) && Weight != 1 && Coloring.IsRange(low / Weight, high / Weight)
            ? Coloring with
            {
                Range = (low / Weight, high / Weight),
            }
            : Coloring;

    /// <summary>Which frame of the animation in <see cref="Text"/> it is, from 0.</summary>
    internal int? HeldFrame { get; init; }

    /// <summary>Null for a scene with neither dots nor hues.</summary>
    internal Marks? Marks { get; init; }

    /// <summary>The looks that <see cref="Text"/> gives.</summary>
    internal (Coloring Coloring, double DotScale) WrittenLooks { get; init; }

    /// <summary>Reads a scene's text. Messages name <paramref name="origin"/>.</summary>
    /// <exception cref="InputException">The scene is wrong. The message names the line and the cause.</exception>
    public static Scene Parse(string text, string name = "scene", string? origin = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(name);
        return SceneReader.Read(text, name, origin);
    }

    /// <summary>
    /// Reads a scene file, or standard input for <c>-</c>. A PNG that was drawn from a scene gives that scene, with the
    /// view, the looks and the frame that it shows.
    /// </summary>
    public static Scene Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        string name = path == "-" ? "scene" : Path.GetFileNameWithoutExtension(TextFile.UnpackedName(path));
        using Stream file = TextFile.Open(path);
        return file.CanSeek && PngHeader.Marks(file)
            ? PictureScene.Read(file, name, path)
            : Parse(TextFile.Read(file, TomlSection.MaxFileBytes, path), name, path);
    }

    /// <summary>A file if there is one at this path, and otherwise a built-in scene.</summary>
    public static Scene Open(string pathOrName)
    {
        ArgumentNullException.ThrowIfNull(pathOrName);
        if (pathOrName == "-" || File.Exists(pathOrName))
        {
            return Load(pathOrName);
        }

        if (BuiltInScenes.Find(pathOrName) is { } builtIn)
        {
            return builtIn;
        }

        bool looksLikePath = pathOrName.AsSpan().ContainsAny('.', '/', '\\');
        string hint = Spelling.Hint(pathOrName, BuiltInScenes.Names);
        return looksLikePath
            ? Load(pathOrName)
            : throw new InputException($"no file or built-in scene is named {Spelling.Quote(pathOrName)}; {hint}");
    }

    /// <summary>The members in all parts of a family, if its parameters have so many samples.</summary>
    internal static double Combinations(Family family, double[] counts)
    {
        double Of(int slots) => counts.Take(slots).Aggregate(1.0, (a, b) => a * b);
        return family is PolynomialFamily { Range: { Count: > 0 } range }
            ? range.Sum(part => Of(part.Slots))
            : Of(counts.Length);
    }

    /// <summary>
    /// Whether the two differ at most in what does not change a root: title, view, colours and comments.
    /// </summary>
    internal bool HasSameMembers(Scene other) =>
        Formula.Replace(" ", "") == other.Formula.Replace(" ", "")
        && Family.GetType() == other.Family.GetType()
        && Animation?.Slot == other.Animation?.Slot
        && HasRealRoots == other.HasRealRoots
        && (Samples.IsRandom, Samples.Count, Samples.Seed)
            == (other.Samples.IsRandom, other.Samples.Count, other.Samples.Seed)
        && Samples.Parameters.SequenceEqual(other.Samples.Parameters);

    /// <summary>The scene with the refinement and the weight that a picture or a density has stored.</summary>
    internal Scene AsStored(Sampling? refinement, double? weight, Place place)
    {
        if (weight is not (null or (>= 1 / MaxWeight and <= MaxWeight)))
        {
            throw place.Error($"its weight must be between {1 / MaxWeight} and {MaxWeight}");
        }

        try
        {
            return (refinement?.ApplyTo(this) ?? this) with { Weight = weight ?? 1 };
        }
        catch (InputException error)
        {
            throw place.Error(error.Cause);
        }
    }

    /// <summary>One frame as a still scene. A still scene is its own frame 0.</summary>
    [Experimental("ROOTLIGHT001")]
    public Scene Frame(int frame)
    {
        if (Animation is null)
        {
            return this;
        }

        Parameter Held(Parameter p, int slot) => slot == Animation.Slot ? new ListParameter(p.Name, [p.At(frame)]) : p;
        return this with
        {
            Animation = null,
            HeldFrame = frame,
            Samples = Samples.Over(Samples.Parameters.Select(Held)),
            View = View with { Width = View.Width is { } width ? Animation.WidthAt(frame, width) : null },
        };
    }

    /// <summary>
    /// The same family with <paramref name="factor"/> times the samples on each line and circle, or times the random
    /// draws.
    /// </summary>
    public Scene Resampled(double factor)
    {
        double Scaled(long count) => Math.Max(1, Math.Round(count * factor));
        bool IsScaled(Parameter p, int slot) =>
            !Samples.IsRandom && p.IsCurve && p.Count > 1 && slot != Animation?.Slot;
        double[] counts = [.. Samples.Parameters.Select((p, slot) => IsScaled(p, slot) ? Scaled(p.Count) : p.Count)];
        double members = Samples.IsRandom ? Scaled(Samples.Count) : Combinations(Family, counts);
        if (!(factor > 0 && members <= SampleSpace.MaxMembers))
        {
            throw new InputException(
                "the samples can be multiplied by a number above 0, "
                    + $"up to the limit of {SampleSpace.MaxMembers:0e0} members"
            );
        }

        IEnumerable<Parameter> parameters = Samples.Parameters.Select(
            (p, slot) => IsScaled(p, slot) && factor != 1 ? p with { Count = (long)counts[slot] } : p
        );
        return this with
        {
            SampleFactor = SampleFactor * factor,
            Samples = new SampleSpace(parameters, Samples.IsRandom ? (long)members : null, Samples.Seed),
        };
    }
}
