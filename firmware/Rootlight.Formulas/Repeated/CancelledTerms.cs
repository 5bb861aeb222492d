using Rootlight.Formulas.Expressions;

namespace Rootlight.Formulas.Repeated;

/// <summary>
/// Finds the first and last coefficients that are zero for every member, as that of z^6 is in (t z + 1)^6 - t^6 z^6. In
/// doubles they are noise, which leaves the degree or a root at zero in doubt.
/// </summary>
[Experimental("ROOTLIGHT001")]
public static class CancelledTerms
{
    /// <summary>
    /// Coefficients, lowest degree first, without the highest of those, and with the number zero for the lowest.
    /// </summary>
    public static Expr[] Without(Expr[] coefficients)
    {
        static bool Cancels(Expr coefficient) =>
            coefficient is Constant
                ? coefficient.IsExactly(0)
                : coefficient is not Variable
                    && ModularImages.Of([coefficient]) is [0]
                    && new Symbols().Expand([coefficient]) is { Terms.Count: 0 };
        int end = coefficients.Length - coefficients.Skip(1).Reverse().TakeWhile(Cancels).Count();
        int zeros = coefficients.Take(end - 1).TakeWhile(Cancels).Count();
        return [.. Enumerable.Repeat(Expr.Zero, zeros), .. coefficients[zeros..end]];
    }
}
