using System.Numerics;
using Rootlight.Formulas;
using Rootlight.Numerics.Functions;
using Rootlight.Numerics.Zeros;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Pictures;

/// <summary>
/// A function in colour: the hue is its phase, and the shade steps wherever its modulus doubles. Zeros are white dots,
/// poles black crosses. Grey is rounding noise, hatching marks doubt, and what lies outside the region is dimmed.
/// </summary>
/// <param name="found">The formula and its region, with the points to mark.</param>
public sealed class PhasePortrait(FormulaZeros found)
{
    private const int LongSide = 1200;
    private const int MinSide = 300;
    private const int Hues = 360;
    private const int Shades = 16;

    private static readonly byte[][] Wheel =
    [
        .. Enumerable.Range(0, Hues * Shades).Select(index => WheelColor(index / Shades, index % Shades)),
    ];

    /// <summary>The part of the plane that it shows: the region and a margin.</summary>
    public View View { get; } = ViewOf((found ?? throw new ArgumentNullException(nameof(found))).Region);

    /// <summary>Paints it on all cores, and writes it with the formula as its title.</summary>
    public void WritePng(Stream stream, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        byte[][] rows = new byte[View.Rows][];
        Parallel.For(0, View.Rows, new() { CancellationToken = cancellationToken }, row => rows[row] = Paint(row));

        IReadOnlyList<Zero> zeros = found.Zeros;
        IReadOnlyList<Zero> poles = found.Poles;
        double size = Math.Clamp(120 / Math.Sqrt(zeros.Count + poles.Count + 1), 2.5, 6);
        double OutsideCross(double x, double y)
        {
            double outsideDiagonals = Math.Abs(Math.Abs(x) - Math.Abs(y)) - (size / 3);
            return Math.Max(outsideDiagonals, double.Hypot(x, y) - (1.3 * size));
        }

        foreach (Zero pole in poles)
        {
            Mark(rows, pole.Position, OutsideCross, 0);
        }

        foreach (Zero zero in zeros)
        {
            double radius = zero.Multiplicity > 1 ? 1.5 * size : size;
            Mark(rows, zero.Position, (x, y) => double.Hypot(x, y) - radius, 0);
            Mark(rows, zero.Position, (x, y) => double.Hypot(x, y) - (0.7 * radius), 255);
        }

        var axes = new Legend(View, new Coloring().Palette, hasAxes: true, bar: null);
        var colors = new Vector3[View.Columns];
        var texts = new Dictionary<string, string>
        {
            ["Software"] = "Rootlight",
            ["Title"] = found.Formula.Text,
            ["Description"] = $"Phase portrait, {found.Region}",
        };
        new PngWriter(View.Columns, View.Rows) { Texts = texts }.Write(stream, (row, pixels) =>
        {
            Srgb.Unpack(rows[row], colors);
            axes.Paint(row, colors);
            Srgb.Pack(colors, pixels);
        });
    }

    // With a margin, so that zeros on the edge show whole.
    private static View ViewOf(Region region)
    {
        double side = Math.Max(region.Width, region.Height);
        double pixel = Math.Max(side > 0 ? 1.06 * side / LongSide : 1.0 / LongSide, 1e-15 * region.Center.Magnitude);
        int Pixels(double length) => (int)Math.Clamp(Math.Round((length + (0.06 * side)) / pixel), MinSide, LongSide);
        return new(region.Center, Pixels(region.Width) * pixel, Pixels(region.Width), Pixels(region.Height));
    }

    // One lightness and chroma in Oklab, so that no phase stands out. Red is positive.
    private static byte[] WheelColor(int hue, int shade) =>
        Srgb.ToBytes(Oklab.ToSrgb(Oklab.FromHue(0.66f + (0.1f * shade / Shades), 0.125f, hue + 25)));

    private byte[] Paint(int row)
    {
        IComplexFunction bound = found.Formula.Evaluator();
        var pixels = new byte[3 * View.Columns];
        Region shown = found.Region.Grown(1 / View.PixelsPerUnit);
        for (int column = 0; column < View.Columns; column++)
        {
            Complex z = View.PointAt(column + 0.5, row + 0.5);
            Ball value = bound.Evaluate(new(z));
            double octaves = value.LogModulus / Math.Log(2);
            int hue = (int)((value.Mid.Phase / Math.Tau + 1) * Hues) % Hues,
                shade = (int)((octaves - Math.Floor(octaves)) * Shades) % Shades;
            ReadOnlySpan<byte> color = value.RelativeError < 1 ? Wheel[(hue * Shades) + shade] : [150, 150, 150];
            bool hatched = (column + row) % 12 < 3 && found.Doubtful.Any(doubt => doubt.Excess(z) <= 0);
            bool dim = hatched || shown.Excess(z) > 0;
            for (int channel = 0; channel < 3; channel++)
            {
                pixels[(3 * column) + channel] = (byte)(dim ? color[channel] * 0.45 : color[channel]);
            }
        }

        return pixels;
    }

    // The shape is given by the distance outside it, in pixels from its center.
    private void Mark(byte[][] rows, Complex at, Func<double, double, double> distance, byte grey)
    {
        const int Reach = 11;
        var (x, y) = View.Locate(at);
        for (int row = Math.Max(0, (int)y - Reach); row < Math.Min(View.Rows, y + Reach); row++)
        {
            for (int column = Math.Max(0, (int)x - Reach); column < Math.Min(View.Columns, x + Reach); column++)
            {
                double cover = Math.Clamp(0.5 - distance(column + 0.5 - x, row + 0.5 - y), 0, 1);
                foreach (ref byte channel in rows[row].AsSpan(3 * column, 3))
                {
                    channel = (byte)Math.Round(double.Lerp(channel, grey, cover));
                }
            }
        }
    }
}
