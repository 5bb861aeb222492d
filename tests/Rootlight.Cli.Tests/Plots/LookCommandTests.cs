using System.Text.Json.Nodes;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;

namespace Rootlight.Cli.Tests.Plots;

public sealed class LookCommandTests : IDisposable
{
    // Ten dots stay on the left, while those on the right grow from one to a thousand.
    private const string Growing = """
        polynomial = "(z + 1)^10 (z - 1) (z - 1 - 50(3 - k)(2 - k))^99 (z - 1 - 50(3 - k))^900"
        parameters.k = [1, 2, 3]
        animation = { parameter = "k", frames_per_second = 12.5 }
        view = { width = 4, size = [65, 33] }
        color.palette = ["#102040", "#ffc080"]
        dots.radius = 10
        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    [Trait("Category", "Slow")]
    public void A_film_has_every_frame_in_true_colours_and_one_exposure()
    {
        // ffmpeg would take this name for an option, or for a protocol.
        string film = _folder.PathOf("-pipe: a %d.mp4");
        Run("plot", _folder.Write("a.toml", Growing), "-o", film).Succeeded();
        File.Move(film, _folder.PathOf("a.mp4"));
        string[] probe = ["-v", "error", "-show_entries", "stream=width,height,r_frame_rate,nb_frames", "-of", "csv"];
        Assert.Equal(
            "stream,66,34,25/2,3",
            ChildProcess.Run("ffprobe", [.. probe, _folder.PathOf("a.mp4")]).Succeeded().Trim()
        );

        ChildProcess.Run("ffmpeg", "-v", "error", "-i", _folder.PathOf("a.mp4"), _folder.PathOf("%d.png")).Succeeded();
        using var first = Image.Load<Rgb24>(_folder.PathOf("1.png"));
        using var last = Image.Load<Rgb24>(_folder.PathOf("3.png"));
        AssertNear(first[16, 16], last[16, 16]);
        AssertNear(new Rgb24(0x10, 0x20, 0x40), last[2, 2]);
        AssertNear(new Rgb24(0xFF, 0xC0, 0x80), last[48, 16]);
        Assert.InRange(first[16, 16].R, first[48, 16].R + 30, 200);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_still_is_refined_only_when_asked_and_a_zoom_unless_told_not_to()
    {
        const string Signs = "coefficients = { degree = 8, values = [-1, 1] }\nview = { width = 6, size = [64, 36] }\n";
        string[] still = [_folder.Write("still.toml", Signs), "--center", "0.385,0.533", "--width", "0.5"];
        string zoom = _folder.Write("zoom.toml", $"{Signs}animation = {{ width = [6, 1.5], frames = 2 }}");
        (long Members, string? RefinedTo) Drawn(params string[] arguments)
        {
            JsonNode figures = JsonNode.Parse(Run(["plot", .. arguments, "--json"]).Succeeded())!;
            Assert.InRange((long)figures["solved"]!, 1, (long)figures["polynomials"]!);
            return ((long)figures["polynomials"]!, (string?)figures["refined_to"]);
        }

        Assert.Equal((512, null), Drawn(still));
        var (members, refinedTo) = Drawn([.. still, "--refine"]);
        Assert.Equal($"degree {long.Log2(members) - 1}", refinedTo);
        Assert.InRange(Drawn(zoom).Members, 2048, long.MaxValue);
        Assert.Equal((1024, null), Drawn(zoom, "--no-refine"));
        Assert.Contains("cannot go with", Run("plot", zoom, "--refine", "--no-refine").Error);
    }

    [Theory]
    [InlineData(null, "install Debian's package ffmpeg")]
    [InlineData("echo 'Unknown encoder' >&2; exit 8", "ffmpeg ended with status 8: Unknown encoder")]
    public void Without_a_working_ffmpeg_it_says_why_and_an_older_film_stays(string? script, string cause)
    {
        if (script is not null)
        {
            ChildProcess.Run("chmod", "+x", _folder.Write("ffmpeg", $"#!/bin/sh\n{script}\n")).Succeeded();
        }

        string film = _folder.Write("a.mp4", "older");
        string[] arguments = ["plot", _folder.Write("a.toml", Growing), "-o", film];
        Dictionary<string, string?> path = new() { ["PATH"] = _folder.Root };
        using var plot = new ChildProcess(ChildProcess.RootlightPath, arguments, environment: path);
        Outcome outcome = plot.Wait();
        Assert.Equal((1, "older"), (outcome.Status, File.ReadAllText(film)));
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_picture_stands_for_its_scene_and_its_flags_and_is_not_overwritten()
    {
        string[] looks = ["--palette", "#fff,#c00,#000", "--range", "1,30", "--gamma", "0.8", "--depth", "16"];
        Run(["plot", "lines", "--size", "200x150", "--resample", "0.3", "--caption", .. looks]).Succeeded();
        Run("plot", "lines.png", "--density", "a.npy", "-o", "drawn.png").Succeeded();
        Run("merge", "a.npy", "-o", "merged.png").Succeeded();
        Run("plot", "merged.png").Succeeded();

        Rgb48[] PixelsOf(string name)
        {
            using var image = Image.Load<Rgb48>(_folder.PathOf(name));
            var pixels = new Rgb48[image.Width * image.Height];
            image.CopyPixelDataTo(pixels);
            return pixels;
        }

        Assert.Equal(48, Image.Identify(_folder.PathOf("lines.png")).PixelType.BitsPerPixel);
        Assert.All(["drawn.png", "merged-again.png"], name => Assert.Equal(PixelsOf("lines.png"), PixelsOf(name)));
    }

    [Theory]
    [InlineData("--range: the range must be two counts that rise", "--range", "9,1")]
    [InlineData("--gamma: the gamma must be between 0.01 and 100", "--gamma", "0")]
    [InlineData("--dot-scale: the scale of the dots must be between", "--dot-scale", "-1")]
    [InlineData("a.ttf: this is not a TrueType or OpenType font", "--font", "a.ttf")]
    [InlineData("a film is plotted from a scene with [animation]", "-o", "a.mp4")]
    public void A_wrong_flag_is_bad_input(string cause, params string[] flags)
    {
        _folder.Write("a.ttf", "\0\u0001\0\0 a font that is cut short");
        Outcome outcome = Run(["plot", "lines", .. flags]);
        Assert.Equal(2, outcome.Status);
        Assert.Contains(cause, outcome.Error);
    }

    private static void AssertNear(Rgb24 expected, Rgb24 actual) =>
        Assert.True(
            Math.Abs(expected.R - actual.R) + Math.Abs(expected.G - actual.G) + Math.Abs(expected.B - actual.B) <= 12,
            $"{actual} is not {expected}"
        );

    private Outcome Run(params string[] arguments)
    {
        using var child = new ChildProcess(ChildProcess.RootlightPath, arguments, _folder.Root);
        return child.Wait();
    }
}
