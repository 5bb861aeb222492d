using System.Runtime.CompilerServices;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>
/// The search of one patch: an estimate of its work, and that work cut into blocks, each below a prefix.
/// </summary>
internal sealed class PatchSearch
{
    // Rough costs in nanoseconds. Only their ratios matter, and they are constants so that all machines plan alike.
    private const double NodeCost = 8;
    private const double LookUpCost = 80;
    private const double EntryCost = 2;
    private const double CandidateCostPerLevel = 5;
    private const double BlockCost = 2e6;

    /// <summary>The estimate follows so many prefixes down the tree, and looks up fewer.</summary>
    private const int Followed = 64;
    private const int LookedUp = 16;

    private List<Node> _listed = [];
    private long _belowEach = 1;

    public PatchSearch(Patch patch, PrefixTree tree, int tableEntries)
    {
        (Patch, Tree) = (patch, tree);
        int level = tree.Levels;
        for (long entries = 1; level > 0 && (entries *= tree.Letters[level - 1].Count) <= tableEntries; )
        {
            level--;
        }

        Table = new SuffixTable(tree, level);
        (Cost, Candidates) = Estimate();
    }

    public Patch Patch { get; }

    public PrefixTree Tree { get; }

    public SuffixTable Table { get; }

    public double Cost { get; }

    /// <summary>About how many members will be tried.</summary>
    public double Candidates { get; }

    /// <summary>The length of a block's prefix.</summary>
    public int BlockLevel { get; private set; }

    public long BlockCount => _listed.Count * _belowEach;

    /// <summary>
    /// Lists the prefixes that survive, level by level, until they are blocks enough or the list is full. Then every
    /// continuation of a listed prefix is a block.
    /// </summary>
    public void CutIntoBlocks(int mostListed)
    {
        _listed = [new(0, Tree.Root)];
        for (; BlockLevel < Table.FirstLevel && BlockCount > 0 && BlockCount * BlockCost < Cost; BlockLevel++)
        {
            if (_belowEach == 1 && (long)_listed.Count * Tree.Letters[BlockLevel].Count <= mostListed)
            {
                _listed = Children(_listed, BlockLevel);
            }
            else
            {
                _belowEach *= Tree.Letters[BlockLevel].Count;
            }
        }
    }

    /// <summary>A block's prefix, as a number whose digits are the letters' indices, the first foremost.</summary>
    public long PrefixOf(long block) => (_listed[(int)(block / _belowEach)].Number * _belowEach) + (block % _belowEach);

    /// <summary>
    /// Evenly spread, by the golden ratio: a whole stride would pick the same last letters each time.
    /// </summary>
    private static List<Node> Thinned(List<Node> nodes, int most, ref double weight)
    {
        if (nodes.Count <= most)
        {
            return nodes;
        }

        double stride = (double)nodes.Count / most;
        weight *= stride;
        var kept = new List<Node>(most);
        for (int k = 0; k < most; k++)
        {
            kept.Add(nodes[(int)(stride * (k + (k * 0.6180339887 % 1)))]);
        }

        return kept;
    }

    private (double Cost, double Candidates) Estimate()
    {
        List<Node> nodes = [new(0, Tree.Root)];
        var (cost, weight) = (0.0, 1.0);
        for (int level = 0; level < Table.FirstLevel; level++)
        {
            int letters = Tree.Letters[level].Count;
            nodes = Thinned(nodes, Math.Clamp(Followed * Followed / letters, 1, Followed), ref weight);
            cost += weight * nodes.Count * letters * NodeCost;
            nodes = Children(nodes, level);
        }

        var found = new Counter();
        foreach (Node node in Thinned(nodes, LookedUp, ref weight))
        {
            cost += weight * (LookUpCost + (Table.Match(node.Tangent, found) * EntryCost));
        }

        return (cost + (weight * found.Count * CandidateCostPerLevel * Tree.Levels), weight * found.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<Node> Children(List<Node> nodes, int level)
    {
        var children = new List<Node>();
        int letters = Tree.Letters[level].Count;
        foreach (Node node in nodes)
        {
            for (int letter = 0; letter < letters; letter++)
            {
                Tangent child = Tree.Child(node.Tangent, level, letter);
                if (Tree.MayHaveRoot(child, level + 1))
                {
                    children.Add(new((node.Number * letters) + letter, child));
                }
            }
        }

        return children;
    }

    private readonly record struct Node(long Number, Tangent Tangent);

    private sealed class Counter : SuffixTable.ITaker
    {
        public long Count { get; private set; }

        public void Take(uint code, in Tangent member) => Count++;
    }
}
