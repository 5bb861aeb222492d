using System.Numerics;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>What a formula shows of its values without a look at the members.</summary>
/// <param name="Largest">None has a larger modulus. It may be infinite.</param>
/// <param name="IsReal">All are real.</param>
/// <param name="IsWhole">All are whole numbers, real or complex, that doubles compute exactly.</param>
internal readonly record struct EntryBound(double Largest, bool IsReal, bool IsWhole)
{
    /// <summary>Whole numbers below this are exact in doubles, with room for the rounding of their bounds.</summary>
    public const double ExactBelow = 1L << 52;

    public static EntryBound[] Of(IReadOnlyList<Expr> entries, SampleSpace samples)
    {
        var bounds = new Dictionary<Expr, EntryBound>();
        foreach (Expr node in ExprGraph.InOrder(entries))
        {
            EntryBound bound = node switch
            {
                Constant constant => Of([constant.Value]) is { IsWhole: true } whole
                    ? whole with
                    {
                        IsWhole = IsExact(constant),
                    }
                    : Of([constant.Value]),
                Variable variable => Of(samples.Parameters[variable.Slot]),
                _ => Of(node, bounds[node.Operands[0]], bounds[node.Operands[^1]]),
            };
            bounds[node] = bound with { IsWhole = bound.IsWhole && bound.Largest < ExactBelow };
        }

        return [.. entries.Select(entry => bounds[entry])];
    }

    private static EntryBound Of(Complex[] values) =>
        new(
            values.Max(value => value.Magnitude),
            values.All(value => value.Imaginary == 0),
            values.All(value => double.IsInteger(value.Real) && double.IsInteger(value.Imaginary))
        );

    private static EntryBound Of(Parameter parameter) =>
        parameter switch
        {
            ListParameter list => Of(list.Values),
            IntegerParameter => new(parameter.Largest, IsReal: true, IsWhole: true),
            LineParameter line => Of([line.Start, line.End]) with { IsWhole = false },
            _ => new(parameter.Largest, parameter is NormalParameter { IsComplex: false }, IsWhole: false),
        };

    private static EntryBound Of(Expr node, EntryBound a, EntryBound b)
    {
        bool isReal = a.IsReal && b.IsReal,
            isWhole = a.IsWhole && b.IsWhole;
        return node switch
        {
            Negation => a,
            { FunctionName: "conj" } => a,
            { FunctionName: "re" or "im" } => a with { IsReal = true },
            Binary { Operator: Operator.Add or Operator.Subtract } => new(a.Largest + b.Largest, isReal, isWhole),
            Binary { Operator: Operator.Multiply } => new(a.Largest * b.Largest, isReal, isWhole),
            Binary { Operator: Operator.Divide, Right: Constant } => new(a.Largest / b.Largest, isReal, IsWhole: false),
            IntegerPower { Exponent: > 0 } power => a with { Largest = Math.Pow(a.Largest, power.Exponent) },
            _ => new(double.PositiveInfinity, IsReal: false, IsWhole: false),
        };
    }

    private static bool IsExact(Constant constant) =>
        constant.IsExactly(constant.Value.Real)
        || (RoundingErrors.Of([constant], _ => 0) is [{ Relative: 0, Absolute: var error }] && error.Is(0));
}
