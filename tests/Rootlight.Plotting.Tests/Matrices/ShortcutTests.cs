using System.Numerics;
using System.Runtime.InteropServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Eigen;
using Rootlight.Numerics.Polynomials;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Families.Matrices;
using Rootlight.Plotting.Scenes;
using Rootlight.Plotting.Tests.Support;

namespace Rootlight.Plotting.Tests.Matrices;

/// <summary>Families large enough to be solved by characteristic polynomials.</summary>
public class ShortcutTests
{
    private const string Fish = "[[0, 0, 0, 's'], [-1, -1, 1, 0], ['t', 0, 0, 0], [-1, -1, -1, -1]]";
    private const string Lines =
        "parameters = { s = { line = [-5, 5], samples = 41 }, t = { line = [-4.9, 5], samples = 32 } }\n";
    private const string Circles =
        "parameters = { s = { circle = 1, samples = 37 }, t = { circle = 2, samples = 29 } }\n";
    private const string Draws = "sampling.random = 601\n";

    private static readonly LaneWidth[] Widths = Enum.GetValues<LaneWidth>();

    [Theory]
    [InlineData("2", true)]
    [InlineData("0.01", false)]
    public void Decimals_in_a_long_product_are_not_multiplied_out_exactly_at_first(string entry, bool isExactFirst)
    {
        Scene scene = Scene.Parse(
            $"matrix = {{ size = 30, values = [1, 2], shape = 'tridiagonal', superdiagonal = {entry} }}\n{Draws}"
        );
        var plan = new MatrixPlan((MatrixFamily)scene.Family, scene.Samples, new View(0, 4, 64, 64), Widths[0]);
        Assert.Equal(isExactFirst, plan.TriesExactFirst);
    }

    [Theory]
    [Trait("Category", "Slow")]
    [InlineData(Fish, Lines + Draws, 12)]
    [InlineData(Fish, Lines, 12)]
    [InlineData(Fish, Circles, 8)]
    [InlineData(Fish, Lines + "where = 's + t < 3'", 12)]
    [InlineData("[['s', 'sin(t)'], ['1/t', 0.1]]", Lines, 14)]
    [InlineData("[['s', 0.1, 0], [1, 'exp(t)', 's*t'], [0.3, 'i', 2]]", Circles, 16)]
    [InlineData("{ size = 5, entry = 'cos(j*s + k^2*t + j*k^3)' }", Lines, 9)]
    [InlineData("{ size = 8, entry = 'sin(j^2 + 3*j*k^2) + s^j*t^k/2^k' }", Circles, 20)]
    [InlineData("{ size = 3, normal = 1 }", Draws, 9)]
    [InlineData("{ size = 7, normal = 1, shape = 'symmetric' }", Draws, 16)]
    [InlineData("{ size = 6, complex_normal = 1, shape = 'hermitian' }", Draws, 16)]
    [InlineData("{ size = 12, complex_normal = 1 }", Draws, 16)]
    [InlineData("{ size = 20, normal = 1, shape = 'tridiagonal' }", Draws, 12)]
    [InlineData("{ size = 19, complex_normal = 1 }", Draws, 20)]
    [InlineData("{ size = 27, values = [-1, 0, 1] }", Draws, 20)]
    public void Each_width_draws_a_family_where_lapack_puts_its_eigenvalues(string matrix, string rest, double width)
    {
        string toml = Toml(matrix, rest, width);
        Drawn[] drawn = [.. Widths.Select(lanes => Drawn.Of(toml, lanes))];
        Assert.NotNull(PlanOf(drawn[0]).Characteristic);

        Complex[][] matrices = [.. Members(drawn[0].Scene)];
        using var folder = new TempFolder();
        File.WriteAllBytes(
            folder.PathOf("entries"),
            MemoryMarshal.AsBytes<Complex>([.. matrices.SelectMany(each => each)])
        );
        string script = Checkout.PathOf("tests/Rootlight.Plotting.Tests/Matrices/matrix_density.py");
        ChildProcess
            .Python(script, folder.Write("scene.toml", toml), $"@{folder.PathOf("entries")}", folder.PathOf("counts"))
            .Succeeded();
        uint[] lapack = [.. MemoryMarshal.Cast<byte, uint>(File.ReadAllBytes(folder.PathOf("counts")).AsSpan())];
        Assert.All(drawn, each =>
        {
            Assert.Equal(matrices.Length, each.Tally.Polynomials);
            (each with { Tally = each.Tally with { Polynomials = each.Scene.Samples.Count } }).AssertAgreesWith(lapack);
        });
    }

    // LAPACK scatters the defective eigenvalues that these abound in.
    [Theory]
    [Trait("Category", "Slow")]
    [InlineData("{ size = 2, values = [-2, -1, 0, 1, 2] }", "", false)]
    [InlineData("{ size = 3, values = [0, 'i'] }", "", false)]
    [InlineData("{ size = 4, values = [-1, 0, 1] }", Draws, false)]
    [InlineData("{ size = 5, values = [0, 1, 'i'] }", Draws, false)]
    [InlineData("{ size = 5, values = [0, 0.5, 1] }", Draws, false)]
    [InlineData("{ size = 6, values = [0, 0, 0, 1, -1] }", Draws, false)]
    [InlineData("{ size = 6, values = [-20, 0, 0, 0, 1] }", Draws, false)]
    [InlineData("{ size = 7, values = [-1, 0, 1], shape = 'skew' }", Draws, false)]
    [InlineData("{ size = 11, values = [0, 0, 0, 1] }", Draws, false)]
    [InlineData("{ size = 12, values = [-1, 0, 1], shape = ['hessenberg', 'toeplitz'] }", Draws, false)]
    [InlineData("{ size = 16, values = [-1, 0, 1], shape = 'hessenberg' }", Draws, true)]
    [InlineData("{ size = 14, values = [0, 1, '-i'], shape = 'tridiagonal' }", Draws, true)]
    [InlineData("{ size = 16, values = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, -1] }", Draws, true)]
    [InlineData("{ size = 14, values = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.5, 'i'] }", Draws, true)]
    public void Each_width_draws_an_alphabet_where_its_exact_eigenvalues_are(string matrix, string rest, bool splits)
    {
        Drawn[] drawn = [.. Widths.Select(lanes => Drawn.Of(Toml(matrix, rest, 11), lanes))];
        MatrixPlan plan = PlanOf(drawn[0]);
        Assert.Equal((splits, !splits), (plan.Split is not null, plan.Characteristic is not null));

        var (solver, polynomial) = (new PolynomialSolver(), new Complex[plan.Size + 1]);
        Complex[] Roots(Complex[] entries)
        {
            var roots = new Complex[plan.Size];
            CharacteristicPolynomial.Compute(entries, plan.Size, polynomial);
            solver.Solve(polynomial, roots);
            return roots;
        }

        Queue<Complex[]> exact = new(Members(drawn[0].Scene).Select(Roots));
        Assert.All(drawn, each => Assert.Equal((0, 0), each.Against(exact.SelectMany(roots => roots))));
        uint[] counts = drawn[0].ByClosedForm(_ => exact.Dequeue());
        Assert.All(drawn, each => each.AssertAgreesWith(counts));
    }

    [Theory]
    [InlineData("{ size = 6, values = [0, 1, 'i'] }", "sampling.random = 9000")]
    [InlineData("{ size = 12, values = [-1, 0, 1], shape = 'hessenberg' }", "sampling.random = 3000")]
    [InlineData("[['sqrt(s)', 1, 0], [-1, 't', 2], [1, 0, 1]]", Lines + "where = 's < t'\nsampling.random = 9000")]
    public void A_block_counts_the_same_after_any_other(string matrix, string rest)
    {
        string toml = Toml(matrix, rest, 11);
        uint[] first = Drawn.Of(toml, shard: Shard.Parse("1/2")).Counts,
            second = Drawn.Of(toml, threads: 2, shard: Shard.Parse("2/2")).Counts;
        Assert.True(second.AsSpan().ContainsAnyExcept(0u));
        Assert.True(Drawn.Of(toml).Counts.SequenceEqual(first.Zip(second, (a, b) => a + b)));
    }

    // The middle product of the last coefficient underflows, though the whole of it is t.
    [Fact]
    public void Entries_far_apart_in_size_lose_no_eigenvalue() =>
        Drawn
            .Of(Toml("[[0, 0, 0, '1e200*t'], [1e200, 0, 0, 0], [0, 1e-200, 0, 0], [0, 0, 1e-200, 0]]", Circles, 5))
            .AssertHolds(p =>
                Enumerable.Range(0, 4).Select(k => Complex.Pow(p[1], 0.25) * Complex.Pow(Complex.ImaginaryOne, k))
            );

    // Each is a Jordan block that a whole similarity fills in, and the scale takes it past the exactness of floats, and
    // then of doubles.
    [Theory]
    [InlineData(3001)]
    [InlineData(300_000_007)]
    public void Whole_numbers_too_large_to_be_exact_are_not_taken_as_exact(int scale) =>
        Drawn
            .Of(
                Toml(
                    $"[['{scale} + t', {scale}], [-{scale}, 't - {scale}']]",
                    "parameters.t = [-2, 0, 1, 2]\n" + Draws,
                    11
                )
            )
            .AssertHolds(p => [p[0], p[0]]);

    [Fact]
    public void Draws_in_vectors_are_the_sample_spaces_own()
    {
        var random = new Random(1);
        ListParameter List(int count) =>
            new(
                $"v{count}",
                [
                    .. Enumerable
                        .Range(0, count)
                        .Select(_ => new Complex(random.Next(-9, 9), count % 2 * random.NextDouble())),
                ]
            );
        Parameter[] parameters = [.. Enumerable.Range(1, 9).Select(List), new ListParameter("signs", [-1, 0, 1])];
        SampleSpace samples = new SampleSpace(parameters, 1L << 50, seed: 5).Part(parameters.Length, 1, 3);
        var batch = new LaneBatch(new LaneProgram([], parameters.Length), 160);
        ListDraws draws = ListDraws.For(samples)!;

        // So many, that some hundreds lie too near a step between two values for the top bits to tell.
        for (long first = 1L << 40; first < (1L << 40) + 200_000; first += 149)
        {
            draws.Fill(batch, first, count: 149);
            for (int k = 0; k < 149 * parameters.Length; k++)
            {
                var (member, slot) = Math.DivRem(k, parameters.Length);
                Assert.True(samples.Value(first + member, slot) == batch.Input(slot)[member]);
            }
        }
    }

    private static string Toml(string matrix, string rest, double width) =>
        $"matrix = {matrix}\n{rest}\n[view]\ncenter = [{0.00123 * width}, {0.00077 * width}]\n"
        + $"width = {width}\nsize = [960, 540]";

    private static MatrixPlan PlanOf(Drawn drawn) =>
        new((MatrixFamily)drawn.Scene.Family, drawn.Scene.Samples, drawn.View, LaneWidths.Widest);

    private static IEnumerable<Complex[]> Members(Scene scene) =>
        scene
            .Samples.Evaluate(((MatrixFamily)scene.Family).Entries, (int)scene.Samples.Count, scene.Family.Where)
            .Select(entries => entries.ToArray());
}
