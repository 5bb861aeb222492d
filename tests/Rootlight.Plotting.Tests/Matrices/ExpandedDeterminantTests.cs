using System.Numerics;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Formulas.Repeated;
using Rootlight.Numerics.Eigen;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Tests.Matrices;

public class ExpandedDeterminantTests
{
    private const string Parameters = "parameters = { s = { circle = 1 }, t = { circle = 1 } }\nsampling.random = 3";

    [Theory]
    [InlineData("0", "1", "-7", "s", "-t")]
    [InlineData("0", "0", "0", "s^2 - 1", "s t")]
    [InlineData("0.3", "i/3", "(2 - i) s", "1/s", "-1")]
    [InlineData("0", "pi", "sin(t)", "-sin(t)^2")]
    [InlineData("1", "1/(3 + t)", "t")]
    public void It_has_the_coefficients_of_each_members_own_polynomial(params string[] formulas)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 10; trial++)
        {
            // A long shared diagonal makes the form about the mean the shorter one.
            int size = 1 + (trial / 2);
            string Entry(int row, int column) =>
                formulas[random.Next(formulas.Length)] + (row == column && trial % 2 == 1 ? " + s - 2" : "");
            Scene scene = Scene.Parse($"matrix = {SensitiveMatrixTests.Rows(size, Entry)}\n{Parameters}");
            IReadOnlyList<Expr> entries = ((MatrixFamily)scene.Family).Entries;
            Expr[] coefficients = Coefficients.Of(ExpandedDeterminant.Of(entries, size)!, default);
            var own = new Complex[size + 1];
            foreach (Complex[] values in scene.Samples.Evaluate([.. entries, .. coefficients.Reverse()], 3))
            {
                CharacteristicPolynomial.Compute(values, size, own);
                double error = own.Zip(values[entries.Count..], (a, b) => (a - b).Magnitude).Max();
                Assert.InRange(error, 0, 1e-12 * own.Max(Complex.Abs));
            }
        }
    }

    [Theory]
    [InlineData(4, "sin(j^2 s + k t)")]
    [InlineData(3, "s^(100 + j k)")]
    [InlineData(30, "s^j + t^k")]
    public void One_with_too_many_terms_is_refused(int size, string entry)
    {
        Scene scene = Scene.Parse($"matrix = {{ size = {size}, entry = '{entry}' }}\n{Parameters}");
        Assert.Null(ExpandedDeterminant.Of(((MatrixFamily)scene.Family).Entries, size));
    }
}
