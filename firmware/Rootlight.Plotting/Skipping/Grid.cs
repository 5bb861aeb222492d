using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Skipping;

/// <summary>Solves a box that lies within a block.</summary>
internal delegate void BoxSolver(ReadOnlySpan<Interval> box);

/// <summary>A family laid out along axes, and the way to solve a part of it.</summary>
/// <param name="Axes">Solvers go along the first. A block is one place wide on all after the second.</param>
/// <param name="CreateSolver">For one thread.</param>
internal sealed record Grid(Axis[] Axes, Func<RootCounter, BoxSolver> CreateSolver)
{
    /// <summary>A row or a run begins with a cold start, which these steps share.</summary>
    private const int FewestSteps = 32;

    /// <summary>The longest run in a block, which leaves a block of light members some lines side by side.</summary>
    private const int LongestRun = 512;

    /// <summary>The members in a grain of runs, if a block has so many.</summary>
    private const int RunsGrain = 256;

    /// <summary>An axis this long has few runs that end in idle lanes.</summary>
    private const int LongAxis = 8 * Walk.Lanes;

    public Interval[] Whole => [.. Axes.Select(axis => new Interval(0, axis.Length))];

    /// <summary>For a solver that takes any stretch of a walk through these samples.</summary>
    public static Grid OfWalk(Walk walk, SampleSpace samples, Func<RootCounter, Action<Stretch>> createSolver)
    {
        int rowsInBlock = walk.Block(0).Rows;
        if (walk is { IsGrid: false, Steps: 1 })
        {
            return OfRuns(samples, rowsInBlock, counter => new RowRuns(createSolver(counter)));
        }

        if (!walk.IsGrid)
        {
            // A row may go round the snake's bend, so all parameters are on one axis.
            Axis all = Axis.Of(samples, samples.Order) with
            {
                Unit = walk.Steps,
                Side = rowsInBlock,
                Grain = Walk.Lanes,
            };
            return new([all], counter =>
            {
                Action<Stretch> solve = createSolver(counter);
                return box => solve(new Stretch(box[0].First, (int)box[0].Length, 0, (int)walk.Steps));
            });
        }

        Axis[] steps = Axis.Several(samples, walk.StepSlots, Math.Max(2, walk.StepsInBlock / 4)),
            rows = Axis.Several(samples, walk.RowSlots, LongAxis);
        steps[0] = steps[0] with { Side = walk.StepsInBlock, Grain = FewestSteps };
        rows[0] = rows[0] with { Side = rowsInBlock, Grain = Walk.Lanes };
        Axis[] slowSteps = steps[1..],
            slowRows = rows[1..];
        return new([steps[0], rows[0], .. slowSteps, .. slowRows], counter =>
        {
            Action<Stretch> solve = createSolver(counter);
            return box =>
                solve(
                    new Stretch(
                        rows[0].Start(Axis.Sweep(slowRows, box[^slowRows.Length..]), box[1]),
                        (int)box[1].Length,
                        steps[0].Start(Axis.Sweep(slowSteps, box[2..]), box[0]),
                        (int)box[0].Length
                    )
                );
        });
    }

    /// <summary>For a solver that takes runs of consecutive members, so many to a block.</summary>
    public static Grid OfRuns(SampleSpace samples, int block, Func<RootCounter, IRunSolver> createSolver)
    {
        Axis[] axes = Axis.Several(samples, samples.Order, Math.Clamp(block, 2, LongAxis));
        bool hasLines = axes.Length > 1;
        int side = hasLines ? (int)Math.Min(Math.Min(block, LongestRun), axes[0].Length) : block;
        Axis along = axes[0] with { Side = side, Grain = hasLines ? FewestSteps : RunsGrain };
        Axis[] across = hasLines ? [axes[^1] with { Side = block / side, Grain = RunsGrain / FewestSteps }] : [],
            slow = hasLines ? axes[1..^1] : [];
        return new([along, .. across, .. slow], counter =>
        {
            IRunSolver solver = createSolver(counter);
            return box =>
            {
                long line = hasLines ? across[0].Start(Axis.Sweep(slow, box[2..]), box[1]) : 0;
                for (long end = line + (hasLines ? box[1].Length : 1); line < end; line++)
                {
                    solver.Solve(along.Start(line, box[0]), (int)box[0].Length);
                }

                solver.Finish();
            };
        });
    }

    public long Members(ReadOnlySpan<Interval> box)
    {
        long members = 1;
        for (int k = 0; k < box.Length; k++)
        {
            members *= Axes[k].Combinations(box[k]).Length;
        }

        return members;
    }

    public long Blocks(ReadOnlySpan<Interval> box)
    {
        long blocks = 1;
        for (int k = 0; k < box.Length; k++)
        {
            blocks *= Axis.Pieces(box[k].Length, Axes[k].Side);
        }

        return blocks;
    }

    /// <summary>Gives one of the <see cref="Blocks"/> of a box.</summary>
    public void Block(ReadOnlySpan<Interval> box, long number, Span<Interval> block)
    {
        for (int k = 0; k < box.Length; k++)
        {
            (number, long piece) = Math.DivRem(number, Axis.Pieces(box[k].Length, Axes[k].Side));
            long first = box[k].First + (piece * Axes[k].Side);
            block[k] = new(first, Math.Min(first + Axes[k].Side, box[k].End));
        }
    }

    /// <summary>Where a walk's rows are single members.</summary>
    private sealed class RowRuns(Action<Stretch> solve) : IRunSolver
    {
        public void Solve(long start, int length) => solve(new Stretch(start, length, 0, 1));

        public void Finish()
        {
            // A stretch leaves nothing queued.
        }
    }
}
