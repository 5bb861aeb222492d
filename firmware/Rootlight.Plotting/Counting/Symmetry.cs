using System.Numerics;
using Rootlight.Numerics.Batch;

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

    /// <summary>With inverses among the images: no root, and no root's inverse, has a larger modulus.</summary>
    public double RootBound { get; init; }

    /// <summary>How well a root must be known for all its images to be within a precision.</summary>
    public Precision Covering(Precision precision)
    {
        if (Images < Images.Inverse)
        {
            return precision with { IsMirrored = Images.HasFlag(Images.Negative) };
        }

        // Inverting a root multiplies its error by the square of the inverse.
        double growth = Math.Pow(Math.Clamp(precision.Reach, 1, RootBound), 2);
        return new(precision.Tolerance / growth, 0, RootBound, RootBound)
        {
            LastResortTolerance = precision.LastResortTolerance / growth,
        };
    }
}
