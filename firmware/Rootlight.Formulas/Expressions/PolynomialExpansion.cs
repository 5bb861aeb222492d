using System.Numerics;
using Rootlight.Plotting.Input;
using Rootlight.Text;
using Terms = System.Collections.Generic.Dictionary<int, Rootlight.Formulas.Expressions.Expr>;

namespace Rootlight.Formulas.Expressions;

/// <summary>Multiplies out a polynomial in z, given in any form, into one formula for each coefficient.</summary>
[Experimental("ROOTLIGHT001")]
public sealed class PolynomialExpansion
{
    public const int MaxDegree = 250_000;

    /// <summary>Operations on coefficients while multiplying out.</summary>
    internal const int MaxWork = 300_000;

    private readonly Place _place;
    private long _work;

    private PolynomialExpansion(Place place) => _place = place;

    /// <summary>
    /// The coefficients, lowest degree first. The last is not the constant zero, unless it is the only one.
    /// </summary>
    public static Expr[] Expand(Expr polynomial, Place place)
    {
        Terms terms = new PolynomialExpansion(place).TermsOf(polynomial);
        int degree = terms.Where(term => !term.Value.Is(0)).Select(term => term.Key).DefaultIfEmpty().Max();
        return [.. Enumerable.Range(0, degree + 1).Select(power => terms.GetValueOrDefault(power, Expr.Zero))];
    }

    /// <summary>
    /// Like <see cref="Expand"/>, but a coefficient counts as zero only if it is so as typed, not if it rounds to zero.
    /// </summary>
    internal static Expr[] ExpandKeepingDoubtful(Expr polynomial, Place place)
    {
        Terms terms = new PolynomialExpansion(place).TermsOf(polynomial);
        return
        [
            .. Enumerable.Range(0, terms.Keys.Max() + 1).Select(power => terms.GetValueOrDefault(power, Expr.Zero)),
        ];
    }

    /// <summary>The degree if no leading terms cancel. It refuses what is not a polynomial.</summary>
    public static int WrittenDegree(Expr polynomial, Place place) => WrittenDegrees(polynomial, place)[polynomial];

    /// <summary>The coefficient of that degree.</summary>
    public static Expr WrittenLead(Expr polynomial)
    {
        Dictionary<Expr, int> degrees = WrittenDegrees(polynomial, default);
        var leads = new Dictionary<Expr, Expr>();
        foreach (Expr node in ExprGraph.InOrder(polynomial))
        {
            bool isSum = node is Binary { Operator: Operator.Add or Operator.Subtract };
            Expr Lead(Expr operand) => isSum && degrees[operand] < degrees[node] ? Expr.Zero : leads[operand];
            leads[node] =
                node is Unknown ? Expr.One
                : node.UsesZ ? node.With([.. node.Operands.Select(Lead)])
                : node;
        }

        return leads[polynomial];
    }

    private static Dictionary<Expr, int> WrittenDegrees(Expr polynomial, Place place)
    {
        var expansion = new PolynomialExpansion(place);
        var degrees = new Dictionary<Expr, int>();
        foreach (Expr node in ExprGraph.InOrder(polynomial))
        {
            degrees[node] = expansion.CheckedDegree(
                node switch
                {
                    { UsesZ: false } => 0,
                    Unknown => 1,
                    Negation
                    or Binary { Operator: Operator.Add or Operator.Subtract }
                    or Binary { Operator: Operator.Divide, Right.UsesZ: false } => node.Operands.Max(operand =>
                        degrees[operand]
                    ),
                    Binary { Operator: Operator.Multiply } product => degrees[product.Left] + degrees[product.Right],
                    IntegerPower { Exponent: > 0 } power => (long)degrees[power.Operand] * power.Exponent,
                    _ => throw expansion.NotPolynomial(node),
                }
            );
        }

        return degrees;
    }

    /// <summary>
    /// The factors of a product as it is written, with their multiplicities. Factors without z are among them.
    /// If it <paramref name="splitsRatios"/>, divisors with z get negative multiplicities.
    /// </summary>
    public static List<(Expr Factor, int Multiplicity)> Factors(Expr polynomial, bool splitsRatios = false)
    {
        var factors = new List<(Expr, int)>();
        var pending = new Stack<(Expr Node, int Multiplicity)>([(polynomial, 1)]);
        while (pending.TryPop(out var next))
        {
            switch (next.Node)
            {
                case Negation { UsesZ: true } negation:
                    pending.Push((negation.Operand, next.Multiplicity));
                    break;
                case Binary { UsesZ: true, Operator: Operator.Multiply } product:
                    pending.Push((product.Right, next.Multiplicity));
                    pending.Push((product.Left, next.Multiplicity));
                    break;
                case Binary { UsesZ: true, Operator: Operator.Divide, Right.UsesZ: false } quotient:
                    pending.Push((Expr.Divide(Expr.One, quotient.Right), next.Multiplicity));
                    pending.Push((quotient.Left, next.Multiplicity));
                    break;
                case Binary { UsesZ: true, Operator: Operator.Divide } quotient when splitsRatios:
                    pending.Push((quotient.Right, -next.Multiplicity));
                    pending.Push((quotient.Left, next.Multiplicity));
                    break;
                case IntegerPower { UsesZ: true } power when power.Exponent > 0 || splitsRatios:
                    long multiplicity = (long)next.Multiplicity * power.Exponent;
                    pending.Push((power.Operand, (int)Math.Clamp(multiplicity, -MaxDegree, MaxDegree)));
                    break;
                default:
                    factors.Add(next);
                    break;
            }
        }

        return factors;
    }

    private Terms TermsOf(Expr polynomial)
    {
        // A reader may change a node's terms in place, so all but its last get a copy.
        Expr[] nodes = [.. ExprGraph.InOrder(polynomial).Where(node => node.UsesZ && node is not Unknown)];
        var readers = nodes.SelectMany(node => node.Operands).Append(polynomial).CountBy(node => node).ToDictionary();
        var pending = new Dictionary<Expr, Terms>();
        Terms Take(Expr node) =>
            node is Unknown ? new() { [1] = Expr.One }
            : !node.UsesZ ? new() { [0] = node }
            : --readers[node] == 0 && pending.Remove(node, out Terms? last) ? last
            : Map(pending[node], coefficient => coefficient);
        foreach (Expr node in nodes)
        {
            pending[node] = node switch
            {
                Negation negation => Map(Take(negation.Operand), coefficient => -coefficient),
                Binary { Operator: Operator.Add } sum => Add(Take(sum.Left), Take(sum.Right)),
                Binary { Operator: Operator.Subtract } difference => Add(
                    Take(difference.Left),
                    Map(Take(difference.Right), coefficient => -coefficient)
                ),
                Binary { Operator: Operator.Multiply } product => Multiply(Take(product.Left), Take(product.Right)),
                Binary { Operator: Operator.Divide, Right.UsesZ: false } quotient => Map(Take(quotient.Left), c =>
                    Expr.Divide(c, quotient.Right)
                ),
                IntegerPower { Exponent: > 0 } power => Raise(Take(power.Operand), power.Exponent),
                _ => throw NotPolynomial(node),
            };
        }

        return Take(polynomial);
    }

    private Terms Map(Terms terms, Func<Expr, Expr> change)
    {
        Spend(terms.Count);
        return terms.ToDictionary(term => term.Key, term => change(term.Value));
    }

    private Terms Add(Terms sum, Terms other)
    {
        Spend(other.Count);
        foreach (var (power, coefficient) in other)
        {
            sum[power] = sum.GetValueOrDefault(power, Expr.Zero) + coefficient;
        }

        return sum;
    }

    private Terms Multiply(Terms a, Terms b)
    {
        Spend((long)a.Count * b.Count);
        var product = new Terms();
        foreach (var (powerOfA, ofA) in a)
        {
            foreach (var (powerOfB, ofB) in b)
            {
                int power = CheckedDegree(powerOfA + powerOfB);
                product[power] = product.GetValueOrDefault(power, Expr.Zero) + (ofA * ofB);
            }
        }

        return product;
    }

    private Terms Raise(Terms terms, int exponent)
    {
        int degree = CheckedDegree((long)terms.Keys.Max() * exponent);
        if (terms.Count == 1)
        {
            return new() { [degree] = Expr.Power(terms.Values.First(), new Constant(exponent)) };
        }

        if (terms.ToArray() is [var a, var b])
        {
            return Binomial(a, b, exponent);
        }

        Terms half = exponent == 1 ? new() { [0] = Expr.One } : Raise(terms, exponent / 2);
        return exponent % 2 == 0 ? Multiply(half, half) : Multiply(Multiply(half, half), terms);
    }

    /// <summary>
    /// By the binomial theorem, since (z - t)^n by squaring would take n² operations for every sample.
    /// </summary>
    private Terms Binomial(KeyValuePair<int, Expr> a, KeyValuePair<int, Expr> b, int exponent)
    {
        Spend(exponent);
        var terms = new Terms();
        BigInteger ways = 1;
        for (int k = 0; k <= exponent; ways = ways * (exponent - k) / ++k)
        {
            var factor = double.IsFinite((double)ways)
                ? Constant.Whole(ways)
                : throw _place.Error(
                    $"multiplied out, a power {exponent:N0} has coefficients past the limit of a double"
                );
            terms[(a.Key * (exponent - k)) + (b.Key * k)] =
                factor * Expr.Power(a.Value, new Constant(exponent - k)) * Expr.Power(b.Value, new Constant(k));
        }

        return terms;
    }

    private int CheckedDegree(long degree) => CheckedDegree(degree, _place);

    internal static int CheckedDegree(long degree, Place place) =>
        degree <= MaxDegree
            ? (int)degree
            : throw place.Error($"the degree {degree:N0} is over the limit of {MaxDegree:N0}");

    private void Spend(long work)
    {
        if ((_work += work) > MaxWork)
        {
            throw _place.Error($"multiplying out the polynomial takes more than the limit of {MaxWork:N0} operations");
        }
    }

    private InputException NotPolynomial(Expr node) => NotPolynomial(node, _place, takesRatios: false);

    internal static InputException NotPolynomial(Expr node, Place place, bool takesRatios)
    {
        string cause = node switch
        {
            Call call => $"z is inside {call.Function.Name}()",
            Binary { Operator: Operator.Divide } => "z is in a divisor",
            Binary { Right.UsesZ: true } => "z is in an exponent",
            _ when takesRatios => "a power of z must be a constant whole number",
            _ => "a power of z must be a constant whole number, 0 or more",
        };
        return (node.Place == default ? place : node.Place).Error(
            $"this is not a polynomial in z: {cause}; for other functions there are 'function' scenes and "
                + "'rootlight zeros'"
        );
    }
}
