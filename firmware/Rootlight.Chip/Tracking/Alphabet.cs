using System.Numerics;
using Rootlight.Link;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Chip.Tracking;

/// <summary>
/// Cuts an alphabet's members into grids that hold each set of roots once.
/// <list type="bullet">
/// <item>With a zero among the values, z^k q(z) is a member for every k that fits, and only q is solved.</item>
/// <item>If −1 or i times each value is a value, those multiples of a member are members too.</item>
/// <item>With −1, so is p(−z). It negates the coefficients an odd way below the leading one, so the first of those
/// that is not zero is taken from half of the values.</item>
/// </list>
/// </summary>
internal sealed class Alphabet
{
    private const int MostCopies = 1 << Field.FamilyMoreCopiesBits;

    private readonly int _degree;
    private readonly Complex[] _values;
    private readonly Complex[] _nonzero;

    private Alphabet(int degree, Complex[] values) =>
        (_degree, _values, _nonzero) = (degree, values, [.. values.Where(value => value != 0)]);

    /// <summary>Whether the zero polynomial is a member. It is in no grid.</summary>
    public bool HasZero => _nonzero.Length < _values.Length;

    /// <summary>Null unless the scene is every choice from a list of different values.</summary>
    public static Alphabet? Of(Scene scene)
    {
        if (scene is not { Family: PolynomialFamily { IsAlphabet: true } family, Samples.IsRandom: false })
        {
            return null;
        }

        Parameter list = scene.Samples.Parameters[0];
        Complex[] values = [.. Enumerable.Range(0, (int)list.Count).Select(k => list.At(k))];
        bool isPlain = scene.Samples.Parameters.All(other => other.Count == list.Count);
        return isPlain && values.Distinct().Count() == values.Length ? new Alphabet(family.Degree, values) : null;
    }

    public IEnumerable<MemberGrid> Grids(TrackerCapacity capacity)
    {
        for (int degree = _degree; degree >= (HasZero ? 0 : _degree); degree--)
        {
            int shifts = _degree - degree + 1;
            bool byQuarters = _values.IsClosedUnder(Complex.ImaginaryOne) && 4 * shifts <= MostCopies;
            var (multiples, leadings) =
                byQuarters ? (4, _nonzero.Where(value => value.Real > 0 && value.Imaginary >= 0))
                : _values.IsClosedUnder(-1) ? (2, _values.PositiveHalf())
                : (1, _nonzero);
            foreach (var (choices, isMirrored) in Choices(degree))
            {
                int zeroRoots = (isMirrored ? 2 : 1) * multiples * shifts * (shifts - 1) / 2;
                foreach (Complex leading in leadings)
                {
                    yield return AlphabetGrid.Of(
                        choices,
                        leading,
                        (isMirrored, multiples * shifts, zeroRoots),
                        capacity
                    );
                }
            }
        }
    }

    /// <summary>The values of each coefficient below the leading one. The constant term is not zero.</summary>
    private IEnumerable<(Complex[][] Choices, bool IsMirrored)> Choices(int degree)
    {
        Complex[][] choices = [.. Enumerable.Range(0, degree).Select(power => power == 0 ? _nonzero : _values)];
        for (int power = degree - 1; power >= 0 && _values.IsClosedUnder(-1); power -= 2)
        {
            Complex[][] mirrored = [.. choices];
            mirrored[power] = _values.PositiveHalf();
            yield return (mirrored, true);
            if (power == 0 || !HasZero)
            {
                yield break;
            }

            choices[power] = [0];
        }

        yield return (choices, false);
    }
}
