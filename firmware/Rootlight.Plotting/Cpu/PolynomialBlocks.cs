using System.Numerics;
using System.Runtime.InteropServices;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Cpu;

/// <summary>Rows of a family, each over a run of steps. The family's very last row may be shorter.</summary>
[Experimental("ROOTLIGHT001")]
public readonly record struct BlockShape(long FirstRow, int Rows, long FirstStep, int Steps, int StepsOfLastRow)
{
    public int Members => Steps == 0 ? 0 : ((Rows - 1) * Steps) + StepsOfLastRow;
}

/// <summary>
/// What another engine leaves to the CPU: in a row of a block, the steps from <paramref name="FirstStep"/> whose bits
/// are set in <paramref name="Steps"/>. With no bit set, the whole block.
/// </summary>
[Experimental("ROOTLIGHT001")]
public readonly record struct Leftover(long Block, int Row = 0, int FirstStep = 0, uint Steps = 0);

/// <summary>
/// A polynomial family in the CPU engine's blocks and factors, for an engine that solves them elsewhere and hands back
/// what it cannot. The scene has no dots or hues.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class PolynomialBlocks
{
    private readonly DrawRequest _request;
    private readonly PolynomialFamily _family;
    private readonly PolynomialPlan _plan;
    private readonly Walk _walk;
    private readonly int[] _rowSlotOf;
    private readonly int[] _stepSlotOf;

    public PolynomialBlocks(DrawRequest request)
    {
        (_request, _family) = (request, (PolynomialFamily)request.Scene.Family);
        SampleSpace? quarter = SignSymmetry.Quarter(_family, request.Scene.Samples);
        Symmetry symmetry = quarter is null ? Symmetry.None : Symmetry.OfSigns;
        _plan = new(_family, quarter ?? request.Scene.Samples, request.View, LaneWidths.Widest, symmetry)
        {
            Abandon = request.Abandon,
        };
        _walk = _plan.Walk;
        int[] PlacesIn(int[] slots) => [.. Enumerable.Range(0, Parameters.Count).Select(slot => slots.IndexOf(slot))];
        (_rowSlotOf, _stepSlotOf) = (PlacesIn(_walk.RowSlots), PlacesIn(_walk.StepSlots));
    }

    public long Count => _plan.BlockCount;

    /// <summary>Coefficients come highest degree first, without the <see cref="ZeroRoots"/>.</summary>
    public IEnumerable<(Expr[] Coefficients, int Multiplicity)> Factors =>
        _plan.Factors.Select(each => (each.Factor.Coefficients, each.Factor.Multiplicity));

    /// <summary>The roots at zero that every member has.</summary>
    public int ZeroRoots => _plan.ZeroRoots;

    /// <summary>Whether each member stands for four: two with its roots, and two with their negatives.</summary>
    public bool IsMirrored => _plan.Symmetry == Symmetry.OfSigns;

    /// <summary>Whether roots can be extrapolated along a row.</summary>
    public bool IsSmooth => _walk.IsSmooth;

    public IReadOnlyList<Parameter> Parameters => _walk.Samples.Parameters;

    /// <summary>No block is larger than the first.</summary>
    public BlockShape this[long block]
    {
        get
        {
            var (row, rows, step, steps) = _walk.Block(block);
            long left = _walk.Samples.Count - ((row + rows - 1) * _walk.Steps) - step;
            return new(row, rows, step, steps, (int)Math.Clamp(left, 0, steps));
        }
    }

    /// <summary>Whether all its factors are multiplied out, and in z itself. No other family may be given.</summary>
    public static bool HasPlainCoefficients(PolynomialFamily family) =>
        family.IsExpanded
        && new Factorization(family).Factors.All(factor => factor is { IsExpanded: true, Scale: null });

    /// <summary>Whether a parameter depends on the row alone.</summary>
    public bool IsOfRow(int slot) => _rowSlotOf[slot] >= 0;

    /// <summary>Whether a parameter depends on the step alone.</summary>
    public bool IsOfStep(int slot) => _stepSlotOf[slot] >= 0;

    public bool IsDrawnFromList(int slot) => _walk.Samples.IsRandom && Parameters[slot] is ListParameter;

    public bool IsDrawnFromCircle(int slot) => _walk.Samples.IsRandom && Parameters[slot] is CircleParameter;

    /// <summary>What a random member's draws are hashed from. It is linear in the row and the step.</summary>
    public ulong DrawState(long row, long step) => _walk.Samples.State((row * _walk.Steps) + step);

    public Complex Value(long row, long step, int slot) =>
        IsOfRow(slot) ? _walk.RowSpace.Value(row, _rowSlotOf[slot])
        : IsOfStep(slot) ? _walk.StepSpace.Value(step, _stepSlotOf[slot])
        : _walk.Samples.Value((row * _walk.Steps) + step, slot);

    /// <summary>A drawing of some leftovers alone.</summary>
    public IDrawing DrawOnCpu(long count, Func<long, Leftover> leftovers, int threads) =>
        new CpuDrawing(new Plan(this, count, leftovers), _request with { Shard = Shard.Whole, Threads = threads });

    private sealed class Plan(PolynomialBlocks blocks, long count, Func<long, Leftover> leftovers) : IWorkPlan
    {
        public long BlockCount => count;

        public IBlockSolver CreateSolver(RootCounter counter) => new Solver(blocks, leftovers, counter);
    }

    private sealed class Solver(PolynomialBlocks blocks, Func<long, Leftover> leftovers, RootCounter counter)
        : IBlockSolver
    {
        private readonly Complex[] _parameters = new Complex[blocks.Parameters.Count];
        private IBlockSolver? _ofBlocks;
        private MemberSolver? _ofMembers;

        public void Solve(long block)
        {
            Leftover leftover = leftovers(block);
            if (leftover.Steps == 0)
            {
                (_ofBlocks ??= blocks._plan.CreateSolver(counter)).Solve(leftover.Block);
            }

            BlockShape shape = blocks[leftover.Block];
            for (uint steps = leftover.Steps; steps != 0; steps &= steps - 1)
            {
                int step = leftover.FirstStep + BitOperations.TrailingZeroCount(steps);
                SolveMember(shape.FirstRow + leftover.Row, shape.FirstStep + step);
            }
        }

        private void SolveMember(long row, long step)
        {
            for (int slot = 0; slot < _parameters.Length; slot++)
            {
                _parameters[slot] = blocks.Value(row, step, slot);
            }

            var (request, isMirrored) = (blocks._request, blocks.IsMirrored);
            _ofMembers ??= new(blocks._family, _parameters.Length, request.View, isMirrored, request.Abandon);
            List<Complex>? roots = _ofMembers.Solve(_parameters);
            (counter.Symmetry, counter.Weight) = (blocks._plan.Symmetry, 1);
            counter.CountMembers(1);
            counter.CountUnsolved(roots is null ? 1 : 0);
            counter.Add(CollectionsMarshal.AsSpan(roots), member: default);
        }
    }
}
