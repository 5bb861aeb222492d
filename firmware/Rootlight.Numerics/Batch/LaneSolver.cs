using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Polynomials;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Batch;

/// <summary>
/// Finds all roots of one polynomial in each lane, starting from the roots of the polynomials before them.
/// Aberth's iteration brings far starts near. Weierstrass's finishes, because its corrections also bound the error.
/// Lane sets are bit masks. The first and last coefficients of a wanted lane must not be zero.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed unsafe class LaneSolver<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int FinishingSweeps = 3;

    private readonly int _degree;
    private readonly LanePolynomials<TLanes, T> _polynomials;
    private readonly AberthSweeps<TLanes, T> _aberth;
    private readonly WeierstrassSweep<TLanes, T> _weierstrass;
    private readonly QuadraticSweeps<TLanes, T>? _quadratics;
    private readonly AlignedBuffer<ComplexLanes<TLanes>> _history;
    private readonly NewtonPolygon _polygon;
    private readonly Complex[] _directions;
    private readonly Complex[] _circle;
    private readonly Complex[] _oneLane;
    private uint _warm;
    private int _smoothSteps;

    public LaneSolver(int degree, Precision precision)
    {
        _degree = degree;
        _polynomials = new(degree);
        _aberth = new(_polynomials, precision);
        _weierstrass = new(_polynomials, precision);
        _history = new AlignedBuffer<ComplexLanes<TLanes>>(degree);
        _polygon = new NewtonPolygon();
        _oneLane = new Complex[degree + 1];

        // Steps of the golden angle spread any run of starts round its circle, which keeps a product of their gaps in
        // range. None is real or another's conjugate.
        double goldenAngle = Math.PI * (3 - Math.Sqrt(5));
        _directions =
        [
            .. Enumerable.Range(0, degree).Select(k => Complex.FromPolarCoordinates(1, 0.7 + (k * goldenAngle))),
        ];
        _circle = new Complex[degree];
        foreach (var (rank, k) in Enumerable.Range(0, degree).OrderBy(k => k * goldenAngle % Math.Tau).Index())
        {
            _circle[k] = Complex.FromPolarCoordinates(1, Math.Tau * (rank + 0.25) / degree);
        }
    }

    /// <summary>
    /// Whether each polynomial is a small, steady step from the one before it, so that its roots can be extrapolated.
    /// </summary>
    public bool IsSmooth { get; init; }

    /// <summary>
    /// Whether each polynomial is near the one before it, in no steady direction. Real ones then follow their quadratic
    /// factors.
    /// </summary>
    public bool FollowsFactors
    {
        get => _quadratics is not null;
        init =>
            _quadratics =
                value && _degree is > 1 and <= QuadraticSweeps<TLanes, T>.MaxDegree ? new(_polynomials) : null;
    }

    /// <summary>
    /// Whether each polynomial starts from points spread evenly round the unit circle. For Kac's those are nearer than
    /// another's roots, and the roots that take longest have the same places in all lanes.
    /// </summary>
    public bool StartsOnUnitCircle { get; init; }

    /// <summary>Whether real polynomials may be approached by a quicker step, which loses a digit or two.</summary>
    public bool HasDigitsToSpare { get; init; }

    /// <summary>The most Aberth sweeps for one vector.</summary>
    public int MaxSweeps { get; init; } = 100;

    /// <summary>So many lanes may be left unfinished rather than keep the others waiting.</summary>
    public int MaxUnsettledLanes { get; init; }

    /// <summary>The share of its size by which any coefficient may be wrong, beside its own error.</summary>
    public double RelativeError
    {
        get => _weierstrass.RelativeError;
        init => _weierstrass.RelativeError = value;
    }

    /// <summary>To be filled before each <see cref="Solve"/>, highest degree first.</summary>
    public ComplexLanes<TLanes>* Coefficients => _polynomials.Coefficients;

    public ComplexLanes<TLanes>* Roots => _polynomials.Roots;

    /// <summary>Forgets every root, so that the next result does not depend on earlier ones.</summary>
    public void Restart()
    {
        (_warm, _smoothSteps) = (0, 0);
        _quadratics?.Restart();
    }

    public Complex Root(int lane, int index) => Get(Roots + index, lane);

    /// <summary>How far a coefficient may be from the true one, until it is set again. At first it is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetError(int index, TLanes error) => _weierstrass.SetError(index, error);

    internal void SetCoefficient(int lane, int index, Complex value, double error)
    {
        Set(Coefficients + index, lane, value);
        _weierstrass.SetError(index, lane, error);
    }

    /// <summary>Gives a lane its starting points.</summary>
    internal void Start(int lane, ReadOnlySpan<Complex> roots)
    {
        for (int k = 0; k < _degree; k++)
        {
            Set(Roots + k, lane, roots[k]);
            Set(Roots + k + _degree, lane, roots[k]);
        }

        _warm |= 1u << lane;
    }

    /// <summary>As <see cref="Solve"/>, from estimates that are mostly near enough to need no Aberth sweep.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal uint SolveFrom(ComplexLanes<TLanes>* estimates, uint wanted)
    {
        for (ComplexLanes<TLanes>* root = Roots, end = root + _degree, twin = end; root < end; root++, twin++)
        {
            *root = *twin = *estimates++;
        }

        _warm = wanted;
        var (placed, near) = Finish(wanted);
        return MaxSweeps == 0 || (placed | near) == wanted ? placed : Solve(wanted);
    }

    /// <summary>Whether a lane's roots, placed or not, are close enough to start from.</summary>
    public bool IsWarm(int lane) => (_warm & (1u << lane)) != 0;

    /// <summary>
    /// Returns the wanted lanes whose roots are all within the precision, by the check of the last sweep.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Solve(uint wanted)
    {
        uint placed,
            near;
        bool inPairs = _quadratics is { Pays: true } && _polynomials.AreReal(wanted);
        if (StartsOnUnitCircle)
        {
            for (int k = 0; k < _degree; k++)
            {
                Roots[k] = Roots[k + _degree] = ComplexLanes<TLanes>.All(_circle[k]);
            }

            _warm = wanted;
        }
        else if ((wanted & ~_warm) != 0)
        {
            StartCold(wanted & ~_warm);
        }
        else if (IsSmooth)
        {
            Extrapolate();
            if (TryFinish(wanted, out placed))
            {
                _smoothSteps++;
                return placed;
            }
        }
        else if (inPairs && _quadratics!.TryApproach(wanted) && TryFinish(wanted, out placed))
        {
            return placed;
        }

        // Far roots may change places, and then their history says nothing.
        _smoothSteps = 0;
        uint settled = _aberth.Approach(
            wanted,
            MaxSweeps,
            MaxUnsettledLanes,
            isWellConditioned: StartsOnUnitCircle || HasDigitsToSpare
        );
        (placed, near) = Finish(wanted);
        if (inPairs)
        {
            _quadratics!.PairRoots();
        }

        // A lane that was left out this time has moved along with the others, and a cold start costs more than a solve.
        _warm &= placed | near | settled | _weierstrass.Plausible;
        return placed;
    }

    /// <summary>Moves each root on by its last step, if there was one, and remembers where it was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Extrapolate()
    {
        ComplexLanes<TLanes>* previous = _history.Pointer;
        nint n = _degree;
        bool steady = _smoothSteps > 0;
        for (ComplexLanes<TLanes>* root = Roots, end = root + n; root < end; root++, previous++)
        {
            ComplexLanes<TLanes> z = *root;
            if (steady)
            {
                LanePolynomials<TLanes, T>.SetRoot(root, n, z + (z - *previous));
            }

            *previous = z;
        }
    }

    /// <summary>Whether the starts were so near that no lane needs Aberth's iteration.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryFinish(uint wanted, out uint placed)
    {
        (placed, uint near) = Finish(wanted);
        if ((wanted & ~(placed | near)) != 0)
        {
            return false;
        }

        _warm = wanted | (_warm & _weierstrass.Plausible);
        return true;
    }

    /// <summary>Sweeps again only while that can place another lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (uint Placed, uint Near) Finish(uint wanted)
    {
        for (int sweep = 1; ; sweep++)
        {
            var (placed, near, improvable) = _weierstrass.Run(wanted);
            if ((wanted & ~placed & improvable) == 0 || sweep == FinishingSweeps)
            {
                return (placed & wanted, near & wanted);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StartCold(uint lanes)
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            bool finite = true;
            for (int k = 0; k <= _degree; k++)
            {
                _oneLane[k] = Get(Coefficients + k, lane);
                finite &= Complex.IsFinite(_oneLane[k]);
            }

            ReadOnlySpan<double> logRadii = finite ? _polygon.LogRadii(_oneLane) : default;
            double radius = 1;
            for (int k = 0; k < _degree; k++)
            {
                if (finite && (k == 0 || logRadii[k] != logRadii[k - 1]))
                {
                    radius = Math.Exp(logRadii[k] * Math.Log(2));
                }

                _oneLane[k] = radius * _directions[k];
            }

            Start(lane, _oneLane);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Complex Get(ComplexLanes<TLanes>* number, int lane) =>
        new(double.CreateTruncating(((T*)&number->Re)[lane]), double.CreateTruncating(((T*)&number->Im)[lane]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Set(ComplexLanes<TLanes>* number, int lane, Complex value)
    {
        ((T*)&number->Re)[lane] = T.CreateTruncating(value.Real);
        ((T*)&number->Im)[lane] = T.CreateTruncating(value.Imaginary);
    }
}
