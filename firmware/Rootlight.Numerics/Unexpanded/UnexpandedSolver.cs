using System.Numerics;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Functions;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Unexpanded;

/// <summary>
/// Finds and checks the roots of a polynomial without its coefficients: by Aberth's iteration on its values in doubles,
/// and where those are noise, on the <see cref="SecularForm{TLanes}"/> of values in more bits. Each polynomial starts
/// from the roots of the one before.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class UnexpandedSolver<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    /// <summary>A warm start that needs more is slower than a cold one.</summary>
    private const int WarmSweeps = 24;
    private const int ColdSweeps = 400;
    private const int MaxEvictions = 8;

    /// <summary>A root of multiplicity m gains about 50 / m bits in a round.</summary>
    private const int MaxSecularRounds = 60;

    /// <summary>
    /// Rounds in more bits are slow, so they aim no finer than this share of the last resort's tolerance.
    /// </summary>
    private const double PreciseShare = 1.0 / 200;

    /// <summary>Neither real nor imaginary, and no root of unity.</summary>
    private static readonly Complex Aside = Complex.FromPolarCoordinates(1, 1);

    private readonly int _unitExponent;
    private readonly Precision _aim;
    private readonly Precision _preciseAim;
    private readonly Precision _lenient;
    private readonly CancellationToken _stop;
    private readonly NewtonFlow _flow;
    private readonly AberthSweeps<TLanes> _aberth;
    private readonly RootDisks<TLanes> _disks;
    private readonly SecularForm<TLanes> _secular;
    private readonly Complex[] _roots;
    private readonly Complex[] _points;
    private readonly PointValue[] _plain;
    private readonly Ball[] _values;
    private readonly bool[] _placed;
    private OuterCircle _circle;
    private bool _isWarm;

    public UnexpandedSolver(int maxDegree, Precision precision, CancellationToken stop)
    {
        // In units of the view's reach, squares of distances neither overflow nor vanish.
        _unitExponent = Math.ILogB(precision.Reach) + 1;
        _aim = precision.Scaled(Math.ScaleB(1, -_unitExponent));
        _preciseAim = _aim with { Tolerance = Math.Max(_aim.Tolerance, PreciseShare * _aim.LastResortTolerance) };
        _lenient = _aim with { Tolerance = _aim.LastResortTolerance };
        _stop = stop;
        _flow = new(maxDegree, stop);
        _aberth = new(maxDegree, stop);
        _disks = new(maxDegree, stop);
        _secular = new(maxDegree);
        _roots = new Complex[maxDegree];
        _points = new Complex[maxDegree];
        _plain = new PointValue[maxDegree];
        _values = new Ball[maxDegree];
        _placed = new bool[maxDegree];
    }

    private Span<Complex> Roots => _roots.AsSpan(0, _circle.Degree);

    /// <summary>Forgets the last roots, so that the next result does not depend on them.</summary>
    public void Restart() => _isWarm = false;

    /// <summary>
    /// The roots are valid until the next call. Those that are very far outside the precision's rectangle may be left
    /// out, and the zero polynomial has none.
    /// </summary>
    public bool TrySolve(IUnexpandedPolynomial polynomial, out ReadOnlySpan<Complex> roots)
    {
        roots = [];
        polynomial.UnitExponent = _unitExponent;
        var precise = new PreciseValues(polynomial, _stop);
        if (!TrySolveWithin(polynomial, precise, reach: 1))
        {
            return false;
        }

        // A merged cluster is a poor start: its points would first have to spread as far as it moves.
        _isWarm = Roots.SequenceEqual(_points.AsSpan(0, _circle.Degree));
        for (int i = 0; i < _circle.Degree; i++)
        {
            _points[i] *= Math.ScaleB(1, _unitExponent);
        }

        roots = _points.AsSpan(0, _circle.Degree);
        return true;
    }

    private bool TrySolveWithin(IUnexpandedPolynomial polynomial, PreciseValues precise, double reach)
    {
        if (OuterCircle.Find(polynomial, precise, reach) is not { } circle)
        {
            return false;
        }

        bool isWarm = _isWarm && circle.Degree == _circle.Degree;
        (_circle, _isWarm) = (circle, false);
        if (circle.Degree > 0 && !TrySolve(polynomial, precise, isWarm))
        {
            return false;
        }

        // An estimate that has found a root outside the circle has left one inside without any.
        foreach (Complex root in Roots)
        {
            if (root.Magnitude > circle.Radius)
            {
                return TrySolveWithin(polynomial, precise, root.Magnitude);
            }
        }

        return true;
    }

    private bool TrySolve(IUnexpandedPolynomial polynomial, PreciseValues precise, bool isWarm)
    {
        bool settled = isWarm && _aberth.Run(polynomial, Roots, [], _plain, Negligible(_aim), WarmSweeps);
        if (!settled)
        {
            _flow.Follow(polynomial, _circle, Negligible(_aim), Roots);
            settled = _aberth.Run(polynomial, Roots, [], _plain, Negligible(_aim), ColdSweeps);
        }

        for (int eviction = 0; !CheckPlainValues(); eviction++)
        {
            if (!settled || eviction == MaxEvictions || IsHeldBackByNoise())
            {
                return TryWithMoreBits(precise);
            }

            EvictWorst();
            settled = _aberth.Run(polynomial, Roots, [], _plain, Negligible(_aim), ColdSweeps);
        }

        return true;
    }

    /// <summary>A cluster of m roots whose Newton steps are N has disks that reach (m + n) N from its middle.</summary>
    private double Negligible(Precision aim) => aim.Tolerance / (8 * _circle.Degree);

    private bool CheckPlainValues()
    {
        for (int i = 0; i < _circle.Degree; i++)
        {
            _values[i] = _plain[i].Ball;
        }

        _disks.Measure(Roots, _circle.Lead);
        return Place(_lenient);
    }

    private bool Place(Precision precision) => _disks.Place(Roots, _values, precision, _placed, _points);

    private int Worst()
    {
        int worst = _placed.AsSpan().IndexOf(false);
        for (int i = worst; i < _circle.Degree; i++)
        {
            worst = !_placed[i] && _disks.Radii[i] > _disks.Radii[worst] ? i : worst;
        }

        return worst;
    }

    private bool IsHeldBackByNoise() => _plain[Worst()].IsNoise && _disks.Nearest[Worst()] > 0;

    /// <summary>
    /// One estimate too many can settle in a cluster, where every Newton step is small. Its disk shows it, and from
    /// outside it is drawn to the root that lacks one.
    /// </summary>
    private void EvictWorst() => _roots[Worst()] += Aside * Math.Min(_disks.Radii[Worst()] / _circle.Degree, 1);

    private bool TryWithMoreBits(PreciseValues precise)
    {
        Place(_preciseAim);
        bool[] resting = _placed[.._circle.Degree];
        for (int round = 0; ; round++)
        {
            bool isInformative = false;
            for (int i = 0; i < _circle.Degree; i++)
            {
                // The other roots of the secular form are only as good as its values, so at first all are replaced.
                if (round == 0 || !resting[i])
                {
                    _values[i] = precise.At(_roots[i], _disks.LogValueFor(i, Ball.Rounding * Ball.Rounding));
                    isInformative |= !resting[i] && _values[i].RelativeError < 0.5;
                }
            }

            if (Place(_preciseAim))
            {
                return true;
            }

            _placed.AsSpan(0, resting.Length).CopyTo(resting);
            if (!isInformative || round == MaxSecularRounds || !_secular.TryLoad(Roots, _values, _circle.Lead, _stop))
            {
                return Place(_lenient);
            }

            StepOffNodes(resting);
            _aberth.Run(_secular, Roots, resting, _plain, Negligible(_preciseAim), ColdSweeps);
            _disks.Measure(Roots, _circle.Lead);
        }
    }

    /// <summary>
    /// The secular form has a pole at each node. One that is too near its root to move is left to rest.
    /// </summary>
    private void StepOffNodes(Span<bool> resting)
    {
        for (int i = 0; i < resting.Length; i++)
        {
            Complex correction = _secular.Corrections[i];
            double room = _disks.Nearest[i] / 8;
            Complex start = _roots[i] - (correction.Magnitude < room ? correction : room * Aside);
            resting[i] |= start == _roots[i];
            _roots[i] = resting[i] ? _roots[i] : start;
        }
    }
}
