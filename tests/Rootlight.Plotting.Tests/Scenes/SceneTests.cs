using System.Numerics;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Tests.Scenes;

public class SceneTests
{
    [Theory]
    [InlineData("polynomial = \"z\"\n[view]\nwidht = 3", 3, 1, "unknown key 'widht'; did you mean 'width'?")]
    [InlineData("\n```toml\npolynomial = \"z + w\"\n```\n", 3, 19, "undefined name 'w'")]
    [InlineData("title = \"a\"\npolynomal = \"z\"", 2, 1, "did you mean 'polynomial'?")]
    [InlineData("\npolynomial = \"z^2 + w\"", 2, 21, "undefined name 'w'")]
    [InlineData("polynomial = \"\"\"\nz^2\n + sin(z)\"\"\"", 3, 4, "z is inside sin()")]
    [InlineData("polynomial = \"2^z\"", 1, 16, "exponent")]
    [InlineData("polynomial = \"z^0.5\"", 1, 16, "whole number")]
    [InlineData("polynomial = \"z/0\"", 1, 15, "not finite")]
    [InlineData("\ncoefficients = { degree = 80, values = [-1, 1] }", 2, 1, "too large to enumerate")]
    [InlineData("\ncoefficients = { degree = 38, values = [-1, 0, 1] }", 2, 1, "about 4.05e18 members")]
    [InlineData("polynomial = \"z\"\nfunction = \"z\"", 2, 1, "only one of")]
    [InlineData("title = \"nothing\"", 1, 0, "needs one of")]
    [InlineData("polynomial = \"z\"\nPolynomial = \"z\"", 2, 1, "twice")]
    [InlineData("polynomial = \"z\"\npolynomial = \"z\"", 2, 1, "twice")]
    [InlineData("polynomial = \"z\"\n[parameters]\nt = { circle = 1 }", 3, 5, "needs 'samples'")]
    [InlineData("polynomial = \"z\"\n[parameters]\nt = { circle = 1, samples = 0 }", 3, 29, "at least 1")]
    [InlineData("polynomial = \"z\"\n[parameters]\nt = { circle = 1, samples = 2.5 }", 3, 29, "whole number")]
    [InlineData("polynomial = \"z\"\n[parameters]\nt = { line = [1], samples = 2 }", 3, 14, "list of two")]
    [InlineData("polynomial = \"z\"\n[parameters]\nt = { values = [] }", 3, 16, "at least one")]
    [InlineData("polynomial = \"z\"\n[parameters]\nt = { values = [nan] }", 3, 17, "finite")]
    [InlineData("polynomial = \"z\"\n[parameters]\nz = 1", 3, 1, "unknown")]
    [InlineData("polynomial = \"z\"\nview = { size = [20000, 1] }", 2, 18, "limit of 16,384")]
    [InlineData("polynomial = \"z\"\nview = { width = -1 }", 2, 18, "positive")]
    [InlineData("polynomial = \"z\"\ncolor = { palette = \"magna\" }", 2, 22, "did you mean 'magma'?")]
    [InlineData("polynomial = \"z\"\nanimation = { parameter = \"t\" }", 2, 28, "not in [parameters]")]
    [InlineData("matrix = [[1, 2], [3]]", 1, 19, "square")]
    [InlineData("matrix = [[\"z\"]]", 1, 13, "z has no meaning here")]
    [InlineData("version = 2\nnovelty = 1", 1, 11, "newer")]
    public void A_wrong_scene_is_refused_with_the_place_and_the_cause(string toml, int line, int column, string cause)
    {
        var error = Assert.Throws<InputException>(() => Scene.Parse(toml));
        Assert.Contains(cause, error.Message);
        Assert.Equal((line, column), (error.Line, error.Column));
    }

    [Theory]
    [InlineData("title = \"a\"\npolynomial = z^2", "not valid TOML")]
    [InlineData("title = \"a\"\npolynomial = “z”", "curly quotes")]
    [InlineData("title = \"a\"\npolynomial = \"z", "not valid TOML")]
    public void Broken_toml_is_refused_with_its_line(string toml, string cause)
    {
        var error = Assert.Throws<InputException>(() => Scene.Parse(toml));
        Assert.Contains(cause, error.Message);
        Assert.Equal(2, error.Line);
    }

    [Theory]
    [InlineData("[")]
    [InlineData("{a=")]
    public void Deep_nesting_is_refused_by_name(string opening) =>
        Assert.Contains(
            "limit",
            Assert
                .Throws<InputException>(() => Scene.Parse("a = " + string.Concat(Enumerable.Repeat(opening, 200_000))))
                .Message
        );

    [Fact]
    public void Keys_are_read_in_any_case_and_numbers_may_be_formulas()
    {
        Scene scene = Scene.Parse(
            "\uFEFFPolynomial = 'z - T*t'\r\n[PARAMETERS]\r\nT = { Line = ['-pi', '2i'], SAMPLES = '2^2' }\r\n"
                + "t.circle = 2\r\nt.samples = 4e0\r\n"
                + "[View]\r\nCentre = '1 - i'\r\nwidth = '1/4'\r\n[Colour]\r\nScale = 'Equalised'\r\ncolor-bar = true"
        );
        Assert.Equal(
            [new LineParameter("T", 4, -Math.PI, new Complex(0, 2)), new CircleParameter("t", 4, 2)],
            scene.Samples.Parameters
        );
        Assert.Equal(new ViewChoice(new Complex(1, -1), 0.25), scene.View);
        Assert.Equal(new Coloring { Scale = ToneScale.Equalized, ColorBar = true }, scene.Coloring);
    }

    [Fact]
    public void A_scene_may_be_pasted_with_its_Markdown_fence() =>
        Assert.Equal("Fenced", Scene.Parse("```toml scene\r\npolynomial = 'z'\r\ntitle = 'Fenced'\r\n```\r\n").Title);

    [Fact]
    public void Every_built_in_scene_is_short_and_credits_its_author()
    {
        Assert.Superset(
            new HashSet<string> { "lines", "circles-1", "circles-2", "circles-3", "circles-4", "littlewood" },
            BuiltInScenes.Names.ToHashSet()
        );
        Assert.All(BuiltInScenes.Names.Select(name => BuiltInScenes.Find(name)!), scene =>
        {
            Assert.False(string.IsNullOrEmpty(scene.Credit), scene.Name);
            Assert.InRange(scene.Text.Count('\n'), 1, 24);
        });
    }

    [Fact]
    public void A_frame_fixes_the_animated_parameter()
    {
        Scene scene = Scene.Parse(
            "polynomial = 'z - s - w'\nparameters = { s = [1, 2, 3], w = { line = [0, 8], samples = 5 } }\n"
                + "animation.parameter = 'w'"
        );
        Assert.Equal(5, scene.FrameCount);
        SampleSpace frame = scene.Frame(3).Samples;
        Assert.Equal(
            [(1, 6), (2, 6), (3, 6)],
            Enumerable.Range(0, (int)frame.Count).Select(k => (frame.Value(k, 0).Real, frame.Value(k, 1).Real))
        );
    }

    [Theory]
    [InlineData("z - 100 - 50i - t", 100, 50, 1)]
    [InlineData("z^3 - 1e-30*t", 0, 0, 1e-10)]
    [InlineData("z - 1e40*t", 0, 0, 1e40)]
    public void A_fitted_view_holds_the_roots_snugly(string polynomial, double x, double y, double radius)
    {
        View view = ViewFitter.Fit(
            Scene.Parse($"polynomial = '{polynomial}'\nparameters.t = {{ circle = 1, samples = 100_000 }}")
        );
        Assert.InRange((view.Center - new Complex(x, y)).Magnitude, 0, 0.05 * radius);
        Assert.InRange(view.Height, 2.1 * radius, 2.5 * radius);
    }

    [Fact]
    public void A_root_that_runs_off_to_infinity_does_not_stretch_the_view() =>
        Assert.InRange(
            ViewFitter
                .Fit(
                    Scene.Parse("polynomial = 't*z^2 + z + 1'\nparameters.t = { line = [-10, 10], samples = 100_001 }")
                )
                .Width,
            1,
            40
        );

    [Fact]
    public void Damaged_scenes_are_read_or_refused()
    {
        string[] samples =
        [
            .. BuiltInScenes
                .Names.Select(name => BuiltInScenes.Find(name)!.Text)
                .Where(text => !text.Contains("sum(") && !text.Contains("weight")),
        ];
        Assert.InRange(Mutator.Fuzz<InputException>(samples, 3000, text => Scene.Parse(text)), 1, int.MaxValue);
    }
}
