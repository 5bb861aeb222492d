using System.Runtime.CompilerServices;

namespace Rootlight.Plotting.Pictures;

/// <summary>
/// How many pixels have each count, in one picture or in several. Pictures that share an exposure give the same count
/// the same colour.
/// </summary>
public sealed class Exposure
{
    // Counts are binned by the top bits of their float: exactly up to 1,024, and to 0.2% beyond.
    private const int DroppedBits = 14;
    internal const int Bins = ((127 + 33) << 23) >> DroppedBits;

    internal long[] Pixels { get; } = new long[Bins];

    internal static Exposure Of(Density density)
    {
        var exposure = new Exposure();
        exposure.Add(density);
        return exposure;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int Bin(float count) => BitConverter.SingleToInt32Bits(count) >> DroppedBits;

    internal static double CountOf(int bin) => BitConverter.Int32BitsToSingle(bin << DroppedBits);

    /// <summary>Of a picture with dots, it takes how many cover each pixel. A dot's faint rim is left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Add(Density density)
    {
        long[] pixels = Pixels;
        long unit = density.Ink is null ? 1 : Ink.Unit;
        int shift = (int)long.Log2(unit);
        foreach (uint amount in (density.Ink?.Cover ?? density).Counts)
        {
            long count = (amount + (unit / 2)) >> shift;
            if (count > 0)
            {
                pixels[Bin(count)]++;
            }
        }
    }

    internal void Add(Exposure other)
    {
        for (int bin = 0; bin < Bins; bin++)
        {
            Pixels[bin] += other.Pixels[bin];
        }
    }

    /// <summary>As if each count were multiplied. A pixel that is lit stays so.</summary>
    internal Exposure Scaled(double factor)
    {
        var scaled = new Exposure();
        for (int bin = Bin(1); bin < Bins; bin++)
        {
            scaled.Pixels[Bin((float)Math.Clamp(CountOf(bin) * factor, 1, uint.MaxValue))] += Pixels[bin];
        }

        return scaled;
    }

    /// <summary>The count of the pixel with this many at or below it, empty pixels aside.</summary>
    internal double CountOfRank(long rank)
    {
        int bin = Bin(1);
        for (long reached = Pixels[bin]; reached < rank; reached += Pixels[bin])
        {
            bin++;
        }

        return CountOf(bin);
    }
}
