using System.Numerics;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Exact;

namespace Rootlight.Formulas.Repeated;

/// <summary>
/// Rules out most families quickly: modulo a prime, with an arbitrary number for each of the <see cref="Symbols"/>,
/// a polynomial without a repeated factor has no root in common with its derivative.
/// </summary>
internal static class RepeatedRootTest
{
    private static PrimeField Field => PrimeField.Largest;

    /// <summary>Takes coefficients, lowest degree first.</summary>
    public static bool MayHaveOne(IReadOnlyList<Expr> coefficients)
    {
        var images = new Dictionary<Expr, long>();
        foreach (Expr node in ExprGraph.InOrderBy(coefficients, node => Symbols.Unfolded(node).Operands))
        {
            images[node] = Field.Reduce(Image(Symbols.Unfolded(node), images));
        }

        var polynomial = new uint[coefficients.Count];
        var derivative = new uint[polynomial.Length];
        for (int k = 0; k < polynomial.Length; k++)
        {
            polynomial[k] = (uint)images[coefficients[k]];
            derivative[k] = (uint)Field.Reduce(images[coefficients[k]] * k);
        }

        return polynomial[^1] != 0 && Field.Gcd(polynomial, derivative.AsSpan(1), 1, default).Length > 1;
    }

    private static long Image(Expr node, Dictionary<Expr, long> images)
    {
        var (a, b) = node.Operands.Count > 0 ? (images[node.Operands[0]], images[node.Operands[^1]]) : default;
        return node switch
        {
            Constant { IsExact: true, Value: { Imaginary: 0, Real: > -1e15 and < 1e15 and var whole } }
                when double.IsInteger(whole) => (long)whole,
            Constant number => Symbols.Number(number) is { } exact
                ? Image(exact)
                : Arbitrary(0, BitConverter.DoubleToInt64Bits(number.Value.Real), 0),
            Variable variable => Arbitrary(1, variable.Slot, 0),
            Negation => -a,
            IntegerPower power => Field.Power(power.Exponent > 0 ? a : Field.Inverse(a), Math.Abs(power.Exponent)),
            Binary { Operator: Operator.Add } => a + b,
            Binary { Operator: Operator.Subtract } => a - b,
            Binary { Operator: Operator.Multiply } => a * b,
            Binary { Operator: Operator.Divide } => a * Field.Inverse(b),
            _ => Arbitrary((node.FunctionName ?? "^").Aggregate(0L, (hash, letter) => (31 * hash) + letter), a, b),
        };
    }

    private static long Image(ExactComplex number) =>
        Field.Reduce(
            Field.Reduce(number.RealNumerator) + (Field.ImaginaryOne * Field.Reduce(number.ImaginaryNumerator))
        ) * Field.Inverse(Field.Reduce(number.Denominator));

    /// <summary>The same in every process, as <see cref="HashCode"/> is not.</summary>
    private static long Arbitrary(long kind, long a, long b)
    {
        ulong hash = 1;
        foreach (long part in (ReadOnlySpan<long>)[kind, a, b, 0])
        {
            hash = BitOperations.RotateLeft((hash + (ulong)part) * 0x9E3779B97F4A7C15, 29);
        }

        return (long)(hash >> 2);
    }
}
