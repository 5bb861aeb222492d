using System.Numerics;
using Rootlight.Numerics.Zeros;
using Rootlight.Text;
using Rootlight.Text.Tables;

namespace Rootlight.Formulas.Input;

/// <summary>Reads RE0,RE1,IM0,IM1, where each edge is a constant formula.</summary>
public static class RegionText
{
    /// <summary>Reads such as <c>-5,5,0,2*pi</c>. Errors name <paramref name="place"/>.</summary>
    public static Region Parse(string text, Place place)
    {
        ArgumentNullException.ThrowIfNull(text);
        var (table, parts) = ListText.Split(text, place);
        if (parts.Count != 4)
        {
            throw place.Error($"needs four numbers, RE0,RE1,IM0,IM1, as in -5,5,0,2*pi; found {parts.Count}");
        }

        var edges = new double[4];
        for (int k = 0; k < 4; k++)
        {
            Place at = place with { Column = parts[k].Place.Column };
            Complex edge = table.Number(parts[k] with { Place = at });
            edges[k] =
                edge.Imaginary == 0 && Math.Abs(edge.Real) <= Region.MaxCoordinate
                    ? edge.Real
                    : throw at.Error($"an edge must be a real number within the limit of ±{Region.MaxCoordinate:0e0}");
        }

        var region = new Region(edges[0], edges[1], edges[2], edges[3]);
        return region.IsValid
            ? region
            : throw place.Error($"the order is RE0,RE1,IM0,IM1, each range from low to high; this reads {region}");
    }
}
