using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Families.Functions;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Skipping;

/// <summary>Says for each kind of family what must not vanish in the view, and how its solver takes a box.</summary>
internal static class GridPlans
{
    /// <summary>A family of fewer blocks is solved in about the time that it takes to set up the proofs.</summary>
    private const int FewestBlocks = 4;

    /// <summary>Functions are fitted a vector at a time, and neighbours share their tiles.</summary>
    private const int FunctionsInGrain = 16;

    /// <summary>A plan that skips, or null where that would not pay.</summary>
    /// <param name="request">A scene of one part.</param>
    /// <param name="plain">The plan that solves all its members.</param>
    /// <param name="width">Of the vectors.</param>
    /// <param name="planFor">Gives such a plan for the members in another order.</param>
    public static SkippingPlan? For(
        DrawRequest request,
        IWorkPlan plain,
        LaneWidth width,
        Func<SampleSpace, IWorkPlan> planFor
    )
    {
        SampleSpace samples = request.Scene.Samples;
        if (
            samples.IsRandom
            || plain.BlockCount < FewestBlocks
            || TestOf(request, plain) is not { CanBeBounded: true } test
        )
        {
            return null;
        }

        // A run of members that goes through a coarse parameter at every step is never narrow.
        SampleSpace ordered = samples.FinestFastest();
        bool keepsOrder = plain is PolynomialPlan { Walk.IsGrid: true } || ordered.Order.SequenceEqual(samples.Order);
        if (!SkippingPlan.Pays(test, GridOf(plain, keepsOrder ? samples : ordered)))
        {
            return null;
        }

        Grid grid = keepsOrder ? GridOf(plain, samples) : GridOf(planFor(ordered), ordered);
        return new(test, grid, request.Abandon)
        {
            Lone = LoneFormula(request.Scene, plain) is { } formula
                ? LoneRootPlan.For(formula, test, grid, width)
                : null,
        };
    }

    /// <summary>A ratio's roots may cancel, and dots and hues need each root's member.</summary>
    private static Expr? LoneFormula(Scene scene, IWorkPlan plain) =>
        scene switch
        {
            { Marks: not null } => null,
            { Family: PolynomialFamily { Divisor: null } family } => family.Polynomial,
            { Family: FunctionFamily family } => family.Function,
            _ => null,
        };

    private static RootTest? TestOf(DrawRequest request, IWorkPlan plain) =>
        plain switch
        {
            PolynomialPlan { Family: var family } => new(
                request,
                PolynomialExpansion.Factors(family.Polynomial).Select(each => each.Factor),
                family.Divisor is { } divisor ? [divisor] : []
            ),
            FunctionPlan { Function: var function } => new(
                request,
                function.Factors.Where(factor => factor.Order > 0).Select(factor => factor.Body),
                [((FunctionFamily)request.Scene.Family).Function]
            ),
            _ => null,
        };

    private static Grid GridOf(IWorkPlan plain, SampleSpace order) =>
        plain switch
        {
            PolynomialPlan plan => Grid.OfWalk(plan.Walk, order, counter =>
            {
                IStretchSolver solver = plan.CreateStretchSolver(counter);
                return stretch =>
                {
                    counter.Symmetry = plan.Symmetry;
                    solver.Solve(stretch);
                };
            }),
            FunctionPlan plan => Grid.OfRuns(order, 1, plan.BlockSize, FunctionsInGrain, plan.CreateRunSolver),
            _ => throw new NotSupportedException(plain.GetType().Name),
        };
}
