using Rootlight.Controller.Appliance;
using Rootlight.Controller.Appliance.Scenes;
using Rootlight.Plotting;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Controller.Tests.Appliance;

public sealed class SceneTextTests
{
    private const string Start =
        "\uFEFF# 🌀 ü\r\npolynomial = 'z^2 - t'\r\nparameters.t = { circle = 1, samples = 9 }\r\n";

    private const string Draws = "polynomial = 'z^3 + t*z + s'\nsampling = { random = 2000, seed = 2 }\n";

    private static readonly View Zoomed = new(new(0.1 + 0.2, -1e-7), 1e-20, 1920, 1080);
    private static readonly Coloring Icy = new() { Palette = Palette.Named("ice"), Scale = ToneScale.Linear };

    [Theory]
    [InlineData("")]
    [InlineData("view = {}\ncolor = { axes = false }")]
    [InlineData("view = { Centre = '1+i', width = 4 } # kept\ncolour.palette = 'gray'")]
    [InlineData("view.width = 4\n[Color]")]
    [InlineData("[view] # kept\ncenter = [\n  1, # re\n  2,\n]\nwidth = '2pi'\n[colour]\npalette = \"\"\"gray\"\"\"")]
    public void The_view_and_colours_are_written_into_any_layout_and_comments_stay(string tables)
    {
        var showing = new Showing(Gallery.ParseAndCheck(Start + tables)) { ChosenView = Zoomed, Coloring = Icy };

        string text = SceneText.Of(showing);

        GalleryScene saved = Gallery.ParseAndCheck(text);
        Assert.Equal((Zoomed, Icy), (saved.View, saved.Scene.Coloring));
        Assert.StartsWith("# 🌀 ü\n", text);
        Assert.Equal(tables.Contains("# kept"), text.Contains("# kept"));
    }

    [Theory]
    [InlineData("[coefficients]\ndegree = [3, 8] # kept\nvalues = [-1, 1]")]
    [InlineData("coefficients = { degree = 5, normal = 1 }\nsampling.random = 500")]
    [InlineData("coefficients = { degree = 2, circle = 1, samples = 9 }")]
    [InlineData("polynomial = 'z^3 + x[0]*z + x[1]'\nparameters.x = { circle = 1, samples = 30, count = 2 }")]
    [InlineData("matrix = { size = 2, values = [-1, 1], diagonal = { circle = 1, samples = 20 } }")]
    [InlineData(Draws + "parameters = { s = { circle = 1 }, t.line = [-1.5, 1] }")]
    [InlineData(Draws + "[parameters.s]\ncircle = 1\n[parameters.t]\nline = [-1.5, 1] # kept")]
    [InlineData(Draws + "[parameters]\ns.circle = 1.0\nt = { line = [-1.5, 1], samples = 5 }")]
    public void A_zoom_is_saved_with_the_sampling_that_it_is_shown_in(string family)
    {
        GalleryScene scene = Gallery.ParseAndCheck($"view = {{ width = 6, size = [64, 36] }}\n{family}");
        var showing = new Showing(scene) { ChosenView = new(new(0.6, 0.7), 0.6, 64, 36) };
        Scene zoomed = scene.Scene with { View = new(new(0.6, 0.7), 0.6, 64, 36) };
        Plot shown = Plot.DrawScene(zoomed, new() { Refine = true }, TestContext.Current.CancellationToken);

        Plot saved = Plot.Draw(
            SceneText.Of(showing, CancellationToken.None),
            null,
            TestContext.Current.CancellationToken
        );

        Assert.NotNull(shown.Scene.RefinedTo);
        Assert.Equal(shown.Counts.ToArray(), saved.Counts.ToArray());
    }

    [Theory]
    [InlineData("samples = 100", "samples = 200", true)]
    [InlineData("width = 4", "width = 5", false)]
    [InlineData("z^2", "z^3", false)]
    public void An_edit_keeps_the_chosen_view_unless_it_is_of_the_view_or_the_formula(
        string old,
        string typed,
        bool keeps
    )
    {
        var shown = new Showing(Gallery.ParseAndCheck(ShowFixture.Small)) { ChosenView = Zoomed };

        Showing edited = SceneText.AsShown(Gallery.ParseAndCheck(ShowFixture.Small.Replace(old, typed)), shown);

        Assert.Equal(keeps, edited.View == Zoomed);
    }

    [Fact]
    public void Each_parameter_with_one_value_is_found_where_it_is_written()
    {
        var scene = Scene.Parse(
            Start
                + "parameters.a = -1_000 # a\nparameters.b = ['1+2i']\n"
                + "parameters.c = { values = [2.5] }\nparameters.d = [1, 2]"
        );

        Assert.Equal(
            [("a", -1000, 0, "-1_000"), ("b", 1, 2, "'1+2i'"), ("c", 2.5, 0, "2.5")],
            SceneText
                .SingleValues(scene)
                .Select(one => (one.Name, one.Value[0], one.Value[1], scene.Text[one.Start..one.End]))
        );
    }

    [Fact]
    public void Every_built_in_scene_has_a_description_that_is_no_part_of_the_digest_that_stored_shows_hold()
    {
        Assert.All(BuiltInScenes.Names, name =>
            Assert.InRange(BuiltInScenes.Find(name)!.Description?.Length ?? 0, 80, 400)
        );

        // As Rootlight 0.1.0 gave it.
        Assert.Equal("d8b85dd71e67487d", new GalleryScene(BuiltInScenes.Find("lines")!, builtIn: true).Summary.Digest);
    }
}
