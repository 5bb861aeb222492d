namespace Rootlight.Formulas.Expressions;

/// <summary>The derivative in z of a formula that is analytic wherever it is finite.</summary>
[Experimental("ROOTLIGHT001")]
public static class Derivative
{
    /// <summary>Null if z goes into a function with a cut, or into a special one.</summary>
    public static Expr? Of(Expr formula)
    {
        var slopes = new Dictionary<Expr, Expr>();
        foreach (Expr node in ExprGraph.InOrder(formula).Where(node => node.UsesZ))
        {
            if (Of(node, [.. node.Operands.Select(slopes.GetValueOrDefault)]) is not { } slope)
            {
                return null;
            }

            slopes[node] = slope;
        }

        return slopes.GetValueOrDefault(formula, Expr.Zero);
    }

    /// <summary>From the derivatives of its operands, which are null for those without z.</summary>
    private static Expr? Of(Expr node, Expr?[] slopes)
    {
        if (node is Unknown)
        {
            return Expr.One;
        }

        var (a, b) = (node.Operands[0], node.Operands[^1]);
        Expr First(Expr factor) => slopes[0] is { } slope ? slope * factor : Expr.Zero;
        Expr Last(Expr factor) => slopes[^1] is { } slope ? slope * factor : Expr.Zero;
        return node switch
        {
            Negation => -First(Expr.One),
            Binary { Operator: Operator.Add } => First(Expr.One) + Last(Expr.One),
            Binary { Operator: Operator.Subtract } => First(Expr.One) - Last(Expr.One),
            Binary { Operator: Operator.Multiply } => First(b) + Last(a),
            Binary { Operator: Operator.Divide } => (First(Expr.One) - Last(node)) / b,
            Binary when !a.UsesZ => Last(node * Expr.Apply(Builtins.Log, [a])),
            IntegerPower power => First(new Constant(power.Exponent) * a.Raised(power.Exponent - 1)),
            Call call when Of(call.Function, a) is { } outer => First(outer),
            _ => null,
        };
    }

    private static Expr? Of(Builtin function, Expr at)
    {
        Expr Call(Builtin other) => Expr.Apply(other, [at]);
        if (function.Quotient is var (top, bottom))
        {
            return (top is null ? Expr.Zero : Of(top, at), Of(bottom, at)) is ({ } ofTop, { } ofBottom)
                ? (ofTop - (Call(function) * ofBottom)) / Call(bottom)
                : null;
        }

        return function == Builtins.Exp ? Call(Builtins.Exp)
            : function == Builtins.Sin ? Call(Builtins.Cos)
            : function == Builtins.Cos ? -Call(Builtins.Sin)
            : function == Builtins.Sinh ? Call(Builtins.Cosh)
            : function == Builtins.Cosh ? Call(Builtins.Sinh)
            : null;
    }
}
