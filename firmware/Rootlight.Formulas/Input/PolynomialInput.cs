using System.Numerics;
using System.Text.RegularExpressions;
using Rootlight.Formulas.Exact;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Exact;
using Rootlight.Text;
using Rootlight.Text.Files;
using Rootlight.Text.Tables;

namespace Rootlight.Formulas.Input;

/// <summary>A polynomial's coefficients, highest degree first, and the power to which it is raised.</summary>
/// <param name="Coefficients">
/// Highest degree first. A factor that was read from text also keeps the digits that these doubles lack. Where doubles
/// could not hold its coefficients, these are all scaled by one power of two.
/// </param>
/// <param name="Multiplicity">The power.</param>
public readonly record struct PolynomialFactor(Complex[] Coefficients, int Multiplicity = 1)
{
    private readonly GivenPolynomial? _given;

    internal PolynomialFactor(GivenPolynomial given, int multiplicity)
        : this(given.Rounded, multiplicity) => _given = given;

    /// <summary>A copy that was given other coefficients stands for those.</summary>
    internal GivenPolynomial Given => _given?.Rounded == Coefficients ? _given! : new(Coefficients);

    internal double Work => (double)Coefficients.Length * Coefficients.Length;
}

/// <summary>
/// One polynomial whose roots are wanted. A product stays in its factors, which are quicker to solve than it is.
/// </summary>
/// <param name="Factors">The polynomial is their product.</param>
/// <param name="Place">Where it was read, for messages.</param>
public sealed partial record PolynomialInput(IReadOnlyList<PolynomialFactor> Factors, Place Place)
{
    /// <summary>In proportion to the time that solving it takes, to weigh progress over several polynomials.</summary>
    public double Work => Factors.Sum(factor => factor.Work);

    /// <summary>Whether it was written with its unknown in a divisor. The factors are then the numerator's.</summary>
    public bool IsRatio { get; private init; }

    /// <summary>
    /// On the first polynomial of a file: what the user should know of how the file was read, if anything.
    /// </summary>
    public string? Note { get; internal init; }

    /// <summary>Those whose roots could not be taken out of the factors exactly.</summary>
    internal IReadOnlyList<GivenPolynomial> UncancelledDivisors { get; private init; } = [];

    /// <summary>Reads coefficients, one an argument or all in one, or a formula.</summary>
    public static PolynomialInput FromArguments(params IReadOnlyList<string> arguments)
    {
        ArgumentNullException.ThrowIfNull(arguments);
        if (FormulaText.IsFormula(arguments))
        {
            return FromFormula(string.Join(' ', arguments), new Place("the formula"));
        }

        // The shell cuts a list without quotes into pieces too.
        static Place At(int k) => new($"coefficient {k + 1}");
        IEnumerable<string> numbers = arguments;
        if (arguments.Count <= 1 || arguments.Any(ListPiece().IsMatch))
        {
            var (table, cells) = ListText.Split(string.Join(' ', arguments), new Place("the coefficients"));
            numbers = cells.Select((cell, k) => table.PlainNumber(cell with { Place = At(k) }));
        }

        var row = new TypedRow();
        foreach (string number in numbers)
        {
            row.Add(number, At(row.Count));
        }

        return Of(row.Take(default), default);
    }

    /// <summary>
    /// Reads a table or a <c>.npy</c> file with the coefficients of one polynomial a row, a text with one formula a
    /// line, or an MPSolve file.
    /// </summary>
    public static (IReadOnlyList<PolynomialInput> Polynomials, IReadOnlyList<Place> Headings) Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (!NpyFile.Recognizes(path))
        {
            return Parse(TextFile.Read(path, TextTable.MaxFileBytes), path);
        }

        using var reader = NpyReader.Open(path);
        if (reader.Rows == 0 || reader.Columns == 0)
        {
            throw new Place(path).Error("the array is empty");
        }

        // A lone column is one polynomial.
        int length = reader.Columns == 1 ? reader.Rows : reader.Columns;
        IEnumerable<GivenPolynomial> rows = reader.HasLongIntegers
            ? reader.ReadIntegers(NumberTable.MaxCells).Chunk(length).Select(FromIntegers)
            : reader.ReadComplex(NumberTable.MaxCells).Chunk(length).Select(row => new GivenPolynomial(row));
        return ([.. rows.Select((row, k) => Of(row, new Place($"{path}, row {k + 1}")))], []);
    }

    internal static PolynomialInput Of(GivenPolynomial polynomial, Place place)
    {
        int leadingZeros = Math.Max(0, polynomial.Rounded.AsSpan().IndexOfAnyExcept(Complex.Zero));
        PolynomialExpansion.CheckedDegree(polynomial.Rounded.Length - leadingZeros - 1, place);
        return new([new(polynomial, 1)], place);
    }

    internal static (IReadOnlyList<PolynomialInput> Polynomials, IReadOnlyList<Place> Headings) Parse(
        string text,
        string? origin
    )
    {
        if (PolFile.Recognizes(text))
        {
            var (coefficients, note) = PolFile.Read(text, origin);
            return ([Of(new(coefficients), new Place(origin)) with { Note = note }], []);
        }

        // A header may well name powers of z, so it is the last line that tells formulas from numbers.
        static bool IsContent(string line) => line.AsSpan().TrimStart() is not ([] or ['#' or '%', ..]);
        string[] lines = text.Split('\n', NumberTable.MaxRows);
        if (lines.LastOrDefault(IsContent) is { } last && FormulaText.IsFormula(last))
        {
            (string Text, Place Place)[] content =
            [
                .. lines
                    .Index()
                    .Where(line => IsContent(line.Item))
                    .Select(line => (line.Item, new Place(origin, line.Index + 1))),
            ];
            int titles = content.SkipLast(1).TakeWhile(line => Title().IsMatch(line.Text)).Count();
            return (FromFormulas(content.Skip(titles)), [.. content.Take(titles).Select(line => line.Place)]);
        }

        return CoefficientTable.Read(text, origin);
    }

    private static GivenPolynomial FromIntegers(Int128[] row) =>
        Array.TrueForAll(row, term => (Int128)(double)term == term)
            ? new(Array.ConvertAll(row, term => new Complex((double)term, 0)))
            : new(Array.ConvertAll(row, term => new ExactComplex(term, 0, 1)));

    /// <summary>
    /// A short line can stand for many coefficients, so a file of formulas is held to the size of a table.
    /// </summary>
    private static List<PolynomialInput> FromFormulas(IEnumerable<(string Text, Place Place)> lines)
    {
        var polynomials = new List<PolynomialInput>();
        long coefficients = 0;
        foreach (var (text, place) in lines)
        {
            polynomials.Add(FromFormula(text.Replace('"', ' '), place));
            coefficients += polynomials[^1]
                .Factors.Sum(factor => ((factor.Coefficients.Length - 1L) * factor.Multiplicity) + 1);
            if (coefficients > NumberTable.MaxCells)
            {
                throw place.Error(
                    $"written out, the formulas are over the limit of {NumberTable.MaxCells:N0} coefficients"
                );
            }
        }

        return polynomials;
    }

    private static PolynomialInput FromFormula(string text, Place place)
    {
        Expr formula = ExpressionParser.Parse(text, place, Names.TypedUnknown);
        var (factors, isRatio) = Factor.Of(formula, place);
        bool areRational = factors.TrueForAll(factor => factor.Polynomial.IsRational);
        var sides = factors.ToLookup(factor => factor.Multiplicity > 0);
        return new(
            [.. sides[true].Select(factor => new PolynomialFactor(factor.Polynomial, factor.Multiplicity))],
            place
        )
        {
            IsRatio = isRatio,
            UncancelledDivisors = areRational ? [] : [.. sides[false].Select(factor => factor.Polynomial)],
        };
    }

    [GeneratedRegex(@"^[-+−,=]$|^([\w.]+\()?[\[{]|[,;]$")]
    private static partial Regex ListPiece();

    /// <summary>Starts with a word that is no function, and has no arithmetic.</summary>
    [GeneratedRegex(@"^[\s""]*\p{L}{4,}\b(?!\s*[(\[]|\.\p{L})[^+*^=]*$")]
    private static partial Regex Title();
}
