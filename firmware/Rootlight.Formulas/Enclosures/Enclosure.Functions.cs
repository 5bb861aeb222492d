using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Rootlight.Formulas.Expressions;
using Rootlight.Formulas.Lanes;

namespace Rootlight.Formulas.Enclosures;

// An analytic function is its tangent at the middle, and a rest from the largest second derivative.
public readonly partial struct Enclosure
{
    /// <summary>Far more than the relative error of the runtime's functions, or of those on lanes.</summary>
    private const double FunctionRounding = 16 * Rounding;

    /// <summary>No real part is farther from the middle's.</summary>
    private double RealRadius => Reach(_re);

    private double ImaginaryRadius => IsReal ? 0 : Reach(_im);

    private bool IsPositive => Mid.Real > RealRadius;

    private bool IsNegative => Mid.Real < -RealRadius;

    private bool AvoidsCut => IsPositive || Math.Abs(Mid.Imaginary) > ImaginaryRadius;

    /// <summary>No bound. It keeps the spreads, which tell what is to blame.</summary>
    private Enclosure Unbounded => new(Complex.NaN, default, default, Spreads, isReal: false);

    /// <summary>Whether <see cref="Apply"/> can ever bound this function.</summary>
    internal static bool Knows(Builtin function) =>
        function.Quotient is var (top, bottom)
            ? (top is null || Knows(top)) && Knows(bottom)
            : function.InLanes is not null || function == RealBuiltins.Sign;

    /// <summary>A function of its first and last arguments.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Enclosure Apply(Builtin function, in Enclosure a, in Enclosure b) =>
        function.InLanes switch
        {
            _ when function.Quotient is var (top, bottom) => (top is null ? Of(1) : Apply(top, a, b))
                / Apply(bottom, a, b),
            LaneFunction.Exp => a.Exp(),
            LaneFunction.Log => a.Log(),
            LaneFunction.Sqrt => a.Sqrt(),
            LaneFunction.Sin => a.Wave(isSine: true),
            LaneFunction.Cos => a.Wave(isSine: false),
            LaneFunction.Sinh => -a.TimesI().Wave(isSine: true).TimesI() with { IsReal = a.IsReal },
            LaneFunction.Cosh => a.TimesI().Wave(isSine: false) with { IsReal = a.IsReal },
            LaneFunction.Modulus => a.Abs(),
            LaneFunction.Re => a.RealPart(),
            LaneFunction.Im => a.ImaginaryPart(),
            LaneFunction.Conjugate => new(Complex.Conjugate(a.Mid), a._re, -a._im, a._rest, a.IsReal),
            LaneFunction.Arg => a.Log() is { IsBounded: true } log ? log.ImaginaryPart() : a.Disk(0, 4, isReal: true),
            LaneFunction.Floor => a.IsReal ? a.Floor() : a.RealPart().Floor() + a.ImaginaryPart().Floor().TimesI(),
            LaneFunction.Min => Lesser(a, b),
            LaneFunction.Max => -Lesser(-a, -b),
            LaneFunction.Less => (a - b).Test(ifNegative: 1),
            LaneFunction.Equal => (a - b).Test(ifNegative: 0),
            _ when function == RealBuiltins.Sign => a / a.Abs() is { IsBounded: true } sign
                ? sign
                : a.Disk(0, 1, a.IsReal),
            _ => a.Unbounded,
        };

    internal static Enclosure Power(in Enclosure a, in Enclosure b)
    {
        if (a.Log() is { IsBounded: true } log)
        {
            return (b * log).Exp();
        }

        double largest = Modulus(a.Mid) + a.Radius,
            exponent = b.Mid.Real + (largest > 1 ? b.Radius : -b.Radius);
        return b is { IsReal: true, IsPositive: true }
            ? a.Disk(0, Math.Pow(largest, exponent), isReal: false)
            : a.Unbounded;
    }

    private static Enclosure Lesser(in Enclosure a, in Enclosure b)
    {
        Enclosure gap = a - b;
        return gap.IsNegative ? a
            : gap.IsPositive ? b
            : ((a + b) * Of(0.5)) + gap.Disk(0, (Modulus(gap.Mid) + gap.Radius) / 2, gap.IsReal);
    }

    /// <summary>Source 0 can turn its slope to any direction.</summary>
    private double Reach(Vector256<double> slopes) =>
        Sum(Vector256.Abs(slopes).WithElement(0, Modulus(Slope(0))) + _rest) * (1 + Rounding);

    /// <summary>A disk, whose radius is put down to the sources as this one's is.</summary>
    private Enclosure Disk(Complex center, double radius, bool isReal) =>
        new(center, default, default, Spreads * (radius * (1 + FunctionRounding) / Radius), isReal);

    /// <summary>A function with this value and slope at the middle, which is within a rest of its tangent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Enclosure Tangent(Complex value, Complex slope, double rest, bool isReal)
    {
        double radius = Radius,
            steepness = Modulus(slope);
        double rounding = FunctionRounding * (Modulus(value) + (steepness * (Modulus(Mid) + radius)) + rest);
        return new(
            value,
            (_re * slope.Real) - (_im * slope.Imaginary),
            (_re * slope.Imaginary) + (_im * slope.Real),
            (_rest * steepness) + (Spreads * (rest / radius)) + Evenly(rounding),
            isReal
        );
    }

    private Enclosure TimesI() => new(new(-Mid.Imaginary, Mid.Real), -_im, _re, _rest, isReal: false);

    private Enclosure RealPart() => new(Mid.Real, _re, default, _rest, isReal: true);

    private Enclosure ImaginaryPart() => IsReal ? Of(0) : new(Mid.Imaginary, _im, default, _rest, isReal: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Enclosure Reciprocal()
    {
        double nearest = Nearest,
            share = Radius / Modulus(Mid);
        Complex value = 1 / Mid;
        return nearest > 0 ? Tangent(value, -value * value, share * share / nearest, IsReal) : Unbounded;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Enclosure Exp()
    {
        double largest = Math.Exp(Mid.Real + RealRadius + (Rounding * Math.Abs(Mid.Real))),
            radius = Radius;
        Complex value = Complex.Exp(Mid);
        return radius < 1 ? Tangent(value, value, largest * radius * radius / 2, IsReal) : Disk(0, largest, IsReal);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Enclosure Wave(bool isSine)
    {
        double largest = Math.Cosh((Math.Abs(Mid.Imaginary) + ImaginaryRadius) * (1 + Rounding)),
            radius = Radius;
        if (!(radius < 1))
        {
            return Disk(0, largest, IsReal);
        }

        var (sin, cos) = (Complex.Sin(Mid), Complex.Cos(Mid));
        return Tangent(isSine ? sin : cos, isSine ? cos : -sin, largest * radius * radius / 2, IsReal);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Enclosure Log()
    {
        double nearest = Nearest,
            share = Radius / nearest;
        if (!(nearest > 0))
        {
            return Unbounded;
        }

        Complex value = Principal.Log(Mid);
        return IsReal || AvoidsCut
            ? Tangent(value, 1 / Mid, share * Radius / Modulus(Mid) / 2, IsReal && IsPositive)
            : Disk(value.Real, Math.PI + share + (FunctionRounding * Math.Abs(value.Real)), isReal: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Enclosure Sqrt()
    {
        double size = Modulus(Mid),
            share = Radius / size;
        if (!(Nearest > 0 && (IsReal || AvoidsCut)))
        {
            return Disk(0, Math.Sqrt(size + Radius), isReal: false);
        }

        // The series of √(1 + x) is largest beyond its tangent at x = −share.
        Complex value = Principal.Sqrt(Mid);
        double beyond = share / (1 + Math.Sqrt(1 - share));
        return Tangent(value, 0.5 / value, Math.Sqrt(size) * beyond * beyond / 2, IsReal && IsPositive);
    }

    private Enclosure Abs()
    {
        var (size, radius, nearest) = (Modulus(Mid), Radius, Nearest);
        return nearest > 0
            ? Tangent(size, Complex.Conjugate(Mid) / size, IsReal ? 0 : radius * radius / nearest / 2, true).RealPart()
            : Disk((size + radius) / 2, (size + radius) / 2, isReal: true);
    }

    /// <summary>Of a real one.</summary>
    private Enclosure Floor()
    {
        double radius = RealRadius + (Rounding * Math.Abs(Mid.Real)),
            least = Math.Floor(Mid.Real - radius);
        return least == Math.Floor(Mid.Real + radius) ? Of(least) : this + Disk(-0.5, 0.5, isReal: true);
    }

    /// <summary>A comparison that does not hold where this real part is positive.</summary>
    private Enclosure Test(double ifNegative) =>
        IsNegative ? Of(ifNegative)
        : IsPositive ? Of(0)
        : Disk(0.5, 0.5, isReal: true);
}
