using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Batch;

/// <summary>
/// Follows all roots of a polynomial in each lane from one member to the next, by its values alone. It needs starts
/// that are about where the roots are. Roots that start as one point are followed as a multiple root: by a ring of
/// points round it, since the corrections of a ring add up to the move of its middle.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed unsafe class LaneRootFollower<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const int MaxSweeps = 80;

    /// <summary>Real starts on a real polynomial would stay real, so some sweeps turn their steps aside.</summary>
    private const int SweepsBetweenTurns = 4;
    private const double Turn = 0.15;

    private readonly int _degree;
    private readonly (Complex Root, int Multiplicity)[] _starts;
    private readonly LaneCorrections<TLanes> _corrections;
    private readonly LaneRings<TLanes>? _rings;
    private readonly AlignedBuffer<ComplexLanes<TLanes>> _roots;
    private readonly AlignedBuffer<ComplexLanes<TLanes>> _before;
    private TLanes _warm;
    private TLanes _warmBefore;

    /// <param name="starts">All the roots of some member, none of them in the same place.</param>
    /// <param name="zeroRoots">The roots at zero that every member has, which are left out.</param>
    /// <param name="precision">How well the roots must be known.</param>
    public LaneRootFollower((Complex Root, int Multiplicity)[] starts, int zeroRoots, Precision precision)
    {
        (_starts, _degree) = (starts, starts.Sum(start => start.Multiplicity));
        _corrections = new(_degree, zeroRoots, precision);
        _rings = _degree > starts.Length ? new([.. starts.Select(start => start.Multiplicity)], precision) : null;
        (_roots, _before) = (new(_degree), new(_degree));
    }

    /// <summary>A multiple root is there as often as its multiplicity.</summary>
    public ComplexLanes<TLanes>* Roots => _roots.Pointer;

    /// <summary>Forgets every root, so that the next result does not depend on earlier ones.</summary>
    public void Restart() => (_warm, _warmBefore) = (default, default);

    /// <summary>Returns the lanes whose roots are all within the precision.</summary>
    /// <param name="polynomial">The next member in each lane.</param>
    /// <param name="steady">The lanes in which it is the same small step on as the last one was.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Solve(ILaneValues<TLanes> polynomial, uint steady)
    {
        ComplexLanes<TLanes> lead = polynomial.Prepare();
        Start(steady);
        TLanes placed = default;
        TLanes ended = ~(lead.OneNorm() > default(TLanes));
        TLanes stuck = default;
        for (int sweep = 1; sweep <= MaxSweeps && TLanes.Bits(~ended) != 0; sweep++)
        {
            if (_rings is null)
            {
                _roots.Span.CopyTo(new(_corrections.Points, _degree));
            }
            else
            {
                _rings.Surround(Roots, _corrections.Points);
            }

            _corrections.Find(polynomial, lead);
            TLanes passing = ~ended & (_rings is null ? _corrections.Placed : _rings.Check(_corrections, Roots, ended));
            if (_rings is null)
            {
                Correct(passing & _corrections.Near);
                stuck |= ~ended & _corrections.Stuck;
            }

            placed |= passing;
            ended |= passing | stuck;
            if (TLanes.Bits(~ended) != 0)
            {
                Step(~ended, sweep % SweepsBetweenTurns == 0 ? Turn : 0);
            }
        }

        (_warmBefore, _warm) = (_warm, placed | stuck);
        return TLanes.Bits(placed);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(uint steady)
    {
        TLanes extrapolates = default;
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            ((long*)&extrapolates)[lane] = -((steady >> lane) & 1);
        }

        extrapolates &= _warmBefore;
        int i = 0;
        foreach (var (start, multiplicity) in _starts)
        {
            ComplexLanes<TLanes> z = Roots[i];
            ComplexLanes<TLanes> next = z + ((z - _before.Pointer[i]) & extrapolates);
            Roots[i] = ComplexLanes<TLanes>.Select(_warm, next, ComplexLanes<TLanes>.All(start));
            _before.Pointer[i] = z;
            i += multiplicity;
        }

        _rings?.Restart(~_warm);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Correct(in TLanes lanes)
    {
        for (int i = 0; i < _degree; i++)
        {
            Roots[i] -= _corrections.Corrections[i] & lanes;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(in TLanes lanes, double turn)
    {
        int i = 0;
        foreach (var (_, multiplicity) in _starts)
        {
            ComplexLanes<TLanes> z = Roots[i];
            ComplexLanes<TLanes> correction = _corrections.Corrections[i];
            TLanes noise = _corrections.Noise[i];
            if (multiplicity > 1)
            {
                correction = LaneRings<TLanes>.MeanCorrection(_corrections, i, multiplicity);
            }
            else
            {
                correction &= correction.OneNorm() > noise;
            }

            ComplexLanes<TLanes> step = correction / _corrections.Damping(z, i, multiplicity);
            ComplexLanes<TLanes> moved = step.TimesMinusI().MulAdd(TLanes.All(turn), z - step);

            // A start so far out that it overflows, or on top of another, is drawn in along a spiral.
            TLanes isFinite = step.OneNorm() + noise < TLanes.All(1e150);
            moved = ComplexLanes<TLanes>.Select(isFinite, moved, (z + z.TimesI()) * TLanes.All(0.5));
            Roots[i] = ComplexLanes<TLanes>.Select(lanes, moved, z);
            i += multiplicity;
        }
    }
}
