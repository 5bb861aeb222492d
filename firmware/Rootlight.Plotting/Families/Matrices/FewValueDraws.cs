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
    /// <summary>The top half of the hash is short by less than 2¹⁸, and picking a value drops 2¹⁶ more.</summary>
    private const uint Doubt = 1 << 19;

    private readonly Vector256<float> _values;
    private readonly uint _count;

    private FewValueDraws(float[] values) =>
        (_values, _count) = (Vector256.Create([.. values, .. new float[Vector256<float>.Count]]), (uint)values.Length);

    /// <summary>Null on other processors, and unless the values fit a vector of floats.</summary>
    public static FewValueDraws? For(ListParameter list)
    {
        static bool Fits(Complex value) =>
            BitConverter.DoubleToInt64Bits(value.Imaginary) == 0 && (float)value.Real == value.Real;
        return Avx2.IsSupported && list.Count <= Vector256<float>.Count && list.Values.All(Fits)
            ? new([.. list.Values.Select(value => (float)value.Real)])
            : null;
    }

    /// <summary>
    /// For a multiple of eight members. False if a draw is in doubt, and then they must be made again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryDraw(ulong* hashes, ulong offset, double* values, int count)
    {
        Vector256<uint> choices = Vector256.Create(_count),
            choicesOnTop = choices << 16,
            farthest = default;
        Vector256<float> table = _values;
        Vector256<ulong> added = Vector256.Create(offset);
        for (ulong* end = hashes + count; hashes < end; hashes += 8, values += 8)
        {
            Vector256<ulong> a = Vector256.Load(hashes) + added,
                b = Vector256.Load(hashes + 4) + added;
            a ^= a >>> 30;
            b ^= b >>> 30;
            Vector256<ulong> productOfA = Avx2.Multiply(a.AsUInt32(), Low(FirstMixer)),
                productOfB = Avx2.Multiply(b.AsUInt32(), Low(FirstMixer));
            Vector256<uint> low = Lows(productOfA, productOfB),
                high =
                    Highs(productOfA, productOfB) + (Lows(a, b) * High(FirstMixer)) + (Highs(a, b) * Low(FirstMixer));
            low ^= (low >>> 27) | (high << 5);
            high ^= high >>> 27;

            // Of the carry from the low halves' product, the top 16 bits are enough.
            Vector256<uint> top =
                (low * High(SecondMixer)) + (high * Low(SecondMixer)) + TopProducts(low, Low(SecondMixer & 0xFFFF0000));

            // What a draw has of the way to the next value is the low half of its product with their count.
            Vector256<uint> chosen = TopProducts(top, choicesOnTop) >>> 16;
            farthest = Vector256.Max(farthest, (top & Vector256.Create(0xFFFF0000)) * choices);

            // Packing the halves put the members in the order 0 1 4 5 2 3 6 7.
            Vector256<float> drawn = Avx2.Permute4x64(
                    Avx2.PermuteVar8x32(table, chosen.AsInt32()).AsDouble(),
                    0b11_01_10_00
                )
                .AsSingle();
            Avx.ConvertToVector256Double(drawn.GetLower()).Store(values);
            Avx.ConvertToVector256Double(drawn.GetUpper()).Store(values + 4);
        }

        return Vector256.LessThanAll(farthest, Vector256.Create(uint.MaxValue - (Doubt * _count)));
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
