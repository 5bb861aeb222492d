using System.Numerics;
using Rootlight.Bench.Polynomials;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Bench.Sweep;

/// <summary>As much of a family as LAPACK solves in a moment, its rate in processor time, and its roots.</summary>
internal sealed record LapackSample(Scene Scene, double PerSecond, Complex[] Roots)
{
    /// <summary>The sample's members times their degree squared.</summary>
    private const double Work = 300_000;

    private const double MostMembers = 10_000;

    public static LapackSample Of(Scene whole, double seconds)
    {
        double degree = ((PolynomialFamily)whole.Family).Degree;
        Scene sample = Smaller(whole, (int)Math.Clamp(Work / (degree * degree), 1, MostMembers));
        var roots = new List<Complex>();
        double time = 0,
            members = 0;
        foreach (var (part, ofWhole) in sample.Parts.Zip(whole.Parts))
        {
            time += ofWhole.Samples.Count / Solve(part, seconds / whole.Parts.Count, roots);
            members += ofWhole.Samples.Count;
        }

        return new(sample, members / time, [.. roots]);
    }

    /// <summary>A grid stays a grid, so that it is solved in the same way.</summary>
    private static Scene Smaller(Scene scene, int members)
    {
        int axes = scene.Samples.IsRandom ? 1 : scene.Samples.Parameters.Count;
        scene = scene.Resampled(Math.Min(1, Math.Pow((double)members / scene.Samples.Count, 1.0 / axes)));
        return scene with { Samples = scene.Samples.Thinned(2 * members) };
    }

    private static double Solve(Scene scene, double seconds, List<Complex> roots)
    {
        var family = (PolynomialFamily)scene.Family;
        Expr[] formulas = family.IsExpanded ? [.. family.Coefficients] : Coefficients.Of(family.Polynomial, default);
        Complex[][] members =
        [
            .. scene
                .Samples.Evaluate([.. formulas.Reverse()], (int)scene.Samples.Count, family.Where)
                .Select(member => member.SkipWhile(coefficient => coefficient == 0).ToArray())
                .Where(member => member.Length > 0),
        ];

        // A batch has one degree, so a member of a lower one is given roots at zero, which are left out again.
        LapackPeer peer = LapackPeer.Run(
            [.. members.Select(Complex[] (member) => [.. member, .. new Complex[formulas.Length - member.Length]])],
            seconds
        );
        foreach (var (member, found) in members.Zip(peer.Roots.Chunk(formulas.Length - 1)))
        {
            roots.AddRange(found.OrderByDescending(root => root.Magnitude).Take(member.Length - 1));
        }

        return peer.PerProcessorSecond;
    }
}
