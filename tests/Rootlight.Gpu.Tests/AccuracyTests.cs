using System.Numerics;
using Rootlight.Gpu.Drawing;
using Rootlight.Gpu.OpenCl;
using Rootlight.Gpu.Tests.Support;
using Rootlight.Numerics.Polynomials;
using Rootlight.Plotting;
using Rootlight.Plotting.Pictures;

namespace Rootlight.Gpu.Tests;

[Trait("Category", "Slow")]
public class AccuracyTests
{
    public const string Lines = """
        polynomial = "z^6 + (v + i)*z^5 - i*z^4 + z^3 - i*z^2 + 1 - i*u"
        parameters = { u = { line = [-100, 100], samples = 70 }, v = { line = [-100, 100], samples = 70 } }
        """;

    private const string LinesInPython = "[1, v + i, -i, 1, -i, 0, 1 - i*u]";

    [Fact]
    public void Lines_agrees_with_LAPACK_and_is_solved_on_the_device()
    {
        uint[] reference = Drawn.ByLapack(Lines + Drawn.View(12), LinesInPython);
        Assert.All([Drawn.Scalar, Drawn.InVectors], engine =>
        {
            Plot plot = Drawn.On(engine, Lines + Drawn.View(12));
            plot.AssertAgreesWith(reference);
            Assert.Equal(0, plot.ShareOnCpu());
            Assert.Contains("CPU, not a GPU", plot.Tally.Device);
        });
    }

    /// <summary>FP32 places these roots only to a tenth of a pixel or so, which would move far too many.</summary>
    [Fact]
    public void In_a_zoom_the_CPU_takes_the_members_that_are_in_view()
    {
        Complex root = Roots(0.501, 0.501).MaxBy(z => z.Real);
        string scene = Lines.Replace("-100, 100", "0.498, 0.504") + Drawn.View(0.0004, root.Real, root.Imaginary);
        Plot plot = Drawn.On(Drawn.Scalar, scene);
        plot.AssertAgreesWith(Drawn.ByLapack(scene, LinesInPython));
        Assert.InRange(plot.Polynomials * plot.ShareOnCpu(), plot.RootsInView, 1.1 * plot.RootsInView);
        Assert.InRange(plot.ShareOnCpu(), 0.1, 0.9);
    }

    /// <summary>Every operation of the device, one that it lacks, factors, a multiple root and roots at zero.</summary>
    [Fact]
    public void Formulas_in_two_parameters_agree_with_LAPACK()
    {
        string scene =
            """
                polynomial = '''u*z^2*(z - (u - v)^-2)^3*((2 + cos(u*v))*z^3 + exp(i*u*v)*z^2 -
                  sin(u + i*v)*z + sqrt(u*v)/(u + i*v)^3)'''
                parameters = { u = { line = [0.2, 3], samples = 48 }, v = { line = [-3.1, 2.9], samples = 50 } }
                """ + Drawn.View(8);
        uint[] counts = Drawn.ByLapack(
            scene,
            "[2 + cos(u*v), exp(i*u*v), -sin(u + i*v), sqrt((u*v).real + 0j)/(u + i*v)**3, 0, 0]"
        );
        uint[] triple = Drawn.ByLapack(scene, "[1, -(u - v)**-2]");
        Plot plot = Drawn.On(Drawn.Scalar, scene);
        plot.AssertAgreesWith([.. counts.Zip(triple, (once, thrice) => once + (3 * thrice))]);
        Assert.InRange(plot.ShareOnCpu(), 0, 0.01);
    }

    [Fact]
    public void A_double_root_that_is_multiplied_out_is_solved_on_the_device()
    {
        string scene =
            """
                polynomial = "z^4 - 2v z^3 + (v^2 + u) z^2 - 2u v z + u v^2"
                parameters = { u = { circle = 1, samples = 48 }, v = { circle = 0.9, samples = 50 } }
                """ + Drawn.View(4);
        uint[] counts = Drawn.ByLapack(scene, "[1, 0, u]");
        uint[] repeated = Drawn.ByLapack(scene, "[1, -v]");
        Plot plot = Drawn.On(Drawn.Scalar, scene);
        plot.AssertAgreesWith([.. counts.Zip(repeated, (once, twice) => once + (2 * twice))]);
        Assert.InRange(plot.ShareOnCpu(), 0, 0.01);
    }

    [Theory]
    [InlineData("degree = 11, values = [-1, 1]", false)]
    [InlineData("degree = 9, values = [0, 1]", true)]
    [InlineData("degree = 4, values = [-1, 0, 1, \"i\"]", false)]
    public void Alphabets_agree_with_LAPACK(string alphabet, bool inVectors)
    {
        string scene = $"coefficients = {{ {alphabet} }}{Drawn.View(5)}";
        Plot plot = Drawn.On(inVectors ? Drawn.InVectors : Drawn.Scalar, scene);
        plot.AssertAgreesWith(Drawn.ByLapack(scene, ""));

        // Those with a multiple root. Members whose degree drops, which are most, stay on the device.
        Assert.InRange(plot.ShareOnCpu(), 0.001, 0.06);
    }

    /// <summary>The root near 100 has a 32nd power of 1e64. The last row of this family is short.</summary>
    [Fact]
    public void Degree_32_with_a_far_root_agrees_with_LAPACK()
    {
        string scene =
            """
                polynomial = "z^32 + 100*t*z^31 + 3*t^2*z^5 + 1"
                parameters = { t = { circle = 1, samples = 203 } }
                """ + Drawn.View(4);
        Plot plot = Drawn.On(Drawn.Scalar, scene);
        plot.AssertAgreesWith(Drawn.ByLapack(scene, "[1, 100*t] + [0]*25 + [3*t**2, 0, 0, 0, 0, 1]"));
        Assert.Equal(0, plot.ShareOnCpu());
    }

    [Fact]
    public void Random_draws_are_those_of_the_CPU_engine()
    {
        string scene = """
            polynomial = "z^3 + a*z^2 + (b + n*x[0])*z + c*f + k*x[1] + g - e + d*sqrt(d)"
            sampling = { random = 40_001, seed = -7 }
            view = { center = [0.001, 0.002], width = 8 }
            [parameters]
            a = { line = [-2, "1 + i"] }
            b = { circle = "1 + i" }
            c = [1, -2, "i"]
            d = [0, 0.1, 2, 3, 5]
            n = { normal = 1 }
            g = { complex_normal = 1 }
            e = { beta = [2, 3] }
            k = { integers = [-2, 2] }
            x = { disk = 1, count = 2 }
            f = { formula = "abs(a + b)" }
            """;
        Plot plot = Drawn.On(Drawn.Scalar, scene);
        plot.AssertAgreesWith(Plot.Draw(scene).Counts.Span);
        Assert.InRange(plot.ShareOnCpu(), 0, 0.01);
    }

    [Theory]
    [InlineData("values = [-1, 0, 1]", 3)]
    [InlineData("circle = 1, weight = '1/(k + 1)'", 1024)]
    public void The_host_makes_nothing_for_a_member_of_a_random_alphabet(string alphabet, int entries)
    {
        string scene = $"coefficients = {{ degree = 32, {alphabet} }}\nsampling = {{ random = 1000 }}";

        CoefficientCode code = new SceneProgram(Drawn.Request(scene), GpuMethod.Tracker).Code;

        Assert.Equal((0, entries), (code.OfMembers.Length, code.Draws.Entries.Length));
    }

    [Fact]
    public void Jitter_is_that_of_the_CPU_engine()
    {
        string scene = $"{Lines}\nsampling = {{ jitter = true, seed = 3 }}{Drawn.View(12)}";
        Drawn.On(Drawn.Scalar, scene).AssertAgreesWith(Plot.Draw(scene).Counts.Span);
    }

    /// <summary>
    /// The roots are c + r w^k (a t)^(1/6). The large terms cancel: on the host in doubles, and on the device in FP32.
    /// No value is in the kernel's source, so one kernel meets all the sizes.
    /// </summary>
    [Fact]
    public void No_root_of_another_polynomial_is_drawn()
    {
        var random = new Random(18);
        double onDevice = 0;
        const int Trials = 24;
        for (int trial = 0; trial < Trials; trial++)
        {
            double Power(int least, int most) => Math.Pow(10, least + ((most - least) * random.NextDouble()));
            double c = Power(-2, 0),
                r = Power(-3, 0);
            var (host, device) = (trial % 3 == 1 ? Power(0, 17) : 0, trial % 3 == 2 ? Power(0, 9) : 0);
            Plot plot = Drawn.On(
                Drawn.Scalar,
                $$"""
                polynomial = "(z - c)^6 - r^6*(((a + h) - h)*t + d*a*t - d*t*a)"
                view = { center = [0.5001, 0.0003], width = 4, size = [400, 400] }
                [parameters]
                t = { circle = 1, samples = 48 }
                a = { line = [0.5, 1], samples = 16 }
                c = {{c:r}}
                r = {{r:r}}
                h = {{host:e16}}
                d = {{device:e16}}
                """
            );
            IEnumerable<Complex> roots = Enumerable
                .Range(0, (int)plot.Polynomials)
                .Select(member => plot.Scene.Samples.Values(member))
                .SelectMany(values => IllConditioned.Ring(c, r, 6, values[0] * values[1]));
            var (wrong, missing) = PixelMatch.Of(plot.Counts.ToArray(), 400, roots.Select(plot.View.Locate));
            Assert.Equal((trial, 0, 0, 0), (trial, wrong, missing, plot.Unsolved));
            onDevice += 1 - plot.ShareOnCpu();
        }

        Assert.InRange(onDevice / Trials, 0.15, 0.85);
    }

    /// <summary>Where a is 0 the shift never leaves zero, and the algorithm puts every root there.</summary>
    [Fact]
    public void The_papers_kernel_is_the_papers_algorithm_with_its_faults()
    {
        using var engine = new GpuEngine(OpenClLibrary.OfThisMachine, Drawn.Pocl, GpuMethod.Paper);
        string scene =
            """
                polynomial = "z^6 + a*((v + i)*z^5 - i*z^4 + z^3 - i*z^2) + 1 - i*u"
                parameters.u = { line = [-4, 4], samples = 30 }
                parameters.v = { line = [-4, 4], samples = 30 }
                parameters.a = { values = [0, 1] }
                """ + Drawn.View(12);
        Plot plot = Drawn.On(engine, scene);
        var written = new Density(plot.Columns, plot.Rows);
        var roots = new Complex[6];
        for (long member = 0; member < plot.Polynomials; member++)
        {
            Complex[] values = plot.Scene.Samples.Values(member);
            new PaperQr(6).Solve(Coefficients(values[0].Real, values[1].Real, values[2].Real), roots);
            Array.ForEach(roots, root => written.Count(root, plot.View));
        }

        uint[] truth = Drawn.ByLapack(scene, "[1, a*(v + i), -a*i, a, -a*i, 0, 1 - i*u]");
        Assert.InRange(CountDifference.Between(plot.Counts.Span, truth).MovedShare, 0.49, 0.51);
        Assert.InRange(CountDifference.Between(plot.Counts.Span, written.Counts).MovedShare, 0, 0.005);
    }

    private static Complex[] Coefficients(double u, double v, double a = 1) =>
        [1, new(a * v, a), new(0, -a), a, new(0, -a), 0, new(1, -u)];

    private static Complex[] Roots(double u, double v)
    {
        var roots = new Complex[6];
        Assert.True(new CompanionQr(6).TrySolve(Coefficients(u, v), roots, out _));
        return roots;
    }
}
