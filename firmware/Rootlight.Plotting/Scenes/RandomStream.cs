using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rootlight.Plotting.Scenes;

/// <summary>
/// As many random numbers as a distribution needs, by SplitMix64 from the one that a member has for its parameter. So a
/// draw still depends on nothing but the seed and its number.
/// </summary>
internal struct RandomStream(ulong state)
{
    public const ulong GoldenGamma = 0x9E3779B97F4A7C15,
        FirstMixer = 0xBF58476D1CE4E5B9,
        SecondMixer = 0x94D049BB133111EB;

    // Marsaglia and Tsang's ziggurat: layers of equal area under exp(-x²/2), of which the lowest holds the tail.
    private const int Layers = 256;
    private const double TailStart = 3.6541528853610088,
        LayerArea = 4.92867323399e-3;

    private static readonly double[] HalfWidths = LayerHalfWidths();

    private ulong _state = state;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static RandomStream From(double uniform) => new(BitConverter.DoubleToUInt64Bits(uniform));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * FirstMixer;
        x = (x ^ (x >> 27)) * SecondMixer;
        return x ^ (x >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<ulong> Mix(Vector<ulong> x)
    {
        x = (x ^ (x >>> 30)) * FirstMixer;
        x = (x ^ (x >>> 27)) * SecondMixer;
        return x ^ (x >>> 31);
    }

    /// <summary>In [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Uniform() => (long)(Bits() >> 11) * (1.0 / (1L << 53));

    /// <summary>With mean 0 and variance 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Normal()
    {
        ulong bits = Bits();
        int layer = (int)(bits % Layers);
        double x = ((long)bits >> 11) * (1.0 / (1L << 52)) * HalfWidths[layer];
        return Math.Abs(x) < HalfWidths[layer + 1] ? x : new RandomStream(bits).NormalAtEdge(layer, x);
    }

    /// <summary>
    /// The logarithm of a gamma variate, by Marsaglia and Tsang. For a small shape it would underflow.
    /// </summary>
    public double LogGamma(double shape)
    {
        double offset = (shape < 1 ? shape + 1 : shape) - (1.0 / 3);
        while (true)
        {
            double x = Normal(),
                root = 1 + (x / Math.Sqrt(9 * offset)),
                cube = root * root * root;
            if (cube > 0 && LogUniform() < (x * x / 2) + (offset * (1 - cube + Math.Log(cube))))
            {
                return Math.Log(offset * cube) + (shape < 1 ? LogUniform() / shape : 0);
            }
        }
    }

    private static double Bell(double x) => Math.Exp(-x * x / 2);

    private static double[] LayerHalfWidths()
    {
        var widths = new double[Layers + 1];
        (widths[0], widths[1]) = (LayerArea / Bell(TailStart), TailStart);
        for (int layer = 2; layer < Layers; layer++)
        {
            widths[layer] = Math.Sqrt(-2 * Math.Log((LayerArea / widths[layer - 1]) + Bell(widths[layer - 1])));
        }

        return widths;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Bits() => Mix(_state += GoldenGamma);

    private double LogUniform() => Math.Log(1 - Uniform());

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double NormalAtEdge(int layer, double x)
    {
        if (layer > 0)
        {
            return double.Lerp(Bell(HalfWidths[layer]), Bell(HalfWidths[layer + 1]), Uniform()) < Bell(x)
                ? x
                : Normal();
        }

        double beyond;
        do
        {
            beyond = -LogUniform() / TailStart;
        } while (-2 * LogUniform() < beyond * beyond);

        return Math.CopySign(TailStart + beyond, x);
    }
}
