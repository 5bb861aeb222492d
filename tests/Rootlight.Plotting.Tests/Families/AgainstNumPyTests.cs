using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;
using Rootlight.Plotting.Tests.Support;

namespace Rootlight.Plotting.Tests.Families;

/// <summary>Each form of family beside the same one written in Python: see family_roots.py.</summary>
[Trait("Category", "Slow")]
public class AgainstNumPyTests
{
    /// <summary>The figure of docs/families.md.</summary>
    private const double MovedShare = 0.002;

    [Theory]
    [InlineData(
        """
            polynomial = "z^4 + abs(s + t)*z^3 + conj(s)*z^2 + re(s*t)*z + im(s) + arg(s - t)"
            [parameters]
            s = { circle = 1, samples = 23 }
            t = { line = [-1.9, 2.3], samples = 50 }
            """,
        """
            roots([s.imag + angle(s - t), (s*t).real, conj(s), abs(s + t), 1])
            for s in circle(1, 23) for t in line(-1.9, 2.3, 50)
            """,
        9
    )]
    [InlineData(
        """
            polynomial = "z^3 + floor(3t)*z^2 + mod(t, 0.77)*z + min(t, 1, re(s)) + i*max(t, 0.2) + log2(4 + t)"
            [parameters]
            s = { circle = 1, samples = 23 }
            t = { line = [-1.9, 2.3], samples = 50 }
            """,
        """
            roots([min(t, 1, s.real) + 1j*max(t, .2) + log2(4 + t), mod(t, .77), floor(3*t), 1])
            for s in circle(1, 23) for t in line(-1.9, 2.3, 50)
            """,
        16
    )]
    [InlineData(
        """
            polynomial = "w^2 + binomial(t, 3)*w + s*200!/199!/100 + ceil(t)*sign(t)"
            [parameters]
            s = { circle = 1, samples = 23 }
            t = { line = [-1.9, 2.3], samples = 50 }
            """,
        "roots([2*s + ceil(t)*sign(t), t*(t - 1)*(t - 2)/6, 1]) for s in circle(1, 23) for t in line(-1.9, 2.3, 50)",
        9
    )]
    [InlineData(
        """
            function = "exp(w) - abs(s + t) - conj(s)*3"
            where = "t > 0"
            [parameters]
            s = { circle = 1, samples = 23 }
            t = { line = [-1.9, 2.3], samples = 50 }
            """,
        """
            log(abs(s + t) + 3*conj(s)) + 2j*pi*arange(-1, 2)
            for s in circle(1, 23) for t in line(-1.9, 2.3, 50) if t > 0
            """,
        9
    )]
    [InlineData(
        """
            polynomial = "z^3 + q*z + r"
            [parameters]
            q = { formula = "r*s" }
            r = { formula = "abs(s + t)" }
            s = { circle = 1, samples = 23 }
            t = { line = [-1.9, 2.3], samples = 50 }
            """,
        "roots([abs(s + t), abs(s + t)*s, 0, 1]) for s in circle(1, 23) for t in line(-1.9, 2.3, 50)",
        7
    )]
    [InlineData(
        """
            polynomial = "y^3 + sum(x[k]*y^k, k, 0, 2) + a[2]"
            [parameters]
            x = { integers = [-3, 3], count = 3 }
            a = [0.3, "0.1i"]
            """,
        "roots([x + 2*a, y, w, 1]) for x, y, w in product(range(-3, 4), repeat=3) for a in (.3, .1j)",
        9
    )]
    [InlineData(
        """
            polynomial = "z^3 + a*z^2 + b*z + c"
            parameters = { a.disk = [1, 2], b.beta = [2, 3], c.normal = 2 }
            sampling = { random = 900, seed = 3 }
            """,
        "roots([c, b, a, 1]) for a, b, c in draws",
        9
    )]
    public void Formulas_are_drawn_where_numpy_puts_them(string scene, string members, double width) =>
        Check(scene, members, width);

    [Theory]
    [InlineData(
        """
            polynomial = "1 + K/(s*(s + 3))"
            [parameters]
            K = { line = [0, 20], samples = 801 }
            """,
        "roots([K, 3, 1]) if K else [] for K in line(0, 20, 801)",
        16
    )]
    [InlineData(
        """
            polynomial = "1 + K*(s^2 + 3s + 2)/((s + 1)*(s^3 + 2s + 5))"
            [parameters]
            K = { line = [0, 9], samples = 200 }
            """,
        "roots([5 + 2*K, 2 + K, 0, 1]) if K else [] for K in line(0, 9, 200)",
        16
    )]
    [InlineData(
        """
            polynomial = "t/(z - s) + 1/(z - s)^2 + z^-2"
            [parameters]
            s = { circle = 1, samples = 23 }
            t = { line = [-1.9, 2.3], samples = 50 }
            """,
        "roots((t*(z - s)*z**2 + z**2 + (z - s)**2).coef) for s in circle(1, 23) for t in line(-1.9, 2.3, 50)",
        9
    )]
    [InlineData(
        """
            polynomial = "(z^2 - a)(z - b)^2/(z^2 - c^2)"
            [parameters]
            a = { integers = [1, 9] }
            b = { integers = [-3, 3] }
            c = { integers = [1, 3] }
            """,
        """
            ([] if a == c*c else [a**.5, -a**.5]) + [b]*(1 if abs(b) == c and a != c*c else 2)
            for a in range(1, 10) for b in range(-3, 4) for c in (1, 2, 3)
            """,
        9
    )]
    [InlineData(
        """
            polynomial = "1 + K/(z + 1)^12"
            [parameters]
            K = { line = [1e-20, 1e-12], samples = 50 }
            """,
        "K**(1/12)*circle(1, 24)[1::2] - 1 for K in line(1e-20, 1e-12, 50)",
        4
    )]
    public void Ratios_are_drawn_where_numpy_puts_them(string scene, string members, double width) =>
        Check(scene, members, width);

    [Theory]
    [InlineData(
        """
            coefficients = { degree = [1, 3], integers = [-3, 3] }
            """,
        "roots(c) for n in (2, 3, 4) for c in product(range(-3, 4), repeat=n)",
        9
    )]
    [InlineData(
        """
            coefficients = { degree = [2, 8], values = [-1, 1] }
            """,
        "roots(c) for n in range(3, 10) for c in product((-1, 1), repeat=n)",
        7
    )]
    [InlineData(
        """
            coefficients = { degree = [3, 4], circle = 1, samples = 3, weight = "sqrt(binomial(degree, k))" }
            """,
        """
            roots(c*sqrt([math.comb(n, k)
            for k in range(n + 1)])) for n in (3, 4) for c in product(circle(1, 3), repeat=n + 1)
            """,
        7
    )]
    [InlineData(
        """
            coefficients = { degree = 6, values = [-1, 1], weight = "t^k/k!" }
            [parameters]
            t = [1, 2.5]
            """,
        """
            roots([c[k]*t**k/math.factorial(k)
            for k in range(7)]) for t in (1, 2.5) for c in product((-1, 1), repeat=7)
            """,
        16
    )]
    [InlineData(
        """
            coefficients = { degree = 20, normal = 1 }
            sampling = { random = 400, seed = 3 }
            """,
        "roots(c) for c in draws",
        7
    )]
    [InlineData(
        """
            coefficients = { degree = 330, normal = 1, weight = "1/sqrt(k!)" }
            sampling = { random = 2, seed = 3 }
            """,
        "11*roots([c[k].real*exp(k*log(11) - lgamma(k + 1)/2) for k in range(331)]) for c in draws",
        70
    )]
    public void Coefficients_are_drawn_where_numpy_puts_them(string scene, string members, double width) =>
        Check(scene, members, width);

    [Theory]
    [InlineData(
        """
            matrix = { size = 8, complex_normal = 1 }
            sampling = { random = 300, seed = 3 }
            """,
        "eigvals(c.reshape(8, 8)) for c in draws",
        14
    )]
    [InlineData(
        """
            matrix = { size = 20, values = [-1, 1], shape = "tridiagonal" }
            sampling = { random = 600, seed = 3 }
            """,
        "tridiagonal(c) for c in draws",
        9
    )]
    [InlineData(
        """
            matrix = { size = 12, complex_normal = 1, shape = "tridiagonal" }
            sampling = { random = 600, seed = 3 }
            """,
        "tridiagonal(c) for c in draws",
        12
    )]
    [InlineData(
        """
            matrix = { size = 14, normal = 1, shape = "tridiagonal", diagonal = 3 }
            sampling = { random = 300, seed = 3 }
            """,
        "3 + eig(14, lambda j, k: c[j + k - (k > j)] if abs(j - k) == 1 else 0) for c in draws",
        14
    )]
    [InlineData(
        """
            matrix = { size = 10, values = [-1, 1], shape = ["hessenberg", "toeplitz"], diagonal = 0, subdiagonal = 1 }
            """,
        "eig(10, lambda j, k: c[k - j - 1] if k > j else j == k + 1) for c in product((-1, 1), repeat=9)",
        9
    )]
    [InlineData(
        """
            matrix = { size = 3, values = [-1, 2, "i"], shape = "toeplitz" }
            """,
        "eig(3, lambda j, k: c[j - k]) for c in product((-1, 2, 1j), repeat=5)",
        14
    )]
    [InlineData(
        """
            matrix = { size = 3, values = [-1, 2, "i"], shape = "hankel" }
            """,
        "eig(3, lambda j, k: c[j + k]) for c in product((-1, 2, 1j), repeat=5)",
        14
    )]
    [InlineData(
        """
            matrix = { size = 5, integers = [-1, 1], shape = "circulant" }
            """,
        "fft.fft(c) for c in product((-1, 0, 1), repeat=5)",
        14
    )]
    [InlineData(
        """
            matrix = { size = 3, values = [1, 2, "3i"], shape = "symmetric" }
            """,
        "eigvals(a + triu(a, 1).T) for a in (upper(3, c) for c in product((1, 2, 3j), repeat=6))",
        24
    )]
    [InlineData(
        """
            matrix = { size = 4, integers = [-1, 3], shape = "skew" }
            """,
        "eigvals(a - a.T) for a in (upper(4, c, 1) for c in product(range(-1, 4), repeat=6))",
        24
    )]
    [InlineData(
        """
            matrix = { size = 3, values = [1, "2+i", "3i"], shape = "hermitian" }
            """,
        """
            linalg.eigvalsh(upper(3, c), "U") for c in product((1, 2+1j, 3j), repeat=6)
            """,
        20
    )]
    [InlineData(
        """
            matrix = { size = 5, shape = ["tridiagonal", "skew"], subdiagonal = [1, 2, 3, "i"] }
            """,
        """
            eig(5, lambda j, k: (j - k)*c[min(j, k)] if abs(j - k) == 1 else 0)
            for c in product((1, 2, 3, 1j), repeat=4)
            """,
        20
    )]
    [InlineData(
        """
            matrix = { size = 5, entry = "1/(x[j] - y[k])" }
            parameters = { x = { disk = 1, count = 5 }, y = { disk = [2, 3], count = 5 } }
            sampling = { random = 300, seed = 3 }
            """,
        "eig(5, lambda j, k: 1/(c[j] - c[5 + k])) for c in draws",
        5
    )]
    [InlineData(
        """
            matrix = { size = 9, disk = 1, shape = "hessenberg", diagonal = "t/3" }
            parameters.t = { line = [-1, 1] }
            sampling = { random = 600, seed = 3 }
            """,
        """
            c[0]/3 + eigvals(where(free, c[cumsum(free).reshape(9, 9)], 0))
            for free in [triu(1 - eye(9), -1) > 0] for c in draws
            """,
        7
    )]
    public void Matrices_are_drawn_where_numpy_puts_them(string scene, string members, double width) =>
        Check(scene, members, width);

    [Theory]
    [InlineData(
        """
            polynomial = { start = [0], next = "z*p[n-1]^2 + t", n = [3, 5] }
            [parameters]
            t = { circle = 1, samples = 41 }
            """,
        "term([0*z], lambda p: z*p[-1]**2 + t, n) for n in (3, 4, 5) for t in circle(1, 41)",
        7
    )]
    [InlineData(
        """
            polynomial = { start = [1, "x"], next = "2x*p[n-1] - p[n-2]", n = [1, 32] }
            """,
        "cos(pi*(arange(n) + .5)/n) for n in range(1, 33)",
        3
    )]
    [InlineData(
        """
            polynomial = { start = [1, "s"], next = "((2n - 1)*s*p[n-1] - (n - 1)*p[n-2])/n", n = [1, 40] }
            """,
        "polynomial.legendre.leggauss(n)[0] for n in range(1, 41)",
        3
    )]
    [InlineData(
        """
            polynomial = { start = [1, "z - s"], next = "(z + t)*p[n-1] + s*z*p[n-2]", n = 7 }
            where = "re(c[6]) > 1"
            [parameters]
            s = { circle = 1, samples = 23 }
            t = { line = [-1.9, 2.3], samples = 50 }
            """,
        """
            r
            for r in (term([z**0, z - s], lambda p: (z + t)*p[-1] + s*z*p[-2], 7) for s in circle(1, 23) for t in
            line(-1.9, 2.3, 50)) if -sum(r).real > 1
            """,
        12
    )]
    [InlineData(
        """
            polynomial = { start = ["z"], next = "z - 1/p[n-1]", n = [1, 32] }
            """,
        "2*cos(pi*arange(1, n + 2)/(n + 2)) for n in range(1, 33)",
        5
    )]
    public void Recurrences_are_drawn_where_numpy_puts_them(string scene, string members, double width) =>
        Check(scene, members, width);

    [Theory]
    [InlineData(
        """
            polynomial = "z^3 + s*z + t"
            where = "(re(s) < 0.5 or not -1 < c[0] <= 1) and abs(c[1] + t) >= 0.7"
            [parameters]
            s = { circle = 1, samples = 23 }
            t = { line = [-1.9, 2.3], samples = 50 }
            """,
        """
            roots([t, s, 0, 1])
            for s in circle(1, 23) for t in line(-1.9, 2.3, 50) if (s.real < .5 or not -1 < t <= 1) and abs(s + t) >= .7
            """,
        6
    )]
    [InlineData(
        """
            coefficients = { degree = [2, 3], integers = [-4, 4] }
            where = "c[degree] > 0 and c[3] != 2 and mod(c[0], 2) == 1"
            """,
        """
            roots(c)
            for n in (3, 4) for c in product(range(-4, 5), repeat=n) if c[-1] > 0 and c[3:] != (2,) and c[0] % 2
            """,
        9
    )]
    [InlineData(
        """
            coefficients = { degree = 9, values = [-1, 1] }
            where = "c[9] + c[8] + c[2] == 3"
            """,
        "roots(c) for c in product((-1, 1), repeat=10) if c[9] + c[8] + c[2] == 3",
        7
    )]
    [InlineData(
        """
            matrix = { size = 3, values = [-1, 2] }
            where = "c[0] != 0 and c[2] < 1"
            """,
        """
            eigvals(a)
            for a in reshape(list(product((-1, 2), repeat=9)), (-1, 3, 3)) if abs(linalg.det(a)) > .5 and trace(a) >= 0
            """,
        16
    )]
    public void Conditions_are_drawn_where_numpy_puts_them(string scene, string members, double width) =>
        Check(scene, members, width);

    // The draws of a block are solved in another order than their own, and the last row is short.
    [Theory]
    [InlineData("u.line = [-100, 100], v.line = [-100, 100]", 17_011)]
    [InlineData("u.circle = 3, v.values = [1, 2.5, -4]", 1_001)]
    public void Sorted_draws_are_the_seeds_own_at_each_width(string parameters, int draws) =>
        CheckAtEachWidth(
            $$"""
            polynomial = "z^6 + (v + i)*z^5 - i*z^4 + z^3 - i*z^2 + 1 - i*u"
            parameters = { {{parameters}} }
            sampling = { random = {{draws}}, seed = 5 }
            """,
            "roots([1 - 1j*u, 0, -1j, 1, -1j, v + 1j, 1]) for u, v in draws"
        );

    // Over 256 members go in floats. Only a few are kept, since LAPACK would take a minute over them all.
    [Theory]
    [InlineData(129, "c[0] + c[1] + c[2] + c[3] + c[4] > 4")]
    [InlineData(257, "c[0] + c[1] + c[2] + c[3] + c[4] + c[5] > 5")]
    public void Random_signs_of_a_high_degree_are_drawn_where_numpy_puts_them(int degree, string where) =>
        CheckAtEachWidth(
            $$"""
            coefficients = { degree = {{degree}}, values = [-1, 1] }
            where = "{{where}}"
            sampling = { random = 260, seed = 1 }
            """,
            $"np.roots(c.real[::-1]) for c in draws if {where}"
        );

    [Fact]
    public void A_smooth_family_of_a_high_degree_is_followed_where_numpy_puts_it() =>
        CheckAtEachWidth(
            """
            polynomial = "z^140 + 3t*z^139 + t*z^70 + 1"
            where = "re(t) > 0.998"
            parameters = { t = { circle = 1, samples = 1100 } }
            """,
            "roots([1] + [0]*69 + [t] + [0]*68 + [3*t, 1]) for t in circle(1, 1100) if t.real > .998"
        );

    private static void CheckAtEachWidth(string scene, string members)
    {
        string toml = $"view = {{ center = [0.0011, 0.0017], width = 8, size = [1920, 1080] }}\n{scene}";
        Drawn[] drawings = [.. Enum.GetValues<LaneWidth>().Select(width => Drawn.Of(toml, width))];
        var (count, reference) = ByNumPy(drawings[0], members);
        Assert.All(drawings, drawn => drawn.AssertAgreesWith(reference, count));
    }

    private static void Check(string scene, string members, double width)
    {
        string toml =
            $"view = {{ center = [{width * 1.37e-4:e9}, {width * 2.11e-4:e9}], "
            + $"width = {width}, size = [960, 540] }}\n{scene}";
        var drawn = Drawn.Of(toml);
        var (count, reference) = ByNumPy(drawn, members);
        long roots = reference.Sum(each => (long)each);
        Assert.True(roots >= 500, $"only {roots} roots are in view, too few to judge by");
        Assert.Equal((count, 0), (drawn.Tally.Polynomials, drawn.Tally.Unsolved));
        Assert.InRange(drawn.MovedFrom(reference), 0, MovedShare * roots);
        Assert.InRange(Drawn.Of(toml, LaneWidth.Bits128).MovedFrom(reference), 0, MovedShare * roots);

        uint[] first = Drawn.Of(toml, shard: new Shard(1, 2)).Counts,
            second = Drawn.Of(toml, threads: 2, shard: new Shard(2, 2)).Counts;
        Density.Add(first, second);
        Assert.True(drawn.Counts.SequenceEqual(second), "the shards do not add up");
    }

    private static (long Members, uint[] Counts) ByNumPy(Drawn drawn, string members)
    {
        SampleSpace samples = drawn.Scene.Samples;
        Complex[] draws =
        [
            .. Enumerable.Range(0, samples.IsRandom ? (int)samples.Count : 0).SelectMany(k => samples.Values(k)),
        ];
        using var folder = new TempFolder();
        File.WriteAllBytes(folder.PathOf("draws"), MemoryMarshal.AsBytes(draws.AsSpan()));
        string script = Checkout.PathOf("tests/Rootlight.Plotting.Tests/Families/family_roots.py");
        string count = ChildProcess
            .Python(script, members, folder.PathOf("draws"), $"{samples.Parameters.Count}", folder.PathOf("roots"))
            .Succeeded();
        var density = new Density(drawn.View.Columns, drawn.View.Rows);
        foreach (Complex root in MemoryMarshal.Cast<byte, Complex>(File.ReadAllBytes(folder.PathOf("roots")).AsSpan()))
        {
            density.Count(root, drawn.View);
        }

        return (long.Parse(count, CultureInfo.InvariantCulture), density.Counts);
    }
}
