using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Formulas.Repeated;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>What the threads that draw a polynomial family share.</summary>
internal sealed class PolynomialPlan : IWorkPlan
{
    /// <summary>
    /// A family this small costs nothing to solve to the last digits, and its roots are often round numbers on a
    /// pixel's edge.
    /// </summary>
    private const int FewMembers = 256;

    private const double FineTolerancePixels = 1e-9;

    private const double SmallestFloat = 1e-37;

    private readonly LaneWidth _width;

    /// <param name="family">The family.</param>
    /// <param name="samples">The members to solve.</param>
    /// <param name="view">The view.</param>
    /// <param name="width">Of the vectors.</param>
    /// <param name="symmetry">What each of those members stands for, at the most.</param>
    public PolynomialPlan(
        PolynomialFamily family,
        SampleSpace samples,
        View view,
        LaneWidth width,
        Symmetry? symmetry = null
    )
    {
        family = WithoutCommonFactor(family);
        (Family, _width, Symmetry) = (family, width, symmetry ?? Symmetry.None);
        bool few = samples.Count <= FewMembers / Symmetry.Members;
        Precision = Symmetry.Covering(
            PixelPrecision.Of(view, few ? FineTolerancePixels : PixelPrecision.TolerancePixels)
        );
        var factorization = new Factorization(family);
        TriesFloats = view.SuitsFloats && !few && !factorization.Factors.Any(HasEndBelowFloats);

        bool IsLikeFirst(Expr coefficient) =>
            coefficient is Variable { Slot: var slot }
            && samples.Parameters[slot] with { Name = samples.Parameters[0].Name } == samples.Parameters[0];
        IsKac = samples.IsRandom && family.IsExpanded && family.Coefficients.All(IsLikeFirst);

        // Beside the rounding to floats, one loose bound on the errors of all members is as good as each one's own.
        double Largest(int slot) => TriesFloats ? samples.Parameters[slot].Largest : double.PositiveInfinity;

        // Coefficients that are the parameters themselves lose nothing by rounding.
        bool followsValues = !few && !family.IsAlphabet && !IsKac;
        ZeroRoots = factorization.ZeroRoots;
        Factors =
        [
            .. factorization.Factors.Select(factor => new FactorPlan(
                factor,
                samples.Parameters.Count,
                Largest,
                family.IsRecurrence
            )
            {
                FollowsValues = followsValues,
            }),
        ];

        Expr[] tests = [family.Where?.Test ?? Expr.One, family.Divisor is null ? Expr.One : CommonRootTest.Of(family)];

        // Each node of the formulas may need a register for every step of a block.
        int nodes = Math.Max(
            1,
            ExprGraph
                .InOrder(
                    Factors
                        .SelectMany(each => each.Factor.Coefficients.Concat(each.Parts.Select(part => part.Formula)))
                        .Concat(tests.Where(test => test is not Constant))
                )
                .Count
        );
        double work = factorization.Factors.Sum(factor => (double)factor.Degree * factor.Degree) + (nodes / 8);
        Walk = new Walk(samples, Math.Max(work, 1), mostSteps: Math.Max(1, (1 << 18) / nodes));
        Programs = new CoefficientPrograms([.. Factors.SelectMany(factor => factor.Outputs), .. tests], Walk);
    }

    public long BlockCount => Walk.BlockCount;

    public PolynomialFamily Family { get; }

    /// <summary>
    /// Their outputs, one factor after another, are those of <see cref="Programs"/>. Two more follow: whether a member
    /// is kept, and whether it is clear that none of its roots cancel.
    /// </summary>
    public FactorPlan[] Factors { get; }

    /// <summary>The roots at zero that every member has.</summary>
    public int ZeroRoots { get; }

    public Walk Walk { get; }

    public CoefficientPrograms Programs { get; }

    public Precision Precision { get; }

    public CancellationToken Abandon { get; init; }

    public bool TriesFloats { get; }

    /// <summary>
    /// Whether all coefficients are drawn at random from one form, which puts the roots near the unit circle.
    /// </summary>
    public bool IsKac { get; }

    public Symmetry Symmetry { get; }

    public IBlockSolver CreateSolver(RootCounter counter) => CreateStretchSolver(counter);

    public IStretchSolver CreateStretchSolver(RootCounter counter) => _width.Create(new Factory(this, counter));

    /// <summary>A ratio's roots that cancel in every member would have each member solved by itself.</summary>
    private static PolynomialFamily WithoutCommonFactor(PolynomialFamily family) =>
        family is { Divisor: { } divisor, IsExpanded: true }
        && RepeatedFactors.Cancelled(family.Coefficients, Coefficients.Of(divisor, default)) is var (above, below)
            ? new(above, Coefficients.Of(above, default)) { Divisor = below, Where = family.Where }
            : family;

    /// <summary>As 1 / 40! is. In floats it would be zero, and every member would seem to lose its degree.</summary>
    private static bool HasEndBelowFloats(Factor factor) =>
        factor.Coefficients is [var first, .., var last]
        && ExprGraph.InOrder(first, last).Exists(node => node is Constant { Value.Magnitude: > 0 and < SmallestFloat });

    private sealed class Factory(PolynomialPlan plan, RootCounter counter) : ILaneFactory<IStretchSolver>
    {
        public IStretchSolver Create<TFloats, TDoubles>()
            where TFloats : unmanaged, ILanes<TFloats, float>
            where TDoubles : unmanaged, ILanes<TDoubles, double> =>
            new PolynomialBlockSolver<TFloats, TDoubles>(plan, counter);
    }
}
