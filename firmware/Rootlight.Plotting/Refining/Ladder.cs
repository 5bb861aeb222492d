using System.Collections.Concurrent;
using Rootlight.Plotting.Families.Alphabets;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Refining;

/// <summary>
/// The samplings that a scene can be refined to, in steps: each adds a degree to an alphabet, or doubles the members of
/// any other family. Between two steps a zoom keeps the same roots, so they do not shimmer. Safe for any thread.
/// </summary>
internal sealed class Ladder
{
    /// <summary>Any more, and neighbours on a line or circle would run together in double precision.</summary>
    private const double MostSamplesOnCurve = 1e13;

    /// <summary>Fewer draws are specimens, such as one Weyl polynomial, and more would be another subject.</summary>
    private const int FewestDraws = 100;

    /// <summary>With more parameters a grid is too coarse to stand for random draws, or to be skipped.</summary>
    private const int MostAxesForDraws = 3;

    private const int MostSteps = 64;

    private readonly Scene _scene;
    private readonly double _members;
    private readonly Func<int, Sampling>? _sampling;
    private readonly ConcurrentDictionary<int, Scene?> _steps = [];

    public Ladder(Scene scene)
    {
        (_scene, _members) = (scene, MembersOf(scene));
        SampleSpace samples = scene.Frame(0).Samples;
        Parameter[] curves = [.. Sampling.CurvesOf(scene).Select(slot => samples.Parameters[slot])];
        int axes = curves.Count(curve => curve.Count > 1);
        if (Sampling.IsEnumeratedAlphabet(scene))
        {
            int degree = Sampling.DegreeOf(scene);
            Ratio = samples.Parameters[0].Count;
            _sampling = Ratio > 1 ? step => new(Degree: degree + step) : null;
        }
        else if (!samples.IsRandom)
        {
            long Count(Parameter curve, int step) =>
                curve.Count == 1 ? 1 : Rounded(curve.Count * Math.Pow(2, (double)step / axes));
            _sampling = axes > 0 ? step => new(Samples: [.. curves.Select(curve => Count(curve, step))]) : null;
        }
        else if (samples.Count >= FewestDraws)
        {
            IsRandom = !CanBeGrid(scene, samples, curves.Length);
            double others = samples.Parameters.Where(each => !each.IsCurve).Aggregate(1.0, (n, each) => n * each.Count);
            double Draws(int step) => Math.ScaleB(samples.Count, step);
            long Side(int step) => Rounded(Math.Pow(Draws(step) / others, 1.0 / curves.Length));
            _sampling = step =>
                IsRandom ? new(Draws: (long)Draws(step)) : new(Samples: [.. curves.Select(_ => Side(step))]);
        }
    }

    /// <summary>Whether there is anything to refine.</summary>
    public bool HasSteps => _sampling is not null;

    /// <summary>Whether every step is random draws.</summary>
    public bool IsRandom { get; }

    /// <summary>The members of a step over those of the one below.</summary>
    public double Ratio { get; } = 2;

    /// <summary>How many times the scene's members a step has.</summary>
    public double FactorOf(Scene step) => MembersOf(step) / _members;

    /// <summary>The step that comes nearest to so many times the members. Step 0 is the scene itself.</summary>
    public Scene Nearest(double factor)
    {
        // Round widths often fall exactly between two steps, where the last bit must not decide.
        double nearest = Math.Floor(Math.Log(factor, Ratio) + 0.499);
        int step = HasSteps ? (int)Math.Clamp(nearest, -MostSteps, MostSteps) : 0;

        // A step may be past a limit, and a grid of few samples on many axes grows by leaps.
        for (; step != 0; step -= Math.Sign(step))
        {
            if (_steps.GetOrAdd(step, Make) is { } scene && (step < 0 || FactorOf(scene) <= factor * Ratio))
            {
                return scene;
            }
        }

        return _scene;
    }

    private static double MembersOf(Scene scene) => scene.Frame(0).MemberCount;

    private static bool CanBeGrid(Scene scene, SampleSpace samples, int curves) =>
        curves > 0
        && scene is { Family.Where: null, Parts: [_] }
        && samples.Parameters.Count(each => each.IsCurve || each.Count > 1) <= MostAxesForDraws
        && samples.Parameters.All(each => each.IsCurve || each is ListParameter);

    /// <summary>To three digits, which read well in a caption.</summary>
    private static long Rounded(double count)
    {
        double unit = Math.Pow(10, Math.Max(0, Math.Floor(Math.Log10(count)) - 2));
        return (long)Math.Max(2, Math.Round(count / unit) * unit);
    }

    /// <summary>A condition may hold at some degrees only, or at a sample that another step does not have.</summary>
    private static bool KeepsSome(Scene step) =>
        step.Family.Where is not { } where
        || UnevenAlphabet.Of(step) is not null
        || step.Samples.Evaluate([], 1, where).Any();

    private Scene? Make(int step)
    {
        Sampling sampling = _sampling!(step);
        try
        {
            bool isNew = sampling != Sampling.Of(_scene);
            Scene? made = isNew && !(sampling.Samples?.Max() > MostSamplesOnCurve) ? sampling.ApplyTo(_scene) : null;
            return made is not null && KeepsSome(made.Parts[^1]) ? made : null;
        }
        catch (InputException)
        {
            // The ladder ends at whatever limit the scene's reader has.
            return null;
        }
    }
}
