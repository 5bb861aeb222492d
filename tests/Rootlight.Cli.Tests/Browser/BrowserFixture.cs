using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Rootlight.Bench.Fleet;
using Rootlight.Messages;
using Rootlight.Messages.Mqtt;

namespace Rootlight.Cli.Tests.Browser;

/// <summary>
/// The real <c>rootlight up</c>, started in an empty folder, and the system's Chromium. The browser tests take turns
/// with them.
/// </summary>
[CollectionDefinition]
public sealed class BrowserFixture : IAsyncLifetime, ICollectionFixture<BrowserFixture>
{
    public const string Device = "gallery";

    // The whole browser draws a toolbar for each profile, unseen, and that costs as much as the page.
    private const string Chromium = "chromium-headless-shell";

    private static readonly string[] QuietBrowser =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private readonly TempFolder _folder = new();
    private readonly int _httpPort = Ports.Free();
    private readonly int _mqttPort = Ports.Free();
    private ChildProcess? _up;
    private IPlaywright _playwright = null!;

    public IBrowser Browser { get; private set; } = null!;

    public HttpClient Http { get; } = new();

    public string Address => $"http://127.0.0.1:{_httpPort}/";

    public async ValueTask InitializeAsync()
    {
        Http.BaseAddress = new Uri(Address);
        await StartAsync();
        string chromium = Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, Chromium))
            .FirstOrDefault(File.Exists)
            ?? throw new FileNotFoundException($"The browser tests need {Chromium} on the PATH.");
        _playwright = await Playwright.CreateAsync();
        Browser = await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = QuietBrowser });
        Assertions.SetDefaultExpectTimeout(BrowserTab.PatienceMilliseconds);
    }

    public async Task StartAsync()
    {
        string[] arguments =
        [
            "up",
            "--device",
            Device,
            "--http-port",
            $"{_httpPort}",
            "--mqtt-port",
            $"{_mqttPort}",
            "--data",
            _folder.Root,
            "--playlist",
            "lines",
            "--seconds",
            "0",
            "--threads",
            "1",
        ];
        ChildProcess up = _up = new ChildProcess(ChildProcess.RootlightPath, arguments, _folder.Root);
        await Eventually.Holds(() =>
            up.HasExited ? throw new IOException(up.Error) : up.Output.Contains(Address, StringComparison.Ordinal)
        );
        await Eventually.Holds(async () =>
            (await Http.GetStringAsync("metrics")).Contains(
                $"rootlight_online{{device=\"{Device}\"}} 1",
                StringComparison.Ordinal
            )
        );
    }

    public void Kill()
    {
        _up?.Dispose();
        _up = null;
    }

    public async Task<JsonNode> CommandAsync(string command, object? arguments = null)
    {
        using var body = new StringContent(JsonSerializer.Serialize(arguments ?? new { }));
        string reply = await (
            await Http.PostAsync($"api/devices/{Device}/command/{command}", body)
        ).Content.ReadAsStringAsync();
        Assert.True(JsonElement.Parse(reply).GetProperty("ok").GetBoolean(), reply);
        return JsonNode.Parse(reply)!;
    }

    public async ValueTask DisposeAsync()
    {
        await Browser.DisposeAsync();
        _playwright.Dispose();
        Kill();
        Http.Dispose();
        _folder.Dispose();
    }

    internal async Task<ApplianceState> StateAsync() =>
        JsonElement
            .Parse(await Http.GetStringAsync($"api/devices/{Device}"))
            .GetProperty("state")
            .Deserialize(MessageJson.Default.ApplianceState)!;

    /// <summary>Returns the state that was wanted. One that is read afterwards may be of another drawing.</summary>
    internal async Task<ApplianceState> StateBecomesAsync(Func<ApplianceState, bool> wanted)
    {
        ApplianceState state = null!;
        await Eventually.Holds(async () => wanted(state = await StateAsync()));
        return state;
    }

    internal Task PreviewReachesAsync(long revision) =>
        Eventually.Holds(async () =>
        {
            using HttpResponseMessage preview = await Http.GetAsync($"api/devices/{Device}/preview");
            return PictureTag.Read(await preview.Content.ReadAsByteArrayAsync())?.Revision >= revision;
        });

    /// <summary>Another appliance on the same broker, for what a computer without a board cannot show.</summary>
    internal async Task<StandInAppliance> AddStandInAsync(string name, ApplianceState state)
    {
        var appliance = new StandInAppliance(new Broker("127.0.0.1", _mqttPort), name, state);
        await appliance.Announced;
        return appliance;
    }
}
