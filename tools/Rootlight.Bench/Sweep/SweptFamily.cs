using System.Numerics;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Bench.Sweep;

/// <summary>One family of the sweep, and the scene that draws it.</summary>
internal sealed record SweptFamily(string Name, string Toml)
{
    private const string Circles = "s = { circle = 1, samples = 2000 }, t = { circle = 1, samples = 2000 }";
    private const string Lines = "s = { line = [-3, 3], samples = 2000 }, t = { line = [-3, 2], samples = 2000 }";
    private const string Circle = "t = { circle = 0.9, samples = 200_000 }";
    private const string Line = "t = { line = [0.1, 1], samples = 200_000 }";
    private const string Perturbation = "1e-7t z^19 + 1e-6s z^18";

    /// <summary>Whether LAPACK's roots, from coefficients in doubles, are good to a small part of a pixel.</summary>
    public bool SuitsLapack { get; init; } = true;

    public Scene Scene => Scene.Parse(Toml, Name);

    public static IEnumerable<SweptFamily> All(bool quick) =>
        quick
            ? [Dense(6), Repeated().First(), IllConditioned().First(), Special().Last()]
            : [.. Degrees(), .. Parameters(), .. Coefficients(), .. Repeated(), .. IllConditioned(), .. Special()];

    private static IEnumerable<SweptFamily> Degrees() =>
        [
            .. ((int[])[1, 2, 3, 6, 12, 32, 64, 128, 129, 300]).Select(Dense),
            .. ((int[])[2, 3, 16, 128, 256, 2000]).Select(n =>
                Formula($"real, z^{n} + t z + s", $"z^{n} + t z + s", Lines, width: 6)
            ),
        ];

    private static SweptFamily Dense(int n) =>
        Formula($"complex, dense, degree {n}", $"sum(exp(i k^2) z^k, k, 0, {n}) + s z^{n / 2} + t/2", Circles, 4);

    private static IEnumerable<SweptFamily> Parameters()
    {
        const string Sextic = "z^6 + s z^5 - 2z^4 + t z^3 + s t z^2 - z + s - t";
        static string Many(string form) => string.Join(", ", "abcdfg".Select(name => $"{name} = {form}"));
        const string OfMany = "z^6 + a z^5 + b z^4 + c z^3 + d z^2 + f z + g";
        return
        [
            Formula("one parameter", "z^6 - 2z^4 + t z^3 - z + 1", Circle, 5),
            Formula("six coarse circles", OfMany, Many("{ circle = 1, samples = 11 }"), 5),
            Formula("six real lists", OfMany, Many("[-3, -1.7, -0.6, 0.2, 0.9, 1.4, 2.3, 4]"), 8),
            Formula("400 members", Sextic, "s = { circle = 1, samples = 20 }, t = { circle = 1.1, samples = 20 }", 6),
            Formula("100 members", Sextic, "s = { circle = 1, samples = 10 }, t = { circle = 1.1, samples = 10 }", 6),
            Drawn("lines"),
            Drawn("circles-1"),
            Formula("random draws of a real sextic", Sextic, Lines, 8, more: "sampling.random = 4_000_000"),
            Formula("a sextic with 'where'", Sextic, Lines, 8, more: "where = 'sin(40s t) > 0.5'"),
        ];
    }

    private static IEnumerable<SweptFamily> Coefficients() =>
        [
            Table("signs, degree 24", "degree = 24, values = [-1, 1]"),
            Table("zeros and ones, degree 20", "degree = 20, values = [0, 1]"),
            Table("zeros and ones, degree 24", "degree = 24, values = [0, 1]"),
            Table("zeros and signs, degree 20", "degree = 20, values = [-1, 0, 1]"),
            .. ((int[])[128, 129, 256, 512]).Select(n =>
                Table($"random signs, degree {n}", $"degree = {n}, values = [-1, 1]", draws: 100_000)
            ),
            Table("Gaussian, degree 3", "degree = 3, normal = 1", draws: 4_000_000),
            Table("Gaussian, degree 50", "degree = 50, normal = 1", draws: 1_000_000),
            Table("Weyl's, degree 50", "degree = 50, normal = 1, weight = '1/sqrt(k!)'", draws: 1_000_000, width: 28),
            Table("whole numbers, degrees 1 to 5", "degree = [1, 5], integers = [-4, 4]"),
            Formula("leading terms that cancel", "(t z + 1)^6 - t^6 z^6 + s", Circles, 6) with
            {
                SuitsLapack = false,
            },
            Formula("a leading coefficient through zero", "s z^6 + z^5 + t z^2 - z + 1", Lines, 8),
            Formula(
                "coefficients from 1e-30 to 1e30",
                "1e-30z^8 + s z^6 + 1e30(z^4 + t z + s) + 1e-30",
                Circles,
                4
            ) with
            {
                SuitsLapack = false,
            },
            Formula("graded coefficients, degree 20", "sum(2^(-k^2/2) z^k, k, 0, 20) + t z + s/2", Circles, 40),
            Formula("Taylor sum, degree 20", "sum(z^k/k!, k, 0, 20) - t", Circle, 40),
        ];

    private static IEnumerable<SweptFamily> Repeated() =>
        new[]
        {
            Formula("a double root", "z^4 - 2t z^3 + (t^2 + s) z^2 - 2s t z + s t^2", Circles, 4),
            Formula("a real double root", "z^4 - 2t z^3 + (t^2 + s) z^2 - 2s t z + s t^2", Lines, 8),
            Formula(
                "a triple root and a double one",
                "z (z - t)^2 (z - 0.3s)^2 - t (z - t)^2 (z - 0.3s)^2",
                Circles,
                4
            ),
            Formula(
                "a real double root by an identity",
                "(z^2 - 2z cos(t) + (1 + cos(2t))/2) (z^2 + s) + z - z",
                Lines,
                8
            ),
            Formula("a double root by an identity", "(z^2 - 2z exp(t) + exp(2t)) z^2 + s (z - exp(t))^2", Circles, 8),
            Formula(
                "a triple root by an identity",
                "(z^2 - 2z sqrt(t) + t) (z - sqrt(t)) z + s (z - sqrt(t))^3",
                Circles,
                4
            ),
            Formula("a double root but for 1e-12", "z^4 - 2t z^3 + (t^2 + s) z^2 - 2s t z + s t^2 + 1e-12", Circles, 4),
        }.Select(family => family with { SuitsLapack = false });

    private static IEnumerable<SweptFamily> IllConditioned() =>
        new[]
        {
            Formula(
                "Wilkinson's, perturbed, 40 x 40",
                $"prod(z - k, k, 1, 20) + {Perturbation}",
                Circles.Replace("2000", "40", StringComparison.Ordinal),
                26,
                center: 11
            ),
            Formula("Wilkinson's, perturbed", $"prod(z - k, k, 1, 20) + {Perturbation}", Circles, 26, center: 11),
            Formula("Wilkinson's, multiplied out", $"{Wilkinson(20)} + {Perturbation}", Circles, 26, center: 11),
            Formula("Wilkinson's, real", $"prod(z - k, k, 1, 20) + {Perturbation}", Lines, 26, center: 11),
            Formula("(z + 1)^400 + t", "(z + 1)^400 + t", Line, 4, center: -1),
            Formula("(z + 1)^60 + t", "(z + 1)^60 + t", Line, 4, center: -1),
            Formula("a cluster of six, 0.002 wide", "(z - 1)^6 - 1e-18t", Line, 0.004, center: 1),
            Formula("a zoom to 1e-11", "z^6 - 2z^4 + 3z^3 - z - 1 + 1e-11(s + t z)", Circles, 1e-11, center: 1),
            Formula("a zoom to 1e-9", "z^6 - 2z^4 + 3z^3 - z - 1 + 1e-9(s + t z)", Circles, 1e-9, center: 1),
            Formula("Taylor sum, degree 60", "sum((60z)^k/k!, k, 0, 60) - t", Circle, 3),
            Formula("Chebyshev's by composition, degree 64", $"{Chebyshev(6)} - t", Circle, 2.4),
        }.Select(family => family with { SuitsLapack = false });

    private static IEnumerable<SweptFamily> Special() =>
        [
            Recurrence("Chebyshev's recurrence, degree 8", "start = ['t', 'z'], next = '2z p[n-1] - p[n-2]', n = 8"),
            Recurrence(
                "Chebyshev's recurrence, degree 100",
                "start = ['t', 'z'], next = '2z p[n-1] - p[n-2]', n = 100"
            ) with
            {
                SuitsLapack = false,
            },
            Recurrence(
                "a recurrence with a double root",
                "start = ['z^2', 't z^3'], next = 'z p[n-1] + p[n-2]', n = 6"
            ),
            Recurrence("Mandelbrot's recurrence, degree 63", "start = [0], next = 'z p[n-1]^2 + t', n = 7") with
            {
                SuitsLapack = false,
            },
            Formula("a ratio with a common factor", "(z^2 - t^2) (z + s)/(z - t)", Circles, 6) with
            {
                SuitsLapack = false,
            },
            Formula("a ratio", "1 + t (z + s)/(z (z + 3) (z^2 + 2z + 5))", Circles, 10),
        ];

    private static SweptFamily Formula(
        string name,
        string polynomial,
        string parameters,
        double width,
        double center = 0,
        string more = ""
    ) =>
        new(
            name,
            FormattableString.Invariant($"polynomial = '{polynomial}'\nparameters = {{ {parameters} }}\n{more}\n")
                + FormattableString.Invariant($"view = {{ center = [{center}, 0], width = {width} }}")
        );

    private static SweptFamily Drawn(string builtIn) =>
        new($"random draws of {builtIn}", $"sampling.random = 4_000_000\n{BuiltInScenes.Find(builtIn)!.Text}");

    private static SweptFamily Table(string name, string keys, int draws = 0, int width = 6) =>
        new(
            name,
            $"coefficients = {{ {keys} }}\nview.width = {width}\n{(draws > 0 ? $"sampling.random = {draws}" : "")}"
        );

    private static SweptFamily Recurrence(string name, string keys) =>
        new(name, $"polynomial = {{ {keys} }}\nparameters = {{ {Circle} }}\nview.width = 5");

    private static string Chebyshev(int doublings) => doublings == 0 ? "z" : $"2({Chebyshev(doublings - 1)})^2 - 1";

    private static string Wilkinson(int degree)
    {
        BigInteger[] coefficients = [1];
        for (int root = 1; root <= degree; root++)
        {
            coefficients =
            [
                .. coefficients.Prepend(0).Zip(coefficients.Append(0), (lower, own) => lower - (root * own)),
            ];
        }

        return string.Join(" + ", coefficients.Select((coefficient, k) => $"({coefficient}) z^{k}"));
    }
}
