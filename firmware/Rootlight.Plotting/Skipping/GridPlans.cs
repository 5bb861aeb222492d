using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Families.Functions;
using Rootlight.Plotting.Families.Matrices;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Skipping;

/// <summary>Says for each kind of family what must not vanish in the view, and how its solver takes a box.</summary>
internal static class GridPlans
{
    /// <summary>A family of fewer blocks is solved in about the time that it takes to set up the proofs.</summary>
    private const int FewestBlocks = 4;

    /// <summary>In blocks of fewer, solving a member for a probe would cost more than a proof.</summary>
    private const int FewestLightMembers = 256;

    /// <summary>A determinant's formula grows as the size to the fourth, and its enclosure wider with it.</summary>
    private const int LargestMatrix = 16;

    /// <summary>Writing it out takes as long as solving about so many members for each row of the matrix.</summary>
    private const int MembersForRow = 1 << 12;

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
            || plain is not (PolynomialPlan or MatrixPlan or FunctionPlan)
        )
        {
            return null;
        }

        // A run of members that goes through a coarse parameter at every step is never narrow.
        SampleSpace ordered = plain is PolynomialPlan { Walk.IsGrid: true } ? samples : samples.FinestFastest();
        bool keepsOrder = ordered.Order.SequenceEqual(samples.Order);
        Grid grid = GridOf(plain, ordered);
        bool isQuickToTry =
            keepsOrder && grid.Axes[0].Unit == 1 && samples.Count / plain.BlockCount >= FewestLightMembers;
        if ((isQuickToTry && Probes.AllShow(grid, request.View)) || FormulaOf(request.Scene) is not { } formula)
        {
            return null;
        }

        RootTest test = TestOf(request, plain, formula);
        if (!test.CanBeBounded || !Probes.FindEnoughEmpty(test, grid))
        {
            return null;
        }

        grid = keepsOrder ? grid : GridOf(planFor(ordered), ordered);

        // A ratio's roots may cancel, and dots and hues need each root's member.
        bool mayBeLone = request.Scene is { Marks: null, Family: not PolynomialFamily { Divisor: not null } };
        return new(test, grid, request.Abandon)
        {
            Lone = mayBeLone ? LoneRootPlan.For(formula, request.Scene.Family, test, grid, width) : null,
        };
    }

    /// <summary>Every root is a zero of it.</summary>
    private static Expr? FormulaOf(Scene scene) =>
        scene.Family switch
        {
            PolynomialFamily family => family.Polynomial,
            FunctionFamily family => family.Function,
            MatrixFamily { Size: <= LargestMatrix } family when scene.Samples.Count >= MembersForRow * family.Size =>
                Determinant.Of(family),
            _ => null,
        };

    private static RootTest TestOf(DrawRequest request, IWorkPlan plain, Expr formula)
    {
        // A function's factors have no poles, which would leave every member with one in view unbounded.
        IEnumerable<Expr> factors = plain is FunctionPlan plan
            ? plan.Function.Factors.Where(factor => factor.Order > 0).Select(factor => factor.Body)
            : PolynomialExpansion.Factors(formula).Select(each => each.Factor);

        // An entry that is not finite leaves its member unsolved, also where the determinant does not hold it.
        static Expr OneIfFinite(Expr entry) => Expr.One + (new Constant(0) * entry);
        IEnumerable<Expr> others = request.Scene.Family switch
        {
            PolynomialFamily { Divisor: { } divisor } => [divisor],
            FunctionFamily => [formula],
            MatrixFamily matrix => matrix.Entries.Where(entry => entry.Operands.Count > 0).Select(OneIfFinite),
            _ => [],
        };
        return new(request, factors, others);
    }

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
            FunctionPlan plan => Grid.OfRuns(order, plan.BlockSize, plan.CreateRunSolver),
            MatrixPlan plan => Grid.OfRuns(order, plan.BlockLength, counter => (IRunSolver)plan.CreateSolver(counter)),
            _ => throw new NotSupportedException(plain.GetType().Name),
        };
}
