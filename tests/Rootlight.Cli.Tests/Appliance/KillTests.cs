using System.Text.Json.Nodes;

namespace Rootlight.Cli.Tests.Appliance;

/// <summary>Three real processes, of which any is killed with SIGKILL at seeded moments, its start included.</summary>
[Trait("Category", "Slow")]
public sealed class KillTests : IDisposable
{
    /// <summary>As for the fuzz tests, for a long run by hand.</summary>
    private static readonly int Scale = int.TryParse(
        Environment.GetEnvironmentVariable("ROOTLIGHT_FUZZ_SCALE"),
        out int scale
    )
        ? scale
        : 1;

    private readonly TempFolder _data = new();
    private readonly Mosquitto _broker = new();
    private readonly HttpClient _http = new() { BaseAddress = new Uri($"http://127.0.0.1:{Ports.Free()}/") };
    private readonly Random _random = new(1);
    private ChildProcess? _controller;
    private ChildProcess? _dashboard;

    public void Dispose()
    {
        Kill(ref _controller);
        Kill(ref _dashboard);
        _http.Dispose();
        _broker.Dispose();
        _data.Dispose();
    }

    [Fact]
    public async Task No_telemetry_is_lost_or_doubled_and_every_file_still_opens()
    {
        _data.Write("scenes/a.toml", "polynomial = 'z - 1'\nview.size = [32, 18]");
        _data.Write("scenes/b.toml", "polynomial = 'z + 1'\nview.size = [32, 18]");
        StartController();
        StartDashboard();
        await Eventually.Holds(async () => (await StoredAsync()).Length > 0);

        // The dashboard misses the end of one boot and all of the next, although the broker acknowledges them.
        Kill(ref _dashboard);
        await SpoolGrowsAsync();
        Kill(ref _controller);
        await Eventually.Holds(() => Availability() == "offline\n");
        StartController();
        await SpoolGrowsAsync();

        // A boot ends while there is no broker.
        _broker.Kill();
        await SpoolGrowsAsync();
        Kill(ref _controller);
        StartController();
        _broker.Start();
        StartDashboard();

        for (int kill = 0; kill < 6 * Scale; kill++)
        {
            await Task.Delay(_random.Next(1500));
            Restart(_random.Next(3));
        }

        await SpoolGrowsAsync();
        string[] spooled = Spooled();
        await Eventually.Holds(async () => !spooled.Except(await StoredAsync()).Any());

        string[] stored = await StoredAsync();
        Assert.Distinct(stored);
        Assert.Empty(stored.Except(Spooled()));
        var boots = spooled
            .Select(json => JsonNode.Parse(json)!)
            .GroupBy(message => (string)message["boot"]!, message => (int)message["sequence"]!)
            .ToArray();
        Assert.True(boots.Length >= 3);
        Assert.All(boots, numbers => Assert.Equal(Enumerable.Range(0, numbers.Count()), numbers));
        await Eventually.Holds(() => Availability() == "online\n");
        Assert.Empty(Directory.GetFiles(_data.Root, "*.damaged", SearchOption.AllDirectories));

        Kill(ref _dashboard);
        const string Check =
            "import sqlite3, sys; print(*sqlite3.connect(sys.argv[1]).execute('pragma integrity_check').fetchone())";
        Assert.Equal("ok\n", ChildProcess.Python("-c", Check, _data.PathOf("dashboard/history.db")).Succeeded());
    }

    private static void Kill(ref ChildProcess? process)
    {
        process?.Dispose();
        process = null;
    }

    private void Restart(int part)
    {
        Assert.False(_controller!.HasExited || _dashboard!.HasExited, _controller.Error + _dashboard!.Error);
        switch (part)
        {
            case 0:
                Kill(ref _controller);
                StartController();
                break;
            case 1:
                Kill(ref _dashboard);
                StartDashboard();
                break;
            default:
                _broker.Kill();
                _broker.Start();
                break;
        }
    }

    // The scenes change fast, so that the show's file is written each second too.
    private void StartController() =>
        _controller = new ChildProcess(
            ChildProcess.RootlightPath,
            [
                "controller",
                "--broker",
                _broker.Address,
                "--device",
                "hall",
                "--data",
                _data.Root,
                "--threads",
                "1",
                "--playlist",
                "a,b",
                "--seconds",
                "0.9",
            ]
        );

    private void StartDashboard() =>
        _dashboard = new ChildProcess(
            ChildProcess.RootlightPath,
            [
                "dashboard",
                "--broker",
                _broker.Address,
                "--data",
                _data.Root,
                "--http-port",
                $"{_http.BaseAddress!.Port}",
            ]
        );

    private string Availability() =>
        ChildProcess
            .Run(
                "mosquitto_sub",
                "-h",
                "127.0.0.1",
                "-p",
                $"{_broker.Port}",
                "-t",
                "rootlight/hall/availability",
                "-C",
                "1",
                "-W",
                "120"
            )
            .Succeeded();

    /// <summary>Every whole line of the spool but the headers.</summary>
    private string[] Spooled() =>
        [
            .. Directory
                .GetFiles(_data.PathOf("devices/hall/spool"), "*.jsonl")
                .Order()
                .SelectMany(file => File.ReadAllText(file).Split('\n').Skip(1).SkipLast(1))
                .Select(line => JsonNode.Parse(line)!.ToJsonString()),
        ];

    private async Task SpoolGrowsAsync()
    {
        int before = Spooled().Length;
        await Eventually.Holds(() =>
            _controller!.HasExited ? throw new IOException(_controller.Error) : Spooled().Length >= before + 2
        );
    }

    /// <summary>None while the dashboard is starting, or does not know the appliance yet.</summary>
    private async Task<string[]> StoredAsync()
    {
        try
        {
            return
            [
                .. JsonNode
                    .Parse(await _http.GetStringAsync("api/devices/hall/history"))!
                    .AsArray()
                    .Select(message => message!.ToJsonString()),
            ];
        }
        catch (HttpRequestException) when (!_dashboard!.HasExited)
        {
            return [];
        }
    }
}
