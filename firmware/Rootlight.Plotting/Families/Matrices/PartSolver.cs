using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Simd;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>Takes the parts of a granule of members, each with the place where its roots begin.</summary>
internal interface IParts
{
    /// <summary>A part of one row.</summary>
    void Set(int place, Complex root);

    /// <summary>A part's polynomial, highest degree first. An exact one needs no errors.</summary>
    void Add(int place, ReadOnlySpan<Complex> coefficients, ReadOnlySpan<double> errors = default);
}

/// <summary>
/// Sorts monic polynomials by degree, so that they fill vectors, and puts the roots of each in the places that it
/// names. A place is NaN until its root is found.
/// </summary>
internal sealed unsafe class PartSolver<TLanes>(Precision precision, int maxDegree, bool areWhole) : IParts
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly Complex[] _roots = new Complex[LaneBatch.Granule * maxDegree];
    private readonly OfDegree?[] _byDegree = new OfDegree?[maxDegree + 1];

    public void Begin() => _roots.AsSpan().Fill(Complex.NaN);

    public void Set(int place, Complex root) => _roots[place] = root;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int place, ReadOnlySpan<Complex> coefficients, ReadOnlySpan<double> errors)
    {
        OfDegree queue = _byDegree[coefficients.Length - 1] ??= new(coefficients.Length - 1, precision, areWhole);
        for (int k = 1; k < coefficients.Length; k++)
        {
            queue.Polynomials[queue.Waiting, k] = coefficients[k];
            queue.Polynomials.Errors(k)[queue.Waiting] = errors.IsEmpty ? 0 : errors[k];
        }

        queue.Places[queue.Waiting++] = place;
        if (queue.Waiting == PolynomialColumns.Capacity)
        {
            Drain(queue, coefficients.Length - 1);
        }
    }

    /// <summary>Solves all that wait, and returns the places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<Complex> Finish()
    {
        for (int degree = maxDegree; degree > 0; degree--)
        {
            if (_byDegree[degree] is { Waiting: > 0 } queue)
            {
                Drain(queue, degree);
            }
        }

        return _roots;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Drain(OfDegree queue, int degree)
    {
        ulong wanted = PolynomialColumns.First(queue.Waiting);
        for (ulong left = queue.Exact.Find(queue.Polynomials, queue.Waiting); left != 0; left &= left - 1)
        {
            int index = BitOperations.TrailingZeroCount(left),
                lower = queue.Exact.DivideOut(queue.Polynomials, index);
            queue.Exact.Numbers[(lower + 1)..].CopyTo(_roots.AsSpan(queue.Places[index] + lower));
            wanted &= lower < degree ? ~(1ul << index) : wanted;
            if (lower > 0 && lower < degree)
            {
                Add(queue.Places[index], queue.Exact.Numbers[..(lower + 1)], queue.Exact.Errors);
            }
        }

        queue.Waiting = 0;
        if (wanted != 0)
        {
            Solve(queue, degree, wanted);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Solve(OfDegree queue, int degree, ulong wanted)
    {
        TLanes tolerance = TLanes.All(precision.Tolerance);
        queue.Finder.Begin(queue.Polynomials, wanted);
        for (int index = 0; index < PolynomialColumns.Capacity; index += TLanes.Count)
        {
            uint lanes = PolynomialColumns.LanesOf<TLanes>(wanted, index);
            uint placed = lanes == 0 ? 0 : queue.Finder.Finish(queue.Polynomials, index, lanes);
            for (int k = 0; k < degree && placed != 0; k++)
            {
                ComplexLanes<TLanes> root = Snapping.ToHalves(queue.Finder.Roots[k], tolerance);
                for (uint left = placed; left != 0; left &= left - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(left);
                    _roots[queue.Places[index + lane] + k] = new(((double*)&root.Re)[lane], ((double*)&root.Im)[lane]);
                }
            }
        }
    }

    private sealed class OfDegree(int degree, Precision precision, bool areWhole)
    {
        public PolynomialColumns Polynomials { get; } = new(degree);

        public int[] Places { get; } = new int[PolynomialColumns.Capacity];

        public ExactRoots<TLanes> Exact { get; } = new(degree, areWhole);

        public LaneRootFinder<TLanes, double> Finder { get; } = new(degree, precision);

        public int Waiting { get; set; }
    }
}
