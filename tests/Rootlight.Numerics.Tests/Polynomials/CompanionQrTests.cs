using System.Numerics;
using Rootlight.Numerics.Polynomials;
using Rootlight.Numerics.Tests.Support;

namespace Rootlight.Numerics.Tests.Polynomials;

public class CompanionQrTests
{
    private readonly CompanionQr _solver = new(24);

    [Fact]
    public void The_first_solve_allocates_nothing()
    {
        Complex[] coefficients = [1, .. Enumerable.Repeat(Complex.ImaginaryOne, 6)],
            roots = new Complex[6];
        _solver.TrySolve(coefficients, roots, out _);
        var fresh = new CompanionQr(6);
        long before = GC.GetAllocatedBytesForCurrentThread();
        bool isSolved = fresh.TrySolve(coefficients, roots, out _);
        Assert.Equal((before, true), (GC.GetAllocatedBytesForCurrentThread(), isSolved));
    }

    [Theory]
    [InlineData(true, 0.3)]
    [InlineData(false, 0.3)]
    [InlineData(true, 12)]
    [InlineData(false, 12)]
    public void Roots_of_very_different_sizes_keep_their_digits(bool real, double decadesApart)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            double decade = -1.5 * decadesApart;
            Complex[] want =
            [
                .. Samples
                    .Uniform(random, 1 + (trial % 6), real)
                    .Select(z => z / z.Magnitude * Math.Pow(10, decade += 0.2 + (decadesApart * random.NextDouble()))),
            ];
            Spectra.AssertClose(want, Solve(Samples.WithRoots(want)), 1e-11);
        }
    }

    [Fact]
    public void Binomials_do_not_stall_it()
    {
        for (int n = 1; n <= 24; n++)
        {
            foreach (Complex c in new[] { 1, -1, Complex.ImaginaryOne, 1e300, 1e-300 })
            {
                var want = Enumerable
                    .Range(0, n)
                    .Select(k =>
                        Complex.FromPolarCoordinates(Math.Pow(c.Magnitude, 1.0 / n), (c.Phase + (Math.Tau * k)) / n)
                    );
                Spectra.AssertClose(want, Solve([1, .. new Complex[n - 1], -c]), 1e-13);
            }
        }
    }

    [Fact]
    public void Every_small_integer_polynomial_converges_to_symmetric_roots()
    {
        for (int code = 0; code < 6561; code++)
        {
            Spectra.AssertExactlySymmetric(
                Solve([1, .. Enumerable.Range(0, 8).Select(k => (Complex)((code / (int)Math.Pow(3, k) % 3) - 1))])
            );
        }
    }

    [Fact]
    public void Zeros_at_either_end_are_exact_and_NaN_is_a_failure()
    {
        Assert.Equal([2, 0, 0], Solve([0, 1, -2, 0, 0]));
        Assert.Empty(Solve([0, 0]));
        Assert.False(_solver.TrySolve([1, double.NaN], new Complex[1], out _));
    }

    private Complex[] Solve(Complex[] coefficients)
    {
        var roots = new Complex[coefficients.Length];
        Assert.True(_solver.TrySolve(coefficients, roots, out int count));
        return roots[..count];
    }
}
