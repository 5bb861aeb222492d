using System.Text.Json;
using Rootlight.Controller.Appliance.Drawing;
using Rootlight.Messages;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Controller.Appliance.Pictures;

/// <summary>A capture as a PNG, with what it shows.</summary>
internal sealed record EncodedPicture(byte[] Png, Showing Showing, View View, double Progress)
{
    /// <param name="capture">What to show.</param>
    /// <param name="size">Null for the capture's own.</param>
    /// <param name="withScene">Adds the scene as metadata, for a picture that somebody may download.</param>
    public static EncodedPicture Of(Capture capture, PixelSize? size, bool withScene)
    {
        Density density = size is { } asked ? Resampler.Fit(capture.Density, asked) : capture.Density;
        View view = new PixelSize(density.Columns, density.Rows).Showing(capture.Showing.View);
        Scene scene = capture.Showing.StillIn(view);
        Coloring coloring = scene.Coloring with
        {
            Caption = scene.Coloring.Caption && CaptionFont.IsInstalled,
            SixteenBits = false,
        };
        var picture = new Picture(density, view, scene with { Coloring = coloring })
        {
            CompressFast = true,
            HoldsScene = withScene,
        };
        return new EncodedPicture(picture.ToPng(), capture.Showing, view, capture.Progress);
    }

    public byte[] Tagged(string boot, JsonElement? id = null) =>
        new PictureTag(boot, Showing.Revision, Showing.Scene.Name, View.ToState(), Progress, id)
        {
            Background = $"#{Convert.ToHexStringLower(Showing.Coloring.Palette.Color(0))}",
        }.AttachTo(Png);
}
