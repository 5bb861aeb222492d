using System.Globalization;
using System.Numerics;
using Rootlight.Formulas.Expressions;
using Rootlight.Plotting.Input;
using Rootlight.Text;

namespace Rootlight.Formulas.Input;

/// <summary>
/// One number as people write it. NaN and infinities are read, so that the caller can refuse them by name.
/// </summary>
public static class NumberText
{
    /// <summary>Reads such as <c>1e-3</c>, <c>2-3j</c> or <c>pi/4</c>. Errors name <paramref name="place"/>.</summary>
    public static Complex Parse(string text, Place place)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Plain(text) ?? ((Constant)ParseFormula(text, place, Names.ConstantsOnly)).Value;
    }

    /// <summary>The number, if it is spelled NaN or infinity.</summary>
    internal static Complex? NotFinite(string text) =>
        Plain(text) is { } value && !Complex.IsFinite(value) ? value : null;

    /// <summary>The two parts of a number, if it has one of the plain forms.</summary>
    internal static void Split(string text, out ReadOnlySpan<char> real, out ReadOnlySpan<char> imaginary)
    {
        real = text.AsSpan().Trim() is ['(', .. var inner, ')'] ? inner.Trim() : text.AsSpan().Trim();
        imaginary = "0";
        if (real is [.. var both, 'i' or 'j'] && StartOfImaginary(both) is > 0 and int split)
        {
            real = both[..split];
            imaginary = both[split..];
        }
    }

    internal static Expr ParseFormula(string text, Place place, Names names)
    {
        try
        {
            return ExpressionParser.Parse(text, place, names);
        }
        catch (InputException error)
        {
            throw place.Error(
                text.Length == 0 ? "the cell is empty" : $"{Spelling.Quote(text)} is not a number ({error.Cause})"
            );
        }
    }

    /// <summary>The plain forms fill most files, and are much quicker to read than a formula.</summary>
    private static Complex? Plain(string text)
    {
        Split(text, out ReadOnlySpan<char> re, out ReadOnlySpan<char> im);
        double imaginary = 0;
        return TryReal(re, out double real) && (im is "0" || TryReal(im, out imaginary)) ? new(real, imaginary) : null;
    }

    private static int StartOfImaginary(ReadOnlySpan<char> text)
    {
        int sign = text.LastIndexOfAny('+', '-');
        return sign > 0 && text[sign - 1] is 'e' or 'E' ? text[..sign].LastIndexOfAny('+', '-') : sign;
    }

    private static bool TryReal(ReadOnlySpan<char> text, out double value)
    {
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value))
        {
            return true;
        }

        value = text is ['-' or '−', ..] ? double.NegativeInfinity : double.PositiveInfinity;
        ReadOnlySpan<char> unsigned = text is ['+' or '-' or '−', .. var rest] ? rest : text;
        return unsigned is "∞" || unsigned.Equals("inf", StringComparison.OrdinalIgnoreCase);
    }
}
