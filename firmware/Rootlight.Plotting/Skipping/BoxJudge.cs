using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rootlight.Formulas.Enclosures;

namespace Rootlight.Plotting.Skipping;

internal enum Verdict
{
    /// <summary>Smaller boxes may tell more.</summary>
    Open,

    /// <summary>Proved: all members are kept and finite, and none has a root in the view.</summary>
    NoRoots,

    /// <summary>Proved: <c>where</c> keeps no member.</summary>
    NoMembers,

    /// <summary>Likely: every member has a root in the view.</summary>
    Full,
}

/// <summary>
/// One thread's way to judge boxes. Each comes with the tiles of the view that may still hold its roots, and leaves
/// fewer or finer ones to the boxes inside it.
/// </summary>
internal sealed class BoxJudge(RootTest test, Grid grid)
{
    /// <summary>The most tiles that a box has.</summary>
    public const int MostTiles = 32;

    /// <summary>Where a box stops. Those inside it go on from there.</summary>
    private const int MostLooks = 48;

    /// <summary>A tile is split when a factor bends over it by this share of its slope.</summary>
    private const double MostBend = 0.06;

    /// <summary>Against the view. Finer tiles would only trace its edge.</summary>
    private const double SmallestTile = 1.0 / 64;

    private readonly Enclosure[] _factors = test.Factors.NewRegisters();
    private readonly Enclosure[]? _conditions = test.Conditions?.NewRegisters();

    /// <summary>By slot: the share of its samples that the last box spans.</summary>
    private readonly double[] _shares = new double[test.Parameters.Count];

    /// <summary>By source: how much it stood in the way of a proof for the last box.</summary>
    private Vector256<double> _blame;

    /// <summary>By slot, over the last box.</summary>
    public ReadOnlySpan<Enclosure> Parameters => _factors.AsSpan(0, _shares.Length);

    /// <summary>Whether it is proved that all members of a box are kept and finite.</summary>
    public bool KeepsAll(ReadOnlySpan<Interval> box)
    {
        Load(box);
        return JudgeConditions() == Verdict.NoRoots;
    }

    /// <summary>Judges a box, and brings its first <paramref name="count"/> tiles up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Verdict Judge(ReadOnlySpan<Interval> box, Span<Tile> tiles, ref int count)
    {
        Load(box);
        Verdict members = JudgeConditions();
        if (members == Verdict.NoMembers)
        {
            return members;
        }

        Vector256<double> ofConditions = _blame;
        for (int looks = 0; count > 0; looks++)
        {
            Tile tile = tiles[count - 1];
            if (Obstacle(tile) is not (>= 0 and var register))
            {
                count--;
                continue;
            }

            ref readonly Enclosure value = ref _factors[register];
            _blame = value.Spreads;
            double bend = value.RestOf(0),
                ofParameters = _blame[1] + _blame[2] + _blame[3],
                slope = Enclosure.Modulus(value.Slope(0));
            var (root, doubt) = tile.Newton(value);
            if (tile.Holds(root, -tile.Radius / 2) && test.View.Holds(root, doubt) && members == Verdict.NoRoots)
            {
                return Verdict.Full;
            }

            bool isBent = bend > MostBend * slope && 2 * bend > ofParameters;
            if (!isBent || looks >= MostLooks || count == MostTiles || tile.Radius < SmallestTile * test.View.Radius)
            {
                return Verdict.Open;
            }

            (tiles[count - 1], tiles[count]) = tile.Halves(root);
            count++;
        }

        _blame = ofConditions;
        return members;
    }

    /// <summary>
    /// Where to cut the box that was last judged: across the axis that is most to blame, between whole blocks or whole
    /// grains. The axis is −1 if the box is a single one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (int Axis, long Place) Cut(ReadOnlySpan<Interval> box, bool betweenBlocks)
    {
        // Symmetric parameters are equally to blame, and a last bit must not decide between them.
        const double Clearly = 1.0123;

        // Overflow leaves no blame, and then the box is kept square.
        bool isBlamed = double.IsFinite(_blame[1] + _blame[2] + _blame[3]);
        var (cut, most) = ((Axis: -1, Place: 0L), -1.0);
        for (int k = 0; k < box.Length; k++)
        {
            Axis axis = grid.Axes[k];
            long piece = betweenBlocks ? axis.Side : axis.Grain;
            if (box[k].Length <= piece)
            {
                continue;
            }

            double blame = 0;
            foreach (int slot in axis.Slots)
            {
                int source = SourceOf(slot);
                bool isShared = source == Enclosure.Sources - 1 && _shares.Length > source;
                double share = isShared || !isBlamed ? _shares[slot] : Math.Sign(_shares[slot]);
                blame = Math.Max(blame, isBlamed ? share * _blame[source] : share);
            }

            if (blame > Clearly * most)
            {
                (cut, most) = ((k, box[k].First + (Axis.Pieces(box[k].Length, piece) / 2 * piece)), blame);
            }
        }

        return cut;
    }

    /// <summary>The finest parameters have a source each, and the others share the last.</summary>
    private int SourceOf(int slot) => Math.Min(test.Ranks[slot] + 1, Enclosure.Sources - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(ReadOnlySpan<Interval> box)
    {
        for (int k = 0; k < box.Length; k++)
        {
            Axis axis = grid.Axes[k];
            Interval run = axis.Combinations(box[k]);
            for (int j = 0; j < axis.Slots.Length; j++)
            {
                int slot = axis.Slots[j];
                var (first, last) = axis.Space.SamplesIn(run.First, run.End - 1, j);
                bool hasSlope = test.Ranks[slot] + 1 < Enclosure.Sources;
                _factors[slot] = ParameterEnclosure.Of(test.Parameters[slot], first, last, SourceOf(slot), hasSlope);
                _shares[slot] = (double)(last - first) / test.Parameters[slot].Count;
            }
        }
    }

    /// <summary>What the box is if it has no roots in the view.</summary>
    private Verdict JudgeConditions()
    {
        if (_conditions is not { } registers)
        {
            return Verdict.NoRoots;
        }

        Parameters.CopyTo(registers);
        registers[Parameters.Length] = Enclosure.Of(test.OddPoint);
        int open = test.Conditions!.Run(registers);
        ReadOnlySpan<int> outputs = test.Conditions.Outputs;
        for (int k = 0; k < outputs.Length && open < 0; k++)
        {
            // A condition is 0 or 1, so what is not the one is the other.
            Enclosure value = registers[outputs[k]];
            if (k == 0 && test.HasWhere && value.Mid.Real + value.Radius < 0.75)
            {
                return Verdict.NoMembers;
            }

            open = value.ExcludesZero(corner: 0) ? -1 : outputs[k];
        }

        _blame = open < 0 ? default : registers[open].Spreads;
        return open < 0 ? Verdict.NoRoots : Verdict.Open;
    }

    /// <summary>The register of a value that may be zero or unbounded in the tile, or −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Obstacle(in Tile tile)
    {
        _factors[_shares.Length] = tile.Points;
        int obstacle = test.Factors.Run(_factors);
        ReadOnlySpan<int> outputs = test.Factors.Outputs;
        for (int k = 0; k < outputs.Length && obstacle < 0; k++)
        {
            obstacle = _factors[outputs[k]].ExcludesZero(tile.Corner / tile.Radius) ? -1 : outputs[k];
        }

        return obstacle;
    }
}
