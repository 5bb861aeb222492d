using System.Numerics;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Functions;

namespace Rootlight.Formulas.Evaluation;

/// <summary>
/// A <see cref="WrittenProgram"/> for <see cref="WrittenBalls{TLanes}"/>. Its parts without z are taken apart too, into
/// sums and products of leaves: numbers to twice a double's digits, and parameters, calls and divisors in doubles.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class LaneBallProgram
{
    private const int BitsForAPair = 192;

    /// <param name="written">The polynomial.</param>
    /// <param name="lead">Its leading coefficient.</param>
    public LaneBallProgram(WrittenProgram written, Expr lead)
    {
        var leaves = new List<Expr>();
        Expr Leaf(Expr formula)
        {
            leaves.Add(formula);
            return new Variable(leaves.Count - 1);
        }

        static IReadOnlyList<Expr> Under(Expr node) =>
            node switch
            {
                Binary { Operator: Operator.Divide } quotient => [quotient.Left],
                Negation or IntegerPower { Exponent: > 0 } or Binary { Operator: not Operator.Power } => node.Operands,
                _ => [],
            };
        Expr[] parts = [.. written.PartFormulas, lead];
        var joined = new Dictionary<Expr, Expr>();
        foreach (Expr node in ExprGraph.InOrderBy(parts, Under))
        {
            joined[node] =
                node is Binary { Operator: Operator.Divide } quotient
                    ? joined[quotient.Left] * Leaf(Expr.One / quotient.Right)
                : Under(node) is [] ? Leaf(node)
                : node.With([.. node.Operands.Select(operand => joined[operand])]);
        }

        Written = written;
        Parts = new([.. parts.Select(part => joined[part])], leaves.Count);

        int[] numbers = [.. Enumerable.Range(0, leaves.Count).Where(leaf => leaves[leaf] is Constant)];
        BigBall[] values = new WrittenValues([.. numbers.Select(leaf => leaves[leaf])], 0).Evaluate([], BitsForAPair);
        Numbers = [.. numbers.Zip(values, Pair)];

        int[] others = [.. Enumerable.Range(0, leaves.Count).Except(numbers)];
        Expr[] formulas = [.. others.Select(leaf => leaves[leaf])];
        RoundingError[] errors = RoundingErrors.Of(formulas, _ => double.PositiveInfinity);
        Varying = [.. others.Zip(errors, (leaf, error) => (leaf, error.Relative))];
        OfVarying = new([.. formulas, .. errors.Select(error => error.Absolute)], written.Parameters);
    }

    internal (int Leaf, Complex High, Complex Low, double Error)[] Numbers { get; }

    /// <summary>The other leaves, and the share by which each may be wrong beside its own error.</summary>
    internal (int Leaf, double RelativeError)[] Varying { get; }

    /// <summary>From the parameters to the <see cref="Varying"/> leaves, and then their own errors.</summary>
    internal LaneProgram OfVarying { get; }

    /// <summary>From the leaves to the parts of <see cref="Written"/>, and then the leading coefficient.</summary>
    internal LaneProgram Parts { get; }

    internal WrittenProgram Written { get; }

    private static (int, Complex, Complex, double) Pair(int leaf, BigBall value)
    {
        Complex high = value.Rounded().Value;
        if (!Complex.IsFinite(high))
        {
            return (leaf, high, 0, double.NaN);
        }

        Ball low = value.Plus(BigBall.Of(new Ball(-high)), BitsForAPair).Rounded();
        return (leaf, high, low.Value, low.IsExactlyZero ? 0 : low.AbsoluteError + double.Epsilon);
    }
}
