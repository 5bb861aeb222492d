using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Functions;

namespace Rootlight.Numerics.Eigen;

/// <summary>
/// The characteristic polynomial of a sparse matrix, with its errors. Its sums cancel by up to 20 digits, so they have
/// twice the precision of a double. Zero is mostly a defective eigenvalue, which any error would scatter. So a
/// coefficient is taken as zero if it is within its error of that, and exactly a multiple of a prime of 62 bits.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class TrackedCharacteristic
{
    private const int MaxFractionBits = 126;

    private readonly SparseCharacteristic<Complex, TrackedNumber> _sparse;
    private double _scale;
    private double _leastSize;

    public TrackedCharacteristic(int maxSize) => _sparse = new(maxSize, Convert);

    /// <summary>
    /// From a matrix given row by row, it writes one more coefficient than that has rows, highest degree first. False
    /// if the entries are too far apart in size.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryCompute(ReadOnlySpan<Complex> matrix, Span<Complex> coefficients, Span<double> errors)
    {
        if (ExactCharacteristic.ScaleOf(matrix, MaxFractionBits) is not { } scale)
        {
            return false;
        }

        foreach (Complex entry in matrix)
        {
            if (!((Math.Abs(entry.Real) + Math.Abs(entry.Imaginary)) * scale < 1e38))
            {
                return false;
            }
        }

        // No product of sizes underflows, so their share covers the products of entries that do.
        int size = coefficients.Length - 1;
        (_scale, _leastSize) = (scale, Math.Pow(1e-250, 1.0 / size));
        _sparse.Compute(matrix, size, default);
        double share = Math.Pow(4 * size * Ball.Rounding, 2);
        for (int k = 0; k <= size; k++)
        {
            var (re, im) = (_sparse.Re[k], _sparse.Im[k]);
            var value = new Complex(re.Value + re.Tail, im.Value + im.Tail);
            double length = Math.Abs(value.Real) + Math.Abs(value.Imaginary),
                error = (share * (re.Size + im.Size)) + (Ball.Rounding * length);
            bool isZero = re.Residue == 0 && im.Residue == 0 && length <= error && double.IsFinite(error);
            (coefficients[k], errors[k]) = isZero ? default : (value, error);
        }

        return true;
    }

    private (TrackedNumber, TrackedNumber) Convert(Complex entry) =>
        (TrackedNumber.Of(entry.Real, _scale, _leastSize), TrackedNumber.Of(entry.Imaginary, _scale, _leastSize));
}
