using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// Many parts of eigenvalues are exactly zero, whole or halves. Those often lie on a pixel's edge, where an error must
/// not choose the side.
/// </summary>
internal static class Snapping
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TLanes> ToHalves<TLanes>(ComplexLanes<TLanes> root, TLanes tolerance)
        where TLanes : unmanaged, ILanes<TLanes> => new(ToHalves(root.Re, tolerance), ToHalves(root.Im, tolerance));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes ToHalves<TLanes>(TLanes part, TLanes tolerance)
        where TLanes : unmanaged, ILanes<TLanes>
    {
        TLanes half = TLanes.All(0.5),
            nearest = TLanes.Floor(part + part + half) * half;
        return TLanes.Select(TLanes.Abs(part - nearest) < tolerance, nearest, part);
    }
}
