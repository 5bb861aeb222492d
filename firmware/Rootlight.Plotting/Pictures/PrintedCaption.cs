using System.Numerics;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Scenes;
using SixLabors.Fonts;

namespace Rootlight.Plotting.Pictures;

/// <summary>A scene's title, formula, refinement and credit in a real font, over its picture's bottom left.</summary>
internal sealed class PrintedCaption
{
    private const int MostCharacters = 200;
    private const float LineSpacing = 1.35f;

    private readonly Palette _palette;
    private readonly int _columns;
    private readonly int _top;
    private readonly float[] _letters;
    private readonly float[] _rim;

    public PrintedCaption(Scene scene, View view)
    {
        _palette = scene.Coloring.Palette;
        FontFamily[] fonts = CaptionFont.Families(scene.Coloring.FontPath);
        float small = 1.3f * Legend.TextHeight(view);
        float margin = (scene.Coloring.Axes ? 5 : 2) * small;
        float room = Math.Clamp(view.Columns - (2 * margin), 8 * small, 48 * small);
        (string Text, TextOptions Options) Line(string? text, float size) =>
            (
                Shortened(text ?? ""),
                new TextOptions(fonts[0].CreateFont(size))
                {
                    FallbackFontFamilies = fonts[1..],
                    WrappingLength = room,
                    WordBreaking = WordBreaking.BreakWord,
                    LineSpacing = LineSpacing,
                }
            );

        (string Text, TextOptions Options)[] lines =
        [
            Line(scene.Title, 1.8f * small),
            Line(scene.Formula, small),
            Line(RefinementOf(scene), small),
            Line(scene.Credit, small),
        ];
        float y = small;
        foreach (var (text, options) in lines.Where(line => line.Text.Length > 0))
        {
            options.Origin = new Vector2(margin, y);
            y += TextMeasurer.CountLines(text, options) * options.Font.Size * LineSpacing + (small / 5);
        }

        int rows = (int)(y + small);
        _top = view.Rows - (int)(y + (0.8f * margin));
        _columns = (int)Math.Min(view.Columns, margin + room + small);
        var mask = new TextMask(_columns, rows);
        Array.ForEach(lines, line => TextRenderer.RenderTextTo(mask, line.Text, line.Options));
        _letters = mask.Finish();
        int reach = (int)Math.Ceiling(small / 4);
        _rim = Blurred(Blurred(_letters, stride: 1, reach), _columns, reach);
    }

    public void Paint(int row, Span<Vector3> pixels)
    {
        const float RimStrength = 6;
        int first = (row - _top) * _columns;
        for (int column = 0; column < _columns && first >= 0 && first < _letters.Length; column++)
        {
            // A rim in the background's colour keeps the letters readable over bright roots.
            float rim = Math.Clamp(RimStrength * _rim[first + column], 0, 1);
            Vector3 behind = Vector3.Lerp(pixels[column], _palette.Background, rim);
            pixels[column] = Vector3.Lerp(behind, _palette.TextColor, _letters[first + column]);
        }
    }

    /// <summary>A degree stands in the formula already.</summary>
    private static string? RefinementOf(Scene scene) =>
        scene.Refinement switch
        {
            null => null,
            { Degree: not null } => "Refined for this zoom",
            var sampling => $"Refined to {sampling}",
        };

    private static string Shortened(string text)
    {
        string line = string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return line.Length <= MostCharacters ? line : $"{string.Concat(line.EnumerateRunes().Take(MostCharacters))}…";
    }

    /// <summary>The mean of each pixel's neighbours along a row or, with a row as the stride, along a column.</summary>
    private static float[] Blurred(float[] pixels, int stride, int reach)
    {
        var means = new float[pixels.Length];
        float At(int pixel) => pixel >= 0 && pixel < pixels.Length ? pixels[pixel] / ((2 * reach) + 1) : 0;
        for (int pixel = stride; pixel < means.Length; pixel++)
        {
            means[pixel] = means[pixel - stride] + At(pixel + (reach * stride)) - At(pixel - ((reach + 1) * stride));
        }

        return means;
    }
}
