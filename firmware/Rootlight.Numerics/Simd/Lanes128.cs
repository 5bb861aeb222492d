using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Rootlight.Numerics.Simd;

/// <summary>
/// 128 bits of floats or doubles. The three widths differ only in the vector type: .NET has no public interface over
/// them.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct Lanes128<T>(Vector128<T> vector) : ILanes<Lanes128<T>, T>
    where T : unmanaged
{
    public readonly Vector128<T> Vector = vector;

    public static int Count => Vector128<T>.Count;

    public double this[int lane]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => typeof(T) == typeof(float) ? Vector.AsSingle()[lane] : Vector.AsDouble()[lane];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator +(Lanes128<T> a, Lanes128<T> b) => new(a.Vector + b.Vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> a, Lanes128<T> b) => new(a.Vector - b.Vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator *(Lanes128<T> a, Lanes128<T> b) => new(a.Vector * b.Vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator /(Lanes128<T> a, Lanes128<T> b) => new(a.Vector / b.Vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator &(Lanes128<T> a, Lanes128<T> b) => new(a.Vector & b.Vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator |(Lanes128<T> a, Lanes128<T> b) => new(a.Vector | b.Vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator ^(Lanes128<T> a, Lanes128<T> b) => new(a.Vector ^ b.Vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator -(Lanes128<T> a) => new(-a.Vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator ~(Lanes128<T> a) => new(~a.Vector);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator <<(Lanes128<T> a, int bits) => new(a.Vector << bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator >>>(Lanes128<T> a, int bits) => new(a.Vector >>> bits);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator <(Lanes128<T> a, Lanes128<T> b) => new(Vector128.LessThan(a.Vector, b.Vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator >(Lanes128<T> a, Lanes128<T> b) =>
        new(Vector128.GreaterThan(a.Vector, b.Vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator <=(Lanes128<T> a, Lanes128<T> b) =>
        new(Vector128.LessThanOrEqual(a.Vector, b.Vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> operator >=(Lanes128<T> a, Lanes128<T> b) =>
        new(Vector128.GreaterThanOrEqual(a.Vector, b.Vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> All(double value) =>
        typeof(T) == typeof(float)
            ? new(Vector128.Create((float)value).As<float, T>())
            : new(Vector128.Create(value).As<double, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Load(T* source) => new(Vector128.Load(source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> LoadDoubles(double* source) =>
        typeof(T) == typeof(float)
            ? new(
                Vector128
                    .Narrow(Vector128.Load(source), Vector128.Load(source + Vector128<double>.Count))
                    .As<float, T>()
            )
            : new(Vector128.Load(source).As<double, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Equal(Lanes128<T> a, Lanes128<T> b) => new(Vector128.Equals(a.Vector, b.Vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Select(Lanes128<T> mask, Lanes128<T> whereSet, Lanes128<T> elsewhere) =>
        new(Vector128.ConditionalSelect(mask.Vector, whereSet.Vector, elsewhere.Vector));

    /// <summary>
    /// NEON has no instruction for it. Since a mask's lanes are all ones, each can just pick out its bit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Lanes128<T> mask) =>
        !AdvSimd.Arm64.IsSupported ? mask.Vector.ExtractMostSignificantBits()
        : typeof(T) == typeof(float)
            ? AdvSimd.Arm64.AddAcross(mask.Vector.AsUInt32() & Vector128.Create(1u, 2, 4, 8)).ToScalar()
        : (uint)AdvSimd.Arm64.AddPairwiseScalar(mask.Vector.AsUInt64() & Vector128.Create(1ul, 2)).ToScalar();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> MulAdd(Lanes128<T> a, Lanes128<T> b, Lanes128<T> c) =>
        typeof(T) == typeof(float)
            ? new(
                Vector128
                    .MultiplyAddEstimate(a.Vector.AsSingle(), b.Vector.AsSingle(), c.Vector.AsSingle())
                    .As<float, T>()
            )
            : new(
                Vector128
                    .MultiplyAddEstimate(a.Vector.AsDouble(), b.Vector.AsDouble(), c.Vector.AsDouble())
                    .As<double, T>()
            );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> MulSub(Lanes128<T> a, Lanes128<T> b, Lanes128<T> c) =>
        typeof(T) == typeof(float) && Fma.IsSupported
            ? new(Fma.MultiplyAddNegated(a.Vector.AsSingle(), b.Vector.AsSingle(), c.Vector.AsSingle()).As<float, T>())
        : typeof(T) == typeof(double) && Fma.IsSupported
            ? new(Fma.MultiplyAddNegated(a.Vector.AsDouble(), b.Vector.AsDouble(), c.Vector.AsDouble()).As<double, T>())
        : typeof(T) == typeof(float) && AdvSimd.IsSupported
            ? new(
                AdvSimd
                    .FusedMultiplySubtract(c.Vector.AsSingle(), a.Vector.AsSingle(), b.Vector.AsSingle())
                    .As<float, T>()
            )
        : typeof(T) == typeof(double) && AdvSimd.Arm64.IsSupported
            ? new(
                AdvSimd
                    .Arm64.FusedMultiplySubtract(c.Vector.AsDouble(), a.Vector.AsDouble(), b.Vector.AsDouble())
                    .As<double, T>()
            )
        : MulAdd(-a, b, c);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Abs(Lanes128<T> a) => new(Vector128.Abs(a.Vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Sqrt(Lanes128<T> a) => new(Vector128.Sqrt(a.Vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Floor(Lanes128<T> a) =>
        typeof(T) == typeof(float)
            ? new(Vector128.Floor(a.Vector.AsSingle()).As<float, T>())
            : new(Vector128.Floor(a.Vector.AsDouble()).As<double, T>());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Min(Lanes128<T> a, Lanes128<T> b) => new(Vector128.MinNative(a.Vector, b.Vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> Max(Lanes128<T> a, Lanes128<T> b) => new(Vector128.MaxNative(a.Vector, b.Vector));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> ReciprocalEstimate(Lanes128<T> a) =>
        typeof(T) == typeof(float) && Sse.IsSupported ? new(Sse.Reciprocal(a.Vector.AsSingle()).As<float, T>())
        : typeof(T) == typeof(float) && AdvSimd.IsSupported
            ? new(AdvSimd.ReciprocalEstimate(a.Vector.AsSingle()).As<float, T>())
        : typeof(T) == typeof(double) && AdvSimd.Arm64.IsSupported
            ? new(AdvSimd.Arm64.ReciprocalEstimate(a.Vector.AsDouble()).As<double, T>())
        : All(1) / a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes128<T> ReciprocalSqrtEstimate(Lanes128<T> a) =>
        typeof(T) == typeof(float) && Sse.IsSupported ? new(Sse.ReciprocalSqrt(a.Vector.AsSingle()).As<float, T>())
        : typeof(T) == typeof(float) && AdvSimd.IsSupported
            ? new(AdvSimd.ReciprocalSquareRootEstimate(a.Vector.AsSingle()).As<float, T>())
        : typeof(T) == typeof(double) && AdvSimd.Arm64.IsSupported
            ? new(AdvSimd.Arm64.ReciprocalSquareRootEstimate(a.Vector.AsDouble()).As<double, T>())
        : All(1) / Sqrt(a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Lanes128<T> a) =>
        typeof(T) == typeof(float) ? Vector128.Sum(a.Vector.AsSingle()) : Vector128.Sum(a.Vector.AsDouble());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void StoreIndices(Lanes128<T> row, Lanes128<T> column, int stride, int* destination)
    {
        if (typeof(T) == typeof(float))
        {
            Vector128<int> rowStart = Vector128.ConvertToInt32Native(row.Vector.AsSingle()) * stride;
            (rowStart + Vector128.ConvertToInt32Native(column.Vector.AsSingle())).Store(destination);
        }
        else
        {
            // Adding 2^52 leaves a whole number in the low bits, on processors with no such conversion too.
            Vector128<long> index = (MulAdd(Floor(row), All(stride), Floor(column)) + All(1L << 52)).Vector.AsInt64();
            Vector128.Narrow(index, index).GetLower().Store(destination);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store(T* destination) => Vector.Store(destination);
}
