using Rootlight.Formulas.Enclosures;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Scenes;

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

    private LoneRootPlan(Expr[] terms, Expr slope, RootTest test, Grid grid, LaneWidth width)
    {
        (Test, Grid, _width) = (test, grid, width);
        int parameters = test.Parameters.Count;
        ValueBound = new([ByHorner(terms)], parameters);
        SlopeBound = new([slope], parameters);
        Expr[] PartsOver(bool isAlong) =>
            ExprGraph.LargestPartsOver(terms, leaf =>
                leaf is Variable { Slot: var slot } && grid.Axes[0].Slots.Contains(slot) == isAlong
            );
        Expr[] along = PartsOver(isAlong: true),
            across = PartsOver(isAlong: false);
        var inputs = along
            .Concat(across)
            .Index()
            .ToDictionary(part => part.Item, Expr (part) => new Variable(part.Index));
        Expr[] rest = ExprGraph.Substitute(terms, inputs.GetValueOrDefault);
        (Along, Across) = (new(along, parameters), new(across, parameters));
        (Terms, Slope) = (new(rest, inputs.Count), new([Derivative.Of(ByHorner(rest))!], inputs.Count));
    }

    public RootTest Test { get; }

    public Grid Grid { get; }

    public EnclosureProgram ValueBound { get; }

    public EnclosureProgram SlopeBound { get; }

    public LaneProgram Along { get; }

    public LaneProgram Across { get; }

    /// <summary>
    /// The whole formula, or else its coefficients from the highest degree down. Its inputs are the outputs of
    /// <see cref="Along"/>, and then those of <see cref="Across"/>.
    /// </summary>
    public LaneProgram Terms { get; }

    /// <summary>The formula's derivative, from the same inputs.</summary>
    public LaneProgram Slope { get; }

    /// <summary>For a formula whose simple zeros are the roots to draw. Null if it has no derivative.</summary>
    public static LoneRootPlan? For(Expr formula, Family family, RootTest test, Grid grid, LaneWidth width) =>
        Derivative.Of(formula) is { } slope ? new(TermsOf(formula, family), slope, test, grid, width) : null;

    public ILoneRootSolver CreateSolver(RootCounter counter) => _width.Create(new Factory(this, counter));

    private static Expr ByHorner(Expr[] terms) => terms.Aggregate((higher, term) => (higher * Unknown.Z) + term);

    /// <summary>Horner's rule is quicker, unless most terms are zero. Multiplying out sums could lose digits.</summary>
    private static Expr[] TermsOf(Expr formula, Family family)
    {
        static bool IsPowerOfZ(Expr node) => node is Unknown or IntegerPower { Operands: [Unknown] };
        static bool MultipliesSums(Expr node) =>
            node switch
            {
                IntegerPower => !IsPowerOfZ(node),
                Binary { Operator: Operator.Multiply } => node.Operands.All(each => each.UsesZ && !IsPowerOfZ(each)),
                _ => false,
            };
        Expr[] withZ = [.. ExprGraph.InOrder(formula).Where(node => node.UsesZ)];
        return
            family is PolynomialFamily { IsExpanded: true } expanded
            && expanded.Degree <= 2 * withZ.Length
            && !withZ.Any(MultipliesSums)
            ? [.. expanded.Coefficients.Reverse()]
            : [formula];
    }

    private sealed class Factory(LoneRootPlan plan, RootCounter counter) : ILaneFactory<ILoneRootSolver>
    {
        public ILoneRootSolver Create<TFloats, TDoubles>()
            where TFloats : unmanaged, ILanes<TFloats, float>
            where TDoubles : unmanaged, ILanes<TDoubles, double> => new LoneRootSolver<TDoubles>(plan, counter);
    }
}
