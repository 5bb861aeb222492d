using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Pictures;

/// <summary>A density in its scene's colours, as a PNG or as the frame of a film.</summary>
/// <param name="density">What to show.</param>
/// <param name="view">The part of the plane that the density covers.</param>
/// <param name="scene">Gives the colours, and the words of the caption.</param>
[Experimental("ROOTLIGHT001")]
public sealed class Picture(Density density, View view, Scene scene)
{
    private readonly Coloring _coloring = scene.WeightedColoring;
    private readonly View _view = view with { Columns = density.Columns, Rows = density.Rows };

    /// <summary>Packs it less tightly, for a picture that is soon replaced.</summary>
    public bool CompressFast { get; init; }

    /// <summary>Whether the PNG's metadata hold the scene, from which it can be drawn again.</summary>
    public bool HoldsScene { get; init; }

    /// <summary>By default the density's own.</summary>
    internal Exposure? Exposure { get; init; }

    private HueScale? HueScale => density.Ink?.HasHues == true ? scene.Marks?.HueScale : null;

    public byte[] ToPng()
    {
        using var png = new MemoryStream();
        WritePng(png);
        return png.ToArray();
    }

    internal void WritePng(Stream stream)
    {
        bool isIndexed =
            HueScale is null && _coloring is { Axes: false, ColorBar: false, Caption: false, SixteenBits: false };
        var writer = new PngWriter(density.Columns, density.Rows)
        {
            Palette = isIndexed ? _coloring.Palette.Colors : null,
            SixteenBits = _coloring.SixteenBits,
            Texts = HoldsScene ? PictureScene.Texts(scene, _view) : PictureScene.SoftwareOnly,
            Compression = CompressFast ? 1 : 4,
        };
        writer.Write(stream, isIndexed ? Indexed() : TrueColor());
    }

    /// <summary>Paints red, green and blue, in one byte each or in two: as the row has room.</summary>
    internal RowPainter TrueColor()
    {
        ToneCurve tones = Tones();
        Palette palette = _coloring.Palette;
        Gradient? hues = HueScale is null ? null : palette.Hues(HueScale.IsCyclic);
        Vector3 mixed = hues is null ? default : MeanOf(hues);
        ColorBar? bar =
            !_coloring.ColorBar ? null
            : hues is null ? ColorBar.OfCounts(palette, tones)
            : ColorBar.OfHues(hues, HueScale!);
        Legend? legend = _coloring.Axes || bar is not null ? new(_view, palette, _coloring.Axes, bar) : null;
        PrintedCaption? caption = _coloring.Caption ? new(scene, _view) : null;
        var colors = new Vector3[density.Columns];
        return (row, pixels) =>
        {
            if (hues is null)
            {
                PaintTones(tones, row, colors);
            }
            else
            {
                PaintHues(tones, hues, mixed, row, colors);
            }

            legend?.Paint(row, colors);
            caption?.Paint(row, colors);
            Srgb.Pack(colors, pixels);
        };
    }

    private static Vector3 MeanOf(Gradient hues)
    {
        const int Samples = 32;
        return Enumerable.Range(0, Samples).Select(k => hues.At((k + 0.5f) / Samples)).Aggregate(Vector3.Add) / Samples;
    }

    private ToneCurve Tones() =>
        new(Exposure?.Scaled(1 / scene.Weight) ?? Exposure.Of(density), _coloring, forHues: HueScale is not null);

    private RowPainter Indexed()
    {
        ToneCurve tones = Tones();
        return (row, levels) => tones.Apply(density, row, levels);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PaintTones(ToneCurve tones, int row, Span<Vector3> colors)
    {
        Gradient gradient = _coloring.Palette.Gradient;
        ReadOnlySpan<uint> amounts = (density.Ink?.Cover ?? density).Row(row);
        for (int k = 0; k < colors.Length; k++)
        {
            colors[k] = gradient.At(density.Ink is null ? tones.Tone(amounts[k]) : tones.ToneOfCover(amounts[k]));
        }
    }

    /// <summary>The tone leads from the background to the hue. Hues that disagree tend to the mean of all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PaintHues(ToneCurve tones, Gradient hues, Vector3 mixed, int row, Span<Vector3> colors)
    {
        Ink ink = density.Ink!;
        ReadOnlySpan<uint> covers = ink.Cover.Row(row);
        bool isCyclic = HueScale!.IsCyclic;
        colors.Fill(_coloring.Palette.Background);
        for (int k = 0; k < colors.Length; k++)
        {
            if (covers[k] > 0)
            {
                var (hue, agreement) = ink.HueAt((row * colors.Length) + k, isCyclic);
                Vector3 color = Vector3.Lerp(mixed, hues.At(hue), agreement);
                colors[k] = Vector3.Lerp(colors[k], color, tones.ToneOfCover(covers[k]));
            }
        }
    }
}
