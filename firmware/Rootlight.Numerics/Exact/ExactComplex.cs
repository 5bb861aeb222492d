using System.Globalization;
using System.Numerics;

namespace Rootlight.Numerics.Exact;

/// <summary>
/// A complex number with rational parts, whose arithmetic rounds nothing. The default is zero. Only a division brings
/// it to its lowest terms, since looking for common factors costs more than the other operations do.
/// </summary>
public readonly struct ExactComplex : IEquatable<ExactComplex>
{
    private readonly BigInteger _denominator;

    /// <summary>(<paramref name="real"/> + i <paramref name="imaginary"/>) / <paramref name="denominator"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The denominator is not positive.</exception>
    public ExactComplex(BigInteger real, BigInteger imaginary, BigInteger denominator)
    {
        if (denominator.Sign <= 0)
        {
            throw new ArgumentOutOfRangeException(nameof(denominator), "The denominator must be positive.");
        }

        (RealNumerator, ImaginaryNumerator, _denominator) = (real, imaginary, denominator);
    }

    /// <summary>The number i.</summary>
    public static ExactComplex ImaginaryOne => new(0, 1, 1);

    /// <summary>The real part times <see cref="Denominator"/>.</summary>
    public BigInteger RealNumerator { get; }

    /// <summary>The imaginary part times <see cref="Denominator"/>.</summary>
    public BigInteger ImaginaryNumerator { get; }

    /// <summary>Positive, and shared by both parts.</summary>
    public BigInteger Denominator => _denominator.IsZero ? BigInteger.One : _denominator;

    /// <summary>Whether both parts are zero.</summary>
    public bool IsZero => RealNumerator.IsZero && ImaginaryNumerator.IsZero;

    /// <summary>The length of the longest of the three whole numbers.</summary>
    [Experimental("ROOTLIGHT001")]
    public long Bits =>
        Math.Max(
            _denominator.GetBitLength(),
            Math.Max(RealNumerator.GetBitLength(), ImaginaryNumerator.GetBitLength())
        );

    internal ExactComplex Conjugate => new(RealNumerator, -ImaginaryNumerator, Denominator);

    /// <summary>A whole number.</summary>
    public static implicit operator ExactComplex(BigInteger whole) => new(whole, BigInteger.Zero, BigInteger.One);

    /// <summary>A whole number.</summary>
    public static implicit operator ExactComplex(long whole) => new BigInteger(whole);

    /// <summary>Whether they are the same number.</summary>
    public static bool operator ==(ExactComplex a, ExactComplex b) => a.Equals(b);

    /// <summary>Whether they are different numbers.</summary>
    public static bool operator !=(ExactComplex a, ExactComplex b) => !a.Equals(b);

    /// <summary>The negative.</summary>
    public static ExactComplex operator -(ExactComplex a) =>
        new(-a.RealNumerator, -a.ImaginaryNumerator, a.Denominator);

    /// <summary>The difference.</summary>
    public static ExactComplex operator -(ExactComplex a, ExactComplex b) => a + -b;

    /// <summary>The sum.</summary>
    public static ExactComplex operator +(ExactComplex a, ExactComplex b)
    {
        if (a.IsZero || b.IsZero)
        {
            return a.IsZero ? b : a;
        }

        if (a.Denominator != b.Denominator)
        {
            BigInteger common = LeastCommonMultiple(a.Denominator, b.Denominator);
            (a, b) = (a.Over(common), b.Over(common));
        }

        return new(a.RealNumerator + b.RealNumerator, a.ImaginaryNumerator + b.ImaginaryNumerator, a.Denominator);
    }

    /// <summary>The product.</summary>
    public static ExactComplex operator *(ExactComplex a, ExactComplex b) =>
        a.ImaginaryNumerator.IsZero && b.ImaginaryNumerator.IsZero
            ? new(a.RealNumerator * b.RealNumerator, BigInteger.Zero, a.Denominator * b.Denominator)
            : new(
                (a.RealNumerator * b.RealNumerator) - (a.ImaginaryNumerator * b.ImaginaryNumerator),
                (a.RealNumerator * b.ImaginaryNumerator) + (a.ImaginaryNumerator * b.RealNumerator),
                a.Denominator * b.Denominator
            );

    /// <summary>The quotient, in its lowest terms.</summary>
    /// <exception cref="DivideByZeroException"><paramref name="b"/> is zero.</exception>
    public static ExactComplex operator /(ExactComplex a, ExactComplex b)
    {
        var (re, im, below) = (b.RealNumerator, b.ImaginaryNumerator, b.Denominator);
        ExactComplex reciprocal =
            b.IsZero ? throw new DivideByZeroException()
            : im.IsZero ? new(re.Sign * below, BigInteger.Zero, BigInteger.Abs(re))
            : new(re * below, -im * below, (re * re) + (im * im));
        return (a * reciprocal).Reduced();
    }

    /// <summary>The very number that the two doubles are: 0.1 gives 3602879701896397 / 2^55.</summary>
    /// <exception cref="ArgumentException">It is not finite.</exception>
    public static ExactComplex FromComplex(Complex value) =>
        Complex.IsFinite(value)
            ? FromDouble(value.Real) + (FromDouble(value.Imaginary) * ImaginaryOne)
            : throw new ArgumentException("The number is not finite.", nameof(value));

    /// <summary><paramref name="digits"/> × 10^<paramref name="exponent"/>.</summary>
    public static ExactComplex FromDecimal(BigInteger digits, int exponent) =>
        exponent >= 0
            ? digits * BigInteger.Pow(10, exponent)
            : new ExactComplex(digits, BigInteger.Zero, BigInteger.Pow(10, checked(-exponent)));

    /// <summary>The nearest double for each part, which may be zero or infinite.</summary>
    public Complex ToComplex() => new(Nearest(RealNumerator), Nearest(ImaginaryNumerator));

    /// <inheritdoc/>
    public bool Equals(ExactComplex other) =>
        RealNumerator * other.Denominator == other.RealNumerator * Denominator
        && ImaginaryNumerator * other.Denominator == other.ImaginaryNumerator * Denominator;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ExactComplex other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => ToComplex().GetHashCode();

    /// <summary>Such as <c>-3</c>, <c>1/3</c> or <c>(1+2i)/5</c>.</summary>
    public override string ToString()
    {
        ExactComplex lowest = Reduced();
        string above = lowest.RealNumerator.ToString(CultureInfo.InvariantCulture);
        if (!ImaginaryNumerator.IsZero)
        {
            string sign = ImaginaryNumerator.Sign > 0 ? "+" : "";
            above = string.Create(CultureInfo.InvariantCulture, $"({above}{sign}{lowest.ImaginaryNumerator}i)");
        }

        return lowest.Denominator.IsOne ? above : $"{above}/{lowest.Denominator}";
    }

    /// <summary>Of two positive numbers.</summary>
    [Experimental("ROOTLIGHT001")]
    public static BigInteger LeastCommonMultiple(BigInteger a, BigInteger b) =>
        a / BigInteger.GreatestCommonDivisor(a, b) * b;

    /// <summary>The double nearest to whole × 2^exponent.</summary>
    internal static double Nearest(BigInteger whole, long exponent)
    {
        BigInteger size = BigInteger.Abs(whole);
        int excess = (int)Math.Max(0, size.GetBitLength() - 62);

        // The last bit stands for all that are cut off, so that a near tie goes the right way.
        long top = (long)(size >> excess) | (excess > 0 && BigInteger.TrailingZeroCount(size) < excess ? 1L : 0L);
        return whole.Sign * Math.ScaleB(top, (int)Math.Clamp(exponent + excess, -4000, 4000));
    }

    /// <summary>The same number over a multiple of its denominator.</summary>
    internal ExactComplex Over(BigInteger multiple)
    {
        BigInteger factor = multiple / Denominator;
        return new(RealNumerator * factor, ImaginaryNumerator * factor, multiple);
    }

    private static ExactComplex FromDouble(double value)
    {
        if (value == 0)
        {
            return default;
        }

        int place = Math.ILogB(value) - 52;
        long whole = (long)Math.ScaleB(value, -place);
        int zeros = BitOperations.TrailingZeroCount(whole);
        (whole, place) = (whole >> zeros, place + zeros);
        return place >= 0 ? new BigInteger(whole) << place : new ExactComplex(whole, 0, BigInteger.One << -place);
    }

    private ExactComplex Reduced()
    {
        BigInteger common = BigInteger.GreatestCommonDivisor(Denominator, RealNumerator);
        common = common.IsOne ? common : BigInteger.GreatestCommonDivisor(common, ImaginaryNumerator);
        return new(RealNumerator / common, ImaginaryNumerator / common, Denominator / common);
    }

    private double Nearest(BigInteger numerator)
    {
        if (numerator.IsZero || Denominator.IsOne)
        {
            return Nearest(numerator, 0);
        }

        int shift = (int)Math.Max(0, 64 + Denominator.GetBitLength() - numerator.GetBitLength());
        var (quotient, rest) = BigInteger.DivRem(numerator << shift, Denominator);
        return Nearest((quotient << 1) + rest.Sign, -shift - 1L);
    }
}
