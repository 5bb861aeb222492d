using System.Numerics;
using Rootlight.Numerics.Batch;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>
/// A rectangle of the view, without its right and top edges. Outside the unit circle the search is for 1 / z, a root
/// of the reversed polynomial, so that there too each power matters less than the one before.
/// </summary>
internal readonly record struct Patch(double Left, double Right, double Bottom, double Top)
{
    /// <summary>Covers the rounding of the disk's own center and radius.</summary>
    private const double Rounding = 4e-15;

    public bool IsReversed { get; private init; }

    /// <summary>Reversed if its middle is outside the unit circle. Its halves stay as it is.</summary>
    public Patch Oriented => this with { IsReversed = Middle.Magnitude > 1 };

    /// <summary>A disk that holds the rectangle, or its inverse. It is infinite if it would hold the pole.</summary>
    public (Complex Center, double Radius) Disk
    {
        get
        {
            double radius = (double.Hypot(Right - Left, Top - Bottom) / 2) + (Rounding * Middle.Magnitude),
                modulus = Middle.Magnitude,
                scale = 1 / (modulus - radius) / (modulus + radius);
            return !IsReversed ? (Middle, radius)
                : 2 * radius < modulus ? (Complex.Conjugate(Middle) * scale, radius * scale)
                : (0, double.PositiveInfinity);
        }
    }

    private Complex Middle => new((Left + Right) / 2, (Bottom + Top) / 2);

    /// <summary>
    /// The view and a margin in pixels. The sides gain a little more, each its own share, so that halving never cuts
    /// along an axis or through a round number: a root there would fall to either side by its rounding.
    /// </summary>
    public static Patch Around(View view, double margin)
    {
        double Beyond(int pixels, double more) => ((pixels / 2.0) + margin + more) / view.PixelsPerUnit;
        return new(
            view.Center.Real - Beyond(view.Columns, Math.Sqrt(2)),
            view.Center.Real + Beyond(view.Columns, Math.Sqrt(3)),
            view.Center.Imaginary - Beyond(view.Rows, Math.Sqrt(5)),
            view.Center.Imaginary + Beyond(view.Rows, Math.Sqrt(7))
        );
    }

    /// <summary>From a point of the disk to one of the view, or back.</summary>
    public Complex ToView(Complex point) => IsReversed ? 1 / point : point;

    /// <summary>A point of a disk may err by this share of what its place in the view may.</summary>
    public double ErrorShare(in SearchDisk disk) =>
        IsReversed && Tangent.Modulus(disk.Center) - disk.Radius is var least ? least * least : 1;

    public bool Holds(Complex z) => z.Real >= Left && z.Real < Right && z.Imaginary >= Bottom && z.Imaginary < Top;

    /// <summary>Cut across the longer side.</summary>
    public (Patch First, Patch Second) Halves() =>
        Right - Left > Top - Bottom
            ? (this with { Right = Middle.Real }, this with { Left = Middle.Real })
            : (this with { Top = Middle.Imaginary }, this with { Bottom = Middle.Imaginary });
}
