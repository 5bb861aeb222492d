using System.Numerics;
using System.Runtime.InteropServices;
using Rootlight.Numerics.Eigen;

namespace Rootlight.Numerics.Polynomials;

/// <summary>
/// Roots as the eigenvalues of a balanced dense companion matrix, in O(n³) time. Room for <paramref name="maxDegree"/>
/// is set aside at once, and grows if it must.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class CompanionQr(int maxDegree = 0) : CompanionSolver(maxDegree)
{
    private readonly Workspace<Complex> _matrix = new(maxDegree * maxDegree);

    protected override bool TrySolveRun<T>(
        ReadOnlySpan<Complex> coefficients,
        ReadOnlySpan<double> logRadii,
        Span<Complex> roots,
        Ticker ticker
    )
    {
        int n = roots.Length,
            unit = (int)Math.Round((logRadii[0] + logRadii[^1]) / 2),
            leadExponent = Scalar.Exponent(coefficients[0]);
        Complex lead = Scalar.ScaleB(coefficients[0], -leadExponent);
        Span<Complex> room = _matrix.Take(n * n);
        Span<T> entries = MemoryMarshal.Cast<Complex, T>(room)[..(n * n)];
        entries.Clear();
        var h = new Matrix<T>(entries, n);

        // Powers of two balance the matrix so that row k is as large as root k. That keeps the digits of small roots,
        // which balancing by norms does not, and no entry is ever formed unbalanced, where it could overflow.
        double height = 0;
        for (int k = 0, removed = 0; k < n; k++)
        {
            Complex entry = -Scalar.ScaleB(coefficients[k + 1], -leadExponent - removed - unit) / lead;
            h[0, k] = Scalar.From<T>(entry.Real, entry.Imaginary);
            if (k + 1 < n)
            {
                height += logRadii[k + 1];
                int step = (int)Math.Round(height) - removed;
                removed += step;
                h[k + 1, k] = Scalar.From<T>(Math.ScaleB(1, step - unit));
            }
        }

        bool solved = HessenbergQr.TrySolve(h, roots, ticker: ticker);
        foreach (ref Complex root in roots)
        {
            root = Scalar.ScaleB(root, unit);
        }

        return solved;
    }
}
