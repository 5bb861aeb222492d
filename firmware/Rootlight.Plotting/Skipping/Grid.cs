using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Skipping;

/// <summary>Solves a box that lies within a block.</summary>
internal delegate void BoxSolver(ReadOnlySpan<Interval> box);

/// <summary>Solves so many consecutive members, or units of them.</summary>
internal delegate void RunSolver(long first, int count);

/// <summary>A family laid out along axes, and the way to solve a part of it.</summary>
/// <param name="Axes">Solvers go along the first. A block is one place wide on all after the second.</param>
/// <param name="CreateSolver">For one thread.</param>
internal sealed record Grid(Axis[] Axes, Func<RootCounter, BoxSolver> CreateSolver)
{
    /// <summary>A row begins with a cold start, which these steps share.</summary>
    private const int FewestSteps = 32;

    /// <summary>An axis this long has few runs that end in idle lanes.</summary>
    private const int LongAxis = 8 * Walk.Lanes;

    public Interval[] Whole => [.. Axes.Select(axis => new Interval(0, axis.Length))];

    /// <summary>For a solver that takes any stretch of a walk through these samples.</summary>
    public static Grid OfWalk(Walk walk, SampleSpace samples, Func<RootCounter, Action<Stretch>> createSolver)
    {
        int rowsInBlock = walk.Block(0).Rows;
        if (!walk.IsGrid)
        {
            return OfRuns(samples, walk.Steps, rowsInBlock, Walk.Lanes, counter =>
            {
                Action<Stretch> solve = createSolver(counter);
                return (row, rows) => solve(new Stretch(row, rows, 0, (int)walk.Steps));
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
                        Axis.Start(rows[0], box[1], slowRows, box[^slowRows.Length..]),
                        (int)box[1].Length,
                        Axis.Start(steps[0], box[0], slowSteps, box[2..]),
                        (int)box[0].Length
                    )
                );
        });
    }

    /// <summary>
    /// For a solver that takes runs of up to <paramref name="side"/> units, each of <paramref name="unit"/> consecutive
    /// members. A unit may go round the snake's bend, so unless it is one member the grid has a single axis.
    /// </summary>
    public static Grid OfRuns(
        SampleSpace samples,
        long unit,
        int side,
        int grain,
        Func<RootCounter, RunSolver> createSolver
    )
    {
        Axis[] axes = Axis.Several(samples, samples.Order, unit == 1 ? Math.Max(2, side) : long.MaxValue);
        axes[0] = axes[0] with { Unit = unit, Side = side, Grain = grain };
        return new(axes, counter =>
        {
            RunSolver solve = createSolver(counter);
            return box => solve(Axis.Start(axes[0], box[0], axes.AsSpan(1), box[1..]), (int)box[0].Length);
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
}
