using System.Numerics;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>
/// Solves single members of a polynomial family by the last steps of the CPU engine, and with its checks: factor by
/// factor, by QR on the coefficients, or else from the formula. A result does not depend on the members before it.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class MemberSolver
{
    private readonly IFactor[] _factors;
    private readonly int _zeroRoots;
    private readonly List<Complex> _roots = [];

    /// <param name="family">The family.</param>
    /// <param name="parameters">How many it has.</param>
    /// <param name="view">Roots are placed within its pixels, or outside it.</param>
    /// <param name="isMirrored">Whether their negatives must be too.</param>
    /// <param name="stop">Throws when it is cancelled.</param>
    public MemberSolver(PolynomialFamily family, int parameters, View view, bool isMirrored, CancellationToken stop)
        : this(family, parameters, PixelPrecision.Of(view) with { IsMirrored = isMirrored }, stop) { }

    internal MemberSolver(PolynomialFamily family, int parameters, Precision precision, CancellationToken stop)
    {
        var factorization = new Factorization(family);
        IFactor Solver(Factor factor) =>
            LaneWidths.Widest.Create(
                new Factory(
                    new FactorPlan(factor, parameters, _ => double.PositiveInfinity),
                    parameters,
                    precision,
                    stop
                )
            );
        _factors = [.. factorization.Factors.Select(Solver)];
        _zeroRoots = factorization.ZeroRoots;
    }

    private enum Outcome
    {
        Solved,
        Vanishes,
        Unsolved,
    }

    private interface IFactor
    {
        Outcome AddRoots(ReadOnlySpan<Complex> parameters, List<Complex> roots);
    }

    /// <summary>
    /// Its roots, valid until the next call, or null if it is unsolved. Those very far from the view may be left out,
    /// and the zero polynomial has none.
    /// </summary>
    public List<Complex>? Solve(ReadOnlySpan<Complex> parameters)
    {
        _roots.Clear();
        _roots.AddRange(Enumerable.Repeat(Complex.Zero, _zeroRoots));
        foreach (IFactor factor in _factors)
        {
            switch (factor.AddRoots(parameters, _roots))
            {
                case Outcome.Vanishes:
                    return [];
                case Outcome.Unsolved:
                    return null;
            }
        }

        return _roots;
    }

    private sealed class Factory(FactorPlan plan, int parameters, Precision precision, CancellationToken stop)
        : ILaneFactory<IFactor>
    {
        public IFactor Create<TFloats, TDoubles>()
            where TFloats : unmanaged, ILanes<TFloats, float>
            where TDoubles : unmanaged, ILanes<TDoubles, double> =>
            new OneFactor<TDoubles>(plan, parameters, precision, stop);
    }

    private sealed class OneFactor<TDoubles>(FactorPlan plan, int slots, Precision precision, CancellationToken stop)
        : IFactor
        where TDoubles : unmanaged, ILanes<TDoubles, double>
    {
        private readonly QrFactorSolver<TDoubles>? _qr = plan.Factor.IsExpanded
            ? new(plan, slots, precision, stop)
            : null;
        private readonly WrittenSolver<TDoubles> _written = new(plan.Written, plan.Factor.ZeroRoots, precision, stop);

        public Outcome AddRoots(ReadOnlySpan<Complex> parameters, List<Complex> roots)
        {
            ReadOnlySpan<Complex> found = [];
            bool solved = _qr?.TrySolve(parameters, out found) == true;
            if (_qr is { RoundedToZero: true } && !_written.IsNonzero(parameters))
            {
                return Outcome.Vanishes;
            }

            _written.Restart();
            if (!solved && !_written.TrySolve(parameters, out found))
            {
                return Outcome.Unsolved;
            }

            for (int copy = 0; copy < plan.Factor.Multiplicity; copy++)
            {
                roots.AddRange(found);
            }

            return Outcome.Solved;
        }
    }
}
