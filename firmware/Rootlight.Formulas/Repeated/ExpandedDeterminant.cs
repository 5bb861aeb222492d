using System.Numerics;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Eigen;
using Rootlight.Numerics.Exact;

namespace Rootlight.Formulas.Repeated;

/// <summary>
/// det(zI − A) for a matrix of formulas, multiplied out exactly, so that what cancels in it is gone. It is worked out
/// once, in whole numbers at <see cref="WholePoints"/> that are far enough apart for its digits to be its terms.
/// </summary>
[Experimental("ROOTLIGHT001")]
public static class ExpandedDeterminant
{
    /// <summary>Products, times the bits of the longest entry and of the longest coefficient: about a second.</summary>
    private const double MaxWork = 4e12;

    /// <summary>The highest power of a symbol.</summary>
    private const int MaxDegree = 128;

    /// <summary>A double holds numbers this long.</summary>
    private const int MaxBits = 1000;

    /// <summary>From entries, row by row. Null if it is past the limits.</summary>
    public static Expr? Of(IReadOnlyList<Expr> entries, int size)
    {
        var symbols = new Symbols();
        SparsePolynomial[] matrix =
        [
            .. entries.Select(entry => symbols.Expand([entry])).TakeWhile(entry => entry is not null).Select(e => e!),
        ];
        if (matrix.Length < entries.Count || size > Components.MaxSize)
        {
            return null;
        }

        // One cluster of eigenvalues has few terms about their mean, and those place it far better.
        SparsePolynomial mean =
            matrix.Where((_, at) => at % (size + 1) == 0).Aggregate((a, b) => a + b)
            * SparsePolynomial.Term(0, new ExactComplex(1, 0, size));
        SparsePolynomial[] centered = [.. matrix.Select((entry, at) => at % (size + 1) == 0 ? entry + -mean : entry)];
        SparsePolynomial? aboutMean = mean.Terms.Count == 0 ? null : Expand(centered, size, symbols),
            aboutZero = aboutMean?.Terms.Count <= 2 ? null : Expand(matrix, size, symbols);
        if (aboutMean is null || aboutZero?.Terms.Count <= aboutMean.Terms.Count)
        {
            return aboutZero is null ? null : symbols.Formula(aboutZero);
        }

        Expr offset = Unknown.Z - symbols.Formula(mean);
        return ExprGraph.Substitute([symbols.Formula(aboutMean)], node => node is Unknown ? offset : null)[0];
    }

    private static SparsePolynomial? Expand(SparsePolynomial[] matrix, int size, Symbols symbols)
    {
        var (powers, denominator) = CommonDivisor(matrix);
        SparsePolynomial multiplier = SparsePolynomial.Term(powers, denominator);
        matrix = [.. matrix.Select(entry => entry * multiplier)];
        if (symbols.Raised(multiplier, size) is null || PointsFor(matrix, size, symbols.Count) is not { } points)
        {
            return null;
        }

        // Coefficient k is a sum of products of k entries, and so has k of the multipliers.
        SparsePolynomial Term(ExactComplex value, int k) =>
            points.Read(value)
            * SparsePolynomial.Term(
                SparsePolynomial.Key(Symbols.Z, size - k) - (powers * k),
                new ExactComplex(1, 0, BigInteger.Pow(denominator, k))
            );
        var determinant = SparsePolynomial.Of(
            ExactCharacteristic.OfWhole([.. matrix.Select(points.ValueOf)], size).SelectMany((c, k) => Term(c, k).Terms)
        );
        return determinant.Terms.Values.All(value => (value / 1).Bits < MaxBits) ? determinant : null;
    }

    /// <summary>The least term whose multiples of the entries have no fraction and no negative power.</summary>
    private static (Int128 Powers, BigInteger Denominator) CommonDivisor(SparsePolynomial[] matrix)
    {
        Int128[] keys = [.. matrix.SelectMany(entry => entry.Terms.Keys).Append(0).Distinct()];
        return (
            -SparsePolynomial.KeyOf(symbol => keys.Min(key => SparsePolynomial.Exponent(key, symbol))),
            matrix
                .SelectMany(entry => entry.Terms.Values, (_, value) => (value / 1).Denominator)
                .Aggregate(BigInteger.One, ExactComplex.LeastCommonMultiple)
        );
    }

    /// <summary>
    /// A product in the determinant has one factor from each row, which bounds its powers and its coefficients.
    /// </summary>
    private static WholePoints? PointsFor(SparsePolynomial[] matrix, int size, int symbols)
    {
        var rows = matrix.Chunk(size).Select(row => row.SelectMany(entry => entry.Terms).ToList()).ToList();
        int[] RowDegrees(int symbol) =>
            [.. rows.Select(row => row.Select(term => SparsePolynomial.Exponent(term.Key, symbol)).Append(0).Max())];
        static BigInteger Size(ExactComplex value) =>
            (BigInteger.Abs(value.RealNumerator) + BigInteger.Abs(value.ImaginaryNumerator)) / value.Denominator;
        long digitBits =
            2 + rows.Sum(row => row.Aggregate(BigInteger.One, (sum, term) => sum + Size(term.Value)).GetBitLength());

        int[][] degrees = [.. Enumerable.Range(0, symbols).Select(RowDegrees)];
        double bits = digitBits,
            entryBits = digitBits / (double)size;
        foreach (int[] ofRows in degrees)
        {
            entryBits += bits * ofRows.Max();
            bits *= ofRows.Sum() + 1;
        }

        // The entries multiply the walks, and then the walks' results multiply the coefficients.
        double work =
            (matrix.Count(entry => entry.Terms.Count > 0) * (size * size / 4.0) * (bits + 1000) * (entryBits + 200))
            + (Math.Pow(size, 3) / 24 * bits * bits);
        return work < MaxWork && degrees.All(ofRows => ofRows.Sum() <= MaxDegree)
            ? WholePoints.Spaced(digitBits, [.. degrees.Select(ofRows => ofRows.Sum())])
            : null;
    }
}
