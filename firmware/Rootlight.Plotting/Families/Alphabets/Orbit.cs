using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>What an alphabet's symmetries make of one choice of some coefficients.</summary>
/// <param name="powers">Whose coefficients they are.</param>
/// <param name="opposites">For each, the index of the one that it changes places with in a reversal.</param>
/// <param name="units">See <see cref="Alphabet.Units"/>.</param>
/// <param name="possible">The images that the symmetries give a root.</param>
internal sealed class Orbit(int[] powers, int[] opposites, Complex[] units, Images possible)
{
    /// <summary>The choice, to be filled in.</summary>
    public Complex[] Ends { get; } = new Complex[powers.Length];

    /// <summary>
    /// What the choice stands for, or null if another of its orbit comes before it and stands for it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Symmetry? IfFirst()
    {
        // Bit k of Images is map k, and one map after another is the exclusive or of their numbers.
        Images images = Images.None,
            repeated = Images.None;
        int keepingMaps = 0,
            keepingUnits = 0;
        for (int map = 0; map < 4; map++)
        {
            for (int unit = 0; unit < units.Length && Has(possible, map); unit++)
            {
                int order = CompareWithOwn(map, units[unit]);
                if (order < 0)
                {
                    return null;
                }

                keepingMaps |= order == 0 ? 1 << map : 0;
                keepingUnits += order == 0 && map == 0 ? 1 : 0;
            }
        }

        for (int map = 0; map < 4; map++)
        {
            images |= Has(possible & ~repeated, map) ? (Images)(1 << map) : 0;
            for (int keeping = 0; keeping < 4; keeping++)
            {
                repeated |= Has((Images)keepingMaps, keeping) ? (Images)(1 << (map ^ keeping)) : 0;
            }
        }

        return new(images, (uint)(units.Length / keepingUnits));
    }

    private static bool Has(Images images, int map) => ((int)images & (1 << map)) != 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CompareWithOwn(int map, Complex unit)
    {
        for (int k = 0; k < Ends.Length; k++)
        {
            Complex image = unit * Ends[map < 2 ? k : opposites[k]];
            int order = LetterSymmetry
                .Key(map % 2 == 1 && powers[k] % 2 == 1 ? -image : image)
                .CompareTo(LetterSymmetry.Key(Ends[k]));
            if (order != 0)
            {
                return order;
            }
        }

        return 0;
    }
}
