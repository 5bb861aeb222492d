using System.Numerics;
using Rootlight.Numerics.Eigen;
using Rootlight.Numerics.Exact;
using Rootlight.Numerics.Polynomials;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Families.Matrices;
using Rootlight.Plotting.Scenes;
using Rootlight.Plotting.Tests.Support;
using static Rootlight.TestSupport.IllConditioned;

namespace Rootlight.Plotting.Tests.Matrices;

/// <summary>Matrices whose eigenvalues QR in doubles scatters over many pixels, here as in LAPACK.</summary>
public class SensitiveMatrixTests
{
    [Fact]
    public void A_companion_matrix_has_the_roots_of_its_polynomial()
    {
        // Of (z - 1)^16 - 1e-20 t.
        static long Choose(int k) => k == 0 ? 1 : Choose(k - 1) * (17 - k) / k;
        static string Entry(int row, int column) =>
            row > 0 ? (row == column + 1 ? "1" : "0")
            : column < 15 ? $"{(column % 2 == 0 ? 1 : -1) * Choose(column + 1)}"
            : "1e-20 t - 1";
        Draw(16, Entry).AssertHolds(p => Ring(1, 1, 16, 1e-20 * p[0]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_Toeplitz_matrix_has_its_spectrum_and_not_its_pseudospectrum(bool isTransposed)
    {
        const int Size = 48;
        string Entry(int row, int column) =>
            (isTransposed ? row - column : column - row) switch
            {
                -1 => "1",
                2 => "t/1000",
                _ => "0",
            };

        var drawn = Draw(Size, Entry);
        var byRecurrence = Drawn.Of(Toml($"polynomial = '{ToeplitzPolynomial(Size)}'"));
        Assert.Equal(byRecurrence.Tally with { Seconds = 0 }, drawn.Tally with { Seconds = 0 });
        Assert.InRange(drawn.MovedFrom(byRecurrence.Counts), 0, 1);
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(8, 0)]
    [InlineData(12, 0.02)]
    public void A_full_matrix_near_a_Jordan_block_is_not_scattered(int size, double radius) =>
        Draw(size, NearJordanBlock(size, radius), size == 4 ? 0.01 : 3).AssertHolds(p => Ring(0, radius, size, p[0]));

    [Fact]
    public void One_whose_determinant_is_too_long_is_unsolved_and_not_drawn()
    {
        var drawn = Draw(40, NearJordanBlock(40, 0.02));
        Assert.Equal((5, 0), (drawn.Tally.Unsolved, drawn.Tally.RootsInView));
    }

    [Theory]
    [InlineData(1, "")]
    [InlineData(0.25, "")]
    [InlineData(1, "i")]
    public void But_that_of_an_alphabet_has_an_exact_polynomial(double unit, string suffix)
    {
        string Entry(int row, int column) => $"{JordanEntry(40, row, column) * unit}{suffix}";
        Drawn
            .Of($"matrix = {Rows(40, Entry)}\nview = {{ center = [0.0011, 0.0012], width = 3 }}")
            .AssertHolds(_ => new Complex[40]);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(14, "0.3, -1", 512)]
    [InlineData(15, "0.1, '0.7i'", 512)]
    [InlineData(48, "0.3, -1", 20)]
    public void A_sparse_alphabet_of_decimals_has_its_exact_eigenvalues(int size, string values, int members) =>
        AssertExact($"size = {size}, values = [{Zeros(size - 2)}{values}]", members, width: 8);

    [Fact]
    [Trait("Category", "Slow")]
    public void One_above_size_64_leaves_none_unsolved()
    {
        var drawn = Drawn.Of(
            $"matrix = {{ size = 100, values = [{Zeros(98)}0.3, -1] }}\nsampling.random = 512\nview.width = 8"
        );
        Assert.Equal((0, 100 * 512), (drawn.Tally.Unsolved, drawn.Tally.RootsInView));
    }

    // What QR loses of the small entries, it loses again when each entry is moved by a share of its own size.
    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("size = 3, values = [1, 1e-22, 1e-22, -1e-22], shape = 'symmetric'", 150, 2.4e-20)]
    [InlineData("size = 3, values = [1000, 1e-11, 1e-11, -1e-11]", 520, 2.4e-9)]
    [InlineData("size = 4, values = [0, 1000, 1000.000008]", 150, 2.4e-4)]
    [InlineData("size = 5, values = [0, 0, 0, 0, 0, 0, 1000, 1e-11, 1e-11]", 150, 2.4e-9)]
    [InlineData("size = 6, values = [0, 0, 1, 1e-12]", 150, 2.4e-10)]
    [InlineData("size = 11, values = [1000, 1e-14, 1e-14, -1e-14], shape = 'symmetric'", 520, 8e-14)]
    public void A_zoom_below_the_rounding_of_large_entries_shows_the_small_ones(
        string table,
        int members,
        double width
    ) => AssertExact(table, members, width);

    [Fact]
    [Trait("Category", "Slow")]
    public void A_view_inside_the_ring_that_QR_scatters_loses_no_eigenvalue() =>
        Draw(16, ShiftedJordanBlock(16, "t/1000"), width: 0.02, samples: 20)
            .AssertHolds(p => Enumerable.Repeat(p[0] / 1000, 16));

    [Theory]
    [InlineData(2, 512)]
    [InlineData(8, 32)]
    [InlineData(24, 32)]
    public void An_eigenvalue_that_every_member_repeats_is_a_factor_of_the_determinant(int size, int samples) =>
        DrawDeterminants(size, ShiftedJordanBlock(size, "t"), samples).AssertHolds(p => Enumerable.Repeat(p[0], size));

    [Fact]
    public void A_family_that_QR_scatters_is_drawn_from_its_determinant_multiplied_out() =>
        DrawDeterminants(
                16,
                (row, column) => NearJordanBlock(16, 0.02)(row, column) + (row == column ? " + t/2" : ""),
                samples: 32
            )
            .AssertHolds(p => Ring(p[0] / 2, 0.02, 16, p[0]));

    // Entries with a call have no more bits than a double's, so only the determinant can place these.
    [Theory]
    [InlineData(10, 0.002)]
    [InlineData(16, 0.02)]
    public void So_is_one_whose_scattered_ring_lies_outside_the_view(int size, double width) =>
        DrawDeterminants(size, ShiftedJordanBlock(size, "t sqrt(2)/10^4"), samples: 32, width)
            .AssertHolds(p => Enumerable.Repeat(p[0] * Math.Sqrt(2) / 1e4, size));

    // One is solved by its characteristic polynomials, and the other as the family of its determinants.
    [Theory]
    [InlineData("[['t', '1/s'], [0, '2t']]")]
    [InlineData("[['t + 1', 1, '1/s'], [-1, 't - 1', 0], [0, 0, 't']]")]
    public void An_entry_that_is_not_finite_leaves_its_member_unsolved_though_no_eigenvalue_holds_it(string matrix)
    {
        var drawn = Drawn.Of(
            $"matrix = {matrix}\nparameters = {{ s = [0, 1], t = {{ circle = 1, samples = 300 }} }}\nview.width = 9"
        );
        int size = ((MatrixFamily)drawn.Scene.Family).Size;
        Assert.Equal((300, 300 * size), (drawn.Tally.Unsolved, drawn.Tally.RootsInView));
    }

    [Fact]
    public void An_entry_that_cancels_is_taken_as_written() =>
        Drawn.Of(Toml("matrix = [['t + 1e20 - 1e20', 1], [0, 0.5]]")).AssertHolds(p => [p[0], 0.5]);

    [Fact]
    public void A_large_normal_matrix_needs_no_determinant() =>
        Draw(40, (row, column) => row == column ? "t + 1/40" : "1/40", 5)
            .AssertHolds(p => [p[0] + 1, .. Enumerable.Repeat(p[0], 39)]);

    [Fact]
    public void Multiple_eigenvalues_of_an_alphabet_stay_together_in_a_zoom()
    {
        var drawn = Drawn.Of(
            "matrix = { size = 5, values = [-1, 0, 1] }\n[sampling]\nrandom = 4100\n"
                + "[view]\ncenter = [1e-8, 1e-8]\nwidth = 1e-4\nsize = [100, 100]"
        );
        var (solver, polynomial, roots) = (new PolynomialSolver(), new Complex[6], new Complex[5]);
        drawn.AssertHolds(entries =>
        {
            CharacteristicPolynomial.Compute(entries, 5, polynomial);
            solver.Solve(polynomial, roots);
            return roots;
        });
    }

    /// <summary>The Toeplitz matrix's determinant, which follows p(n) = z p(n - 1) - c p(n - 3).</summary>
    private static string ToeplitzPolynomial(int size) =>
        $"sum((-t/1000)^k z^({size} - 3k) ({size} - 2k)!/k!/({size} - 3k)!, k, 0, {size / 3})";

    [Theory]
    [InlineData(6, 0.9)]
    [InlineData(8, 0.01)]
    [InlineData(18, 0.8)]
    public void Nor_is_it_in_a_family_large_enough_for_the_characteristic_polynomial(int size, double radius) =>
        Draw(size, NearJordanBlock(size, radius), samples: 512).AssertHolds(p => Ring(0, radius, size, p[0]));

    // The first reflection gathers the large part in one entry, and leaves its rounding in the small ones.
    [Fact]
    public void Small_eigenvalues_beside_a_huge_one_are_not_the_reductions_rounding()
    {
        static string Entry(int row, int column) =>
            row == 0 ? (column == 0 ? "0.9" : "0")
            : column == 0 ? $"{row}"
            : $"{row * column}e13{(row == column ? " + t/2" : "")}";
        Draw(6, Entry, samples: 512).AssertHolds(p => [0.9, .. Enumerable.Repeat(p[0] / 2, 4)]);
    }

    /// <summary>
    /// S (J + c E) S⁻¹, where E has a one in the bottom left corner, c = radius^size × t, and S = I + u vᵀ with u all
    /// ones and v = (1, -1, 1, ...).
    /// </summary>
    private static Func<int, int, string> NearJordanBlock(int size, double radius) =>
        (row, column) =>
            $"{JordanEntry(size, row, column)} + {Similarity(row, size - 1, 1) * Similarity(0, column, -1)}"
            + $"*{radius}^{size} t";

    private static Func<int, int, string> ShiftedJordanBlock(int size, string shift) =>
        (row, column) => $"{JordanEntry(size, row, column)}{(row == column ? $" + {shift}" : "")}";

    /// <summary>Of S J S⁻¹.</summary>
    private static int JordanEntry(int size, int row, int column) =>
        Enumerable.Range(0, size - 1).Sum(k => Similarity(row, k, 1) * Similarity(k + 1, column, -1));

    private static int Similarity(int row, int column, int sign) =>
        (row == column ? 1 : 0) + (sign * (1 - (2 * (column % 2))));

    private static string Toml(string family, double width = 3, int samples = 5) =>
        $"{family}\n[parameters]\nt = {{ circle = 1, samples = {samples} }}\n"
        + $"[view]\ncenter = [{0.0006 * width}, {0.0007 * width}]\nwidth = {width}\nsize = [600, 600]";

    /// <summary>A member at a time, though the engine may know a better way.</summary>
    private static Drawn Draw(int size, Func<int, int, string> entry, double width = 3, int samples = 5)
    {
        Scene scene = Scene.Parse(Toml($"matrix = {Rows(size, entry)}", width, samples));
        View view = ViewFitter.Fit(scene);
        var plan = new MatrixPlan((MatrixFamily)scene.Family, scene.Samples, view, LaneWidths.Widest);
        using var drawing = new CpuDrawing(plan, new DrawRequest(scene, view) { Threads = 1 });
        drawing.Advance(TimeSpan.MaxValue);
        return new(scene, view, drawing.Snapshot().Counts, drawing.Tally);
    }

    private static Drawn DrawDeterminants(int size, Func<int, int, string> entry, int samples, double width = 3)
    {
        var drawn = Drawn.Of(Toml($"matrix = {Rows(size, entry)}", width, samples));
        Assert.NotNull(DeterminantFamily.For((MatrixFamily)drawn.Scene.Family, drawn.Scene.Samples, drawn.View));
        return drawn;
    }

    private static void AssertExact(string table, int members, double width)
    {
        var drawn = Drawn.Of(
            $"matrix = {{ {table} }}\nsampling.random = {members}\n"
                + $"view = {{ center = [{0.001234 * width}, 0], width = {width}, size = [800, 601] }}"
        );
        var family = (MatrixFamily)drawn.Scene.Family;
        var (characteristic, solver) = (new ExactCharacteristic(family.Size), new ExactSolver());
        IEnumerable<Complex> exact = drawn
            .Scene.Samples.Evaluate(family.Entries, members)
            .SelectMany(entries => solver.Solve(characteristic.Compute(entries, default)))
            .SelectMany(root => Enumerable.Repeat(root.Value, root.Multiplicity));
        Assert.Equal(((0, 0), 0), (drawn.Against(exact), drawn.Tally.Unsolved));
        Assert.NotEqual(0, drawn.Tally.RootsInView);
    }

    private static string Zeros(int count) => string.Concat(Enumerable.Repeat("0, ", count));

    internal static string Rows(int size, Func<int, int, string> entry)
    {
        string List(Func<int, string> item) => $"[{string.Join(", ", Enumerable.Range(0, size).Select(item))}]";
        return List(row => List(column => $"'{entry(row, column)}'"));
    }
}
