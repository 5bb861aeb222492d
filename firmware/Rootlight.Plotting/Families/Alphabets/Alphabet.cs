using System.Numerics;
using Rootlight.Formulas.Expressions;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>How the letters of a weighted alphabet came about.</summary>
/// <param name="Family">As it was written.</param>
/// <param name="Values">The value of its parameter for each letter.</param>
/// <param name="Error">The share by which a letter may differ from its value times the weight.</param>
internal sealed record Weighting(PolynomialFamily Family, Complex[][] Values, double Error);

/// <summary>Every choice of one letter for each coefficient.</summary>
/// <param name="Letters">
/// Those of each power, from 0 up. Powers k and degree − k have the same, but in an <see cref="UnevenAlphabet"/>.
/// </param>
/// <param name="Copies">
/// How many of the scene's members have the roots of each choice, apart from those at zero.
/// </param>
internal sealed record Alphabet(Complex[][] Letters, uint Copies = 1)
{
    public int Degree => Letters.Length - 1;

    public long Count => Letters.Aggregate(1L, (count, letters) => count * letters.Length);

    /// <summary>The numbers that turn each choice into another when they multiply it, 1 first.</summary>
    public Complex[] Units { get; init; } = [1];

    public Weighting? Weighting { get; init; }

    /// <summary>See <see cref="Weighting"/>.</summary>
    public double Error => Weighting?.Error ?? 0;

    public PolynomialFamily Family =>
        Weighting?.Family
        ?? PolynomialFamily.Of([.. Letters.Select((_, slot) => new Variable(slot))]) with
        {
            IsAlphabet = true,
        };

    public SampleSpace Samples => new(Letters.Select((letters, slot) => new ListParameter($"c{slot}", letters)));

    /// <summary>
    /// Cauchy's bound on the moduli of all roots and of their inverses. Infinite if an end may be zero.
    /// </summary>
    public double RootBound =>
        1 + (Letters.Max(letters => letters.Max(Complex.Abs)) / Letters[0].Min(Complex.Abs)) is > 0 and var bound
            ? bound
            : double.PositiveInfinity;

    /// <summary>The alphabet of a scene that is one.</summary>
    public static Alphabet Of(Scene scene)
    {
        Complex[] values = ((ListParameter)scene.Samples.Parameters[0]).Values;

        // A quarter turn can change the sign of the discriminant, which dots and hues may depend on.
        Complex i = Complex.ImaginaryOne;
        return new([.. scene.Samples.Parameters.Select(_ => values)])
        {
            Units =
                scene.Marks is null && values.IsClosedUnder(i) ? [1, -1, i, -i]
                : values.IsClosedUnder(-1) ? [1, -1]
                : [1],
        };
    }

    /// <summary>The parameters of <see cref="Family"/> for some letters, in the room if they differ.</summary>
    public ReadOnlySpan<Complex> ParametersOf(ReadOnlySpan<Complex> letters, Span<Complex> room)
    {
        for (int power = 0; Weighting is not null && power < letters.Length; power++)
        {
            room[power] = Weighting.Values[power][Letters[power].IndexOf(letters[power])];
        }

        return Weighting is null ? letters : room;
    }

    /// <summary>
    /// With one zero among the letters, a choice is z^k q(z), where neither end of q is zero. These are the q of each
    /// degree from 0 up, with a copy for each k.
    /// </summary>
    public IEnumerable<Alphabet> WithoutZeroEnds()
    {
        Complex[] ends = [.. Letters[0].Where(letter => letter != 0)];
        return Enumerable
            .Range(0, Degree + 1)
            .Select(degree =>
                this with
                {
                    Letters =
                    [
                        .. Enumerable.Range(0, degree + 1).Select(k => k == 0 || k == degree ? ends : Letters[k]),
                    ],
                    Copies = (uint)(Degree - degree + 1),
                }
            );
    }
}
