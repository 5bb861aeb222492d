using Microsoft.Playwright;
using Rootlight.Messages;
using SixLabors.ImageSharp;
using SixLabors.ImageSharp.PixelFormats;
using static Microsoft.Playwright.Assertions;

namespace Rootlight.Cli.Tests.Browser;

[Collection<BrowserFixture>]
[Trait("Category", "Slow")]
public sealed class PictureTests(BrowserFixture fixture)
{
    [Fact]
    public async Task The_first_page_shows_roots_a_typeset_formula_and_a_measured_throughput()
    {
        await using BrowserTab tab = await BrowserTab.ToPictureAsync(fixture);

        await Expect(tab["#title"]).ToHaveTextAsync("Cubics");
        await Expect(tab["#formula sup"]).ToHaveTextAsync("3");
        await Expect(tab["#presence"]).ToHaveTextAsync("Live");
        await Expect(tab["#throughput header"]).ToContainTextAsync("measured");
        await Expect(tab["#throughput svg"]).ToBeVisibleAsync();
        await Eventually.Holds(async () => Colours(await tab.Picture.ScreenshotAsync()) > 50);
    }

    [Fact]
    public async Task A_drag_keeps_the_plane_under_the_pointer()
    {
        await using BrowserTab tab = await BrowserTab.ToPictureAsync(fixture);
        var (x, y, unit) = await MeasureAsync(tab);

        await tab.Page.Mouse.MoveAsync(x, y);
        await tab.Page.Mouse.DownAsync();
        await tab.Page.Mouse.MoveAsync(x + (2 * unit), y + unit, new() { Steps = 5 });
        await tab.Page.Mouse.UpAsync();

        await ViewBecomesAsync(-2, 1, 8);
        await Eventually.Holds(async () =>
            await tab["#picture img"].CountAsync() == 1 && Math.Abs((await MeasureAsync(tab)).X - x) < 1
        );
    }

    [Fact]
    public async Task The_wheel_zooms_about_the_pointer()
    {
        await using BrowserTab tab = await BrowserTab.ToPictureAsync(fixture);
        var (x, y, unit) = await MeasureAsync(tab);

        await tab.Page.Mouse.MoveAsync(x + (2 * unit), y - unit);
        await tab.Page.Mouse.WheelAsync(0, -400);

        await ViewBecomesAsync(1, 0.5, 4);
    }

    [Fact]
    public async Task On_a_phone_a_pinch_zooms_and_no_page_is_wider_than_the_screen()
    {
        await using BrowserTab tab = await BrowserTab.ToPictureAsync(fixture, BrowserTab.Phone);
        var (x, y, _) = await MeasureAsync(tab);
        await tab.StrokeAsync(1, (x - 40, y, -40, 0), (x + 40, y, 40, 0));

        await ViewBecomesAsync(0, 0, 4);
        foreach (string page in new[] { "Energy", "Fleet", "Picture" })
        {
            await tab.Page.GetByRole(AriaRole.Link, new() { Name = page, Exact = true }).TapAsync();
            await Expect(tab[$"#page-{page.ToLowerInvariant()}"]).ToBeVisibleAsync();
            Assert.Equal(
                BrowserTab.Phone.ViewportSize!.Width,
                await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth")
            );
        }
    }

    [Fact]
    public async Task The_keyboard_reaches_the_picture_and_steers_it()
    {
        await using BrowserTab tab = await BrowserTab.ToPictureAsync(fixture);
        await Eventually.Holds(async () =>
        {
            await tab.Page.Keyboard.PressAsync("Tab");
            return await tab.Page.EvaluateAsync<bool>("document.activeElement.id === 'picture'");
        });

        await tab.Page.Keyboard.PressAsync("-");
        await ViewBecomesAsync(0, 0, 12);
        await tab.Page.Keyboard.PressAsync("ArrowRight");
        await tab.Page.Keyboard.PressAsync("ArrowUp");
        await fixture.StateBecomesAsync(state => state.View!.Center is [> 1, > 1]);
        await tab.Page.Keyboard.PressAsync("0");
        await ViewBecomesAsync(0, 0, 8);
        await tab.Page.Keyboard.PressAsync("Space");
        await Expect(tab["#presence"]).ToHaveTextAsync("Paused");
    }

    [Fact]
    public async Task The_controls_recolour_pause_download_and_move_on()
    {
        await using BrowserTab tab = await BrowserTab.ToPictureAsync(fixture);
        ApplianceState before = await fixture.StateAsync();
        string palette = before.Palettes.First(name => name != before.Palette);

        await tab["#palette"].SelectOptionAsync(palette);
        await fixture.StateBecomesAsync(state => state.Palette == palette);
        await tab.Button("Pause").ClickAsync();
        await fixture.StateBecomesAsync(state => state.Paused);
        await tab.Button("Resume").ClickAsync();

        IDownload download = await tab.Page.RunAndWaitForDownloadAsync(() =>
            tab.Button("Download as PNG").ClickAsync()
        );
        byte[] png = await File.ReadAllBytesAsync(await download.PathAsync());
        Assert.EndsWith(".png", download.SuggestedFilename, StringComparison.Ordinal);
        Assert.Equal(new Size(before.View!.Size[0], before.View.Size[1]), Image.Identify(png).Size());

        await tab.Button("Next scene").ClickAsync();
        await Expect(tab["#title"]).Not.ToHaveTextAsync("Cubics");
    }

    [Fact]
    public async Task The_kiosk_is_drawn_at_the_screens_own_pixels_with_title_and_formula()
    {
        var screen = new BrowserNewContextOptions
        {
            ViewportSize = new() { Width = 600, Height = 400 },
            DeviceScaleFactor = 2,
        };
        await using (BrowserTab tab = await BrowserTab.ToPictureAsync(fixture, screen, "kiosk"))
        {
            await fixture.StateBecomesAsync(state => state.View!.Size is [1200, 800]);
            await Eventually.Holds(() =>
                tab.Picture.EvaluateAsync<bool>("image => image.naturalWidth === 1200 && image.naturalHeight === 800")
            );
            LocatorBoundingBoxResult box = (await tab.Picture.BoundingBoxAsync())!;

            Assert.Equal((0, 0, 600, 400), (box.X, box.Y, box.Width, box.Height));
            await Expect(tab["#title"]).ToHaveTextAsync("Cubics");
            await Expect(tab["#formula"]).ToContainTextAsync("−");
        }

        await fixture.CommandAsync("screen");
    }

    [Theory]
    [InlineData("")]
    [InlineData("kiosk")]
    public async Task The_caption_says_what_a_zoom_is_refined_to(string route)
    {
        await using (BrowserTab tab = await BrowserTab.ToPictureAsync(fixture, route: route))
        {
            // A kiosk that claimed its screen after the zoom would have it refined again, to another count.
            await fixture.StateBecomesAsync(state => route != "kiosk" || state.KioskScreen is not null);
            await Expect(tab["#refinement"]).ToBeEmptyAsync();

            await fixture.CommandAsync("view", new { center = new[] { 0.6, 0.7 }, width = 0.2 });
            ApplianceState refined = await fixture.StateBecomesAsync(state =>
                state is { Progress: 1, RefinedTo: not null }
            );

            string side = $"{Math.Sqrt(refined.Polynomials):N0}";
            await Expect(tab["#refinement"]).ToHaveTextAsync($"Refined to {side} × {side} samples");
            await fixture.CommandAsync("view", new { reset = true });
            await Expect(tab["#refinement"]).ToBeEmptyAsync();
        }

        // Only now: an open kiosk would claim the screen again.
        await fixture.CommandAsync("screen");
    }

    [Fact]
    public async Task A_zoom_that_fills_the_picture_keeps_its_ground_and_names_its_degree_once()
    {
        const string Signs = """
            title = "Signs of degree 10"
            coefficients = { degree = 10, values = [-1, 1] }
            view = { width = 4, size = [32, 32] }
            color = { palette = ["#102030", "#ffffff"], range = [0, 1] }
            """;
        await fixture.CommandAsync("resume");
        await fixture.CommandAsync("scene", new { toml = Signs });
        await fixture.CommandAsync("view", new { center = new[] { 0.6, 0.7 }, width = 0.05 });
        await fixture.StateBecomesAsync(state => state is { Title: "Signs", Progress: 1 });

        await using BrowserTab tab = await BrowserTab.ToAsync(fixture, $"?device={BrowserFixture.Device}");
        await Expect(tab["#formula"]).ToContainTextAsync((await fixture.StateAsync()).RefinedTo!);
        await Expect(tab["#title"]).ToHaveTextAsync("Signs");
        await Expect(tab["#refinement"]).ToHaveTextAsync("Refined for this zoom");
        await Expect(tab["#picture"]).ToHaveCSSAsync("background-color", "rgb(16, 32, 48)");
    }

    [Fact]
    public async Task A_count_shows_no_digit_that_was_lost_in_reading_it()
    {
        await using BrowserTab tab = await BrowserTab.ToPictureAsync(fixture);
        Assert.Equal(
            ["9,007,199,254,740,991", "2.306 × 10¹⁸"],
            await tab.Page.EvaluateAsync<string[]>(
                "async () => [2 ** 53 - 1, 2 ** 61].map((await import('/page/common/format.js')).count)"
            )
        );
    }

    [Fact]
    public async Task An_empty_view_says_so()
    {
        await using BrowserTab tab = await BrowserTab.ToPictureAsync(fixture);
        await Expect(tab["#picture-note"]).ToBeEmptyAsync();

        await fixture.CommandAsync("view", new { center = new[] { 50, 50 } });

        await Expect(tab["#picture-note"]).ToContainTextAsync("This view is empty");
    }

    [Fact]
    public async Task When_everything_is_killed_the_page_says_so_and_comes_back_by_itself()
    {
        await using BrowserTab tab = await BrowserTab.ToPictureAsync(fixture);

        fixture.Kill();
        try
        {
            await Expect(tab["#notices"]).ToContainTextAsync("The dashboard is out of reach.");
            await Expect(tab["#throughput header"]).ToContainTextAsync("stale");
            await Expect(tab.Button("Next scene")).ToBeDisabledAsync();
        }
        finally
        {
            await fixture.StartAsync();
        }

        await Expect(tab["#notices"]).ToBeEmptyAsync();
        await fixture.CommandAsync("scene", new { name = "lines" });
        await Expect(tab.Picture).ToHaveAttributeAsync("alt", "Root density of Lines");
    }

    [Fact]
    public async Task A_form_on_another_site_cannot_send_a_command()
    {
        await using BrowserTab tab = await BrowserTab.ToPictureAsync(fixture);
        string elsewhere = fixture.Address.Replace("127.0.0.1", "localhost", StringComparison.Ordinal) + "elsewhere";
        string command = $"{fixture.Address}api/devices/{BrowserFixture.Device}/command/pause";
        await tab.Page.RouteAsync(elsewhere, route =>
            route.FulfillAsync(
                new()
                {
                    ContentType = "text/html",
                    Body = $"<form method=post action={command}><button>Win</button></form>",
                }
            )
        );
        await tab.Page.GotoAsync(elsewhere);

        IResponse response = await tab.Page.RunAndWaitForResponseAsync(() => tab.Button("Win").ClickAsync(), command);

        Assert.Equal(403, response.Status);
        Assert.False((await fixture.StateAsync()).Paused);
    }

    private static int Colours(byte[] png)
    {
        using Image<Rgb24> image = Image.Load<Rgb24>(png);
        var pixels = new Rgb24[image.Width * image.Height];
        image.CopyPixelDataTo(pixels);
        return pixels.Distinct().Count();
    }

    /// <summary>The middle of the picture on the page, and the length there of one unit of the plane.</summary>
    private static async Task<(float X, float Y, float Unit)> MeasureAsync(BrowserTab tab)
    {
        LocatorBoundingBoxResult? box = null;
        await Eventually.Holds(async () => (box = await tab.Picture.BoundingBoxAsync()) is not null);
        return (box!.X + (box.Width / 2), box.Y + (box.Height / 2), box.Width / 8);
    }

    private Task<ApplianceState> ViewBecomesAsync(double re, double im, double width) =>
        fixture.StateBecomesAsync(state =>
            Math.Abs(state.View!.Center[0] - re)
                + Math.Abs(state.View.Center[1] - im)
                + Math.Abs(state.View.Width - width)
            < 0.05
        );
}
