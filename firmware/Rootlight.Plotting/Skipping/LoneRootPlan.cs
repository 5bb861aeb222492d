using Rootlight.Formulas.Enclosures;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Skipping;

/// <summary>Solves boxes in which each member has one root near the view, and no other.</summary>
internal interface ILoneRootSolver
{
    /// <summary>Returns how many places along the box it has solved, from the first on. That may be none.</summary>
    long Solve(ReadOnlySpan<Interval> box);
}

/// <summary>
/// A formula compiled for a <see cref="LoneRootSolver{TLanes}"/>. Its parts that depend only on the first axis, or only
/// on the others, are computed once for each place.
/// </summary>
internal sealed class LoneRootPlan
{
    private readonly LaneWidth _width;

    private LoneRootPlan(Expr formula, Expr slope, RootTest test, Grid grid, LaneWidth width)
    {
        (Test, Grid, _width) = (test, grid, width);
        int parameters = test.Parameters.Count;
        ValueBound = new([formula], parameters);
        SlopeBound = new([slope], parameters);
        Expr[] PartsOver(bool isAlong) =>
            ExprGraph.LargestPartsOver([formula], leaf =>
                leaf is Variable { Slot: var slot } && grid.Axes[0].Slots.Contains(slot) == isAlong
            );
        Expr[] along = PartsOver(isAlong: true),
            across = PartsOver(isAlong: false);
        var inputs = along
            .Concat(across)
            .Index()
            .ToDictionary(part => part.Item, Expr (part) => new Variable(part.Index));
        Expr rest = ExprGraph.Substitute([formula], inputs.GetValueOrDefault)[0];
        (Along, Across) = (new(along, parameters), new(across, parameters));
        (Value, Slope) = (new([rest], inputs.Count), new([Derivative.Of(rest)!], inputs.Count));
    }

    public RootTest Test { get; }

    public Grid Grid { get; }

    public EnclosureProgram ValueBound { get; }

    public EnclosureProgram SlopeBound { get; }

    public LaneProgram Along { get; }

    public LaneProgram Across { get; }

    /// <summary>Its inputs are the outputs of <see cref="Along"/>, and then those of <see cref="Across"/>.</summary>
    public LaneProgram Value { get; }

    /// <summary>The derivative of <see cref="Value"/>, from the same inputs.</summary>
    public LaneProgram Slope { get; }

    /// <summary>For a formula whose simple zeros are the roots to draw. Null if it has no derivative.</summary>
    public static LoneRootPlan? For(Expr formula, RootTest test, Grid grid, LaneWidth width) =>
        Derivative.Of(formula) is { } slope ? new(formula, slope, test, grid, width) : null;

    public ILoneRootSolver CreateSolver(RootCounter counter) => _width.Create(new Factory(this, counter));

    private sealed class Factory(LoneRootPlan plan, RootCounter counter) : ILaneFactory<ILoneRootSolver>
    {
        public ILoneRootSolver Create<TFloats, TDoubles>()
            where TFloats : unmanaged, ILanes<TFloats, float>
            where TDoubles : unmanaged, ILanes<TDoubles, double> => new LoneRootSolver<TDoubles>(plan, counter);
    }
}
