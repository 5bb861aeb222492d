using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Eigen.Lanes;

/// <summary>
/// The roots of characteristic polynomials, each found afresh, under the check of <see cref="LaneSolver{TLanes, T}"/>.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed unsafe class LaneRootFinder<TLanes, T>(int degree, Precision precision)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>A lane that needs more holds up the others for longer than its QR takes.</summary>
    private const int MaxAberthSweeps = 16;

    private readonly LaneLaguerre<TLanes, T> _estimates = new(degree, precision.Tolerance);
    private readonly LaneSolver<TLanes, T> _solver = new(degree, precision)
    {
        MaxSweeps = typeof(T) == typeof(double) ? MaxAberthSweeps : 0,
    };

    private PolynomialColumns? _errorsOf;

    public ComplexLanes<TLanes>* Roots => _solver.Roots;

    /// <summary>Estimates the roots of a set of polynomials, which is not empty.</summary>
    public void Begin(PolynomialColumns polynomials, ulong wanted) => _estimates.Estimate(polynomials, wanted);

    /// <summary>
    /// Sets <see cref="Roots"/> for the vector from <paramref name="member"/> on, and returns those of its wanted lanes
    /// that are within the precision. Doubles go on with Aberth's iteration where the estimates are poor.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Finish(PolynomialColumns polynomials, int member, uint wanted)
    {
        ComplexLanes<TLanes>* coefficients = _solver.Coefficients;
        coefficients[0] = new(TLanes.All(1), default);
        for (int k = degree; k > 0; k--)
        {
            coefficients[k] = polynomials.Load<TLanes>(member, k);
        }

        if (polynomials != _errorsOf)
        {
            for (int k = degree; k > 0; k--)
            {
                _solver.SetError(k, TLanes.LoadDoubles(polynomials.Errors(k) + member));
            }

            _errorsOf = polynomials.HaveFixedErrors ? polynomials : null;
        }

        return _solver.SolveFrom(_estimates.Roots(member), wanted);
    }
}
