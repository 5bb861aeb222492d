using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Zeros;
using Rootlight.Numerics.Simd;
using Rootlight.Numerics.Zeros;
using Rootlight.Plotting.Engines;

namespace Rootlight.Plotting.Families.Functions;

/// <summary>Takes the zeros that a <see cref="TileWalk"/> finds, each exactly once.</summary>
internal interface IZeroSink
{
    /// <summary>The member is counted from the first of the block.</summary>
    void Add(Complex zero, int member);
}

/// <summary>Solves fits itself. It is given a zero only if no fit could isolate that.</summary>
internal interface IFitSink : IZeroSink
{
    /// <summary>The degree of fit that must place a zero within the tolerance.</summary>
    int Degree { get; }

    /// <summary>A fit that has just one zero in the disk, and has it inside the tile.</summary>
    void AddFit(Disk disk, DiskFit fit, int lane);
}

/// <summary>
/// Takes a block of members down a quadtree over the view. In each tile a member's fit rules out a zero, or places its
/// one zero, or sends the member on to the four quarters. What no fit can settle goes to the careful search. One thread
/// only.
/// </summary>
internal abstract class TileWalk
{
    public static TileWalk Create(FunctionPlan plan, IZeroSink sink) => plan.Width.Create(new Factory(plan, sink));

    /// <summary>
    /// Gives the zeros of a run of members to the sink. The tally counts members, not zeros. Its controller's share
    /// is of those with a zero from the careful search.
    /// </summary>
    public abstract Tally Run(long first, int count);

    private sealed class Factory(FunctionPlan plan, IZeroSink sink) : ILaneFactory<TileWalk>
    {
        public TileWalk Create<TFloats, TDoubles>()
            where TFloats : unmanaged, ILanes<TFloats, float>
            where TDoubles : unmanaged, ILanes<TDoubles, double> => new TileWalk<TDoubles>(plan, sink);
    }
}

/// <summary>The walk, with a member in each lane. Sets of lanes are bit masks.</summary>
internal sealed class TileWalk<TLanes>(FunctionPlan plan, IZeroSink sink) : TileWalk
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    /// <summary>Half a tile's side, in radii of its disk: the corners stay well inside.</summary>
    private const double HalfSide = 0.64;

    // Above this depth, a fit that fails is more likely too coarse than up against a cut or an overflow.
    private const int IrregularDepth = 3;
    private const int CutDepth = 8;

    // The first tile is off center, so that no disk is centered on a function's symmetry, and larger to make up for it.
    // These are in sides of the view.
    private const double FirstShiftRe = 0.01231;
    private const double FirstShiftIm = 0.01709;
    private const double FirstHalfSide = 0.52;

    /// <summary>A tile narrower than this is not split again.</summary>
    private const double SmallestTilePixels = 2;

    /// <summary>The same for a fit whose zero is near an edge: it is then bounded within a claim's margin.</summary>
    private const double SmallestEdgeTilePixels = 0.5;

    /// <summary>The rounding error of a fitted zero, in radii of its disk.</summary>
    private const double ZeroRoundoff = 1e-13;

    // Reading a logarithm costs several fits, and a tile in which it has failed is likely to hold zeros.
    private const int MaxFailedLogarithms = 2;

    private readonly FamilySampler<TLanes> _sampler = new(plan.Program, plan.BlockSize);
    private readonly DiskFit<TLanes> _numerator = new();
    private readonly DiskFit<TLanes> _nonSimple = new();
    private readonly List<int[]> _undecided = [];
    private readonly HashSet<int> _unsolved = [];
    private readonly HashSet<int> _givenUp = [];
    private readonly HashSet<int> _searched = [];
    private readonly IFitSink? _fitSink = sink as IFitSink;
    private readonly EdgeClaims _claims = new(8 * FunctionPlan.Tolerance * plan.Pixel);
    private readonly ZeroFreeMember<TLanes> _zeroFree = new();
    private long _first;
    private int _failedLogarithms;

    public override Tally Run(long first, int count)
    {
        _first = first;
        _sampler.Begin(plan.Samples, _first, count);
        int[] kept = [.. Enumerable.Range(0, count).Where(_sampler.IsKept)];
        _claims.Clear();
        _unsolved.Clear();
        _givenUp.Clear();
        _searched.Clear();

        // A member that is zero everywhere has nothing to draw, as the zero polynomial has not.
        _unsolved.UnionWith(kept.Where(member => !IsFinite(member)));
        bool HasZerosToDraw(int member) => _sampler.Scale(member) != 0 && !_unsolved.Contains(member);
        int[] members = [.. kept.Where(HasZerosToDraw)];

        double side = Math.Max(plan.Area.Width, plan.Area.Height);
        Visit(plan.Area.Center + (side * new Complex(FirstShiftRe, FirstShiftIm)), FirstHalfSide * side, 0, members);
        return new(kept.Length, 0, _unsolved.Count)
        {
            SolvedBy = new(0, kept.Length - _searched.Count, _searched.Count),
        };
    }

    private bool IsFinite(int member) =>
        Complex.IsFinite(_sampler.Scale(member)) && (_sampler.ArePartsFinite(member) || plan.HasValue(_first + member));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(Complex center, double half, int depth, ReadOnlySpan<int> members)
    {
        Region tile = Region.Around(center, half);
        if (members.IsEmpty || !tile.Touches(plan.Area))
        {
            return;
        }

        plan.Abandon.ThrowIfCancellationRequested();
        if (_undecided.Count == depth)
        {
            _undecided.Add(new int[plan.BlockSize]);
        }

        var disk = new Disk(center, half / HalfSide);
        _sampler.Sample(disk, members);
        _zeroFree.Reset();
        _failedLogarithms = 0;
        int[] undecided = _undecided[depth];
        int left = 0;
        for (int first = 0; first < members.Length; first += TLanes.Count)
        {
            ReadOnlySpan<int> lanes = members.Slice(first, Math.Min(TLanes.Count, members.Length - first));
            for (uint open = Decide(tile, disk, depth, first, lanes); open != 0; open &= open - 1)
            {
                undecided[left++] = lanes[BitOperations.TrailingZeroCount(open)];
            }
        }

        for (int quarter = 0; quarter < 4; quarter++)
        {
            var offset = new Complex((quarter & 1) - 0.5, (quarter >> 1) - 0.5);
            Visit(center + (half * offset), half / 2, depth + 1, undecided.AsSpan(0, left));
        }
    }

    // Returns the lanes that need smaller tiles.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint Decide(Region tile, Disk disk, int depth, int first, ReadOnlySpan<int> members)
    {
        uint open = WithPossibleZeros(_sampler.Output(0, first), (1u << members.Length) - 1);
        if (open == 0)
        {
            return 0;
        }

        uint trusted = Trusted(_numerator);
        uint irregular = Irregular(_numerator);
        double tolerance = FunctionPlan.Tolerance * plan.Pixel / disk.Radius;
        uint oneZero = _fitSink is null
            ? _numerator.OneZero(DiskFit.MaxDegree, tolerance, out ComplexLanes<TLanes> zeros, out TLanes errors)
            : _numerator.AtMostOneZero(_fitSink.Degree, tolerance, out zeros, out errors);
        uint single = open & trusted & oneZero;
        if (single != 0 && plan.Program.Rest.Outputs.Length > 1)
        {
            _nonSimple.Load(_sampler.Output(1, first));
            irregular |= single & Irregular(_nonSimple);
            single &= Trusted(_nonSimple) & _nonSimple.ZeroFree();
        }

        open &= ~single;
        uint nearEdge = 0;
        for (; single != 0; single &= single - 1)
        {
            int lane = BitOperations.TrailingZeroCount(single);
            Complex zero = disk.At(zeros[lane]);
            double error = disk.Radius * (errors[lane] + ZeroRoundoff);
            if (_fitSink is null)
            {
                if (_claims.TryClaim(members[lane], tile, zero))
                {
                    sink.Add(OnAxesIfNear(zero, error), members[lane]);
                }
            }
            else if (!_claims.IsClearOfEdges(tile, zero, error))
            {
                // Smaller tiles bound the zero more tightly, until it is plain whose it is.
                nearEdge |= 1u << lane;
            }
            else if (tile.Excess(zero) < 0)
            {
                _fitSink.AddFit(disk, _numerator, lane);
            }
        }

        // These lanes would gain nothing from smaller tiles.
        uint stuck = tile.Width < SmallestTilePixels * plan.Pixel ? ~0u : 0;
        if (depth >= IrregularDepth)
        {
            stuck |= irregular | LostInRounding(open & _numerator.Noisy, members, disk);
        }

        if (depth >= CutDepth)
        {
            stuck |= ~trusted;
        }

        open |= nearEdge;
        stuck &= tile.Width < SmallestEdgeTilePixels * plan.Pixel ? ~0u : ~nearEdge;
        for (uint left = open & stuck; left != 0; left &= left - 1)
        {
            SearchCarefully(members[BitOperations.TrailingZeroCount(left)], tile);
        }

        return open & ~stuck;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint LostInRounding(uint suspects, ReadOnlySpan<int> members, Disk disk)
    {
        uint lost = 0;
        for (; suspects != 0; suspects &= suspects - 1)
        {
            int lane = BitOperations.TrailingZeroCount(suspects);
            lost |= plan.IsNoise(_first + members[lane], disk.Center) ? 1u << lane : 0;
        }

        return lost;
    }

    // Drops the lanes that have no zero in the disk, by the cheapest test that shows it. Those left have been fitted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint WithPossibleZeros(LaneSamples samples, uint open)
    {
        open &= ~_zeroFree.RulesOut(samples);
        if (open == 0)
        {
            return 0;
        }

        _numerator.Load(samples);
        uint cleared = open & Trusted(_numerator) & _numerator.ZeroFree();
        open &= ~cleared;
        if (!plan.Program.IsEntire)
        {
            return open;
        }

        uint coarse = open & _numerator.Coarse;
        if (cleared != 0)
        {
            _zeroFree.Set(samples, BitOperations.Log2(cleared));
        }
        else if (coarse != 0 && _failedLogarithms < MaxFailedLogarithms)
        {
            _failedLogarithms += _zeroFree.TrySet(samples, BitOperations.Log2(coarse)) ? 0 : 1;
            open &= ~_zeroFree.RulesOut(samples);
        }

        return open;
    }

    // In a centered view the axes are edges of pixels, and a real zero must not change sides with its error.
    private static Complex OnAxesIfNear(Complex z, double error) =>
        new(Math.Abs(z.Real) <= error ? 0 : z.Real, Math.Abs(z.Imaginary) <= error ? 0 : z.Imaginary);

    private uint Trusted(DiskFit<TLanes> fit) => plan.Program.IsEntire ? ~0u : fit.Smooth;

    private uint Irregular(DiskFit<TLanes> fit) => fit.OutOfRange | (plan.Program.IsEntire ? 0 : fit.Singular);

    private void SearchCarefully(int member, Region tile)
    {
        if (_givenUp.Contains(member))
        {
            return;
        }

        ZeroReport report = plan.Search(_first + member, tile.Intersection(plan.Area).Grown(_claims.Margin));
        if (report is { Failure: not null, IsUnsolvable: false })
        {
            _givenUp.Add(member);
        }

        if (report.Failure is not null || report.Doubts.Count > 0)
        {
            _unsolved.Add(member);
        }

        foreach (Zero zero in report.Zeros)
        {
            bool doubted = report.Doubts.Any(doubt => doubt.Where.Excess(zero.Position) <= 0);
            if (doubted || !_claims.TryClaim(member, tile, zero.Position))
            {
                continue;
            }

            _searched.Add(member);
            for (int copy = 0; copy < zero.Multiplicity; copy++)
            {
                sink.Add(zero.Position, member);
            }
        }
    }
}
