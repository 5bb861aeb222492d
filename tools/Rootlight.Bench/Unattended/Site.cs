using System.Diagnostics;
using System.Globalization;
using System.Net;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging.Abstractions;
using Rootlight.Controller;
using Rootlight.Controller.Appliance;
using Rootlight.Controller.Mqtt.Embedded;
using Rootlight.Controller.Settings;
using Rootlight.Dashboard;
using Rootlight.Messages.Mqtt;

namespace Rootlight.Bench.Unattended;

/// <summary>
/// The appliance, the broker and the dashboard of <c>up</c> in this process, on loopback and in a scratch folder, under
/// a clock that moves as fast as they can follow. Each step of it makes one telemetry message. For one thread, which it
/// blocks. Whatever goes wrong is an <see cref="IOException"/>.
/// </summary>
internal sealed class Site : IDisposable
{
    public const string Device = "hall";

    private const int StepsPerWait = 5;

    /// <summary>Only ends a hang.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly ScratchFolder _scratch = new();
    private readonly EmbeddedBroker _broker;
    private readonly TimeSpan _step;
    private readonly long? _historyBytes;
    private readonly CancellationToken _stop;
    private DeviceFolder? _folder;
    private ApplianceService? _appliance;
    private DashboardService? _dashboard;
    private long _madeBefore;

    /// <param name="settings">The keys and tables of a settings file, beside the device's name and folder.</param>
    /// <param name="step">The time from one telemetry message to the next.</param>
    /// <param name="historyBytes">In place of the settings' bound, which may not be as small.</param>
    /// <param name="stop">Ends any wait.</param>
    public Site(string settings, TimeSpan step, long? historyBytes, CancellationToken stop)
    {
        (_step, _historyBytes, _stop) = (step, historyBytes, stop);
        string path = _scratch.PathOf("settings.toml");

        // The rig thins every scene, so an estimate would be of no use to it.
        File.WriteAllText(path, $"device = '{Device}'\ndata = 'data'\nrefine = false\n{settings}");
        Settings = ApplianceSettings.Read(path, new Dictionary<string, string>(), []);
        Rig = new SketchRig(Clock);
        _broker = EmbeddedBroker.StartAsync(IPAddress.Loopback, 0, password: null).GetAwaiter().GetResult();
        Line = new Line(_broker.Address.Port);
    }

    public SteppedClock Clock { get; } = new();

    public ApplianceSettings Settings { get; }

    public SketchRig Rig { get; }

    public Line Line { get; }

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public ApplianceService Appliance => _appliance!;

    public DashboardService Dashboard => _dashboard!;

    public long Steps { get; private set; }

    /// <summary>The telemetry messages of every boot.</summary>
    public long Made => _madeBefore + (_appliance?.Messages ?? 0);

    /// <summary>The new messages that earlier dashboards have stored in the history that is there now.</summary>
    public long StoredBefore { get; set; }

    public string PathOf(string name) => Path.Combine(Settings.DataFolder, name);

    public Uri Route(string name) => new(Dashboard.Address, $"api/devices/{Device}/{name}");

    public void StartAppliance()
    {
        _folder = new DeviceFolder(Settings.DataFolder, Device);
        Broker throughLine = _broker.Address with { Port = Line.Port };
        _appliance = new ApplianceService(Settings, _folder, Rig, throughLine, NullLogger.Instance, Clock);
        _appliance.Watch(ApplianceFaults.HistoryUnwritable, () => _dashboard?.HistoryProblem);
        _appliance.Watch(ApplianceFaults.HistoryDamaged, () => _dashboard?.HistoryDamage);
        _appliance.StartAsync(_stop).GetAwaiter().GetResult();
        WaitUntil(() => Appliance.Announced.IsCompleted, "the appliance did not find its broker");
    }

    public void StopAppliance()
    {
        Stop(_appliance);
        (_madeBefore, _appliance) = (Made, null);
        _folder?.Dispose();
    }

    public void StartDashboard()
    {
        _dashboard = new DashboardService(
            new DashboardOptions
            {
                Broker = _broker.Address,
                DataFolder = PathOf("dashboard"),
                HistoryBytes = _historyBytes ?? Settings.HistoryBytes,
                Clock = Clock,
            }
        );
        _dashboard.StartAsync(_stop).GetAwaiter().GetResult();
        WaitUntil(() => Metric("broker_connected") == 1, "the dashboard did not find its broker");
    }

    /// <summary>For just after <see cref="Settle"/>, when no message is on its way.</summary>
    public void StopDashboard()
    {
        StoredBefore += Metric("telemetry_stored_total");
        Stop(_dashboard);
        _dashboard = null;
    }

    public void Run(long steps)
    {
        for (long end = Steps + steps; Steps < end; )
        {
            Clock.Advance(_step);
            if (++Steps % StepsPerWait == 0)
            {
                WaitForAppliance();
            }
        }
    }

    /// <summary>Goes on slowly until the history has taken each message that was made, once.</summary>
    public void Settle()
    {
        WaitUntil(() => Appliance.IsConnected, "the appliance did not come back to its broker");
        long stored = 0;
        bool IsWhole()
        {
            Run(1);
            WaitForAppliance();

            // Reading the history has the dashboard store what it holds back.
            Http.GetAsync(Route("history?points=1"), _stop).GetAwaiter().GetResult().Dispose();
            stored = StoredBefore + Metric("telemetry_stored_total");
            return stored > Made
                ? throw new IOException($"{stored - Made} messages were stored twice")
                : stored == Made;
        }

        WaitUntil(IsWhole, () => $"{Made - stored} of {Made} messages never reached the history");
    }

    public void WaitUntil(Func<bool> condition, string failure) => WaitUntil(condition, () => failure);

    public void Dispose()
    {
        StopAppliance();
        Stop(_dashboard);
        Http.Dispose();
        Line.Dispose();
        _broker.DisposeAsync().AsTask().GetAwaiter().GetResult();
        _scratch.Dispose();
    }

    private static void Stop(BackgroundService? service)
    {
        service?.StopAsync(CancellationToken.None).GetAwaiter().GetResult();
        service?.Dispose();
    }

    // The drawing thread reports before it looks at the clock, so it has looked once it has reported twice.
    private void WaitForAppliance()
    {
        long turns = Appliance.Heartbeat + 2;
        WaitUntil(
            () =>
            {
                if (Appliance.Heartbeat < turns)
                {
                    Appliance.Wake();
                    return false;
                }

                return Appliance.IsIdle;
            },
            "the appliance stands still"
        );
    }

    private void WaitUntil(Func<bool> condition, Func<string> failure)
    {
        long start = Stopwatch.GetTimestamp();
        while (!condition())
        {
            _stop.ThrowIfCancellationRequested();
            if ((_appliance?.ExecuteTask?.Exception ?? _dashboard?.ExecuteTask?.Exception) is { } error)
            {
                throw new IOException($"a service has ended: {error}");
            }

            if (Stopwatch.GetElapsedTime(start) > Patience)
            {
                throw new IOException(failure());
            }

            Thread.Sleep(1);
        }
    }

    private long Metric(string name)
    {
        string series = $"rootlight_{name} ";
        string text = Http.GetStringAsync(new Uri(Dashboard.Address, "metrics"), _stop).GetAwaiter().GetResult();
        string line = text.Split('\n').Single(line => line.StartsWith(series, StringComparison.Ordinal));
        return (long)double.Parse(line.AsSpan(series.Length), CultureInfo.InvariantCulture);
    }
}
