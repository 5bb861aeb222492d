using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Batch;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>A polynomial's value and derivative at the center of a disk.</summary>
internal readonly record struct Tangent(Complex Value, Complex Slope)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Tangent operator +(in Tangent a, in Tangent b) => new(a.Value + b.Value, a.Slope + b.Slope);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Modulus(Complex z) => Math.Sqrt((z.Real * z.Real) + (z.Imaginary * z.Imaginary));
}

/// <summary>
/// Chooses an alphabet's coefficients from the constant term up, and tells which choices so far can still have a root
/// in a disk. A coefficient that is not yet chosen stands at the mean of its letters. With r the disk's radius, p has
/// no root if |p(center)| exceeds the sum of r |p′(center)|, the bend of any member over the disk, the most that the
/// open coefficients can add, and the rounding.
/// </summary>
internal sealed class PrefixTree
{
    /// <summary>The noise that a disk's solver allows for, as a share of its size.</summary>
    private const double SolverNoise = 2.2e-16;

    private readonly double[] _slack;

    /// <param name="letters">Those of each power, from 0 up.</param>
    /// <param name="center">Of the disk.</param>
    /// <param name="radius">Of the disk.</param>
    /// <param name="error">The share by which a letter may be off.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PrefixTree(LetterSet[] letters, Complex center, double radius, double error)
    {
        Letters = letters;
        int levels = letters.Length;
        Powers = new Tangent[levels];
        _slack = new double[levels + 1];
        var power = new Tangent(1, 0);
        for (int k = 0; k < levels; k++)
        {
            Powers[k] = power;
            Root += new Tangent(letters[k].Mean * power.Value, letters[k].Mean * power.Slope);
            power = new(power.Value * center, (power.Slope * center) + power.Value);
        }

        double reach = center.Magnitude + radius;
        double[] sizes = [.. letters.Select(each => each.Largest)];
        var (size, _, bend, _) = Expand(sizes, reach);
        Disk = DiskAt(center, radius, sizes, error);

        // A power takes a few roundings a level, a sum one more, and the derivative grows by the degree at most.
        double rounding = 32e-16 * levels * (1 + (levels * radius / reach));
        _slack[levels] = (bend * radius * radius) + ((rounding + error) * size);
        for (int k = levels - 1; k >= 0; k--)
        {
            _slack[k] = _slack[k + 1] + (letters[k].Spread * Math.Pow(reach, k));
        }
    }

    public LetterSet[] Letters { get; }

    public SearchDisk Disk { get; }

    /// <summary>With no coefficient chosen.</summary>
    public Tangent Root { get; }

    public int Levels => Letters.Length;

    private Tangent[] Powers { get; }

    /// <summary>A disk, with the bounds that hold there for coefficients of at most these moduli.</summary>
    public static SearchDisk DiskAt(Complex center, double radius, double[] sizes, double error)
    {
        var (size, _, _, third) = Expand(sizes, Tangent.Modulus(center) + (2 * radius));
        return new(center, radius, third, size * (1 + (error / SolverNoise)));
    }

    /// <summary>With one more coefficient chosen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tangent Child(in Tangent node, int level, int letter)
    {
        Complex offset = Letters[level].Values[letter] - Letters[level].Mean;
        return node + new Tangent(offset * Powers[level].Value, offset * Powers[level].Slope);
    }

    /// <summary>How far from zero the value may be, with so many coefficients chosen and so steep a slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Allowance(int chosen, double slope) => (slope * Disk.Radius) + _slack[chosen];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHaveRoot(in Tangent node, int chosen) =>
        !(Tangent.Modulus(node.Value) > Allowance(chosen, Tangent.Modulus(node.Slope)));

    /// <summary>
    /// By how large a share a typical member's slope changes across the disk. Where that is small, few members have
    /// two roots near it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double TypicalBend()
    {
        // Random letters add up in squares.
        double reach = Disk.Center.Magnitude + Disk.Radius,
            power = 1,
            slopes = 0,
            bends = 0;
        for (int k = 1; k < Levels; k++, power *= reach)
        {
            slopes += Math.Pow(k * power * Letters[k].Largest, 2);
            bends += k + 1 < Levels ? Math.Pow(k * (k + 1) / 2 * power * Letters[k + 1].Largest, 2) : 0;
        }

        double across = 2 * Disk.Radius;
        return across * (Math.Sqrt(bends) + (across * Disk.ThirdTerm)) / Math.Sqrt(slopes);
    }

    /// <summary>Bounds on the first four Taylor coefficients of any member, at any point within this reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double, double, double, double) Expand(double[] sizes, double reach)
    {
        var (value, first, second, third) = (0.0, 0.0, 0.0, 0.0);
        for (int k = sizes.Length - 1; k >= 0; k--)
        {
            third = (third * reach) + second;
            second = (second * reach) + first;
            first = (first * reach) + value;
            value = (value * reach) + sizes[k];
        }

        return (value, first, second, third);
    }
}

/// <summary>The letters of one power.</summary>
internal sealed class LetterSet
{
    public LetterSet(Complex[] values)
    {
        Values = values;
        Bits = 32 - BitOperations.LeadingZeroCount((uint)values.Length - 1);
        Mean = values.Aggregate(Complex.Add) / values.Length;
        Spread = values.Max(value => (value - Mean).Magnitude);
        Largest = values.Max(Complex.Abs);
    }

    public Complex[] Values { get; }

    public int Count => Values.Length;

    public Complex Mean { get; }

    /// <summary>No letter is farther from the mean.</summary>
    public double Spread { get; }

    /// <summary>No letter has a larger modulus.</summary>
    public double Largest { get; }

    /// <summary>So many bits hold a letter's index.</summary>
    public int Bits { get; }
}
