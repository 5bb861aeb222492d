using CsCheck;
using Rootlight.Controller.Appliance.Pictures;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Controller.Tests.Appliance;

public sealed class ResamplerTests
{
    private static readonly Gen<PixelSize> Sizes = Gen.Select(Gen.Int[1, 70], Gen.Int[1, 70], (columns, rows) =>
        new PixelSize(columns, rows)
    );

    [Fact]
    public void A_lone_root_survives_any_size_where_the_new_view_puts_it() =>
        Gen.Select(Sizes, Sizes, Gen.Int[0, 4900])
            .Seeded()
            .Sample(
                (from, to, place) =>
                {
                    var source = new Density(from.Columns, from.Rows);
                    int pixel = place % source.Counts.Length;
                    source.Counts[pixel] = 1;
                    var view = new View(new(1, 2), 3, from.Columns, from.Rows);
                    View shown = to.Showing(view);
                    var (column, row) = shown.Locate(
                        view.PointAt((pixel % from.Columns) + 0.5, (pixel / from.Columns) + 0.5)
                    );
                    double reach = 0.51 + (shown.PixelsPerUnit / view.PixelsPerUnit / 2);

                    int[] lit =
                    [
                        .. Resampler
                            .Fit(source, to)
                            .Counts.Index()
                            .Where(count => count.Item > 0)
                            .Select(count => count.Index),
                    ];

                    Assert.NotEmpty(lit);
                    Assert.All(lit, at =>
                        Assert.InRange(
                            Math.Max(
                                Math.Abs((at % to.Columns) + 0.5 - column),
                                Math.Abs((at / to.Columns) + 0.5 - row)
                            ),
                            0,
                            reach
                        )
                    );
                },
                iter: 2000,
                threads: 1
            );

    [Fact]
    public void An_even_density_shrinks_without_stripes()
    {
        var source = new Density(160, 90);
        Array.Fill(source.Counts, 1000u);

        Assert.All(Resampler.Fit(source, new PixelSize(112, 63)).Counts, count => Assert.InRange(count, 2040u, 2042u));
    }
}
