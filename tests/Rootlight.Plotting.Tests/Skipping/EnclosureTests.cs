using System.Numerics;
using Rootlight.Formulas.Enclosures;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Plotting.Scenes;
using Rootlight.Plotting.Skipping;

namespace Rootlight.Plotting.Tests.Skipping;

public class EnclosureTests
{
    private const int Points = 32;

    private static readonly string[] Analytic =
    [
        "A + B",
        "A - B",
        "A * B",
        "A / B",
        "A^3",
        "A^-2",
        "1.7^A",
        "exp(A)",
        "sin(A)",
        "cos(A)",
        "sinh(A)",
        "cosh(A)",
        "tan(A)",
        "csch(A)",
    ];

    private static readonly string[] Others =
    [
        "A^B",
        "A^0.3",
        "log(A)",
        "sqrt(A)",
        "abs(A)",
        "re(A)",
        "im(A)",
        "conj(A)",
        "arg(A)",
        "sign(A)",
        "floor(A)",
        "mod(A, 0.7)",
        "min(A, B)",
        "max(A, B)",
    ];

    /// <summary>A formula whose leaves are given. Only analytic operations take a formula that may hold z.</summary>
    internal static string RandomFormula(Random random, int depth, bool hasZ)
    {
        string[] leaves =
        [
            "u",
            "v",
            "u",
            "v",
            "u + 0.3",
            "(0.5 - 1.1i)",
            "i*u",
            .. hasZ ? ["z", "z", "z", "z"] : (string[])[],
        ];
        if (depth == 0)
        {
            return leaves[random.Next(leaves.Length)];
        }

        hasZ &= random.Next(4) > 0;
        string[] forms = hasZ ? Analytic : [.. Analytic, .. Others];
        string Operand() => $"({RandomFormula(random, random.Next(depth), hasZ)})";
        return forms[random.Next(forms.Length)]
            .Replace("A", Operand(), StringComparison.Ordinal)
            .Replace("B", Operand(), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_value_of_a_random_formula_is_within_the_rest_of_its_linear_part()
    {
        var random = new Random(17);
        var (bounded, tight) = (0, 0);
        for (int trial = 0; trial < 750; trial++)
        {
            string text = $"{RandomFormula(random, 3, hasZ: true)} + u*z";
            Expr formula = Parse(text);
            var (program, batch) = (new EnclosureProgram([formula], 2), new LaneBatch(new([formula], 2), Points));
            for (double size = 2; size > 1e-9; size *= size > 0.02 ? 0.4 : 1e-3)
            {
                Enclosure[] registers = program.NewRegisters();
                Complex Some(bool isReal) =>
                    new((4 * random.NextDouble()) - 2, isReal ? 0 : (random.NextDouble() - 0.5) * 2);
                bool isReal = random.Next(2) == 0;
                Enclosure[] inputs =
                [
                    Enclosure.Along(Some(true), 1, size * Some(true) / 2, 1e-15, isReal: true),
                    Enclosure.Along(Some(isReal), 2, size * Some(isReal) / 2, 1e-15, isReal),
                    Enclosure.Along(Some(false), 0, size * random.NextDouble(), 1e-15, isReal: false),
                ];
                inputs.CopyTo(registers, 0);
                if (program.Run(registers) < 0)
                {
                    Enclosure value = registers[program.Outputs[0]];
                    double stray = LargestStray(random, batch, inputs, value);
                    Assert.True(stray <= value.Rest, $"{text} strays by {stray}, and its rest is {value.Rest}");
                    (bounded, tight) = (bounded + 1, tight + (stray > value.Rest / 2 ? 1 : 0));
                }
            }
        }

        Assert.InRange(bounded, 5000, int.MaxValue);
        Assert.InRange(tight, bounded / 4, bounded);
    }

    [Fact]
    public void A_derivative_is_the_limit_of_difference_quotients()
    {
        var random = new Random(18);
        for (int trial = 0; trial < 300; trial++)
        {
            string text = $"{RandomFormula(random, 2, hasZ: true)} + u*z";
            Expr formula = Parse(text);
            var batch = new LaneBatch(new([formula, Derivative.Of(formula)!], 2), 3);
            batch.Input(0).Fill(0, 3, 0.8);
            batch.Input(1).Fill(0, 3, new(-0.4, 0.6));
            ComplexColumn z = batch.Z;
            (z[0], z[1], z[2]) = (new(0.9, 0.2), new(0.9 - 1e-6, 0.2), new(0.9 + 1e-6, 0.2));
            batch.Run(3);
            var (slope, quotient) = (batch.Output(1)[0], (batch.Output(0)[2] - batch.Output(0)[1]) / 2e-6);
            double allowed = 1e-6 * (1 + slope.Magnitude + batch.Output(0)[0].Magnitude);
            Assert.True(!Complex.IsFinite(quotient) || (slope - quotient).Magnitude < allowed, text);
        }

        Assert.Null(Derivative.Of(Parse("sqrt(z) + u")));
    }

    [Fact]
    public void Any_run_of_members_is_within_the_enclosures_of_its_parameters()
    {
        SampleSpace samples = Scene
            .Parse(
                """
                polynomial = "z + a + b + c + d"
                sampling.jitter = true
                [parameters]
                a = { line = ["1+2i", -3], samples = 7 }
                b = [1, "2i", -1, 0.5]
                c = { circle = "1+1i", samples = 41 }
                d = { integers = [-2, 2] }
                """
            )
            .Samples.FinestFastest();
        var random = new Random(19);
        for (int trial = 0; trial < 2000; trial++)
        {
            int length = (int)Math.Pow(1000, random.NextDouble()),
                start = random.Next((int)samples.Count - length),
                slot = random.Next(4);
            var (first, last) = samples.SamplesIn(start, start + length - 1, slot);
            Enclosure values = ParameterEnclosure.Of(samples.Parameters[slot], first, last, 1, hasSlope: trial % 4 > 0);
            HashSet<Complex> taken = [.. Enumerable.Range(start, length).Select(member => samples.Value(member, slot))];
            Assert.Equal(last - first + 1, taken.Count);
            Assert.DoesNotContain(taken, value => (values - Enclosure.Of(value)).ExcludesZero(0));
        }
    }

    private static Expr Parse(string text) =>
        ExpressionParser.Parse(
            text,
            default,
            Scene.Parse("function = 'z + u + v'\nparameters = { u = 1, v = 1 }").Names.WithUnknown()
        );

    /// <summary>Half of the points are at the corners of the box, where a rest is at its largest.</summary>
    private static double LargestStray(Random random, LaneBatch batch, Enclosure[] inputs, Enclosure value)
    {
        var linear = new Complex[Points];
        var (u, v, z) = (batch.Input(0), batch.Input(1), batch.Z);
        for (int k = 0; k < Points; k++)
        {
            double Place() => k % 2 == 0 ? (2 * random.Next(2)) - 1 : (2 * random.NextDouble()) - 1;
            Complex[] sources = [Complex.FromPolarCoordinates(Place(), 7 * random.NextDouble()), Place(), Place()];
            Complex At(Enclosure each) =>
                sources.Index().Aggregate(each.Mid, (sum, at) => sum + (each.Slope(at.Index) * at.Item));
            (u[k], v[k], z[k]) = (At(inputs[0]), At(inputs[1]), At(inputs[2]));
            linear[k] = At(value);
        }

        batch.Run(Points);
        return linear.Select((each, k) => (each - batch.Output(0)[k]).Magnitude).Max();
    }
}
