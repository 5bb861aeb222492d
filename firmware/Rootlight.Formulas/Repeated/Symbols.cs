using System.Numerics;
using Rootlight.Formulas.Exact;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Exact;

namespace Rootlight.Formulas.Repeated;

/// <summary>
/// Turns formulas into <see cref="SparsePolynomial"/>s and back. Whatever is not rational arithmetic becomes a symbol:
/// a parameter, π, a call, another power, or a sum that divides. Parts share a symbol only if they are typed alike.
/// </summary>
internal sealed class Symbols
{
    /// <summary>The last, so that terms are ordered by its powers.</summary>
    public const int Z = SparsePolynomial.MaxSymbols - 1;

    /// <summary>In operations on short coefficients, which take about a microsecond.</summary>
    private const long MaxWork = 100_000;

    private const int MaxBits = 2000;

    private readonly List<Expr> _formulas = [];
    private readonly Dictionary<int, int> _symbolOfShape = [];
    private readonly Dictionary<Expr, int> _shapes = [];
    private readonly Dictionary<(Type, object?, string), int> _numberOfShape = [];
    private long _work;

    /// <summary>Beside z.</summary>
    public int Count => _formulas.Count;

    /// <summary>The operation that gave a folded constant, or else the node itself.</summary>
    public static Expr Unfolded(Expr node) => (node as Constant)?.Origin ?? node;

    public static bool IsArithmetic(Expr node) =>
        Unfolded(node) is Negation or IntegerPower or Binary { Operator: not Operator.Power };

    /// <summary>The number as it was typed. Null if it is not rational, or is too long.</summary>
    public static ExactComplex? Number(Constant number) =>
        number switch
        {
            _ when !Complex.IsFinite(number.Value) => null,
            { IsExact: true } => ExactComplex.FromComplex(number.Value),
            { Digits: { Length: < MaxBits / 4 } digits } when number.Value != 0 => new DecimalText(digits).ToExact(
                default
            ),
            _ => null,
        };

    /// <summary>From coefficients, lowest degree first. Null if it takes too many symbols, or too much work.</summary>
    public SparsePolynomial? Expand(IReadOnlyList<Expr> coefficients)
    {
        NumberShapes(coefficients);
        var values = new Dictionary<Expr, SparsePolynomial>();
        foreach (
            Expr node in ExprGraph.InOrderBy(coefficients, node => IsArithmetic(node) ? Unfolded(node).Operands : [])
        )
        {
            SparsePolynomial? value = Unfolded(node) switch
            {
                Constant number when Number(number) is { } exact => SparsePolynomial.Term(0, exact),
                Negation minus => -values[minus.Operand],
                Binary { Operator: Operator.Add } sum => values[sum.Left] + values[sum.Right],
                Binary { Operator: Operator.Subtract } sum => values[sum.Left] + -values[sum.Right],
                Binary { Operator: Operator.Multiply } both => Times(values[both.Left], values[both.Right]),
                Binary { Operator: Operator.Divide } both => Times(values[both.Left], Reciprocal(both.Right, values)),
                IntegerPower { Exponent: > 0 } power => Raised(values[power.Operand], power.Exponent),
                IntegerPower power => Raised(Reciprocal(power.Operand, values), -power.Exponent),
                _ => Symbol(node, 1),
            };
            if (value is null || (_work += value.Terms.Count) > MaxWork)
            {
                return null;
            }

            values[node] = value;
        }

        return SparsePolynomial.Of(
            coefficients.SelectMany(
                (each, k) => (values[each] * SparsePolynomial.Term(SparsePolynomial.Key(Z, k), 1)).Terms
            )
        );
    }

    /// <summary>Null if it takes too much work, or an operand is null.</summary>
    public SparsePolynomial? Times(SparsePolynomial? a, SparsePolynomial? b) =>
        a is not null
        && b is not null
        && (_work += (long)a.Terms.Count * b.Terms.Count) <= MaxWork
        && a * b is { IsInRange: true, Bits: <= MaxBits } product
            ? product
            : null;

    /// <summary>To a power of 1 or more. Null as for <see cref="Times"/>.</summary>
    public SparsePolynomial? Raised(SparsePolynomial? a, int exponent)
    {
        SparsePolynomial? half = exponent > 1 ? Raised(a, exponent / 2) : SparsePolynomial.Term(0, 1);
        return exponent % 2 == 0 ? Times(half, half) : Times(Times(half, half), a);
    }

    /// <summary>By Horner's rule in z, with the numbers as exact as typed ones.</summary>
    public Expr Formula(SparsePolynomial polynomial)
    {
        static Expr Whole(BigInteger number) => number.Sign < 0 ? -Constant.Whole(-number) : Constant.Whole(number);
        Expr Term(KeyValuePair<Int128, ExactComplex> term)
        {
            ExactComplex lowest = term.Value / 1;
            Expr above =
                Whole(lowest.RealNumerator) + (Whole(lowest.ImaginaryNumerator) * new Constant(Complex.ImaginaryOne));
            return Enumerable
                .Range(0, Count)
                .Select(symbol => _formulas[symbol].Raised(SparsePolynomial.Exponent(term.Key, symbol)))
                .Aggregate(above / Whole(lowest.Denominator), (product, power) => product * power);
        }

        Expr Coefficient(int power) =>
            polynomial
                .Coefficient(Z, power)
                .Terms.OrderBy(term => term.Key)
                .Select(Term)
                .Aggregate(Expr.Zero, (a, b) => a + b);
        return Enumerable
            .Range(0, polynomial.Degree(Z) + 1)
            .Reverse()
            .Select(Coefficient)
            .Aggregate((higher, coefficient) => (higher * Unknown.Z) + coefficient);
    }

    private SparsePolynomial? Reciprocal(Expr divisor, Dictionary<Expr, SparsePolynomial> values)
    {
        // 1 / (1 + t)² must be the square of 1 / (1 + t).
        var (@base, exponent) = Unfolded(divisor) is IntegerPower { Exponent: > 0 } power
            ? (power.Operand, power.Exponent)
            : (divisor, 1);
        return Raised(
            values[@base].Terms.ToArray() is [var only]
                ? SparsePolynomial.Term(-only.Key, 1 / only.Value)
                : Symbol(@base, -1),
            exponent
        );
    }

    private SparsePolynomial? Symbol(Expr formula, int exponent)
    {
        if (_symbolOfShape.TryAdd(_shapes[formula], Count))
        {
            _formulas.Add(formula);
        }

        return Count <= Z
            ? SparsePolynomial.Term(SparsePolynomial.Key(_symbolOfShape[_shapes[formula]], exponent), 1)
            : null;
    }

    /// <summary>Unlike <see cref="Shapes"/>, it tells apart constants that only round to the same double.</summary>
    private void NumberShapes(IReadOnlyList<Expr> formulas)
    {
        foreach (Expr node in ExprGraph.InOrderBy(formulas, node => Unfolded(node).Operands))
        {
            Expr operation = Unfolded(node);
            object? label = operation is Constant number
                ? (number.Value, number.Digits, number.IsExact)
                : Shapes.Label(operation);
            int[] operands = [.. operation.Operands.Select(operand => _shapes[operand])];
            if (label is Operator.Add or Operator.Multiply)
            {
                Array.Sort(operands);
            }

            var shape = (operation.GetType(), label, string.Join(' ', operands));
            _numberOfShape.TryAdd(shape, _numberOfShape.Count);
            _shapes[node] = _numberOfShape[shape];
        }
    }
}
