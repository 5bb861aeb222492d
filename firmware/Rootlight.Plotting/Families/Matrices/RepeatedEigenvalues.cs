using System.Numerics;
using Rootlight.Formulas.Evaluation;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// An eigenvalue that every member repeats fails every shortcut, and if it is defective, QR too. It is a repeated
/// factor of the determinant's formula, which the solver of polynomials takes out once for all members.
/// </summary>
internal static class RepeatedEigenvalues
{
    // Past these, the formula takes too long to factor.
    private const int MaxSize = 16,
        MaxParameters = 8;

    private const int MinMembers = 512;
    private const int SampledMembers = 3;

    /// <summary>See <see cref="SeemRepeated"/>. Rounding leaves some 1e-15 of a multiple eigenvalue.</summary>
    private const double CrowdedBelow = 1e-10;

    /// <summary>The family's determinants, if they are found to have a repeated factor, and otherwise null.</summary>
    public static PolynomialFamily? Determinants(MatrixFamily family, SampleSpace samples)
    {
        if (family.Size > MaxSize || samples.Parameters.Count > MaxParameters || samples.Count < MinMembers)
        {
            return null;
        }

        var solver = new SingleMatrixSolver(family.Size);
        bool mayHaveOne = samples
            .Evaluate(family.Entries, SampledMembers)
            .All(entries => SeemRepeated(solver.Solve(entries), entries));
        if (!mayHaveOne || Determinant.Of(family) is not { } formula)
        {
            return null;
        }

        try
        {
            var polynomials = new PolynomialFamily(formula, Coefficients.Of(formula, default)) { Where = family.Where };
            var factorization = new Factorization(polynomials);
            bool repeats =
                factorization.ZeroRoots > 1
                || factorization.Factors.Any(factor => factor is { Degree: > 0, Multiplicity: > 1 });
            return repeats ? polynomials : null;
        }
        catch (InputException)
        {
            // It is past the limits of a polynomial, which the matrix is not bound by.
            return null;
        }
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
