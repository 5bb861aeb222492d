using Microsoft.AspNetCore.Http;
using Prometheus;
using Rootlight.Dashboard.Appliances;
using Rootlight.Messages;

namespace Rootlight.Dashboard.Web;

/// <summary>
/// The fleet for Prometheus. Each scrape starts afresh, so a figure that is unknown or stale has no series, rather than
/// an old value.
/// </summary>
internal sealed class MetricsRoute(Backend backend)
{
    private static readonly FigureGauge[] Figures =
    [
        new("throughput_polynomials_per_second", "Polynomials solved in a second.", m =>
            (m.Throughput?.PolynomialsPerSecond, m.Throughput?.Source)
        ),
        new("power_watts", "Power behind the meter.", m => (m.Power?.Watts, m.Power?.Source)),
        new("efficiency_polynomials_per_joule", "Polynomials solved for a joule.", m =>
            (m.Efficiency?.PolynomialsPerJoule, m.Efficiency?.Source)
        ),
        new(
            "efficiency_gflops_per_watt",
            "The paper's equivalent GFLOP/s for a watt: 41,800 operations credited for each polynomial of degree 6, "
                + "not operations done.",
            m => (m.Efficiency?.GflopsPerWatt, m.Efficiency?.Source)
        ),
        new("temperature_celsius", "Temperature of the hottest part with a sensor.", m =>
            (m.Temperature?.Celsius, m.Temperature?.Source)
        ),
        new("video_frames_per_second", "Frames that the video output sends in a second.", m =>
            (m.Video?.FramesPerSecond, m.Video?.Source)
        ),
        new("video_connected", "1 if a monitor is plugged in.", m => (Flag(m.Video?.Connected), m.Video?.Source)),
    ];

    public async Task ServeAsync(HttpContext http)
    {
        CollectorRegistry registry = Metrics.NewCustomRegistry();
        MetricFactory metrics = Metrics.WithCustomRegistry(registry);
        Device[] devices = [.. backend.Fleet.All];
        AddDashboard(metrics);
        AddStatus(metrics, devices);
        AddFaults(metrics, devices);
        Device[] live = [.. devices.Where(device => backend.IsOnline(device) && !device.Stale)];
        AddFigures(metrics, live);
        AddOpenClDevices(metrics, live);
        http.Response.ContentType = "text/plain; version=0.0.4; charset=utf-8";
        await registry.CollectAndExportAsTextAsync(http.Response.Body, http.RequestAborted);
    }

    private static double? Flag(bool? value) => value is { } known ? (known ? 1 : 0) : null;

    private static void AddFaults(MetricFactory metrics, Device[] devices)
    {
        Gauge gauge = metrics.CreateGauge("rootlight_fault", "1 for each fault that is raised.", "device", "fault");
        foreach (Device device in devices)
        {
            foreach (FaultState fault in device.State?.Faults ?? [])
            {
                gauge.WithLabels(device.Name, fault.Name).Set(1);
            }
        }
    }

    private static void AddOpenClDevices(MetricFactory metrics, Device[] live)
    {
        const string Help = "1 for the OpenCL device that the figures of the gpu engine are from.";
        foreach (Device device in live)
        {
            if (device.Telemetry?.Message.OpenclDevice is { } label)
            {
                metrics.CreateGauge("rootlight_opencl", Help, "device", "name").WithLabels(device.Name, label).Set(1);
            }
        }
    }

    private static void AddFigures(MetricFactory metrics, IEnumerable<Device> live)
    {
        foreach (var (name, help, read) in Figures)
        {
            Gauge gauge = metrics.CreateGauge($"rootlight_{name}", help, "device", "engine", "source");
            foreach (Device device in live)
            {
                if (device.Telemetry?.Message is { } message && read(message) is (double value, Source source))
                {
                    string sourceName = source.ToString().ToLowerInvariant();
                    gauge.WithLabels(device.Name, message.Engine ?? "", sourceName).Set(value);
                }
            }
        }
    }

    private void AddDashboard(MetricFactory metrics)
    {
        AddFlag("broker_connected", "1 while the dashboard reaches the broker.", backend.Links.Main.Problem is null);
        AddFlag("history_writable", "1 while the history can be written.", backend.Recorder.Problem is null);
        AddCount("telemetry_stored_total", "Telemetry messages stored.", backend.Recorder.Stored);
        AddCount("telemetry_repeats_total", "Telemetry messages dropped as repeats.", backend.Recorder.Repeats);
        AddCount("messages_refused_total", "Messages refused as malformed or too large.", backend.Links.Refused);

        void AddFlag(string name, string help, bool isSet) =>
            metrics.CreateGauge($"rootlight_{name}", help).Set(isSet ? 1 : 0);

        void AddCount(string name, string help, long count) =>
            metrics.CreateCounter($"rootlight_{name}", help).IncTo(count);
    }

    private void AddStatus(MetricFactory metrics, Device[] devices)
    {
        Dictionary<string, double>? missing = null;

        // A damaged history must not take the metrics that report it down too.
        backend.Recorder.Attempt(() => missing = backend.History.Missing());
        Add("online", "1 while the appliance is online.", device => Flag(backend.IsOnline(device)));
        Add("paused", "1 while the appliance is paused.", device => Flag(device.State?.Paused));
        Add("faults", "Faults that the appliance reports.", device => device.State?.Faults.Count);
        Add("closed", "1 outside the opening hours.", device => Flag(device.State?.Closed));
        Add("progress_ratio", "Share of the picture that is drawn.", device => device.State?.Progress);
        Add("picture_polynomials", "Members done of this picture, the skipped too.", device =>
            device.State?.Polynomials
        );
        Add("picture_solved", "Members solved of this picture.", device => device.State?.Solved);
        Add("telemetry_age_seconds", "Time since the newest telemetry came.", device => device.Silence?.TotalSeconds);
        Add("telemetry_missing_messages", "Telemetry that is being asked for again.", device =>
            missing?.GetValueOrDefault(device.Name)
        );

        void Add(string name, string help, Func<Device, double?> read)
        {
            Gauge gauge = metrics.CreateGauge($"rootlight_{name}", help, "device");
            foreach (Device device in devices)
            {
                if (read(device) is double value)
                {
                    gauge.WithLabels(device.Name).Set(value);
                }
            }
        }
    }

    private sealed record FigureGauge(string Name, string Help, Func<Telemetry, (double? Value, Source? Source)> Read);
}
