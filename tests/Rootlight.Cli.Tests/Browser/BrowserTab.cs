using System.Collections.Concurrent;
using Microsoft.Playwright;
using Rootlight.Messages;

namespace Rootlight.Cli.Tests.Browser;

/// <summary>
/// One page in a fresh browser profile. A script error, a login, or a request to any other host fails the test at its
/// end.
/// </summary>
internal sealed class BrowserTab : IAsyncDisposable
{
    public const float PatienceMilliseconds = 120_000;

    /// <summary>A small scene, so that the tests cost little, with a view whose numbers are easy.</summary>
    public const string Scene = """
        title = "Cubics"
        polynomial = "z^3 - t*z + s"

        [parameters]
        s = { circle = 1, samples = 60 }
        t = { circle = 1, samples = 60 }

        [view]
        center = [0, 0]
        width = 8
        size = [640, 360]
        """;

    private readonly ConcurrentQueue<string> _faults = new();

    private BrowserTab(IPage page) => Page = page;

    public static BrowserNewContextOptions Desktop =>
        new()
        {
            ViewportSize = new() { Width = 1280, Height = 800 },
        };

    public static BrowserNewContextOptions Phone =>
        new()
        {
            ViewportSize = new() { Width = 360, Height = 740 },
            IsMobile = true,
            HasTouch = true,
        };

    public IPage Page { get; }

    /// <summary>The picture on top. Those under it have no description.</summary>
    public ILocator Picture => Page.Locator("#picture img:not([alt=''])");

    public ILocator this[string selector] => Page.Locator(selector);

    /// <summary>Puts <see cref="Scene"/> on show, opens a page, and waits for the picture.</summary>
    public static async Task<BrowserTab> ToPictureAsync(
        BrowserFixture fixture,
        BrowserNewContextOptions? screen = null,
        string route = ""
    )
    {
        await fixture.CommandAsync("resume");
        await fixture.CommandAsync("scene", new { toml = Scene });
        ApplianceState drawn = await fixture.StateBecomesAsync(state => state is { Title: "Cubics", Progress: 1 });

        // The page starts with the last preview, and a gesture on an earlier test's would move that one's view.
        await fixture.PreviewReachesAsync(drawn.Revision);
        BrowserTab tab = await ToAsync(fixture, $"{route}?device={BrowserFixture.Device}", screen);
        await Assertions.Expect(tab.Picture).ToHaveAttributeAsync("alt", "Root density of Cubics");
        return tab;
    }

    public static async Task<BrowserTab> ToAsync(
        BrowserFixture fixture,
        string route,
        BrowserNewContextOptions? screen = null
    )
    {
        IBrowserContext profile = await fixture.Browser.NewContextAsync(screen ?? Desktop);
        profile.SetDefaultTimeout(PatienceMilliseconds);
        var tab = new BrowserTab(await profile.NewPageAsync());
        tab.Page.PageError += (_, error) => tab._faults.Enqueue(error);
        tab.Page.Console += (_, message) =>
            tab.FailIf(message.Text.Contains("Content Security Policy", StringComparison.Ordinal), message.Text);
        tab.Page.Request += (_, request) =>
            tab.FailIf(
                request.Url.StartsWith("http", StringComparison.Ordinal) && !new Uri(request.Url).IsLoopback,
                request.Url
            );
        tab.Page.Response += (_, response) => tab.FailIf(response.Status == 401, $"a login for {response.Url}");
        await tab.Page.GotoAsync(new Uri(new Uri(fixture.Address), route).AbsoluteUri);
        return tab;
    }

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public Task OpenTabAsync(string name) => Page.GetByRole(AriaRole.Tab, new() { Name = name }).ClickAsync();

    /// <summary>
    /// Moves fingers in a straight line. The events carry their own times, so a busy machine makes no swipe a drag.
    /// </summary>
    public async Task StrokeAsync(double seconds, params (float X, float Y, float Right, float Down)[] fingers)
    {
        ICDPSession session = await Page.Context.NewCDPSessionAsync(Page);
        double start = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() / 1000.0;
        foreach (
            var (type, share) in new[] { ("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1), ("touchEnd", 1) }
        )
        {
            var points = fingers.Select(
                (at, id) =>
                    new
                    {
                        x = at.X + (share * at.Right),
                        y = at.Y + (share * at.Down),
                        id,
                    }
            );
            await session.SendAsync(
                "Input.dispatchTouchEvent",
                new()
                {
                    ["type"] = type,
                    ["touchPoints"] = points.Where(_ => type != "touchEnd").ToArray(),
                    ["timestamp"] = start + (share * seconds),
                }
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.DisposeAsync();
        Assert.Empty(_faults);
    }

    private void FailIf(bool condition, string fault)
    {
        if (condition)
        {
            _faults.Enqueue(fault);
        }
    }
}
