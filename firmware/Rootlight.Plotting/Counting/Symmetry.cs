using System.Numerics;

namespace Rootlight.Plotting.Counting;

/// <summary>The places at which a root z is counted.</summary>
[Flags]
internal enum Images
{
    None = 0,
    Same = 1,
    Negative = 2,
    Inverse = 4,
    NegativeInverse = 8,
}

/// <summary>A member that is solved stands for <paramref name="Copies"/> members at each of its images.</summary>
internal readonly record struct Symmetry(Images Images, uint Copies)
{
    public static Symmetry None => new(Images.Same, 1);

    /// <summary>±p(z) and ±p(−z).</summary>
    public static Symmetry OfSigns => new(Images.Same | Images.Negative, 2);

    public long Members => Copies * BitOperations.PopCount((uint)Images);
}
