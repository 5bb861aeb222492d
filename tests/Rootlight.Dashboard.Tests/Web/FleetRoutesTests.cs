using System.Net;
using System.Text;
using System.Text.Json;
using Rootlight.Messages;

namespace Rootlight.Dashboard.Tests.Web;

public sealed class FleetRoutesTests
{
    private const string Watts = "rootlight_power_watts{device=\"pi\",engine=\"fpga\",source=\"simulated\"}";

    [Fact]
    public async Task The_list_holds_what_any_MQTT_client_published()
    {
        await using DashboardFixture fixture = await DashboardFixture.StartAsync();
        Publish(fixture, "rootlight/shed/availability", "online");
        Publish(fixture, "rootlight/shed/state", """{"scene": "lines", "colour": "of a later version"}""");
        Publish(
            fixture,
            "rootlight/shed/telemetry",
            """
            {"schema": 1, "time": "2026-03-01T11:59:59Z", "boot": "5f1c09", "sequence": 41,
             "engine": "fpga", "scene": "lines",
             "power": {"watts": 4.5, "source": "measured", "boundary": "FPGA board, 12 V input"}}
            """
        );
        await fixture.StoredAsync(1);

        JsonElement device = Assert.Single((await fixture.GetAsync("api/devices")).EnumerateArray());
        Assert.Equal(
            ("shed", true),
            (device.GetProperty("name").GetString(), device.GetProperty("online").GetBoolean())
        );
        Assert.Equal("of a later version", device.GetProperty("state").GetProperty("colour").GetString());
        Assert.Equal(4.5, device.GetProperty("telemetry").GetProperty("power").GetProperty("watts").GetDouble());
        Assert.Equal(HttpStatusCode.NotFound, (await fixture.Http.GetAsync("api/devices/barn")).StatusCode);
        Assert.Contains("no such route", await (await fixture.Http.GetAsync("api/device")).Content.ReadAsStringAsync());
    }

    [Fact]
    [Trait("Category", "Slow")]
    public async Task Malformed_and_oversized_messages_are_counted_logged_once_and_change_nothing()
    {
        await using DashboardFixture fixture = await DashboardFixture.StartAsync();
        StandInAppliance pi = await fixture.AddAsync();
        string before = await fixture.Http.GetStringAsync("api/devices");
        string[] leaves =
        [
            Topics.Telemetry,
            Topics.State,
            Topics.Availability,
            Topics.Reply,
            Topics.Picture,
            Topics.Energy,
        ];
        byte[][] payloads =
        [
            "{\"schema\":\u001b[2J"u8.ToArray(),
            [0xFF, 0xFE, 0x7B],
            Encoding.UTF8.GetBytes($"{{\"x\": \"{new string('x', 5_000_000)}\"}}"),
        ];
        foreach (var (leaf, payload) in leaves.SelectMany(leaf => payloads.Select(payload => (leaf, payload))))
        {
            Assert.True(await pi.PublishAsync(leaf, payload));
        }

        Publish(fixture, "rootlight/two words/availability", "online");
        Publish(fixture, "rootlight/stranger/state", "[]");

        await Eventually.Holds(async () =>
            await fixture.MetricAsync("rootlight_messages_refused_total") == (leaves.Length * payloads.Length) + 2
        );
        Assert.Equal(before, await fixture.Http.GetStringAsync("api/devices"));
        Assert.InRange(
            fixture.Log.Count(line => line.StartsWith("refused a message on rootlight/", StringComparison.Ordinal)),
            1,
            10
        );
        await pi.SendAsync(DashboardFixture.Message(0));
        await fixture.StoredAsync(1);
    }

    [Fact]
    public async Task Metrics_pass_promtool_whatever_an_appliance_calls_its_engine()
    {
        await using DashboardFixture fixture = await DashboardFixture.StartAsync();
        await (await fixture.AddAsync()).SendAsync(DashboardFixture.Message(0));
        await (await fixture.AddAsync("odd")).SendAsync(
            DashboardFixture.Message(0) with
            {
                Engine = "a\"} 1\nb\\",
                Power = new Power(),
            }
        );
        await fixture.StoredAsync(2);

        string metrics = await fixture.Http.GetStringAsync("metrics");
        using var promtool = new ChildProcess("promtool", ["check", "metrics"], input: metrics);
        Assert.Equal(new Outcome(0, "", ""), promtool.Wait());
        Assert.Equal(4.5, await fixture.MetricAsync(Watts));
        Assert.DoesNotContain("rootlight_power_watts{device=\"odd\"", metrics, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Figures_that_have_gone_stale_are_marked_and_leave_the_metrics()
    {
        await using DashboardFixture fixture = await DashboardFixture.StartAsync();
        await (await fixture.AddAsync()).SendAsync(DashboardFixture.Message(0));
        await fixture.StoredAsync(1);
        Assert.False((await fixture.GetAsync("api/devices/pi")).GetProperty("stale").GetBoolean());

        fixture.Clock.Advance(TimeSpan.FromSeconds(6));

        Assert.True((await fixture.GetAsync("api/devices/pi")).GetProperty("stale").GetBoolean());
        Assert.Null(await fixture.MetricAsync(Watts));
        Assert.Equal(6, await fixture.MetricAsync("rootlight_telemetry_age_seconds{device=\"pi\"}"));
    }

    [Fact]
    public async Task After_a_restart_with_an_empty_broker_an_appliance_is_listed_offline_with_its_last_figures()
    {
        await using DashboardFixture fixture = await DashboardFixture.StartAsync();
        Publish(
            fixture,
            "rootlight/pi/telemetry",
            JsonSerializer.Serialize(DashboardFixture.Message(600), MessageJson.Default.Telemetry)
        );
        await fixture.StoredAsync(1);
        await fixture.StopDashboardAsync();
        await fixture.StartDashboardAsync();
        await fixture.ConnectedAsync();

        JsonElement device = await fixture.GetAsync("api/devices/pi");
        Assert.False(device.GetProperty("online").GetBoolean());
        Assert.Equal(600, device.GetProperty("telemetry").GetProperty("sequence").GetInt64());
    }

    [Fact]
    public async Task A_retired_appliance_is_forgotten_past_a_restart_keeps_its_history_and_may_come_back()
    {
        await using DashboardFixture fixture = await DashboardFixture.StartAsync();
        await (await fixture.AddAsync()).SendAsync(DashboardFixture.Message(600));
        await fixture.StoredAsync(1);
        Assert.Equal(HttpStatusCode.Conflict, (await fixture.Http.DeleteAsync("api/devices/pi")).StatusCode);
        Publish(fixture, "rootlight/pi/availability", "offline");
        await Eventually.Holds(async () => (await fixture.Http.DeleteAsync("api/devices/pi")).IsSuccessStatusCode);

        await fixture.StopDashboardAsync();
        await fixture.StartDashboardAsync();
        await fixture.ConnectedAsync();
        await fixture.AddAsync("later");

        JsonElement listed = Assert.Single((await fixture.GetAsync("api/devices")).EnumerateArray());
        Assert.Equal("later", listed.GetProperty("name").GetString());
        Assert.Single(await fixture.SequencesAsync());
        Publish(fixture, "rootlight/pi/availability", "online");
        await Eventually.Holds(async () => await fixture.MetricAsync("rootlight_online{device=\"pi\"}") == 1);
        Assert.Empty(Directory.GetFiles(fixture.Data.Root, "*.forgotten"));
    }

    [Fact]
    public async Task The_metrics_tell_the_solved_from_the_skipped_and_an_older_appliance_skips_none()
    {
        await using DashboardFixture fixture = await DashboardFixture.StartAsync();
        var state = new ApplianceState { Boot = DashboardFixture.Boot, Polynomials = 4_000_000_000_000_000_000 };
        await fixture.AddAsync("new", state with { Solved = 7 });
        await fixture.AddAsync("old", state with { Polynomials = 9 });

        await Eventually.Holds(async () =>
            await fixture.MetricAsync("rootlight_picture_solved{device=\"new\"}") == 7
            && await fixture.MetricAsync("rootlight_picture_solved{device=\"old\"}") == 9
        );
        Assert.Equal(4e18, await fixture.MetricAsync("rootlight_picture_polynomials{device=\"new\"}"));
    }

    private static void Publish(DashboardFixture fixture, string topic, string message) =>
        ChildProcess
            .Run(
                "mosquitto_pub",
                "-h",
                "127.0.0.1",
                "-p",
                $"{fixture.Mosquitto.Port}",
                "-q",
                "1",
                "-t",
                topic,
                "-m",
                message
            )
            .Succeeded();
}
