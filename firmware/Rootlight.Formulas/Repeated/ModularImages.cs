using System.Numerics;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Exact;

namespace Rootlight.Formulas.Repeated;

/// <summary>
/// Formulas modulo a prime, with an arbitrary number for each of the <see cref="Symbols"/>. What holds exactly holds
/// for these too, so they rule out most families quickly.
/// </summary>
internal static class ModularImages
{
    private static PrimeField Field => PrimeField.Largest;

    public static uint[] Of(IReadOnlyList<Expr> formulas)
    {
        var images = new Dictionary<Expr, long>();
        foreach (Expr node in ExprGraph.InOrderBy(formulas, node => Symbols.Unfolded(node).Operands))
        {
            images[node] = Field.Reduce(Image(Symbols.Unfolded(node), images));
        }

        return [.. formulas.Select(formula => (uint)images[formula])];
    }

    /// <summary>Whether these coefficients, lowest degree first, share a root with their derivative.</summary>
    public static bool HaveRepeatedRoot(IReadOnlyList<Expr> coefficients)
    {
        uint[] polynomial = Of(coefficients);
        var derivative = new uint[polynomial.Length];
        for (int k = 0; k < polynomial.Length; k++)
        {
            derivative[k] = (uint)Field.Reduce((long)polynomial[k] * k);
        }

        return HaveCommonRoot(polynomial, derivative.AsSpan(1));
    }

    public static bool HaveCommonRoot(IReadOnlyList<Expr> a, IReadOnlyList<Expr> b) =>
        HaveCommonRoot(Of(a), Of(b).AsSpan());

    private static bool HaveCommonRoot(Span<uint> a, Span<uint> b) =>
        a is [.., not 0] && b is [.., not 0] && Field.Gcd(a, b, 1, default).Length > 1;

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
