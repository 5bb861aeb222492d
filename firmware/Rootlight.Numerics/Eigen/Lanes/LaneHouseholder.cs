using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Eigen.Lanes;

/// <summary>Reduces the normalised matrix in each lane to Hessenberg form.</summary>
internal static unsafe class LaneHouseholder<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void ToHessenberg(LaneMatrix<TLanes> a)
    {
        TLanes one = TLanes.All(1),
            negligible = TLanes.All(1e-280);
        for (int k = 0; k < a.Size - 2; k++)
        {
            // The column below the diagonal becomes the reflection's vector, and then what it is reflected to.
            int top = a.At(k + 1, k),
                end = a.At(a.Size, k);
            TLanes rest = default;
            for (int at = top + a.Stride; at < end; at += a.Stride)
            {
                rest += a.Entry(at).AbsSquared();
            }

            if (TLanes.Bits(~TLanes.Equal(rest, default)) == 0)
            {
                Clear(a, top + a.Stride, end);
                continue;
            }

            ComplexLanes<TLanes> first = a.Entry(top);
            TLanes needed = rest > negligible,
                squared = first.AbsSquared(),
                size = TLanes.Sqrt(squared),
                norm = TLanes.Sqrt(squared + rest);
            ComplexLanes<TLanes> step = ComplexLanes<TLanes>.Select(
                squared > negligible,
                first * (norm / size),
                new(norm, default)
            );
            TLanes tau = (one / (norm * (norm + size))) & needed;
            a.Set(top, first + step);
            ReflectAll(a, top, end, a.At(k + 1, k + 1), a.Stride, a.Size - k - 1, 1, tau, one);
            ReflectAll(a, top, end, a.At(0, k + 1), 1, a.Size, a.Stride, tau, -one);
            a.Set(top, ComplexLanes<TLanes>.Select(needed, -step, first));
            Clear(a, top + a.Stride, end);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Clear(LaneMatrix<TLanes> a, int top, int end)
    {
        for (int at = top; at < end; at += a.Stride)
        {
            a.Set(at, default);
        }
    }

    /// <summary>Reflects <paramref name="count"/> rows or columns, which are <paramref name="apart"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReflectAll(
        in LaneMatrix<TLanes> a,
        int top,
        int end,
        int start,
        int step,
        int count,
        int apart,
        in TLanes tau,
        in TLanes sign
    )
    {
        for (; count >= 4 && !a.IsComplex; count -= 4, start += 4 * apart)
        {
            ReflectFour(a.Re + top, a.Re + end, a.Stride, a.Re + start, step, apart, -tau);
        }

        for (; count > 0; count--, start += apart)
        {
            Reflect(a, top, end, start, step, tau, sign);
        }
    }

    /// <summary>Four real ones share the loads of v, and their sums do not wait for each other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ReflectFour(
        TLanes* top,
        TLanes* end,
        nint stride,
        TLanes* start,
        nint step,
        nint apart,
        TLanes minusTau
    )
    {
        nint twice = 2 * apart,
            thrice = 3 * apart;
        TLanes first = default,
            second = default,
            third = default,
            fourth = default;
        for (TLanes* v = top, x = start; v < end; v += stride, x += step)
        {
            TLanes weight = *v;
            first = TLanes.MulAdd(weight, x[0], first);
            second = TLanes.MulAdd(weight, x[apart], second);
            third = TLanes.MulAdd(weight, x[twice], third);
            fourth = TLanes.MulAdd(weight, x[thrice], fourth);
        }

        first *= minusTau;
        second *= minusTau;
        third *= minusTau;
        fourth *= minusTau;
        for (TLanes* v = top, x = start; v < end; v += stride, x += step)
        {
            TLanes weight = *v;
            x[0] = TLanes.MulAdd(weight, first, x[0]);
            x[apart] = TLanes.MulAdd(weight, second, x[apart]);
            x[twice] = TLanes.MulAdd(weight, third, x[twice]);
            x[thrice] = TLanes.MulAdd(weight, fourth, x[thrice]);
        }
    }

    /// <summary>
    /// x -= τ v (vᴴ x), for v from top to end and x from start. A row takes the conjugate of v, by a sign of -1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Reflect(LaneMatrix<TLanes> a, int top, int end, int start, int step, TLanes tau, TLanes sign)
    {
        if (a.IsComplex)
        {
            ReflectComplex(a, top, end, start, step, tau, sign);
            return;
        }

        TLanes sum = default;
        for (int v = top, x = start; v < end; v += a.Stride, x += step)
        {
            sum = TLanes.MulAdd(a.Re[v], a.Re[x], sum);
        }

        sum *= -tau;
        for (int v = top, x = start; v < end; v += a.Stride, x += step)
        {
            a.Re[x] = TLanes.MulAdd(a.Re[v], sum, a.Re[x]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReflectComplex(
        in LaneMatrix<TLanes> a,
        int top,
        int end,
        int start,
        int step,
        in TLanes tau,
        in TLanes sign
    )
    {
        // With v = p + i q, the sums of p x and q x are kept apart, so that neither waits for the other.
        TLanes* first = a.Re + top,
            last = a.Re + end;
        nint im = (nint)(a.Im - a.Re),
            stride = a.Stride;
        ComplexLanes<TLanes> byReal = default,
            byImaginary = default;
        for (TLanes* v = first, x = a.Re + start; v < last; v += stride, x += step)
        {
            var entry = new ComplexLanes<TLanes>(x[0], x[im]);
            byReal = entry.MulAdd(v[0], byReal);
            byImaginary = entry.MulAdd(v[im], byImaginary);
        }

        ComplexLanes<TLanes> ofReal = (byReal + (byImaginary.TimesMinusI() * sign)) * -tau;
        ComplexLanes<TLanes> ofImaginary = ofReal.TimesI() * sign;
        for (TLanes* v = first, x = a.Re + start; v < last; v += stride, x += step)
        {
            ComplexLanes<TLanes> entry = ofImaginary.MulAdd(v[im], ofReal.MulAdd(v[0], new(x[0], x[im])));
            x[0] = entry.Re;
            x[im] = entry.Im;
        }
    }
}
