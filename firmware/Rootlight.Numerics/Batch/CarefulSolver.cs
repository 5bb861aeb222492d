using System.Numerics;
using Rootlight.Numerics.Eigen;
using Rootlight.Numerics.Polynomials;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Batch;

/// <summary>
/// The last resort for one polynomial: companion QR in double precision, multiple roots put back together, and a check.
/// Where QR fails, or the degree is too high for it, the general solver has a try.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class CarefulSolver
{
    private const int MaxQrDegree = 128;

    /// <summary>A root whose neighbours are so many corrections away errs by about its own correction.</summary>
    private const double IsolatingGap = 32;

    private readonly Precision _precision;
    private readonly Precision _lenient;
    private readonly CancellationToken _stop;
    private readonly CompanionQr _qr;
    private readonly SimultaneousRoots _simultaneous = new();
    private readonly BlurredRoots _blurred;
    private readonly Evaluator _evaluator = Evaluator.Create(LaneWidths.Widest);
    private readonly WeierstrassCorrections _weierstrass;
    private readonly double[] _corrections;
    private readonly double[] _nearest;
    private readonly bool[] _merged;
    private double _relativeError;

    public CarefulSolver(int maxDegree, Precision precision, CancellationToken stop)
    {
        _precision = precision;
        _lenient = precision with { Tolerance = precision.LastResortTolerance };
        _stop = stop;
        _qr = new(Math.Min(maxDegree, MaxQrDegree));
        _blurred = new(Math.Min(maxDegree, MaxQrDegree));
        _weierstrass = new(_evaluator);
        _corrections = new double[maxDegree];
        _nearest = new double[maxDegree];
        _merged = new bool[maxDegree];
    }

    /// <summary>
    /// Takes coefficients highest degree first, with neither end zero. Each may be wrong by the share
    /// <paramref name="relativeError"/> of its size.
    /// </summary>
    public bool TrySolve(ReadOnlySpan<Complex> coefficients, Span<Complex> roots, double relativeError = 0)
    {
        _relativeError = relativeError;
        int degree = coefficients.Length - 1;
        roots = roots[..degree];
        if (degree <= MaxQrDegree && _qr.TrySolve(coefficients, roots, out _) && TryAccept(coefficients, roots))
        {
            return true;
        }

        return _simultaneous.TrySolve(coefficients, roots, out _, stop: _stop) && TryAccept(coefficients, roots);
    }

    /// <summary>
    /// Merges the clusters that may be multiple roots and are narrow. False if any other root is too uncertain to draw.
    /// </summary>
    private bool TryAccept(ReadOnlySpan<Complex> coefficients, Span<Complex> roots)
    {
        if (Scalar.IndexOfNonFinite<Complex>(roots) >= 0)
        {
            return false;
        }

        int degree = roots.Length;
        Span<bool> merged = _merged.AsSpan(0, degree);
        merged.Clear();
        _evaluator.Load(coefficients);
        FindCorrections(coefficients[0], roots);
        for (int i = 0; degree <= MaxQrDegree && i < degree; i++)
        {
            _stop.ThrowIfCancellationRequested();
            if (!merged[i] && !IsIsolated(i) && !IsWithin(_precision, roots, i))
            {
                _blurred.TryMerge(coefficients, roots, merged, i, _lenient, _relativeError);
            }
        }

        if (merged.Contains(true) && merged.Contains(false))
        {
            FindCorrections(coefficients[0], roots);
        }

        for (int i = 0; i < degree; i++)
        {
            if (!merged[i] && !IsWithin(_lenient, roots, i))
            {
                return false;
            }
        }

        return true;
    }

    // In plain precision, since a root that the coefficients' rounding has scattered must look uncertain.
    private void FindCorrections(Complex lead, ReadOnlySpan<Complex> roots)
    {
        _weierstrass.Find(lead, roots, doubled: false, _corrections, _nearest, new Ticker(null, _stop));
        foreach (ref double correction in _corrections.AsSpan(0, roots.Length))
        {
            // Its noise stands for one rounding of each coefficient.
            correction *= 1 + (_relativeError / Precision.DoubleRoundoff);
        }
    }

    private bool IsIsolated(int i) => IsolatingGap * _corrections[i] < _nearest[i];

    private bool IsWithin(Precision precision, ReadOnlySpan<Complex> roots, int i) =>
        (IsIsolated(i) ? 2 : roots.Length) * _corrections[i] < precision.At(roots[i]);
}
