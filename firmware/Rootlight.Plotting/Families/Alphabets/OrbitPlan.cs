using System.Numerics;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Families.Polynomials;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>
/// Solves an alphabet up to its symmetries: a unit times p(z), p(−z), and p reversed, whose roots are the inverses.
/// They map the members that share their outermost coefficients, the ends, onto those that share other ends. The walk
/// changes the ends most slowly, so of each orbit of ends one run of rows is solved, and counted at its images.
/// </summary>
internal sealed class OrbitPlan : IWorkPlan
{
    /// <summary>Beyond this bound, floats would too often fail to place a small root's inverse.</summary>
    private const double MaxInvertedBound = 3;

    /// <summary>Of so many choices of ends, at most one in 64 is its own reverse and saves nothing.</summary>
    private const int EnoughEnds = 1 << 14;

    /// <summary>A long list of letters may have so many for the first pair, which brings most of the saving.</summary>
    private const int MostOutermostEnds = 1 << 18;

    private readonly PolynomialPlan _plan;
    private readonly Alphabet _alphabet;
    private readonly Stretch _largest;
    private readonly long _blocksAlongRow;
    private readonly List<(long FirstRow, long Rows, Symmetry Symmetry)> _runs = [];
    private readonly BlockRanges _ranges;

    public OrbitPlan(Alphabet alphabet, DrawRequest request, LaneWidth width)
    {
        _alphabet = alphabet;
        Images possible = PossibleImages(alphabet);
        var most = new Symmetry(possible, 1) { RootBound = alphabet.RootBound };
        _plan = new(alphabet.Family, alphabet.Samples, request.View, width, most) { Abandon = request.Abandon };
        Walk walk = _plan.Walk;
        _largest = walk.Block(0);
        _blocksAlongRow = ((walk.Steps - 1) / _largest.Steps) + 1;
        FindRuns(possible);
        _ranges = new(_runs.Select(run => (((run.Rows - 1) / _largest.Rows) + 1) * _blocksAlongRow));
    }

    public long BlockCount => _ranges.Count;

    /// <summary>About how many members one that is solved stands for.</summary>
    public static int Saving(Alphabet alphabet) =>
        alphabet.Units.Length * BitOperations.PopCount((uint)PossibleImages(alphabet));

    public IBlockSolver CreateSolver(RootCounter counter) => new Solver(this, counter);

    private static Images PossibleImages(Alphabet alphabet) =>
        (alphabet.Units.Length > 1, alphabet.RootBound <= MaxInvertedBound) switch
        {
            (true, true) => Images.Same | Images.Negative | Images.Inverse | Images.NegativeInverse,
            (true, false) => Images.Same | Images.Negative,
            (false, true) => Images.Same | Images.Inverse,
            _ => Images.Same,
        };

    private void FindRuns(Images possible)
    {
        Walk walk = _plan.Walk;
        int[] slots = ChooseEnds();
        int[] opposites = [.. slots.Select(slot => slots.IndexOf(_alphabet.Degree - slot))];
        Images images = opposites.Contains(-1) ? possible & (Images.Same | Images.Negative) : possible;
        long rowsEach = slots.Aggregate(walk.Rows, (rows, slot) => rows / _alphabet.Letters[slot].Length);
        var orbit = new Orbit(slots, opposites, _alphabet.Units, images);
        for (long row = 0; row < walk.Rows; row += rowsEach)
        {
            for (int k = 0; k < slots.Length; k++)
            {
                orbit.Ends[k] = walk.RowSpace.Value(row, k);
            }

            if (orbit.IfFirst() is not { } own)
            {
                continue;
            }

            Symmetry symmetry = own with { Copies = own.Copies * _alphabet.Copies };
            if (_runs is [.., var last] && last.FirstRow + last.Rows == row && last.Symmetry == symmetry)
            {
                _runs[^1] = last with { Rows = last.Rows + rowsEach };
            }
            else
            {
                _runs.Add((row, rowsEach, symmetry));
            }
        }
    }

    /// <summary>The slowest slots of the rows, while enough rows share them; in pairs, if there are any.</summary>
    private int[] ChooseEnds()
    {
        Walk walk = _plan.Walk;
        int taken = 0;
        for (long ends = 1; taken < walk.RowSlots.Length; taken++)
        {
            ends *= _alphabet.Letters[walk.RowSlots[taken]].Length;
            if (ends > (taken < 2 ? MostOutermostEnds : EnoughEnds) || walk.Rows / ends < Walk.Lanes)
            {
                break;
            }
        }

        return walk.RowSlots[..(taken == 1 ? 1 : taken - (taken % 2))];
    }

    private sealed class Solver(OrbitPlan plan, RootCounter counter) : IBlockSolver
    {
        private readonly IStretchSolver _solver = plan._plan.CreateStretchSolver(counter);

        public void Solve(long block)
        {
            var (index, within) = plan._ranges.Find(block);
            var (firstRow, rows, symmetry) = plan._runs[index];
            var (band, along) = Math.DivRem(within, plan._blocksAlongRow);
            Stretch largest = plan._largest;
            long row = band * largest.Rows,
                step = along * largest.Steps;
            counter.Symmetry = symmetry;
            _solver.Solve(
                new Stretch(
                    firstRow + row,
                    (int)Math.Min(largest.Rows, rows - row),
                    step,
                    (int)Math.Min(largest.Steps, plan._plan.Walk.Steps - step)
                )
            );
        }
    }
}
