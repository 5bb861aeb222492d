using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Batch;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>How near two runs of QR must put an eigenvalue for it to be believed.</summary>
internal static class Agreement
{
    /// <summary>
    /// Scattered eigenvalues must not agree by chance. Out of view, a ring of n values grows only by the nth root of
    /// the error, and its true middle may be in view.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double At(Complex value, int size, Precision precision) =>
        Math.Max(precision.LastResortTolerance / 4, precision.At(value) / (8 * size));
}
