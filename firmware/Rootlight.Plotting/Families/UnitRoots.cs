using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rootlight.Plotting.Families;

/// <summary>
/// Nearly all multiple roots of a polynomial in small whole numbers are 0, ±1 or ±i. No iteration places those, but
/// they divide out exactly.
/// </summary>
internal static class UnitRoots
{
    private const double ExactBelow = 1L << 52;

    public static Complex[] All() => [0, 1, -1, Complex.ImaginaryOne, -Complex.ImaginaryOne];

    /// <summary>
    /// Takes coefficients, highest degree first, and one of <see cref="All"/>. If that is exactly a root, they become
    /// those of the quotient and then the root.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryDivideOut(Span<Complex> coefficients, Complex root)
    {
        Complex value = 0;
        foreach (Complex coefficient in coefficients)
        {
            value = (value * root) + coefficient;
        }

        if (value != 0 || (root != 0 && !HaveExactSums(coefficients)))
        {
            return false;
        }

        foreach (ref Complex coefficient in coefficients)
        {
            coefficient = value = (value * root) + coefficient;
        }

        coefficients[^1] = root;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HaveExactSums(ReadOnlySpan<Complex> coefficients)
    {
        double total = 0;
        bool areWhole = true;
        foreach (Complex each in coefficients)
        {
            areWhole &= double.IsInteger(each.Real) && double.IsInteger(each.Imaginary);
            total += Math.Abs(each.Real) + Math.Abs(each.Imaginary);
        }

        return areWhole && total < ExactBelow;
    }
}
