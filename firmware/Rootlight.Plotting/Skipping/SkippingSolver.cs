using System.Runtime.CompilerServices;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Skipping;

/// <summary>
/// One thread's way through a block: halve it down to grains, and solve those that may have roots in the view, joined
/// into boxes as long and wide as they make.
/// </summary>
internal sealed class SkippingSolver(RootTest test, Grid grid, ILoneRootSolver? lone, RootCounter counter)
{
    private readonly BoxJudge _judge = new(test, grid);
    private readonly BoxSolver _solve = grid.CreateSolver(counter);
    private readonly Interval[] _box = new Interval[grid.Axes.Length];
    private readonly int _length = grid.Axes[0].Grain;
    private readonly int _width = grid.Axes is [_, var across, ..] ? across.Grain : 1;

    /// <summary>For each band of grains across the block, those along it that are to be solved.</summary>
    private readonly bool[][] _wanted =
    [
        .. Enumerable
            .Range(0, grid.Axes is [_, var second, ..] ? (int)Axis.Pieces(second.Side, second.Grain) : 1)
            .Select(_ => new bool[Axis.Pieces(grid.Axes[0].Side, grid.Axes[0].Grain)]),
    ];

    public void Solve(ReadOnlySpan<Interval> block, ReadOnlySpan<Tile> tiles)
    {
        block.CopyTo(_box);
        Descend(block, tiles);
        for (int band = 0, end; band < _wanted.Length; band = end)
        {
            // Bands that are solved together share the work for each step.
            end = band + 1;
            while (end < _wanted.Length && _wanted[end].AsSpan().SequenceEqual(_wanted[band]))
            {
                end++;
            }

            if (block.Length > 1)
            {
                _box[1] = Places(block[1], band, end, _width);
            }

            SolveRuns(block[0], _wanted[band]);
        }

        Array.ForEach(_wanted, Array.Clear);
    }

    private static Interval Places(Interval block, int firstGrain, int endGrain, int grain) =>
        new(block.First + (firstGrain * grain), Math.Min(block.First + (endGrain * grain), block.End));

    private static Range Grains(Interval block, Interval part, int grain) =>
        (int)((part.First - block.First) / grain)..(int)Axis.Pieces(part.End - block.First, grain);

    private void SolveRuns(Interval along, ReadOnlySpan<bool> wanted)
    {
        foreach (Range run in wanted.Split(false))
        {
            if (run.End.Value > run.Start.Value)
            {
                _box[0] = Places(along, run.Start.Value, run.End.Value, _length);
                _box[0] = _box[0] with { First = _box[0].First + (lone?.Solve(_box) ?? 0) };
                if (_box[0].Length > 0)
                {
                    _solve(_box);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(ReadOnlySpan<Interval> block, ReadOnlySpan<Tile> inherited)
    {
        Span<Tile> tiles = stackalloc Tile[BoxJudge.MostTiles];
        inherited.CopyTo(tiles);
        int count = inherited.Length;
        Verdict verdict = _judge.Judge(_box, tiles, ref count);
        if (verdict is Verdict.NoRoots or Verdict.NoMembers)
        {
            counter.CountSkipped(verdict == Verdict.NoRoots ? grid.Members(_box) : 0);
        }
        else if (verdict == Verdict.Open && _judge.Cut(_box, betweenBlocks: false) is (>= 0 and var axis, var place))
        {
            Interval whole = _box[axis];
            _box[axis] = whole with { End = place };
            Descend(block, tiles[..count]);
            _box[axis] = whole with { First = place };
            Descend(block, tiles[..count]);
            _box[axis] = whole;
        }
        else
        {
            foreach (bool[] band in _wanted.AsSpan(block.Length > 1 ? Grains(block[1], _box[1], _width) : ..))
            {
                band.AsSpan(Grains(block[0], _box[0], _length)).Fill(true);
            }
        }
    }
}
