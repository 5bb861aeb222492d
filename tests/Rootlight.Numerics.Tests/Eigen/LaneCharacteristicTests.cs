using System.Numerics;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Eigen;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Exact;
using Rootlight.Numerics.Simd;
using Rootlight.Numerics.Tests.Support;

namespace Rootlight.Numerics.Tests.Eigen;

public unsafe class LaneCharacteristicTests
{
    private static readonly Precision Pixels = new(1e-4, 0, 10, 10) { LastResortTolerance = 1e-2 };

    [Theory]
    [InlineData(9, 9)]
    [InlineData(1, 9)]
    [InlineData(9, 1)]
    [InlineData(1, 1)]
    [InlineData(2, 0)]
    [InlineData(9, 9, 3)]
    public void Whole_numbers_in_any_pattern_get_their_exact_polynomial(int below, int above, int oneIn = 1)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 64; trial++)
        {
            int n = 1 + (trial % 8);
            bool real = trial < 32;
            Complex Entry() => new(random.Next(-2, 3), real ? 0 : random.Next(-1, 2));
            Complex[] matrix = Gallery.Make(n, (i, j) =>
                i - j <= below && j - i <= above && random.Next(oneIn) == 0 ? Entry() : 0
            );
            var want = new Complex[n + 1];
            CharacteristicPolynomial.Compute(matrix, n, want);

            var exact = new Complex[n + 1];
            Assert.True(new ExactCharacteristic(8).TryCompute(matrix, exact));
            Assert.Equal(want, exact);
            ExactComplex[] halved = new ExactCharacteristic(n).Compute(
                [.. matrix.Select(entry => entry / 2)],
                TestContext.Current.CancellationToken
            )!;
            Assert.Equal(want, halved.Select((coefficient, k) => coefficient.ToComplex() * (1 << k)));

            var program = new CharacteristicProgram(n, (row, column) => matrix[(row * n) + column] != 0);
            var lanes = new LaneCharacteristic<Lanes256<double>>(program);
            int vector = trial % LaneCharacteristic<Lanes256<double>>.Vectors;
            foreach (var (entry, value) in matrix.Index().Where(each => each.Item != 0))
            {
                lanes.Re[lanes.EntryAt(entry) + vector] = Lanes256<double>.All(value.Real);
                lanes.Im[lanes.EntryAt(entry) + vector] = Lanes256<double>.All(value.Imaginary);
                lanes.Sizes[lanes.EntryAt(entry) + vector] = Lanes256<double>.All(value.Magnitude);
            }

            lanes.Compute(real);
            lanes.ComputeSizes();
            double[] sizes = program.Sizes([.. matrix.Select(entry => entry.Magnitude)]);
            for (int k = 0; k <= n; k++)
            {
                int at = lanes.CoefficientAt(k) + vector;
                Assert.Equal(want[k], new Complex(lanes.Re[at][1], lanes.Im[at][1]));
                Assert.Equal(sizes[k], lanes.Sizes[at][1], 1e-12 * sizes[k]);
                Assert.InRange(want[k].Magnitude, 0, sizes[k] * (1 + 1e-12));
            }
        }
    }

    // The walks of the first pass 2^128, and the determinant of the second is odd and over 2^53.
    [Fact]
    public void An_exact_polynomial_survives_sums_that_wrap_and_is_refused_where_doubles_would_round()
    {
        var (exact, coefficients) = (new ExactCharacteristic(24), new Complex[25]);
        Assert.True(exact.TryCompute(Gallery.Make(24, (_, _) => 0.75), coefficients));
        Assert.Equal([1, -18, .. new Complex[23]], coefficients);
        Assert.False(exact.TryCompute(Gallery.Make(24, (i, j) => i == j ? 5 : 0), coefficients));
        Assert.False(exact.TryCompute(Gallery.Make(24, (i, j) => i == j ? 0.1 : 0), coefficients));
    }

    [Theory]
    [InlineData(0.3, 0)]
    [InlineData(0.1, -0.7)]
    [InlineData(1.0 / (1L << 61), 0)]
    public void A_sparse_polynomial_of_decimals_is_within_its_errors_and_has_the_exact_zeros(double re, double im)
    {
        const int Size = 24;
        var (random, tracked) = (new Random(1), new TrackedCharacteristic(Size));
        var (coefficients, errors, zeros) = (new Complex[Size + 1], new double[Size + 1], 0);
        Complex[] values = [new(re, im), -1, 1, .. new Complex[24]];
        for (int trial = 0; trial < 20; trial++)
        {
            Complex[] matrix = Gallery.Make(Size, (_, _) => values[random.Next(values.Length)]);
            Assert.True(tracked.TryCompute(matrix, coefficients, errors));
            ExactComplex[] exact = new ExactCharacteristic(Size).Compute(
                matrix,
                TestContext.Current.CancellationToken
            )!;
            foreach (var (k, want) in exact.Index())
            {
                Assert.Equal(want.IsZero, errors[k] == 0);
                Assert.InRange((ExactComplex.FromComplex(coefficients[k]) - want).ToComplex().Magnitude, 0, errors[k]);
                Assert.InRange(errors[k], 0, 1e-15 * (coefficients[k].Magnitude + 1e-3));
                zeros += want.IsZero ? 1 : 0;
            }
        }

        Assert.InRange(zeros, 20, 400);
    }

    // What fails is solved in a slower way, so only this shows an estimate that has gone wrong.
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Nearly_all_polynomials_of_random_matrices_are_placed_at_once(bool real)
    {
        foreach (int degree in (int[])[1, 2, 3, 4, 5, 6, 9])
        {
            AssertPlaces<Lanes128<float>, float>(degree, real);
            AssertPlaces<Lanes256<float>, float>(degree, real);
            AssertPlaces<Lanes512<double>, double>(degree, real);
        }

        AssertPlaces<Lanes256<double>, double>(16, real);
    }

    private static void AssertPlaces<TLanes, T>(int degree, bool real)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        const int Count = 61;
        var random = new Random(degree);
        var (polynomials, finder) = (new PolynomialColumns(degree), new LaneRootFinder<TLanes, T>(degree, Pixels));
        var (coefficients, wanted) = (new Complex[degree + 1], new Complex[Count][]);
        double Uniform() => (2 * random.NextDouble()) - 1;
        for (int member = 0; member < Count; member++)
        {
            Complex[] matrix = Gallery.Make(degree, (_, _) => new Complex(Uniform(), real ? 0 : Uniform()));
            new EigenSolver().Solve(matrix, wanted[member] = new Complex[degree]);
            CharacteristicPolynomial.Compute(matrix, degree, coefficients);
            for (int k = 1; k <= degree; k++)
            {
                polynomials[member, k] = coefficients[k];
            }
        }

        int placed = 0;
        finder.Begin(polynomials, PolynomialColumns.First(Count));
        for (int member = 0; member < Count; member += TLanes.Count)
        {
            uint lanes = PolynomialColumns.LanesOf<TLanes>(PolynomialColumns.First(Count), member);
            for (lanes = finder.Finish(polynomials, member, lanes); lanes != 0; lanes &= lanes - 1, placed++)
            {
                int lane = BitOperations.TrailingZeroCount(lanes);
                Complex[] roots = [.. Enumerable.Range(0, degree).Select(k => finder.Roots[k][lane])];
                Assert.All(wanted[member + lane], value =>
                    Assert.InRange(roots.Min(root => (root - value).Magnitude), 0, Pixels.Tolerance)
                );
            }
        }

        Assert.InRange(placed, Count - 1, Count);
    }
}
