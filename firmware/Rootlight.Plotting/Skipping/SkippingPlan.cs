using System.Diagnostics;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Skipping;

/// <summary>
/// A grid without the boxes that have no root in the view. It halves the grid down to a bounded list of boxes, whose
/// blocks are the plan's; a <see cref="SkippingSolver"/> goes on within each block.
/// </summary>
internal sealed class SkippingPlan : IWorkPlan
{
    /// <summary>The most boxes that are judged before the threads start.</summary>
    private const int MostBoxes = 1 << 15;

    /// <summary>The same for long formulas, in their operations.</summary>
    private const int MostOperations = 1 << 21;

    private readonly RootTest _test;
    private readonly Grid _grid;
    private readonly Box[] _boxes;
    private readonly BlockRanges _ranges;

    /// <summary>The members without roots that are in no box.</summary>
    private readonly long _skipped;

    public SkippingPlan(RootTest test, Grid grid, CancellationToken abandon)
    {
        long began = Stopwatch.GetTimestamp();
        (_test, _grid) = (test, grid);
        var judge = new BoxJudge(test, grid);
        var (open, boxes) = (new Queue<Box>([new Box(grid.Whole, [test.View])]), new List<Box>());
        Span<Tile> tiles = stackalloc Tile[BoxJudge.MostTiles];
        for (int left = Math.Min(MostBoxes, MostOperations / test.Operations); left > 0 && open.Count > 0; left--)
        {
            abandon.ThrowIfCancellationRequested();
            var (places, inherited) = open.Dequeue();
            int count = inherited.Length;
            inherited.CopyTo(tiles);
            Verdict verdict = judge.Judge(places, tiles, ref count);
            if (verdict is Verdict.NoRoots or Verdict.NoMembers)
            {
                _skipped += verdict == Verdict.NoRoots ? grid.Members(places) : 0;
                continue;
            }

            var box = new Box(places, tiles[..count].ToArray());
            if (verdict == Verdict.Open && judge.Cut(places, betweenBlocks: true) is (>= 0 and var axis, var place))
            {
                open.Enqueue(box.With(axis, places[axis] with { End = place }));
                open.Enqueue(box.With(axis, places[axis] with { First = place }));
            }
            else
            {
                boxes.Add(box);
            }
        }

        _boxes = [.. boxes, .. open];
        _ranges = new(_boxes.Select(box => grid.Blocks(box.Places)));
        Planning = Stopwatch.GetElapsedTime(began);
    }

    /// <summary>If no box is left, one block reports the skipped members.</summary>
    public long BlockCount => Math.Max(1, _ranges.Count);

    public TimeSpan Planning { get; }

    /// <summary>Null if what is left is always solved for all its roots.</summary>
    public LoneRootPlan? Lone { get; init; }

    public IBlockSolver CreateSolver(RootCounter counter) => new Solver(this, counter);

    private long SkippedBefore(long block) => (long)((Int128)_skipped * block / BlockCount);

    private sealed record Box(Interval[] Places, Tile[] Tiles)
    {
        public Box With(int axis, Interval part)
        {
            Interval[] places = [.. Places];
            places[axis] = part;
            return new(places, Tiles);
        }
    }

    private sealed class Solver(SkippingPlan plan, RootCounter counter) : IBlockSolver
    {
        private readonly SkippingSolver _solver = new(
            plan._test,
            plan._grid,
            plan.Lone?.CreateSolver(counter),
            counter
        );
        private readonly Interval[] _block = new Interval[plan._grid.Axes.Length];

        public void Solve(long block)
        {
            // Each block reports its share of what the plan dropped, so that shards add up and progress is steady.
            counter.CountSkipped(plan.SkippedBefore(block + 1) - plan.SkippedBefore(block));
            if (plan._boxes.Length > 0)
            {
                var (box, within) = plan._ranges.Find(block);
                plan._grid.Block(plan._boxes[box].Places, within, _block);
                _solver.Solve(_block, plan._boxes[box].Tiles);
            }
        }
    }
}
