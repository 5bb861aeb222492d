using System.Numerics;
using Rootlight.Numerics.Eigen;
using Rootlight.Numerics.Polynomials;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Batch;

/// <summary>Takes the outcome for the polynomial that was queued under <paramref name="tag"/>.</summary>
[Experimental("ROOTLIGHT001")]
public delegate void RootsFound(int tag, bool solved, ReadOnlySpan<Complex> roots);

/// <summary>
/// The polynomials that a first try left over. They are gathered by their true degree until they fill a vector of
/// doubles, and what fails again goes to <see cref="CarefulSolver"/>. Outcomes come in any order, at the latest in
/// <see cref="Drain"/>.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed unsafe class RetryQueue<TDoubles>(
    int maxDegree,
    Precision precision,
    RootsFound found,
    CancellationToken stop
)
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    /// <summary>
    /// Above it, powers of a root soon overflow, and one polynomial is work enough to vectorise by itself.
    /// </summary>
    public const int MaxLaneDegree = 128;

    /// <summary>
    /// The checks divide by coefficients, and so take for granted that these are right to about this share.
    /// </summary>
    private const double MaxErrorShare = 0.1;

    private readonly Waiting?[] _byDegree = new Waiting?[Math.Min(maxDegree, MaxLaneDegree) + 1];
    private readonly Complex[] _roots = new Complex[maxDegree];
    private readonly double[] _errors = new double[maxDegree + 1];
    private CarefulSolver? _careful;

    /// <summary>If not, each polynomial goes to the careful solver at once.</summary>
    public bool TriesLanes { get; init; } = true;

    /// <summary>If not, what the lanes cannot place is reported as not solved.</summary>
    public bool TriesQr { get; init; } = true;

    /// <summary>The polynomials are in z / this. The precision and the roots that are reported are in z.</summary>
    public double Unit { get; init; } = 1;

    private Precision InUnits => field ??= precision.Scaled(1 / Unit);

    /// <summary>
    /// Queues coefficients, highest degree first, with how far each may be from the true one. <paramref name="errors"/>
    /// is empty if they are exact, and <paramref name="starts"/> may be empty. All zeros are reported as not solved.
    /// </summary>
    public void Add(
        int tag,
        ReadOnlySpan<Complex> coefficients,
        ReadOnlySpan<double> errors,
        ReadOnlySpan<Complex> starts
    )
    {
        ReadOnlySpan<Complex> trimmed = NewtonPolygon.Trim(coefficients, out int zeroRoots);
        int degree = Math.Max(0, trimmed.Length - 1);
        errors = errors.IsEmpty || trimmed.IsEmpty ? [] : Trimmed(errors, degree, zeroRoots);
        bool isLost = trimmed.IsEmpty || Scalar.IndexOfNonFinite(trimmed) >= 0;
        if (isLost || (!errors.IsEmpty && !AreEndsClear(trimmed, errors)))
        {
            Report(tag, solved: false, degree, zeroRoots);
            return;
        }

        double relativeError = LargestShare(trimmed, errors);
        if (degree is 0 or > MaxLaneDegree || !TriesLanes)
        {
            Report(tag, degree == 0 || SolveCarefully(trimmed, relativeError), degree, zeroRoots);
            return;
        }

        Waiting waiting = _byDegree[degree] ??= new Waiting(degree, InUnits);
        int lane = waiting.Count++;
        waiting.Tags[lane] = (tag, zeroRoots, relativeError);
        trimmed.CopyTo(waiting.Coefficients(lane));
        for (int k = 0; k <= degree; k++)
        {
            waiting.Solver.SetCoefficient(lane, k, trimmed[k], errors.IsEmpty ? 0 : errors[k]);
        }

        if (starts.Length == degree)
        {
            waiting.Solver.Start(lane, starts);
        }

        if (waiting.Count == TDoubles.Count)
        {
            Solve(waiting, degree);
        }
    }

    public void Drain()
    {
        for (int degree = 1; degree < _byDegree.Length; degree++)
        {
            if (_byDegree[degree] is { Count: > 0 } waiting)
            {
                Solve(waiting, degree);
            }
        }
    }

    private static double Length(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    private static bool AreEndsClear(ReadOnlySpan<Complex> coefficients, ReadOnlySpan<double> errors) =>
        errors[0] < MaxErrorShare * Length(coefficients[0]) && errors[^1] < MaxErrorShare * Length(coefficients[^1]);

    private static double LargestShare(ReadOnlySpan<Complex> coefficients, ReadOnlySpan<double> errors)
    {
        double largest = 0;
        for (int k = 0; k < errors.Length; k++)
        {
            largest = errors[k] == 0 ? largest : Math.Max(largest, errors[k] / Length(coefficients[k]));
        }

        return largest;
    }

    /// <summary>
    /// A coefficient that was trimmed for being zero may not truly be. What it could add, anywhere between the
    /// tolerance and the rectangle's reach from the origin, goes into the error of the one that is now at that end.
    /// </summary>
    private Span<double> Trimmed(ReadOnlySpan<double> errors, int degree, int zeroRoots)
    {
        errors.CopyTo(_errors);
        int last = errors.Length - 1 - zeroRoots;
        for (int k = 0; k < last - degree; k++)
        {
            _errors[k + 1] += _errors[k] * InUnits.Reach;
        }

        for (int k = errors.Length - 1; k > last; k--)
        {
            _errors[k - 1] += _errors[k] / InUnits.Tolerance;
        }

        return _errors.AsSpan(last - degree, degree + 1);
    }

    private void Solve(Waiting waiting, int degree)
    {
        uint placed = waiting.Solver.Solve((1u << waiting.Count) - 1);
        for (int lane = 0; lane < waiting.Count; lane++)
        {
            for (int k = 0; k < degree; k++)
            {
                _roots[k] = waiting.Solver.Root(lane, k);
            }

            var (tag, zeroRoots, relativeError) = waiting.Tags[lane];
            bool solved = (placed & (1u << lane)) != 0 || SolveCarefully(waiting.Coefficients(lane), relativeError);
            Report(tag, solved, degree, zeroRoots);
        }

        waiting.Count = 0;
        waiting.Solver.Restart();
    }

    private bool SolveCarefully(ReadOnlySpan<Complex> trimmed, double relativeError) =>
        TriesQr
        && relativeError < MaxErrorShare
        && (_careful ??= new CarefulSolver(maxDegree, InUnits, stop)).TrySolve(trimmed, _roots, relativeError);

    private void Report(int tag, bool solved, int degree, int zeroRoots)
    {
        for (int k = 0; k < degree && Unit != 1; k++)
        {
            _roots[k] *= Unit;
        }

        _roots.AsSpan(degree, zeroRoots).Clear();
        found(tag, solved, _roots.AsSpan(0, solved ? degree + zeroRoots : 0));
    }

    private sealed class Waiting(int degree, Precision precision)
    {
        private readonly Complex[] _coefficients = new Complex[TDoubles.Count * (degree + 1)];

        public LaneSolver<TDoubles, double> Solver { get; } = new(degree, precision) { MaxSweeps = 40 };

        public (int Tag, int ZeroRoots, double RelativeError)[] Tags { get; } = new (int, int, double)[TDoubles.Count];

        public int Count { get; set; }

        public Span<Complex> Coefficients(int lane) => _coefficients.AsSpan(lane * (degree + 1), degree + 1);
    }
}
