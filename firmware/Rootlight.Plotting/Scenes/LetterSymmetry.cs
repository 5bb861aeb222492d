using System.Numerics;

namespace Rootlight.Plotting.Scenes;

/// <summary>The symmetries of an alphabet's list of values, by which every engine saves work.</summary>
[Experimental("ROOTLIGHT001")]
public static class LetterSymmetry
{
    /// <summary>Whether multiplying each by <paramref name="unit"/> gives the same letters, each as often.</summary>
    public static bool IsClosedUnder(this Complex[] letters, Complex unit) =>
        letters.OrderBy(Key).SequenceEqual(letters.Select(letter => unit * letter).OrderBy(Key));

    /// <summary>One of each letter and its negative, and no zero.</summary>
    public static Complex[] PositiveHalf(this Complex[] letters) =>
        Array.FindAll(letters, letter => letter.Real > 0 || letter is { Real: 0, Imaginary: > 0 });

    /// <summary>Puts letters in an order.</summary>
    internal static (double, double) Key(Complex letter) => (letter.Real, letter.Imaginary);
}
