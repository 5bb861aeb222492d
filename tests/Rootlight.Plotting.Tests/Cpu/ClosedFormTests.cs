using System.Numerics;
using CsCheck;
using Rootlight.Plotting.Tests.Support;

namespace Rootlight.Plotting.Tests.Cpu;

/// <summary>Families on which LAPACK is no judge, because it scatters their roots.</summary>
public class ClosedFormTests
{
    private const string Parameters =
        "[parameters]\ns = { circle = 0.9, samples = 37 }\nt = { line = [\"-1-0.4i\", \"1+0.3i\"], samples = 41 }\n";
    private const string View = "[view]\ncenter = [0.00071, 0.00043]\nwidth = 4\n";

    [Fact]
    public void Repeated_factors_stay_exact()
    {
        var drawn = Drawn.Of($"polynomial = \"-3z^2 (z - s)^8 ((z - t)^3)^2/7\"\n{Parameters}{View}");
        drawn.AssertAgreesWith(
            drawn.ByClosedForm(p => [0, 0, .. Enumerable.Repeat(p[0], 8), .. Enumerable.Repeat(p[1], 6)])
        );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(9)]
    public void A_multiple_root_of_a_sum_is_not_scattered(int multiplicity)
    {
        // As a difference it cannot be solved factor by factor.
        var drawn = Drawn.Of(
            $"polynomial = \"z(z - s)^{multiplicity} - (t + 3)(z - s)^{multiplicity}\"\n{Parameters}{View}"
        );
        drawn.AssertAgreesWith(drawn.ByClosedForm(p => [p[1] + 3, .. Enumerable.Repeat(p[0], multiplicity)]));
    }

    [Fact]
    public void Wilkinsons_product_is_solved_factor_by_factor()
    {
        var drawn = Drawn.Of(
            $"polynomial = \"prod(z - k - s*t, k, 1, 30)\"\n{Parameters}[view]\ncenter = [15.0013, 0.0017]\nwidth = 34"
        );
        drawn.AssertAgreesWith(drawn.ByClosedForm(p => Enumerable.Range(1, 30).Select(k => k + (p[0] * p[1]))));
    }

    [Fact]
    public void Roots_that_the_formulas_own_numbers_cannot_place_are_unsolved_and_not_drawn()
    {
        // A function's value is only as good as a double, so this is z^30 less anything up to 1e-16.
        var drawn = Drawn.Of(
            $"polynomial = \"z^30 + cos(t)^2 + sin(t)^2 - 1\"\n"
                + $"[parameters]\nt = {{ line = [1, 2], samples = 20 }}\n{View}"
        );
        Assert.Equal((20, 20, 0), (drawn.Tally.Polynomials, drawn.Tally.Unsolved, drawn.Tally.RootsInView));
    }

    [Fact]
    public void Coefficients_across_the_range_of_a_double_are_solved()
    {
        var drawn = Drawn.Of($"polynomial = \"1e-200*z^4 + z^3 - (s + t)*z^2 + s*t*z + 1e-200\"\n{Parameters}{View}");
        drawn.AssertAgreesWith(drawn.ByClosedForm(p => [0, p[0], p[1]]));
    }

    [Fact]
    public void Random_draws_are_solved_like_any_members()
    {
        var drawn = Drawn.Of(
            $"polynomial = \"z^3 - (s + t)z^2 + s*t*z\"\n{Parameters}{View}[sampling]\nrandom = 20_011\nseed = 5"
        );
        drawn.AssertAgreesWith(drawn.ByClosedForm(p => [0, p[0], p[1]]));
    }

    [Theory]
    [InlineData("t*z^3 + t*z^2", 3, 6, 0)]
    [InlineData("t*(z - 1)*z", 3, 4, 0)]
    [InlineData("(t*z + t)*(z - 1)", 3, 4, 0)]
    [InlineData("z^2*(z - 1/t)", 3, 6, 1)]
    [InlineData("(z - 1/t)*(z + 1/t)", 3, 4, 1)]
    [InlineData("t + 0*z", 3, 0, 0)]
    [InlineData("z - z", 3, 0, 0)]
    [InlineData("t*z^2 + z", 3, 5, 0)]
    public void A_zero_polynomial_has_no_roots_and_one_that_is_not_finite_is_unsolved(
        string polynomial,
        long members,
        long roots,
        long unsolved
    )
    {
        var drawn = Drawn.Of($"polynomial = \"{polynomial}\"\nparameters = {{ t = [-1, 0, 1] }}\n{View}");
        Assert.Equal(
            (members, roots, unsolved),
            (drawn.Tally.Polynomials, drawn.Tally.RootsInView, drawn.Tally.Unsolved)
        );
    }

    [Fact]
    public void A_root_on_a_pixels_edge_counts_by_the_floor()
    {
        var drawn = Drawn.Of("polynomial = \"z^5 - z\"\nview = { width = 8, size = [8, 4] }");
        Assert.Equal(
            [12, 19, 20, 21, 28],
            drawn.Counts.Index().Where(pixel => pixel.Item > 0).Select(pixel => pixel.Index)
        );
    }

    [Fact]
    public void Polynomials_built_from_random_roots_give_them_back()
    {
        Gen<Complex> point = Gen.Select(Gen.Int[-900, 900], Gen.Int[-500, 500], (x, y) =>
            new Complex(x / 601.0, y / 601.0)
        );
        point
            .ArrayUnique[1, 9]
            .Seeded()
            .Sample(
                roots =>
                {
                    string product = string.Join(
                        "*",
                        roots.Select(root => $"(z - t*({root.Real:r} + {root.Imaginary:r}i))")
                    );
                    var drawn = Drawn.Of(
                        $"polynomial = \"{product} + z - z\"\nparameters = {{ t = {{ circle = 1, "
                            + $"samples = 3001 }} }}\n[view]\ncenter = [0.00071, 0.00043]\nwidth = 4\nsize = [400, 400]"
                    );
                    drawn.AssertAgreesWith(drawn.ByClosedForm(p => roots.Select(root => root * p[0])));
                },
                iter: 25,
                threads: 1
            );
    }
}
