using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Enclosures;

namespace Rootlight.Plotting.Skipping;

/// <summary>A rectangle of the plane, from Center − Corner to Center + Corner.</summary>
internal readonly record struct Tile(Complex Center, Complex Corner)
{
    public double Radius => Enclosure.Modulus(Corner);

    /// <summary>Its points, as source 0. The rest covers the rounding of the centres of its forebears.</summary>
    public Enclosure Points =>
        Enclosure.Along(Center, 0, Radius, Enclosure.Rounding * (Enclosure.Modulus(Center) + Radius), isReal: false);

    public bool Holds(Complex z, double margin) =>
        Math.Abs(z.Real - Center.Real) + margin < Corner.Real
        && Math.Abs(z.Imaginary - Center.Imaginary) + margin < Corner.Imaginary;

    /// <summary>Newton's step from the centre, and about how far the roots are from where it ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Complex Root, double Doubt) Newton(in Enclosure value)
    {
        Complex slope = value.Slope(0) / Radius;
        double steepness = Enclosure.Modulus(slope);
        return (Center - (value.Mid / slope), ((value.Radius + value.RestOf(0)) / steepness) - Radius);
    }

    public (Tile Farther, Tile Nearer) Halves(Complex z)
    {
        Complex shift = Corner.Real > Corner.Imaginary ? Corner.Real / 2 : new Complex(0, Corner.Imaginary / 2);
        Tile low = new(Center - shift, Corner - shift),
            high = new(Center + shift, Corner - shift);
        return ((z - Center) * Complex.Conjugate(shift)).Real > 0 ? (low, high) : (high, low);
    }
}
