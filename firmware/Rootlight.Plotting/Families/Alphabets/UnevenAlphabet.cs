using System.Numerics;
using Rootlight.Formulas.Enclosures;
using Rootlight.Formulas.Expressions;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>
/// Reads a list of coefficients with a <c>weight</c>, or with a <c>where</c> that asks something of single
/// coefficients, as an alphabet in which each power has letters of its own.
/// </summary>
internal static class UnevenAlphabet
{
    /// <summary>A weight that is known less well has lost digits by cancellation.</summary>
    private const double MostError = 1e-13;

    /// <summary>Of a complex value times a weight.</summary>
    private const double ProductError = 3e-16;

    /// <summary>Null for any other scene, and if nothing is kept.</summary>
    public static Alphabet? Of(Scene scene)
    {
        if (!Sampling.IsEnumeratedAlphabet(scene))
        {
            return null;
        }

        var (family, list) = ((PolynomialFamily)scene.Family, (ListParameter)scene.Samples.Parameters[0]);
        Constant[] weights = [.. family.Coefficients.Select(WeightOf).OfType<Constant>()];
        if (
            weights.Length != scene.Samples.Parameters.Count
            || ErrorOf(weights, list) is not (<= MostError and var error)
            || Kept(family.Where, list, weights.Length) is not { } kept
        )
        {
            return null;
        }

        Complex[][] letters =
        [
            .. kept.Zip(weights, (values, weight) => Array.ConvertAll(values, v => v * weight.Value)),
        ];
        return new(letters)
        {
            Units = Array.TrueForAll(letters, each => each.IsClosedUnder(-1)) ? [1, -1] : [1],
            Weighting = family.IsAlphabet ? null : new(family, kept, error),
        };
    }

    private static Expr? WeightOf(Expr coefficient, int power) =>
        coefficient switch
        {
            Variable variable when variable.Slot == power => Expr.One,
            Binary { Operator: Operator.Multiply, Left: Variable variable } product when variable.Slot == power =>
                product.Right,
            _ => null,
        };

    private static double ErrorOf(Constant[] weights, ListParameter list)
    {
        var program = new EnclosureProgram(weights, parameters: 0);
        Enclosure[] registers = program.NewRegisters();
        double error = program
            .Outputs.ToArray()
            .Select(k => registers[k])
            .Max(weight => weight.Radius / weight.Mid.Magnitude);

        // Products of whole numbers are exact for as long as their parts fit a double.
        bool IsExact(Constant weight) =>
            Complex.IsInteger(weight.Value) && weight.Value.Magnitude * list.Largest < 1e15;
        bool isExact = weights.All(weight => weight.Is(1)) || (list.IsWhole && weights.All(IsExact));
        bool Vanishes(Constant weight) => list.Values.Any(value => value != 0 && value * weight.Value == 0);
        return weights.Any(Vanishes) ? double.PositiveInfinity : error + (isExact ? 0 : ProductError);
    }

    /// <summary>For each power, the values that the condition keeps. Null if it ties coefficients together.</summary>
    private static Complex[][]? Kept(Condition? where, ListParameter list, int powers)
    {
        Complex[][] kept = [.. Enumerable.Repeat(list.Values, powers)];
        var open = new Stack<Expr>(where is null ? [] : [where.Test]);
        while (open.TryPop(out Expr? test))
        {
            int[] slots = [.. ExprGraph.InOrder(test).OfType<Variable>().Select(each => each.Slot).Distinct()];

            // A condition is 0 or 1, and 'and' is a product.
            if (slots.Length > 1 && test is Binary { Operator: Operator.Multiply } both)
            {
                open.Push(both.Left);
                open.Push(both.Right);
            }
            else if (slots.Length > 1 || !TryKeep(ref kept[slots.FirstOrDefault()], test))
            {
                return null;
            }
        }

        return kept;
    }

    private static bool TryKeep(ref Complex[] values, Expr test)
    {
        var only = new Variable(0);
        Expr[] formulas = [only, .. ExprGraph.Substitute([test], node => node is Variable ? only : null)];
        var (letters, kept) = (new SampleSpace([new ListParameter("c", values)]), new List<Complex>());
        foreach (Complex[] row in letters.Evaluate(formulas, values.Length))
        {
            if (row[1] == 1)
            {
                kept.Add(row[0]);
            }
            else if (row[1] != 0)
            {
                return false;
            }
        }

        values = [.. kept];
        return values.Length > 0;
    }
}
