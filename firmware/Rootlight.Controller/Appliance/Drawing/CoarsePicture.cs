using System.Runtime.CompilerServices;
using Rootlight.Controller.Appliance.Pictures;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Controller.Appliance.Drawing;

/// <summary>
/// A coarse picture of a whole family, from members drawn at random. The engine solves neighbours together, so the
/// start of a long drawing is only scraps; the coarse picture stands in for the part that is not drawn yet, and is gone
/// when that is.
/// </summary>
/// <param name="density">Never changed, so any thread may use it.</param>
/// <param name="weight">The members of the family for each one in the coarse picture.</param>
/// <param name="hasDots">Dots shrink with the picture, so as many lie over a large pixel as over a small one.</param>
internal sealed class CoarsePicture(Density density, double weight, bool hasDots = false)
{
    private const int MostMembers = 1 << 22;

    private static readonly PixelSize Size = new(960, 540);

    /// <summary>The same family in an order of which any beginning is a fair sample.</summary>
    public static Scene Shuffled(Scene still) =>
        still with
        {
            Samples = still.Samples.Thinned((int)Math.Clamp(still.Samples.Count - 1, 1, MostMembers)),
        };

    /// <summary>
    /// Random draws are fair as they are, and an alphabet's neighbours lie far apart. The weight of a sample is not
    /// known for a range of degrees, or under a condition.
    /// </summary>
    public static bool Helps(Scene still) =>
        !still.Samples.IsRandom && still is { Family: { IsAlphabet: false, Where: null }, Parts: [_] };

    /// <summary>From the whole picture of a coarser sampling.</summary>
    public static CoarsePicture Of(Density sketch, double weight) =>
        new(sketch.ShrunkToFit(Size.Columns, Size.Rows).Copy(), weight);

    public static CoarsePicture Draw(IEngine cpu, DrawRequest request, TimeSpan effort, CancellationToken stop)
    {
        View view = PixelSize.Of(request.View).Within(Size).Showing(request.View);
        Scene scene = Shuffled(request.Scene).WithDotsFor(view, request.View);
        using IDrawing drawing = cpu.Begin(request with { Scene = scene, View = view });
        drawing.Advance(effort, stop);
        double weight = (double)request.Scene.Samples.Count / Math.Max(1, drawing.Tally.Polynomials);
        return new CoarsePicture(drawing.Snapshot().Copy(), weight, scene.HasDots);
    }

    /// <summary>
    /// Adds itself to a density of the same view. It fades faster than the drawing grows, since it is the grainier.
    /// </summary>
    public void AddTo(Density drawn, double progress)
    {
        double areaRatio = (double)density.Counts.Length / drawn.Counts.Length;
        foreach (var (plane, target) in density.Planes.Zip(drawn.Planes))
        {
            bool isDots = hasDots && plane != density;
            Add(plane, target, (float)(weight * (isDots ? 1 : areaRatio) * Math.Pow(1 - progress, 3)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(Density density, Density drawn, float share)
    {
        int SourceColumn(int column) => (int)((column + 0.5) * density.Columns / drawn.Columns);
        int[] columns = [.. Enumerable.Range(0, drawn.Columns).Select(SourceColumn)];
        var addition = new uint[drawn.Columns];
        for (int row = 0, expanded = -1; row < drawn.Rows; row++)
        {
            int from = (int)((row + 0.5) * density.Rows / drawn.Rows);
            ReadOnlySpan<uint> counts = density.Row(from);
            for (int column = 0; from != expanded && column < addition.Length; column++)
            {
                addition[column] = (uint)((share * (long)counts[columns[column]]) + 0.5f);
            }

            expanded = from;
            Density.Add(addition, drawn.Row(row));
        }
    }
}
