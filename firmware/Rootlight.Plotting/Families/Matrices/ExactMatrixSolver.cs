using System.Numerics;
using Rootlight.Numerics.Eigen;
using Rootlight.Numerics.Exact;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>Solves a member whose defective eigenvalues QR scatters by its exact characteristic polynomial.</summary>
internal sealed class ExactMatrixSolver(MatrixPlan plan)
{
    private readonly ExactCharacteristic _characteristic = new(plan.Size);
    private readonly ExactSolver _solver = new();

    /// <summary>Takes exact entries. False past the limits, or if a root's bound is over half a pixel.</summary>
    public bool TrySolve(ReadOnlySpan<Complex> entries, Span<Complex> values)
    {
        if (_characteristic.Compute(entries, plan.Abandon) is not { } coefficients)
        {
            return false;
        }

        try
        {
            IReadOnlyList<ExactRoot> roots = _solver.Solve(coefficients, plan.Abandon);
            roots.SelectMany(root => Enumerable.Repeat(root.Value, root.Multiplicity)).ToArray().CopyTo(values);
            return roots.All(root => root.ErrorBound < plan.Precision.LastResortTolerance);
        }
        catch (Exception error) when (error is ArithmeticException or NotSupportedException)
        {
            return false;
        }
    }
}
