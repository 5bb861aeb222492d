using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Enclosures;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Skipping;

/// <summary>A run of a parameter's samples, as a segment and how far they stray from it.</summary>
internal static class ParameterEnclosure
{
    /// <summary>Holds samples first to last. Without a slope, it can share its source with other parameters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Enclosure Of(Parameter parameter, long first, long last, int source, bool hasSlope)
    {
        double middle = (first + last) / 2.0,
            half = ((last - first) / 2.0) + (parameter.Jitter is null ? 0 : 0.5);
        Segment segment = parameter switch
        {
            ListParameter list => OfList(list.Values.AsSpan((int)first, (int)(last - first + 1))),
            _ when parameter.Count == 1 => OfList([parameter.At(0)]),
            IntegerParameter whole => new(whole.First + middle, half, 0, IsReal: true),
            LineParameter line => OfLine(line, middle / (line.Count - 1), half / (line.Count - 1)),
            CircleParameter circle => OfArc(circle, middle / circle.Count, Math.Tau * half / circle.Count),
            _ => throw new NotSupportedException(parameter.GetType().Name),
        };
        double rest = segment.Stray + (2 * Enclosure.Rounding * parameter.Largest);
        return hasSlope
            ? Enclosure.Along(segment.Mid, source, segment.Half, rest, segment.IsReal)
            : Enclosure.Along(segment.Mid, source, 0, rest + Enclosure.Modulus(segment.Half), segment.IsReal);
    }

    private static Segment OfLine(LineParameter line, double middle, double half) =>
        new(line.Draw(middle), (line.End - line.Start) * half, 0, line.Start.Imaginary == 0 && line.End.Imaginary == 0);

    private static Segment OfArc(CircleParameter circle, double turns, double halfAngle)
    {
        double radius = Enclosure.Modulus(circle.Radius);
        Complex mid = circle.Draw(turns);
        return halfAngle < 1
            ? new(mid, mid * new Complex(0, halfAngle), radius * halfAngle * halfAngle / 2, IsReal: false)
            : new(0, 0, radius, IsReal: false);
    }

    /// <summary>The segment between the ends, which whole numbers in a row lie on, or else a disk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Segment OfList(ReadOnlySpan<Complex> values)
    {
        Complex mid = (values[0] + values[^1]) / 2,
            half = (values[^1] - values[0]) / 2;
        double step = 2.0 / Math.Max(1, values.Length - 1);
        var (stray, radius, isReal) = (0.0, 0.0, true);
        for (int k = 0; k < values.Length; k++)
        {
            stray = Math.Max(stray, Enclosure.Modulus(values[k] - mid - (half * ((k * step) - 1))));
            radius = Math.Max(radius, Enclosure.Modulus(values[k] - mid));
            isReal &= values[k].Imaginary == 0;
        }

        return stray < radius / 2 ? new(mid, half, stray, isReal) : new(mid, 0, radius, isReal);
    }

    private readonly record struct Segment(Complex Mid, Complex Half, double Stray, bool IsReal);
}
