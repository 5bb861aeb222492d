using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Exact;

namespace Rootlight.Numerics.Eigen;

/// <summary>
/// The exact characteristic polynomial of a matrix of doubles, which a power of two makes whole. It is meant for sparse
/// matrices. Coefficients come highest degree first.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class ExactCharacteristic(int maxSize)
{
    /// <summary>Halves, quarters and so on, whose powers up to the size 128 do not underflow.</summary>
    private const int MaxQuickFractionBits = 7;

    private const int MaxFractionBits = 200;
    private const double ExactBelow = 1L << 53;

    /// <summary>Products times their bits: a second for a sparse matrix, and three for a full one.</summary>
    private const double MaxWork = 1e10;

    private SparseCharacteristic<Complex, long>? _narrow;
    private SparseCharacteristic<Complex, Int128>? _wide;
    private SparseCharacteristic<Complex, BigInteger>? _unbounded;
    private double _scale;

    /// <summary>For a matrix of whole numbers of any length.</summary>
    public static ExactComplex[] OfWhole(ReadOnlySpan<ExactComplex> matrix, int size)
    {
        var whole = new SparseCharacteristic<ExactComplex, BigInteger>(size, entry =>
            (entry.RealNumerator / entry.Denominator, entry.ImaginaryNumerator / entry.Denominator)
        );
        whole.Compute(matrix, size, default);
        return [.. whole.Re.Zip(whole.Im, (re, im) => new ExactComplex(re, im, 1))];
    }

    /// <summary>
    /// The quick way, for small numbers. From a matrix given row by row, it writes one more coefficient than that has
    /// rows. False if one may be too long for a double.
    /// </summary>
    public bool TryCompute(ReadOnlySpan<Complex> matrix, Span<Complex> coefficients)
    {
        if (ScaleOf(matrix, MaxQuickFractionBits) is not { } scale)
        {
            return false;
        }

        _scale = scale;
        double largest = Largest(matrix, coefficients.Length - 1, scale);
        return largest < 1e18
            ? TryCompute(_narrow ??= new(maxSize, Whole<long>), matrix, coefficients)
            : largest < 1e38 && TryCompute(_wide ??= new(maxSize, Whole<Int128>), matrix, coefficients);
    }

    /// <summary>For a matrix of the largest size. Null if it would take too long.</summary>
    public ExactComplex[]? Compute(ReadOnlySpan<Complex> matrix, CancellationToken stop)
    {
        if (ScaleOf(matrix, MaxFractionBits) is not { } scale)
        {
            return null;
        }

        double products = (matrix.Length - matrix.Count(Complex.Zero)) * (maxSize * maxSize / 4.0),
            entryBits = 0;
        foreach (Complex entry in matrix)
        {
            entryBits = Math.Max(entryBits, Math.Log2(1 + (entry.Magnitude * scale)));
        }

        if (!(products * maxSize * entryBits < MaxWork && entryBits < 2 * MaxFractionBits))
        {
            return null;
        }

        _scale = scale;
        SparseCharacteristic<Complex, BigInteger> whole = _unbounded ??= new(maxSize, Whole<BigInteger>);
        whole.Compute(matrix, maxSize, stop);
        return
        [
            .. whole.Re.Select((re, k) => new ExactComplex(re, whole.Im[k], BigInteger.One << (k * Math.ILogB(scale)))),
        ];
    }

    /// <summary>
    /// The least power of two from 1 up that makes all entries whole, if it has no more bits than these.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static double? ScaleOf(ReadOnlySpan<Complex> matrix, int mostBits)
    {
        double scale = 1;
        foreach (Complex entry in matrix)
        {
            for (; !double.IsInteger(entry.Real * scale) || !double.IsInteger(entry.Imaginary * scale); scale *= 2)
            {
                if (--mostBits < 0)
                {
                    return null;
                }
            }
        }

        return scale;
    }

    /// <summary>By Hadamard's inequality, no coefficient exceeds the product of 1 + the length of each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Largest(ReadOnlySpan<Complex> matrix, int size, double scale)
    {
        double bound = 1;
        for (int row = 0; row < size; row++)
        {
            double squares = 0;
            foreach (Complex entry in matrix.Slice(row * size, size))
            {
                squares += (entry.Real * entry.Real) + (entry.Imaginary * entry.Imaginary);
            }

            bound *= 1 + (scale * Math.Sqrt(squares));
        }

        return bound;
    }

    private (T, T) Whole<T>(Complex entry)
        where T : IBinaryInteger<T> =>
        (T.CreateTruncating(entry.Real * _scale), T.CreateTruncating(entry.Imaginary * _scale));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryCompute<T>(
        SparseCharacteristic<Complex, T> whole,
        ReadOnlySpan<Complex> matrix,
        Span<Complex> coefficients
    )
        where T : struct, IBinaryInteger<T>
    {
        whole.Compute(matrix, coefficients.Length - 1, default);
        bool isExact = true;
        double unit = 1;
        for (int k = 0; k < coefficients.Length; k++, unit /= _scale)
        {
            double re = double.CreateTruncating(whole.Re[k]),
                im = double.CreateTruncating(whole.Im[k]);
            isExact &= Math.Abs(re) < ExactBelow && Math.Abs(im) < ExactBelow;
            coefficients[k] = new(re * unit, im * unit);
        }

        return isExact;
    }
}
