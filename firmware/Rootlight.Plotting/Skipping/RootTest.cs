using System.Numerics;
using Rootlight.Formulas.Enclosures;
using Rootlight.Formulas.Expressions;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Skipping;

/// <summary>What the threads share to tell whether a box of members has roots in a view.</summary>
internal sealed class RootTest
{
    /// <summary>Off the middle of the view, where poles tend to be.</summary>
    private static readonly Complex OddOffset = new(0.123, 0.071);

    /// <param name="request">The scene and the view.</param>
    /// <param name="factors">Each root is a zero of one of them.</param>
    /// <param name="others">A member is only skipped if these are finite, and not zero for all z.</param>
    public RootTest(DrawRequest request, IEnumerable<Expr> factors, IEnumerable<Expr> others)
    {
        var (scene, view) = request;
        Parameters = scene.Samples.Parameters;
        Factors = new([.. factors.Distinct()], Parameters.Count);
        HasWhere = scene.Family.Where is not null;
        Expr[] conditions = [.. scene.Family.Where is { } where ? [where.Test] : (Expr[])[], .. others];
        Conditions = conditions.Length == 0 ? null : new(conditions, Parameters.Count);

        // A root may be drawn half a pixel from its place, and its dot reaches farther.
        double margin = (scene.DotReach > 0 ? 1 + scene.DotReach : 1) / view.PixelsPerUnit;
        View = new(view.Center, new((view.Width / 2) + margin, (view.Height / 2) + margin));
        OddPoint = view.Center + (view.Width * OddOffset);

        Ranks = new int[Parameters.Count];
        foreach (var (rank, slot) in scene.Samples.FinestFastest().Order.Reverse().Index())
        {
            Ranks[slot] = rank;
        }
    }

    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>By slot: 0 for the parameter with the most samples, and so on.</summary>
    public int[] Ranks { get; }

    public EnclosureProgram Factors { get; }

    /// <summary>The scene's <c>where</c> if it has one, and then the others. They are taken at the odd point.</summary>
    public EnclosureProgram? Conditions { get; }

    public bool HasWhere { get; }

    /// <summary>No root outside it leaves a trace in the picture.</summary>
    public Tile View { get; }

    public Complex OddPoint { get; }

    public int Operations => Factors.Operations + (Conditions?.Operations ?? 0) + Parameters.Count;

    public bool CanBeBounded => Factors.CanBeBounded && Conditions?.CanBeBounded != false;
}
