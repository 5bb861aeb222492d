using System.Numerics;
using Rootlight.Numerics.Eigen;

namespace Rootlight.Numerics.Polynomials;

/// <summary>
/// Unpolished roots by QR on a companion matrix. Roots of very different sizes get matrices of their own, and real
/// coefficients give exactly real roots and exact conjugate pairs. An instance reuses its memory, and serves one
/// thread.
/// </summary>
[Experimental("ROOTLIGHT001")]
public abstract class CompanionSolver(int maxDegree = 0)
{
    // Splitting here costs the roots 2^-44. Left whole, a gap near 2^52 would look like convergence, and lose the
    // smaller roots.
    private const double SplittingGap = 44;

    private readonly NewtonPolygon _polygon = new(maxDegree);

    /// <summary>
    /// Takes coefficients highest degree first. Leading zeros lower <paramref name="count"/>, and the zero polynomial
    /// has no roots. A root beyond the range of a double is infinite. False for a NaN or an infinity, or if the
    /// iteration does not converge.
    /// </summary>
    public bool TrySolve(
        ReadOnlySpan<Complex> coefficients,
        Span<Complex> roots,
        out int count,
        Ticker ticker = default
    )
    {
        count = 0;
        if (Scalar.IndexOfNonFinite(coefficients) >= 0)
        {
            return false;
        }

        coefficients = NewtonPolygon.Trim(coefficients, out int zeroRoots);
        if (coefficients.IsEmpty)
        {
            return true;
        }

        bool real = Scalar.AreReal(coefficients);
        ReadOnlySpan<double> logRadii = _polygon.LogRadii(coefficients);
        for (int start = 0, end; start < logRadii.Length; start = end)
        {
            end = NewtonPolygon.EndOfRun(logRadii, start, SplittingGap);
            ReadOnlySpan<Complex> run = coefficients[start..(end + 1)];
            Ticker part = ticker.Part((double)start / logRadii.Length, (double)end / logRadii.Length);
            bool solved = real
                ? TrySolveRun<double>(run, logRadii[start..end], roots[start..end], part)
                : TrySolveRun<Complex>(run, logRadii[start..end], roots[start..end], part);
            if (!solved)
            {
                return false;
            }
        }

        roots.Slice(logRadii.Length, zeroRoots).Clear();
        count = logRadii.Length + zeroRoots;
        return true;
    }

    /// <summary>Solves for one run of the Newton polygon, in the arithmetic of <typeparamref name="T"/>.</summary>
    protected abstract bool TrySolveRun<T>(
        ReadOnlySpan<Complex> coefficients,
        ReadOnlySpan<double> logRadii,
        Span<Complex> roots,
        Ticker ticker
    )
        where T : unmanaged, INumberBase<T>;
}
