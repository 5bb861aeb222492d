using System.Numerics;

namespace Rootlight.Formulas.Expressions;

/// <summary>Numbers formulas so that two which are written alike get the same number.</summary>
internal sealed class Shapes
{
    private readonly Dictionary<Expr, int> _ofNode = [];
    private readonly Dictionary<(Type, object?, int, int), int> _ofShape = [];

    public int Of(Expr formula)
    {
        if (!_ofNode.ContainsKey(formula))
        {
            foreach (Expr node in ExprGraph.InOrderBy([formula], Unseen).Where(node => !_ofNode.ContainsKey(node)))
            {
                var shape = (node.GetType(), Label(node), Operand(node, 0), Operand(node, 1));
                _ofShape.TryAdd(shape, _ofShape.Count);
                _ofNode[node] = _ofShape[shape];
            }
        }

        return _ofNode[formula];
    }

    // A call with more operands than the shape holds is like no other.
    public static object? Label(Expr node) =>
        node switch
        {
            { Operands.Count: > 2 } => node,
            Constant { Value: var value } when Complex.IsFinite(value) => value,
            Constant => node,
            Variable variable => variable.Slot,
            Binary binary => binary.Operator,
            IntegerPower power => power.Exponent,
            Call call => call.Function,
            _ => null,
        };

    private IReadOnlyList<Expr> Unseen(Expr node) => _ofNode.ContainsKey(node) ? [] : node.Operands;

    private int Operand(Expr node, int index) => index < node.Operands.Count ? _ofNode[node.Operands[index]] : -1;
}
