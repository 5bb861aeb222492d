using System.Runtime.CompilerServices;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Simd;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// One small Bohemian matrix in ten has a double eigenvalue at 0, 1 or −1. One of the two is moved to a half, which is
/// no root of a monic polynomial in whole numbers, and put back afterwards. So the member keeps its lane among the
/// others.
/// </summary>
internal static unsafe class StandIns
{
    private const double Place = 0.5;

    /// <summary>
    /// Takes real polynomials that are exact in floats, and so stay exact here. The root that was moved goes in the
    /// place of the leading coefficient.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Move<TLanes>(PolynomialColumns from, PolynomialColumns to, int degree, int count)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        TLanes one = TLanes.All(1),
            place = TLanes.All(Place);
        for (int member = 0; member < count; member += TLanes.Count)
        {
            // The sums of the even and the odd powers' coefficients, in p and in p', give both at 1 and at −1.
            TLanes even = one,
                odd = default,
                evenSlope = default,
                oddSlope = default,
                last = one,
                lastButOne = default;
            for (int k = 1; k <= degree; k++)
            {
                TLanes nextEvenSlope = oddSlope + even;
                oddSlope = evenSlope + odd;
                evenSlope = nextEvenSlope;
                lastButOne = last;
                last = TLanes.Load(from.Re(k) + member);
                TLanes nextEven = odd + last;
                odd = even;
                even = nextEven;
            }

            TLanes root = TLanes.Select(AreZero(even + odd, evenSlope + oddSlope), one, place);
            root = TLanes.Select(AreZero(even - odd, evenSlope - oddSlope), -one, root) & ~AreZero(last, lastButOne);
            root.Store(to.Re(0) + member);
            TLanes quotient = one,
                shift = root - place;
            for (int k = 1; k <= degree; k++)
            {
                TLanes coefficient = TLanes.Load(from.Re(k) + member);
                TLanes.MulAdd(quotient, shift, coefficient).Store(to.Re(k) + member);
                quotient = TLanes.MulAdd(quotient, root, coefficient);
            }
        }
    }

    /// <summary>Takes a vector's snapped roots, and returns the lanes that have all their own again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint PutBack<TLanes>(ComplexLanes<TLanes>* roots, int degree, PolynomialColumns moved, int member)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        TLanes place = TLanes.All(Place),
            own = TLanes.LoadDoubles(moved.Re(0) + member),
            missing = ~TLanes.Equal(own, place);
        for (ComplexLanes<TLanes>* root = roots, end = roots + degree; root < end; root++)
        {
            TLanes standsIn = missing & TLanes.Equal(root->Re, place) & TLanes.Equal(root->Im, default);
            root->Re = TLanes.Select(standsIn, own, root->Re);
            missing ^= standsIn;
        }

        return ~TLanes.Bits(missing);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes AreZero<TLanes>(TLanes a, TLanes b)
        where TLanes : unmanaged, ILanes<TLanes> => TLanes.Equal(a | b, default);
}
