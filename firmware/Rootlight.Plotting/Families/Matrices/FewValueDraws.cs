using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Rootlight.Plotting.Scenes;
using static Rootlight.Plotting.Scenes.RandomStream;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// Draws from a few real values with AVX2, which has no product of 64 bits. The hash goes in halves of 32 bits, eight
/// members a vector, and only its top bits are worked out. They nearly always settle which value is drawn.
/// </summary>
internal sealed unsafe class FewValueDraws
{
    /// <summary>The top 16 bits of the hash are short by less than this.</summary>
    private const uint Doubt = 4;

    /// <summary>The high half of each value's bits.</summary>
    private readonly Vector256<uint> _values;
    private readonly uint _count;

    private FewValueDraws(uint[] values) =>
        (_values, _count) = (Vector256.Create([.. values, .. new uint[Vector256<uint>.Count]]), (uint)values.Length);

    /// <summary>Null on other processors, and unless the values fit a vector of halves.</summary>
    public static FewValueDraws? For(ListParameter list)
    {
        static ulong Bits(double part) => BitConverter.DoubleToUInt64Bits(part);
        static bool Fits(Complex value) => Bits(value.Imaginary) == 0 && (uint)Bits(value.Real) == 0;
        return Avx2.IsSupported && list.Count <= Vector256<uint>.Count && list.Values.All(Fits)
            ? new([.. list.Values.Select(value => (uint)(Bits(value.Real) >> 32))])
            : null;
    }

    /// <summary>
    /// For a multiple of eight members. False if a draw is in doubt, and then they must be made again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryDraw(ulong* hashes, ulong offset, double* values, int count)
    {
        // In one pass, the steps that wait for each other would fill the processor's queues. Between the two, the
        // place of eight values holds their low halves and then their high ones.
        Vector256<uint>* halves = (Vector256<uint>*)values,
            end = (Vector256<uint>*)(values + count);
        MixFirst(hashes, offset, halves, end);
        return TryChoose(halves, end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void MixFirst(ulong* hashes, ulong offset, Vector256<uint>* halves, Vector256<uint>* end)
    {
        Vector256<ulong> added = Vector256.Create(offset);
        for (; halves < end; hashes += 8, halves += 2)
        {
            Vector256<ulong> a = Vector256.Load(hashes) + added,
                b = Vector256.Load(hashes + 4) + added;
            a ^= a >>> 30;
            b ^= b >>> 30;
            Vector256<ulong> ofA = Avx2.Multiply(a.AsUInt32(), Low(FirstMixer)),
                ofB = Avx2.Multiply(b.AsUInt32(), Low(FirstMixer));
            halves[0] = Lows(ofA, ofB);
            halves[1] = Highs(ofA, ofB) + (Lows(a, b) * High(FirstMixer)) + (Highs(a, b) * Low(FirstMixer));
        }
    }

    /// <summary>Only the high halves are worked out. Of the carry into them, the top 16 bits are enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> MixSecond(Vector256<uint> low, Vector256<uint> high)
    {
        low ^= (low >>> 27) | (high << 5);
        high ^= high >>> 27;
        return (low * High(SecondMixer)) + (high * Low(SecondMixer)) + TopProducts(low, Low(SecondMixer & 0xFFFF0000));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryChoose(Vector256<uint>* halves, Vector256<uint>* end)
    {
        Vector256<uint> countOnTop = Vector256.Create(_count << 16),
            table = _values,
            farthest = default;
        for (; halves < end; halves += 2)
        {
            // The product with the count picks a value, and its low half tells how near the next one is.
            Vector256<uint> top = MixSecond(halves[0], halves[1]),
                drawn = Avx2.PermuteVar8x32(table, TopProducts(top, countOnTop) >>> 16);
            farthest = Vector256.Max(farthest, (top.AsUInt16() * countOnTop.AsUInt16()).AsUInt32());

            // Packing the halves put the members in the order 0 1 4 5 2 3 6 7, which this undoes.
            halves[0] = Avx2.UnpackLow(default, drawn);
            halves[1] = Avx2.UnpackHigh(default, drawn);
        }

        return Vector256.LessThanAll(farthest >>> 16, Vector256.Create((1 << 16) - (Doubt * _count)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Low(ulong number) => Vector256.Create((uint)number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> High(ulong number) => Vector256.Create((uint)(number >> 32));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Lows(Vector256<ulong> a, Vector256<ulong> b) =>
        Avx.Shuffle(a.AsSingle(), b.AsSingle(), 0b10_00_10_00).AsUInt32();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> Highs(Vector256<ulong> a, Vector256<ulong> b) =>
        Avx.Shuffle(a.AsSingle(), b.AsSingle(), 0b11_01_11_01).AsUInt32();

    /// <summary>The top 16 bits of the product of the top 16 bits. The factor's others must be zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<uint> TopProducts(Vector256<uint> a, Vector256<uint> factor) =>
        Avx2.MultiplyHigh(a.AsUInt16(), factor.AsUInt16()).AsUInt32();
}
