using System.Diagnostics;
using System.Numerics;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>
/// Finds an alphabet's roots in a narrow view without solving its members. The view is cut into patches so small that
/// a member seldom has two roots near one, and each patch is searched for the members that have one.
/// </summary>
internal sealed class SearchPlan : IWorkPlan
{
    /// <summary>A patch is halved while its <see cref="PrefixTree.TypicalBend"/> is greater.</summary>
    private const double MaxBend = 0.15;

    private const int MostPatches = 4096;

    // What planning may take, in proportion to the members, so that it is small beside solving them all.
    private const int MembersForPatch = 1 << 13;
    private const int MembersForTableEntry = 256;
    private const int PatchesAlwaysTried = 32;

    // The memory of all patches together: 36 bytes an entry, and 40 a listed prefix.
    private const int MostTableEntries = 1 << 18;
    private const int MostEntriesInPatch = 1 << 16;
    private const int MostListed = 1 << 15;

    /// <summary>
    /// Of solving one member, for each root against a root, in the units of <see cref="PatchSearch"/>.
    /// </summary>
    private const double SolvingCost = 2;

    /// <summary>Within it, no square of a value overflows or vanishes.</summary>
    private const double LetterRange = 1e50;

    private readonly LaneWidth _width;
    private readonly PatchSearch[] _searches;
    private readonly BlockRanges _ranges;

    private SearchPlan(Alphabet alphabet, DrawRequest request, LaneWidth width, PatchSearch[] searches)
    {
        (Alphabet, Request, _width) = (alphabet, request, width);
        Array.ForEach(searches, search => search.CutIntoBlocks(MostListed / searches.Length));
        _searches = [.. searches.Where(search => search.BlockCount > 0)];
        _ranges = new(_searches.Select(search => search.BlockCount));
    }

    public Alphabet Alphabet { get; }

    public DrawRequest Request { get; }

    public long BlockCount => Math.Max(1, _ranges.Count);

    public TimeSpan Planning { get; private init; }

    /// <summary>Only one of a member's multiples by the units is sought.</summary>
    public Symmetry Symmetry => new(Images.Same, Alphabet.Copies * (uint)UnitsOf(Alphabet).Length);

    /// <summary>Null where it is less work to solve one of every <paramref name="saving"/> members.</summary>
    public static SearchPlan? IfQuicker(Alphabet alphabet, int saving, DrawRequest request, LaneWidth width)
    {
        static bool IsInRange(Complex letter) => letter == 0 || letter.Magnitude is > 1 / LetterRange and < LetterRange;
        long began = Stopwatch.GetTimestamp(),
            members = alphabet.Count;
        int mostPatches = (int)Math.Clamp(members / MembersForPatch, PatchesAlwaysTried, MostPatches);
        if (
            !alphabet.Letters.Distinct().All(letters => letters.All(IsInRange))
            || Cover(alphabet, request, mostPatches) is not { } patches
        )
        {
            return null;
        }

        // The parts of a scene share the memory. A table larger than the root of the members saves less than it costs.
        double entries = Math.Min(
            MostTableEntries * (double)members / request.Scene.Samples.Count,
            members / MembersForTableEntry
        );
        int entriesEach = (int)
            Math.Min(Math.Min(entries / Math.Max(1, patches.Count), Math.Sqrt(members)), MostEntriesInPatch);
        double pairs = Math.Pow(alphabet.Degree, 2) * members / saving;
        double costLeft = SolvingCost * (request.View.SuitsFloats ? 1 : 2) * pairs,
            candidatesLeft = (double)members / UnitsOf(alphabet).Length;
        var searches = new List<PatchSearch>();
        foreach (var (patch, tree) in patches)
        {
            request.Abandon.ThrowIfCancellationRequested();
            searches.Add(new(patch, tree, entriesEach));
            if ((costLeft -= searches[^1].Cost) < 0 || (candidatesLeft -= searches[^1].Candidates) < 0)
            {
                return null;
            }
        }

        return new SearchPlan(alphabet, request, width, [.. searches]) { Planning = Stopwatch.GetElapsedTime(began) };
    }

    /// <summary>The patch and the prefix of a block; null where the view is empty.</summary>
    public (PatchSearch Search, long Prefix)? Block(long block)
    {
        if (_ranges.Count == 0)
        {
            return null;
        }

        var (index, within) = _ranges.Find(block);
        return (_searches[index], _searches[index].PrefixOf(within));
    }

    /// <summary>A block answers for an equal share of the members, up to <see cref="Symmetry"/>.</summary>
    public long ShareOf(long block)
    {
        var (each, more) = Math.DivRem(Alphabet.Count / UnitsOf(Alphabet).Length, BlockCount);
        return each + (block < more ? 1 : 0);
    }

    public IBlockSolver CreateSolver(RootCounter counter) => _width.Create(new Factory(this, counter));

    /// <summary>An end that is zero would be its own multiple.</summary>
    private static Complex[] UnitsOf(Alphabet alphabet) =>
        alphabet.Letters[0].Contains(0) || alphabet.Letters[^1].Contains(0) ? [1] : alphabet.Units;

    /// <summary>The patches in which some member may have a root, or null if they are too many.</summary>
    private static List<(Patch, PrefixTree)>? Cover(Alphabet alphabet, DrawRequest request, int most)
    {
        Complex[] units = UnitsOf(alphabet);
        bool IsFirstMultiple(Complex letter) => units.Select(unit => unit * letter).MaxBy(LetterSymmetry.Key) == letter;
        LetterSet[] Sets(IEnumerable<Complex[]> lists) =>
            [
                .. lists.Select(
                    (values, level) => new LetterSet(level == 0 ? [.. values.Where(IsFirstMultiple)] : values)
                ),
            ];
        var (forward, reversed) = (Sets(alphabet.Letters), Sets(Enumerable.Reverse(alphabet.Letters)));

        var patches = new List<(Patch, PrefixTree)>();
        var open = new Queue<Patch>([Patch.Around(request.View, request.Scene.DotReach)]);
        while (open.TryDequeue(out Patch patch) && patches.Count + open.Count < most)
        {
            patch = patch.Oriented;
            var (center, radius) = patch.Disk;
            PrefixTree? tree =
                radius < 1 ? new(patch.IsReversed ? reversed : forward, center, radius, alphabet.Error) : null;
            if (tree?.MayHaveRoot(tree.Root, 0) == false)
            {
                continue;
            }

            if (tree?.TypicalBend() < MaxBend)
            {
                patches.Add((patch, tree));
            }
            else
            {
                var (first, second) = patch.Halves();
                open.Enqueue(first);
                open.Enqueue(second);
            }
        }

        return patches.Count + open.Count < most ? patches : null;
    }

    private sealed class Factory(SearchPlan plan, RootCounter counter) : ILaneFactory<IBlockSolver>
    {
        public IBlockSolver Create<TFloats, TDoubles>()
            where TFloats : unmanaged, ILanes<TFloats, float>
            where TDoubles : unmanaged, ILanes<TDoubles, double> => new SearchSolver<TDoubles>(plan, counter);
    }
}
