using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// Counts the roots of characteristic polynomials that are left with one degree. The roots that were divided out of
/// them stand in the places of the coefficients past that degree.
/// </summary>
internal sealed unsafe class CharacteristicSolver<TLanes, T>(MatrixPlan plan, RootCounter counter, int degree)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly LaneRootFinder<TLanes, T>? _finder = degree > 0 ? new(degree, plan.Precision) : null;
    private readonly AlignedBuffer<ComplexLanes<TLanes>> _roots = new(plan.Size);

    public bool HasStandIns { get; init; }

    /// <summary>Returns the wanted polynomials that fail the check. None of their roots is counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Solve(PolynomialColumns polynomials, ulong wanted, IMemberSource members)
    {
        if (wanted == 0)
        {
            return 0;
        }

        _finder?.Begin(polynomials, wanted);
        for (int member = 0; member < PolynomialColumns.Capacity; member += TLanes.Count)
        {
            uint lanes = PolynomialColumns.LanesOf<TLanes>(wanted, member);
            uint placed = lanes == 0 ? 0 : _finder?.Finish(polynomials, member, lanes) ?? lanes;
            if (placed != 0)
            {
                Gather(polynomials, member);
                placed &= HasStandIns ? StandIns.PutBack(_roots.Pointer, degree, polynomials, member) : placed;
                counter.Add<TLanes, T>(_roots.Pointer, _roots.Length, placed, new Member(members, member));
                wanted ^= (ulong)placed << member;
            }
        }

        return wanted;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(PolynomialColumns polynomials, int member)
    {
        TLanes tolerance = TLanes.All(plan.Precision.Tolerance);
        ComplexLanes<TLanes>* found = _finder is null ? null : _finder.Roots,
            roots = _roots.Pointer;
        for (ComplexLanes<TLanes>* root = roots, end = roots + degree; root < end; root++, found++)
        {
            *root = Snapping.ToHalves(*found, tolerance);
        }

        for (int k = degree; k < _roots.Length; k++)
        {
            roots[k] = polynomials.Load<TLanes>(member, k + 1);
        }
    }
}
