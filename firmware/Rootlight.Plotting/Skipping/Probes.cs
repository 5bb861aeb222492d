using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Skipping;

/// <summary>A few seeded boxes of the smallest size, which tell whether a grid has enough to skip.</summary>
internal static class Probes
{
    private const int Count = 24;

    /// <summary>With fewer that have no roots, judging would cost much of what it saves.</summary>
    private const int FewestEmpty = 6;

    /// <summary>If all of these first ones may have roots, the others are spared.</summary>
    private const int First = 6;

    /// <summary>
    /// Whether a member of each of the first probes shows in the view. Then <see cref="FindEnoughEmpty"/> would be
    /// false, and a whole picture is spared the compiling of the proofs.
    /// </summary>
    public static bool AllShow(Grid grid, View view)
    {
        var counter = new RootCounter(view, layers: null, thread: 0);
        BoxSolver solve = grid.CreateSolver(counter);
        var box = new Interval[grid.Axes.Length];
        for (int probe = 0; probe < First; probe++)
        {
            long before = counter.Tally.RootsInView;
            Place(grid, probe, box);
            for (int k = 0; k < box.Length; k++)
            {
                box[k] = box[k] with { End = box[k].First + 1 };
            }

            solve(box);
            counter.Flush();
            if (counter.Tally.RootsInView == before)
            {
                return false;
            }
        }

        return true;
    }

    public static bool FindEnoughEmpty(RootTest test, Grid grid)
    {
        var judge = new BoxJudge(test, grid);
        Span<Tile> tiles = stackalloc Tile[BoxJudge.MostTiles];
        var box = new Interval[grid.Axes.Length];
        int empty = 0;
        for (int probe = 0; probe < (empty == 0 ? First : Count) && empty < FewestEmpty; probe++)
        {
            Place(grid, probe, box);
            int count = 1;
            tiles[0] = test.View;
            empty += judge.Judge(box, tiles, ref count) is Verdict.NoRoots or Verdict.NoMembers ? 1 : 0;
        }

        return empty == FewestEmpty;
    }

    private static void Place(Grid grid, int probe, Interval[] box)
    {
        for (int k = 0; k < box.Length; k++)
        {
            Axis axis = grid.Axes[k];
            ulong bits = RandomStream.Mix(RandomStream.Mix((ulong)probe + 1) + (ulong)k);
            long grain = Math.Min(axis.Grain, axis.Side),
                first = (long)(bits % (ulong)Axis.Pieces(axis.Length, grain)) * grain;
            box[k] = new(first, Math.Min(first + grain, axis.Length));
        }
    }
}
