using System.Numerics;
using Rootlight.Numerics.Eigen;

namespace Rootlight.Numerics.Polynomials;

/// <summary>
/// The upper convex hull of the points (k, log₂ |coefficient k|). Its slopes estimate the moduli of the roots, and
/// working with logarithms keeps every step inside the range of a double.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class NewtonPolygon(int maxDegree = 0)
{
    private readonly Workspace<(int Index, double Height)> _corners = new(maxDegree + 1);
    private readonly Workspace<double> _heights = new(maxDegree + 1),
        _logRadii = new(maxDegree);

    /// <summary>
    /// The coefficients without leading zeros, and without the trailing zeros, which stand for roots at zero.
    /// </summary>
    public static ReadOnlySpan<Complex> Trim(ReadOnlySpan<Complex> coefficients, out int zeroRoots)
    {
        int start = 0,
            end = coefficients.Length;
        while (start < end && coefficients[start] == Complex.Zero)
        {
            start++;
        }

        while (end > start && coefficients[end - 1] == Complex.Zero)
        {
            end--;
        }

        zeroRoots = coefficients.Length - end;
        return coefficients[start..end];
    }

    /// <summary>
    /// The end of the run of roots from <paramref name="start"/> in which no radius is more than 2^gap times the next.
    /// Coefficients start to end alone define these roots, up to a relative change of about 2^-gap.
    /// </summary>
    internal static int EndOfRun(ReadOnlySpan<double> logRadii, int start, double gap)
    {
        int end = start + 1;
        while (end < logRadii.Length && logRadii[end - 1] - logRadii[end] <= gap)
        {
            end++;
        }

        return end;
    }

    /// <summary>log₂ of the geometric mean of the roots' moduli.</summary>
    internal static double MeanLogRadius(ReadOnlySpan<Complex> coefficients) =>
        (Log2Abs(coefficients[^1]) - Log2Abs(coefficients[0])) / (coefficients.Length - 1);

    /// <summary>log₂ |value| for any finite value; minus infinity for zero.</summary>
    internal static double Log2Abs(Complex value)
    {
        double squared = Scalar.Squared(value);
        if (Scalar.IsSafeSquare(squared))
        {
            return 0.5 * Math.Log2(squared);
        }

        int exponent = Scalar.Exponent(value);
        return exponent + (0.5 * Math.Log2(Scalar.Squared(Scalar.ScaleB(value, -exponent))));
    }

    /// <summary>
    /// log₂ of each root's estimated modulus, largest first, for trimmed coefficients. Valid until the next call.
    /// </summary>
    internal ReadOnlySpan<double> LogRadii(ReadOnlySpan<Complex> coefficients)
    {
        Span<double> heights = _heights.Take(coefficients.Length);
        for (int k = 0; k < heights.Length; k++)
        {
            heights[k] = Log2Abs(coefficients[k]);
        }

        return LogRadii(heights);
    }

    /// <summary>The same from log₂ of the coefficients' moduli.</summary>
    internal ReadOnlySpan<double> LogRadii(ReadOnlySpan<double> heights)
    {
        Span<(int Index, double Height)> corners = _corners.Take(heights.Length);
        int count = 0;
        for (int k = 0; k < heights.Length; k++)
        {
            if (double.IsNegativeInfinity(heights[k]))
            {
                continue;
            }

            var point = (k, heights[k]);
            while (count > 1 && !IsCorner(corners[count - 2], corners[count - 1], point))
            {
                count--;
            }

            corners[count++] = point;
        }

        Span<double> logRadii = _logRadii.Take(heights.Length - 1);
        for (int edge = 1; edge < count; edge++)
        {
            logRadii[corners[edge - 1].Index..corners[edge].Index].Fill(Slope(corners[edge - 1], corners[edge]));
        }

        return logRadii;
    }

    // The margin keeps a straight edge whole when rounding bends it.
    private static bool IsCorner((int, double) before, (int, double) point, (int, double) after) =>
        Slope(before, point) > Slope(point, after) + 1e-10;

    private static double Slope((int Index, double Height) from, (int Index, double Height) to) =>
        (to.Height - from.Height) / (to.Index - from.Index);
}
