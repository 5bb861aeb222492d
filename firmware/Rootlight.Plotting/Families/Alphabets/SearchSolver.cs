using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>
/// One thread's way through a block of a search. The members that may have a root in the patch wait until they fill a
/// vector. One whose root is not clearly alone is searched by itself.
/// </summary>
internal sealed unsafe class SearchSolver<TDoubles> : IBlockSolver, SuffixTable.ITaker, IMemberSource
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    private readonly SearchPlan _plan;
    private readonly RootCounter _counter;
    private readonly Precision _precision;
    private readonly DiskRootSolver<TDoubles> _lanes;
    private readonly MemberSearch<TDoubles> _alone;
    private readonly int[] _forced;
    private readonly Complex[] _prefix;
    private readonly Complex[] _letters;
    private readonly Complex[] _parameters;
    private PatchSearch _search = null!;
    private int _waiting;
    private uint _lanesWithPrefix;
    private long _solved;

    public SearchSolver(SearchPlan plan, RootCounter counter)
    {
        (_plan, _counter, _precision) = (plan, counter, PixelPrecision.Of(plan.Request.View));
        int levels = plan.Alphabet.Degree + 1;
        (_lanes, _alone) = (new(plan.Alphabet.Degree), new(plan.Alphabet, _precision, plan.Request.Abandon));
        (_forced, _prefix) = (new int[levels], new Complex[levels]);
        (_letters, _parameters) = (new Complex[levels], new Complex[levels]);
    }

    public void Solve(long block)
    {
        (_counter.Symmetry, _counter.Weight, _solved) = (_plan.Symmetry, 1, 0);
        if (_plan.Block(block) is var (search, prefix))
        {
            _search = search;
            for (int level = search.BlockLevel - 1; level >= 0; level--)
            {
                (prefix, long letter) = Math.DivRem(prefix, search.Tree.Letters[level].Count);
                _forced[level] = (int)letter;
            }

            Descend(search.Tree.Root, 0);
            SolveWaiting();
        }

        long share = _plan.ShareOf(block),
            solved = Math.Min(_solved, share);
        _counter.CountMembers(solved);
        _counter.CountSkipped((share - solved) * _counter.Symmetry.Members);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(uint code, in Tangent member)
    {
        LetterSet[] letters = _search.Tree.Letters;
        int firstOfSuffix = _search.Table.FirstLevel,
            lane = _waiting++;
        for (int level = (_lanesWithPrefix & (1u << lane)) == 0 ? 0 : firstOfSuffix; level < firstOfSuffix; level++)
        {
            _lanes.SetCoefficient(lane, level, _prefix[level]);
        }

        _lanesWithPrefix |= 1u << lane;
        for (int level = firstOfSuffix; level < letters.Length; level++)
        {
            int bits = letters[level].Bits;
            _lanes.SetCoefficient(lane, level, letters[level].Values[code & ((1u << bits) - 1)]);
            code >>= bits;
        }

        _lanes.SetTangent(lane, member.Value, member.Slope);
        if (_waiting == TDoubles.Count)
        {
            SolveWaiting();
        }
    }

    /// <summary>Of a waiting lane.</summary>
    public ReadOnlySpan<Complex> ParametersOf(int member) =>
        _plan.Alphabet.ParametersOf(LettersOf(member), _parameters);

    private Complex[] LettersOf(int lane)
    {
        bool isReversed = _search.Patch.IsReversed;
        for (int level = 0; level < _letters.Length; level++)
        {
            _letters[isReversed ? ^(level + 1) : level] = _lanes.Coefficient(lane, level);
        }

        return _letters;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(in Tangent node, int level)
    {
        if (level == _search.Table.FirstLevel)
        {
            _plan.Request.Abandon.ThrowIfCancellationRequested();
            _lanesWithPrefix = 0;
            _search.Table.Match(node, this);
            return;
        }

        PrefixTree tree = _search.Tree;
        Complex[] letters = tree.Letters[level].Values;
        var (first, last) = level < _search.BlockLevel ? (_forced[level], _forced[level]) : (0, letters.Length - 1);
        for (int letter = first; letter <= last; letter++)
        {
            Tangent child = tree.Child(node, level, letter);
            if (tree.MayHaveRoot(child, level + 1))
            {
                _prefix[level] = letters[letter];
                Descend(child, level + 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveWaiting()
    {
        Patch patch = _search.Patch;
        SearchDisk disk = _search.Tree.Disk;
        var (found, unclear) = _lanes.Solve((1u << _waiting) - 1, disk, _precision, patch.ErrorShare(disk));
        for (_waiting = 0; found != 0; found &= found - 1)
        {
            int lane = BitOperations.TrailingZeroCount(found);
            Complex root = patch.ToView(_lanes.Root(lane));
            if (patch.Holds(root))
            {
                _counter.Add(new ReadOnlySpan<Complex>(in root), new Member(this, lane));
                _solved++;
            }
        }

        for (; unclear != 0; unclear &= unclear - 1)
        {
            SolveUnclear(BitOperations.TrailingZeroCount(unclear));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveUnclear(int lane)
    {
        List<Complex>? roots = _alone.RootsIn(_search.Patch, LettersOf(lane));
        _counter.CountUnsolved(roots is null ? 1 : 0);
        _counter.Add(CollectionsMarshal.AsSpan(roots), new Member(this, lane));
        _solved += roots is [] ? 0 : 1;
    }
}
