using System.Numerics;
using Rootlight.Numerics.Zeros;
using Rootlight.Plotting.Engines;

namespace Rootlight.Plotting.Families.Functions;

/// <summary>
/// A monic polynomial in w = (z − Center) / Radius. Its roots with |Re w| and |Im w| under Clip are zeros to draw.
/// </summary>
/// <param name="Center">The center of the tile's disk.</param>
/// <param name="Radius">Its radius.</param>
/// <param name="Clip">Half the side of the clip square, in radii.</param>
/// <param name="Coefficients">Those of w^0 and up, without the leading 1: as many as the degree, 1 to 6.</param>
[Experimental("ROOTLIGHT001")]
public sealed record Tile(Complex Center, double Radius, double Clip, Complex[] Coefficients);

/// <summary>A function scene as polynomials for the chip to solve, clip and draw. One thread only.</summary>
[Experimental("ROOTLIGHT001")]
public sealed class TileSource : IFitSink
{
    internal const int MaxDegree = 6;

    // A fit's zero is known to be inside its tile, so the square is a little larger than that, yet inside the disk.
    private const double Clip = 0.7;

    // A smaller leading coefficient moves the zero less than FP32 can tell, and would only add a huge root.
    private const double Negligible = 1e-6;

    private readonly FunctionPlan _plan;
    private readonly TileWalk _walk;
    private List<Tile> _tiles = [];

    /// <exception cref="Rootlight.Plotting.Input.InputException">
    /// The function vanishes everywhere, or its zeros pile up in the view.
    /// </exception>
    public TileSource(DrawRequest request)
    {
        _plan = new(request);
        _walk = TileWalk.Create(_plan, this);
    }

    public long BlockCount => _plan.BlockCount;

    int IFitSink.Degree => MaxDegree;

    /// <summary>
    /// Appends a block's tiles. The tally counts its members, those unsolved, and as the controller's those with a
    /// zero that no fit could isolate. Such a zero comes as a tile of degree 1. The chip counts the roots.
    /// </summary>
    public Tally Fit(long block, List<Tile> tiles)
    {
        _tiles = tiles;
        var (first, count) = _plan.Block(block);
        return _walk.Run(first, count);
    }

    void IFitSink.AddFit(Disk disk, DiskFit fit, int lane)
    {
        int degree = MaxDegree;
        while (fit.Coefficient(degree, lane).Magnitude < Negligible * fit.Coefficient(1, lane).Magnitude)
        {
            degree--;
        }

        var monic = new Complex[degree];
        for (int k = 0; k < degree; k++)
        {
            monic[k] = fit.Coefficient(k, lane) / fit.Coefficient(degree, lane);
        }

        _tiles.Add(new(disk.Center, disk.Radius, Clip, monic));
    }

    void IZeroSink.Add(Complex zero, int member) => _tiles.Add(new(zero, _plan.Pixel, Clip, [0]));
}
