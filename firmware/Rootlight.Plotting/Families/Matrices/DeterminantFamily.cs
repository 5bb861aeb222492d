using System.Numerics;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Formulas.Repeated;
using Rootlight.Numerics.Batch;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// An eigenvalue that every member repeats fails every shortcut, and one that is nearly defective fails QR too. Such a
/// family is drawn as that of its determinants, whose repeated factors are taken out once for all members.
/// </summary>
internal static class DeterminantFamily
{
    // Past these, the formula takes too long to find, or as it is written, to factor.
    private const int MaxSize = 64,
        MaxWrittenSize = 16,
        MaxParameters = 8;

    // Fewer do not repay that work, which saves far more for a member that QR scatters.
    private const int MinMembers = 512,
        MinScatteredMembers = 32;

    private const int SampledMembers = 3;

    /// <summary>See <see cref="SeemRepeated"/>. Rounding leaves some 1e-15 of a multiple eigenvalue.</summary>
    private const double CrowdedBelow = 1e-10;

    /// <summary>Null unless that is the better way.</summary>
    public static PolynomialFamily? For(MatrixFamily family, SampleSpace samples, View view)
    {
        if (family.Size > MaxSize || samples.Parameters.Count > MaxParameters || samples.Count < MinScatteredMembers)
        {
            return null;
        }

        var solver = new SingleMatrixSolver(family.Size);
        try
        {
            Complex[][] sample = [.. samples.Evaluate(family.Entries, SampledMembers).Select(each => each.ToArray())];
            if (
                sample.All(entries => IsScattered(solver, entries, PixelPrecision.Of(view)))
                && ExpandedDeterminant.Of(family.Entries, family.Size) is { } expanded
            )
            {
                return Of(expanded, family, samples);
            }

            return
                family.Size <= MaxWrittenSize
                && samples.Count >= MinMembers
                && sample.All(entries => SeemRepeated(solver.Solve(entries), entries))
                && Determinant.Of(family) is { } formula
                && Of(formula, family, samples) is var polynomials
                && HaveRepeatedFactor(polynomials)
                ? polynomials
                : null;
        }
        catch (InputException)
        {
            // It is past the limits of a polynomial, which the matrix is not bound by.
            return null;
        }
    }

    private static PolynomialFamily Of(Expr determinant, MatrixFamily family, SampleSpace samples)
    {
        // An entry that is not finite leaves its member unsolved, also where the determinant does not hold it.
        Expr oneIfFinite = family
            .Entries.Zip(EntryBound.Of(family.Entries, samples))
            .Where(each => !double.IsFinite(each.Second.Largest))
            .Aggregate(Expr.One, (sum, each) => sum + (new Constant(0) * each.First));
        Expr formula = oneIfFinite * determinant;
        return new(formula, Coefficients.Of(formula, default)) { Where = family.Where };
    }

    private static bool HaveRepeatedFactor(PolynomialFamily polynomials)
    {
        var factorization = new Factorization(polynomials);
        return factorization.ZeroRoots > 1
            || factorization.Factors.Any(factor => factor is { Degree: > 0, Multiplicity: > 1 });
    }

    /// <summary>Whether QR puts an eigenvalue elsewhere for the transpose, which it rounds in another way.</summary>
    private static bool IsScattered(SingleMatrixSolver solver, Complex[] entries, Precision precision)
    {
        Complex[] values = [.. solver.Solve(entries)];
        int size = values.Length;
        Complex[] others = size == 0 ? [] : [.. solver.Solve([.. entries.Select((_, at) => Transposed(at))])];
        Complex Transposed(int at) => entries[(at % size * size) + (at / size)];
        return values.Any(value =>
            others.All(other => (other - value).Magnitude > Agreement.At(value, size, precision))
        );
    }

    /// <summary>Whether the determinant stays tiny between some eigenvalue and its nearest neighbour.</summary>
    private static bool SeemRepeated(ReadOnlySpan<Complex> values, Complex[] entries)
    {
        double scale = Math.Sqrt(entries.Sum(entry => entry.Magnitude * entry.Magnitude) / values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            double slope = 1,
                nearest = double.PositiveInfinity;
            for (int j = 0; j < values.Length; j++)
            {
                double gap = (values[i] - values[j]).Magnitude / scale;
                (slope, nearest) = j == i ? (slope, nearest) : (slope * gap, Math.Min(nearest, gap));
            }

            if (slope * nearest < CrowdedBelow)
            {
                return true;
            }
        }

        return false;
    }
}
