using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Rootlight.Formulas.Enclosures;

/// <summary>
/// All the values of a formula while its inputs range over a box, in affine arithmetic: a middle, plus a slope times
/// each of four sources, plus a bounded rest. Source 0 ranges over the unit disk, and the others from −1 to 1. It holds
/// the true values, and those that doubles give. One that is not <see cref="IsBounded"/> says nothing.
/// </summary>
/// <remarks>
/// Nothing is fused or estimated, so every processor gets the same bits. The rest is kept by source, which tells what
/// to split; only its sum is a bound.
/// </remarks>
[Experimental("ROOTLIGHT001")]
public readonly partial struct Enclosure
{
    public const int Sources = 4;

    /// <summary>Sixteen roundings: those of an operation here, and of the same one in a solver.</summary>
    public const double Rounding = 1.8e-15;

    /// <summary>Under every square root, so that no modulus is lost to underflow.</summary>
    private const double Tiny = 1e-300;

    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly Vector256<double> _re;
    private readonly Vector256<double> _im;
    private readonly Vector256<double> _rest;

    [MethodImpl(Inline)]
    private Enclosure(Complex mid, Vector256<double> re, Vector256<double> im, Vector256<double> rest, bool isReal)
    {
        Mid = mid;
        _re = re;
        _im = im;
        _rest = rest;
        IsReal = isReal;
    }

    public Complex Mid { get; }

    /// <summary>Whether all its values are, which tells their side of a cut.</summary>
    public bool IsReal { get; private init; }

    public double Rest => Sum(_rest);

    public bool IsBounded => double.IsFinite(Farthest);

    /// <summary>How far each source moves the value, its share of the rest included.</summary>
    public Vector256<double> Spreads
    {
        [MethodImpl(Inline)]
        get => Vector256.Sqrt((_re * _re) + (_im * _im) + Vector256.Create(Tiny)) + _rest;
    }

    /// <summary>No value is farther from the middle.</summary>
    public double Radius
    {
        [MethodImpl(Inline)]
        get => Sum(Spreads);
    }

    /// <summary>No value is nearer to zero. It is negative if they may surround it.</summary>
    public double Nearest => (Modulus(Mid) * (1 - Rounding)) - (Radius * (1 + Rounding));

    internal double Farthest => Modulus(Mid) + Radius;

    [MethodImpl(Inline)]
    public static Enclosure operator -(in Enclosure a) => new(-a.Mid, -a._re, -a._im, a._rest, a.IsReal);

    [MethodImpl(Inline)]
    public static Enclosure operator -(in Enclosure a, in Enclosure b) => a + -b;

    [MethodImpl(Inline)]
    public static Enclosure operator +(in Enclosure a, in Enclosure b)
    {
        var mid = new Complex(a.Mid.Real + b.Mid.Real, a.Mid.Imaginary + b.Mid.Imaginary);
        Vector256<double> re = a._re + b._re,
            im = a._im + b._im,
            rest = a._rest + b._rest;
        rest += (Vector256.Abs(re) + Vector256.Abs(im) + rest) * Rounding;
        double size = Math.Abs(mid.Real) + Math.Abs(mid.Imaginary);
        return new(mid, re, im, rest + Evenly(Rounding * size), a.IsReal && b.IsReal);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Enclosure operator *(in Enclosure a, in Enclosure b)
    {
        var (x, y) = (a.Mid, b.Mid);
        Vector256<double> ofA = a.Spreads,
            ofB = b.Spreads;
        double radiusA = Sum(ofA),
            radiusB = Sum(ofB),
            sizeA = Modulus(x),
            sizeB = Modulus(y);
        Vector256<double> rest = (a._rest * sizeB) + (b._rest * sizeA) + (ofA * (radiusB / 2)) + (ofB * (radiusA / 2));
        return new(
            new((x.Real * y.Real) - (x.Imaginary * y.Imaginary), (x.Real * y.Imaginary) + (x.Imaginary * y.Real)),
            (a._re * y.Real) - (a._im * y.Imaginary) + (b._re * x.Real) - (b._im * x.Imaginary),
            (a._re * y.Imaginary) + (a._im * y.Real) + (b._re * x.Imaginary) + (b._im * x.Real),
            rest + Evenly(Rounding * (sizeA + radiusA) * (sizeB + radiusB)),
            a.IsReal && b.IsReal
        );
    }

    public static Enclosure operator /(in Enclosure a, in Enclosure b) =>
        b.Reciprocal() is var by && by.IsBounded ? a * by : by;

    /// <summary>A number that is known to within an error.</summary>
    public static Enclosure Of(Complex value, double error = 0) =>
        new(value, default, default, Evenly(error), value.Imaginary == 0);

    /// <summary>Whatever is within <paramref name="rest"/> of mid + slope × the source.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Enclosure Along(Complex mid, int source, Complex slope, double rest, bool isReal)
    {
        Vector256<double> only = Vector256.Equals(Vector256.Create(0.0, 1, 2, 3), Vector256.Create((double)source));
        return new(
            mid,
            only & Vector256.Create(slope.Real),
            only & Vector256.Create(slope.Imaginary),
            only & Vector256.Create(rest),
            isReal
        );
    }

    /// <summary>At least |z|, but for a rounding.</summary>
    [MethodImpl(Inline)]
    public static double Modulus(Complex z) => Math.Sqrt((z.Real * z.Real) + (z.Imaginary * z.Imaginary) + Tiny);

    public Complex Slope(int source) => new(_re[source], _im[source]);

    /// <summary>The share of the rest that comes from a source.</summary>
    public double RestOf(int source) => _rest[source];

    /// <summary>
    /// Whether it is proved not to be zero while source 0 keeps to the rectangle with this corner. The linear part
    /// then fills a polygon, and the proof is a line that has zero on one side and all the values on the other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ExcludesZero(Complex corner)
    {
        double size = Modulus(Mid),
            radius = Radius,
            rounding = Rounding * (size + radius),
            rest = Rest + rounding;
        if (!(size > rest) || size > radius + rounding)
        {
            return size > rest;
        }

        Complex first = Slope(0);
        ReadOnlySpan<Complex> sides =
        [
            first * corner.Real,
            new Complex(-first.Imaginary, first.Real) * corner.Imaginary,
            Slope(1),
            Slope(2),
            Slope(3),
        ];
        for (int k = 0; k <= sides.Length; k++)
        {
            Complex along = k < sides.Length ? sides[k] : new(-Mid.Imaginary, Mid.Real);
            double reach = rest * Modulus(along);
            foreach (Complex side in sides)
            {
                reach += Math.Abs(Cross(along, side));
            }

            if (Math.Abs(Cross(along, Mid)) > reach)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Inline)]
    private static double Cross(Complex a, Complex b) => (a.Real * b.Imaginary) - (a.Imaginary * b.Real);

    // In an order of its own: the library's depends on the processor.
    [MethodImpl(Inline)]
    private static double Sum(Vector256<double> parts)
    {
        Vector128<double> pairs = parts.GetLower() + parts.GetUpper();
        return pairs[0] + pairs[1];
    }

    [MethodImpl(Inline)]
    private static Vector256<double> Evenly(double rest) => Vector256.Create(rest / Sources);
}
