using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Simd;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// Brings a vector of full matrices to Hessenberg form. That form is exactly similar to A + E. By Ipsen and Rehman, E
/// changes coefficient k of the characteristic polynomial by at most k C(n, k) rᵏ⁻¹ ‖E‖, where r is the root mean
/// square of the singular values.
/// </summary>
internal sealed unsafe class Reduction<TLanes>(MatrixPlan plan, QrBatchSolver<TLanes> qr)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    /// <summary>More than the entries that the reduction drops as negligible.</summary>
    private const double Dropped = 1e-138;

    private readonly int _size = plan.Size;
    private readonly EigenvalueCheck<TLanes> _check = new(plan);
    private readonly AlignedBuffer<TLanes> _errors = new(plan.Size + 1);

    /// <summary>What E may add to each coefficient, highest degree first.</summary>
    public TLanes* Errors => _errors.Pointer;

    /// <summary>
    /// The matrix is valid until QR loads another. A nudged one shows what E does by itself, so its errors are only
    /// those of underflow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneMatrix<TLanes> Reduce(LaneBatch batch, int member, uint used, bool nudged)
    {
        LaneMatrix<TLanes> matrix = qr.Load(batch, member, out uint complex);
        _check.Measure(matrix, batch, member);
        TLanes error = _check.Error + TLanes.All(Dropped),
            singular = (_check.Norm * TLanes.All(1 / Math.Sqrt(_size))) + error;
        if (nudged)
        {
            _check.Nudge(matrix, batch, member);
            _check.NudgeSmallEntries(matrix, _check.Norm * TLanes.All(1.0 / _size), band: _size);
            (error, singular) = (TLanes.All(Dropped), TLanes.Max(singular, TLanes.All(1)));
        }

        double binomial = 1;
        for (int k = 1; k <= _size; k++, error *= singular)
        {
            binomial = binomial * (_size - k + 1) / k;
            Errors[k] = error * TLanes.All(k * binomial);
        }

        matrix.ToHessenberg(real: (complex & used) == 0);
        return matrix;
    }
}
