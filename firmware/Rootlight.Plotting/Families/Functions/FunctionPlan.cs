using System.Numerics;
using Rootlight.Formulas.Zeros;
using Rootlight.Numerics.Simd;
using Rootlight.Numerics.Zeros;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Functions;

/// <summary>
/// A scene with a <c>function</c>, cut into blocks of neighbouring members that go through the view's tiles together.
/// </summary>
internal sealed class FunctionPlan : IWorkPlan
{
    /// <summary>How far a drawn zero may lie from the true one, in pixels.</summary>
    internal const double Tolerance = 1e-3;

    /// <summary>The careful search gives a member up after this many tiles in one place.</summary>
    private const int MaxCarefulTiles = 100_000;

    // The looks at single members before the drawing begins. They hold up its start, so they give up early.
    private const int MaxProbeTiles = 20_000;
    private const int MaxProbeSteps = 10_000;

    /// <summary>
    /// So many members tell whether a Bessel function's order stays whole. Any other is left unsolved.
    /// </summary>
    private const int MembersForOrders = 1 << 14;

    /// <summary>Fewer members would leave most lanes idle.</summary>
    private const int MinBlockSize = 4;

    /// <summary>
    /// Enough members to share each tile's cost, and few enough that their samples stay in the cache.
    /// </summary>
    private const int MaxBlockSize = 128;

    /// <summary>A small family still needs blocks for all threads.</summary>
    private const int FewestBlocks = 32;

    /// <summary>A block's time goes by its zeros, and this many take some milliseconds.</summary>
    private const int ZerosABlock = 4096;

    /// <summary>Along a cut each member takes the careful search, which is far slower than a fit.</summary>
    private const int BlockSizeWithCuts = 2 * MinBlockSize;

    /// <summary>A logarithm passes for a power until it is seen from this near, in pixels.</summary>
    private const double CloseLook = 1e-12;

    /// <summary>
    /// A value with this relative error has lost all but two digits, and no fit of it can place a zero.
    /// </summary>
    private const double NoiseError = 0.01;

    // Probes avoid the middle and the edges, of the view and of the family, where zeros and special members tend to be.
    private const double ProbePathMargin = 0.0123;
    private static readonly Complex ProbeOffset = new(0.123, 0.071);

    /// <exception cref="InputException">The function vanishes everywhere, or its zeros pile up in the view.</exception>
    public FunctionPlan(DrawRequest request)
    {
        var (scene, view) = request;
        Abandon = request.Abandon;
        Samples = scene.Samples;
        Function = new(((FunctionFamily)scene.Family).Function, Samples.Parameters.Count, order =>
            Samples.Evaluate([order], MembersForOrders).Select(values => values[0])
        );
        Program = new(Function, Samples.Parameters.Count, scene.Family.Where?.Test);
        Pixel = 1 / view.PixelsPerUnit;
        var corner = new Complex(view.Width / 2, view.Height / 2);
        Complex low = view.Center - corner;
        Complex high = view.Center + corner;
        Area = new(low.Real, high.Real, low.Imaginary, high.Imaginary);
        if (!Area.IsValid)
        {
            throw new InputException(
                $"the view of a function must lie within the limit of ±{Region.MaxCoordinate:0e0}"
            );
        }

        long forThreads = Math.Clamp(Samples.Count / FewestBlocks, MinBlockSize, MaxBlockSize);
        BlockSize = (int)Math.Min(forThreads, AffordableMembers());
        RefuseIfUnsolvable();
    }

    /// <summary>A block takes as long as its members have zeros, so it is checked at each tile.</summary>
    internal CancellationToken Abandon { get; }

    internal SampleSpace Samples { get; }

    internal FactoredFunction Function { get; }

    internal FamilyProgram Program { get; }

    /// <summary>The view.</summary>
    public Region Area { get; }

    /// <summary>The side of a pixel.</summary>
    internal double Pixel { get; }

    internal int BlockSize { get; }

    public long BlockCount => (Samples.Count + BlockSize - 1) / BlockSize;

    internal LaneWidth Width { get; init; } = LaneWidths.Widest;

    private long EarlyProbe => Samples.Count / 5;

    private long LateProbe => (long)((Int128)Samples.Count * 7 / 9);

    public (long First, int Count) Block(long block) =>
        (block * BlockSize, (int)Math.Min(BlockSize, Samples.Count - (block * BlockSize)));

    public IBlockSolver CreateSolver(RootCounter counter) => new Solver(this, counter);

    public IRunSolver CreateRunSolver(RootCounter counter) => new Solver(this, counter);

    /// <summary>The careful search, for one member in a part of the view that polynomials do not fit.</summary>
    public ZeroReport Search(long member, Region part)
    {
        ZeroReport report = At(Tolerance * Pixel);
        bool singular = report.Doubts.Any(doubt => doubt.Kind == DoubtKind.Singularity);
        bool zeroAtBranch = report.Features.Any(feature => feature is { Kind: PointKind.Branch, Order: > 0 });
        return singular || zeroAtBranch ? At(CloseLook * Pixel) : report;

        ZeroReport At(double resolution) =>
            new FormulaSearch(Function, ValuesOf(member), part)
            {
                Resolution = resolution,
                MaxTiles = MaxCarefulTiles,
                SkipsCount = true,
                Stop = Abandon,
            }.Run();
    }

    /// <summary>Whether a member's value here is mostly rounding error, which no smaller tile would cure.</summary>
    internal bool IsNoise(long member, Complex z) =>
        Function.Whole.Bind(ValuesOf(member)).Evaluate(new(z)).RelativeError is not < NoiseError;

    /// <summary>Whether a member has a value, of any size, at a point of the view where no pole is likely.</summary>
    internal bool HasValue(long member) =>
        Complex.IsFinite(
            Function.Whole.Bind(ValuesOf(member)).Evaluate(new(Area.Center + (Area.Width * ProbeOffset))).Mid
        );

    private Complex[] ValuesOf(long member) =>
        [.. Enumerable.Range(0, Samples.Parameters.Count).Select(slot => Samples.Value(member, slot))];

    // Keeps a block short where members have many zeros, or take the slow path along a cut.
    private int AffordableMembers()
    {
        if (!Program.IsEntire)
        {
            return BlockSizeWithCuts;
        }

        Complex[] values = ValuesOf(EarlyProbe);
        Region path = Area.Grown(ProbePathMargin * Area.Radius);
        int zeros = Function.Factors.Sum(factor =>
            ArgumentPrinciple.Winding(factor.Program.Bind(values).Evaluate, path, MaxProbeSteps, Abandon) ?? ZerosABlock
        );
        return Math.Max(MinBlockSize, ZerosABlock / Math.Max(1, zeros));
    }

    // One bad member is counted as unsolved. If two from far apart are bad, the scene is.
    private void RefuseIfUnsolvable()
    {
        string? failure = null;
        foreach (long member in new[] { EarlyProbe, LateProbe }.Distinct())
        {
            // The zeros of an entire function cannot pile up, so it is enough that it does not vanish.
            if (Program.IsEntire && !IsNoise(member, Area.Center + (Area.Width * ProbeOffset)))
            {
                return;
            }

            ZeroReport report = new FormulaSearch(Function, ValuesOf(member), Area)
            {
                MaxTiles = MaxProbeTiles,
                SkipsCount = true,
                Stop = Abandon,
            }.Run();
            if (!report.IsUnsolvable)
            {
                return;
            }

            failure ??= report.Failure;
        }

        throw new InputException(failure!);
    }

    private sealed class Solver : IBlockSolver, IRunSolver, IZeroSink, IMemberSource
    {
        private readonly RootCounter _counter;
        private readonly TileWalk _walk;
        private readonly FunctionPlan _plan;
        private long _first;

        public Solver(FunctionPlan plan, RootCounter counter)
        {
            (_plan, _counter) = (plan, counter);
            _walk = TileWalk.Create(plan, this);
        }

        public void Solve(long block)
        {
            var (first, count) = _plan.Block(block);
            Solve(first, count);
        }

        public void Solve(long start, int length)
        {
            _first = start;
            var (members, _, unsolved) = _walk.Run(start, length);
            _counter.CountMembers(members);
            _counter.CountUnsolved(unsolved);
        }

        public void Finish()
        {
            // A run leaves nothing queued.
        }

        public void Add(Complex zero, int member) => _counter.Add([zero], new Member(this, member));

        public ReadOnlySpan<Complex> ParametersOf(int member) => _plan.ValuesOf(_first + member);
    }
}
