using System.Diagnostics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Bench.Polynomials;

/// <summary>
/// How fast this core could draw a fine grid if only its vector multipliers held it up: their measured peak, over the
/// multiplications of the one Weierstrass sweep that each member takes.
/// </summary>
internal static class ArithmeticLimit
{
    /// <summary>
    /// Enough chains that do not wait for each other to fill two multipliers, and few enough for 16 registers.
    /// </summary>
    private const int Chains = 12;

    private const int Rounds = 200_000;
    private const int Trials = 50;

    /// <summary>A measured rate in polynomials a second, beside the limit for its degree.</summary>
    public static Measurement Beside(double rate, int degree)
    {
        var (lanes, peak) = LaneWidths.Widest.Create(new Peak());
        double limit = peak * lanes / Multiplications(degree);
        return new Measurement("  against the multipliers' peak", rate, "polynomials/s")
        {
            Peer = "arithmetic limit",
            PeerValue = limit,
            Ratio = rate / limit,
            Note =
                $"{Multiplications(degree)} vector multiplications for {lanes} members; "
                + $"the core does {peak / 1e9:0.0} billion a second",
        };
    }

    /// <summary>Those of a sweep and of placing its roots, fused with an addition or not.</summary>
    private static int Multiplications(int degree)
    {
        // Horner's rule and its noise take 5 a term, and a gap 6, of which a pair of roots shares one. Then a root
        // takes 2 for its modulus, 12 for the correction and σ, 2 for the check, and 2 for its pixel.
        int forRoot = (5 * degree) + (6 * (degree - 2)) + 3 + 2 + 12 + 2 + 2;
        return (degree * forRoot) + degree + 2;
    }

    private sealed class Peak : ILaneFactory<(int Lanes, double PerSecond)>
    {
        /// <summary>The best of many short trials, of which some are not interrupted.</summary>
        public (int Lanes, double PerSecond) Create<TFloats, TDoubles>()
            where TFloats : unmanaged, ILanes<TFloats, float>
            where TDoubles : unmanaged, ILanes<TDoubles, double>
        {
            double best = double.PositiveInfinity;
            for (int trial = 0; trial < Trials; trial++)
            {
                long start = Stopwatch.GetTimestamp();
                MultiplyAndAdd(TFloats.All(trial), TFloats.All(0.5));
                best = Math.Min(best, Stopwatch.GetElapsedTime(start).TotalSeconds);
            }

            return (TFloats.Count, Chains * Rounds / best);
        }

        /// <summary>The chains start apart, or the compiler would see that they are one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private static TLanes MultiplyAndAdd<TLanes>(TLanes x, TLanes y)
            where TLanes : unmanaged, ILanes<TLanes>
        {
            TLanes a = x + y,
                b = a + y,
                c = b + y,
                d = c + y,
                e = d + y,
                f = e + y;
            TLanes g = f + y,
                h = g + y,
                i = h + y,
                j = i + y,
                k = j + y,
                l = k + y;
            for (int round = 0; round < Rounds; round++)
            {
                a = TLanes.MulAdd(x, y, a);
                b = TLanes.MulAdd(x, y, b);
                c = TLanes.MulAdd(x, y, c);
                d = TLanes.MulAdd(x, y, d);
                e = TLanes.MulAdd(x, y, e);
                f = TLanes.MulAdd(x, y, f);
                g = TLanes.MulAdd(x, y, g);
                h = TLanes.MulAdd(x, y, h);
                i = TLanes.MulAdd(x, y, i);
                j = TLanes.MulAdd(x, y, j);
                k = TLanes.MulAdd(x, y, k);
                l = TLanes.MulAdd(x, y, l);
            }

            return a + b + c + d + e + f + g + h + i + j + k + l;
        }
    }
}
