using System.Numerics;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>
/// An alphabet that holds the negative of each of its values, and no zero, has its members in fours: ±p(z) and ±p(-z).
/// Exactly one of the four has both of its top two coefficients from a chosen half of the values.
/// </summary>
internal static class SignSymmetry
{
    /// <summary>That one of each four, or null where the family has no such symmetry.</summary>
    public static SampleSpace? Quarter(PolynomialFamily family, SampleSpace samples)
    {
        if (
            family is not { IsAlphabet: true, Where: null }
            || samples.IsRandom
            || samples.Parameters[0] is not ListParameter { Values: var values }
        )
        {
            return null;
        }

        Complex[] half = values.PositiveHalf();
        return values.IsClosedUnder(-1) && !values.Contains(0)
            ? samples.Over(
                samples.Parameters.Select(
                    (parameter, slot) => slot < family.Degree - 1 ? parameter : new ListParameter(parameter.Name, half)
                )
            )
            : null;
    }
}
