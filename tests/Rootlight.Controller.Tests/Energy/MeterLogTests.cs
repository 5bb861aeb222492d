using CsCheck;
using Rootlight.Energy.MeterLogs;
using Rootlight.Messages;
using Rootlight.Messages.Energy;
using Rootlight.Plotting.Input;

namespace Rootlight.Controller.Tests.Energy;

public class MeterLogTests
{
    // 1772625600 in Unix time, and 13:00 where the logger is.
    private static readonly DateTime Origin = new(2026, 3, 4, 12, 0, 0, DateTimeKind.Utc);
    private static readonly MeterLogOptions Options = new()
    {
        Zone = TimeZoneInfo.CreateCustomTimeZone("east", TimeSpan.FromHours(1), null, null),
    };

    private static readonly string[] Logs =
    [
        "time,watts\n2026-03-04T12:00:01Z,4.5\n2026-03-04T12:00:03.000000000Z,6",
        "Timestamp;Power (W)\n04.03.2026 13:00:01;4,5\n04.03.2026 13:00:03,0;6",
        "Logger 3000\nSerial,17\n\nDate,Time,Voltage,Power Factor,Active Power "
            + "(kW)\n3/4/2026,1:00:01 PM,230,0.5,0.0045\n3/4/2026,1:00:03 PM,230,0.5,0.006",
        "Date\tTime\tP [mW]\n04/03/2026\t13:00:01\t4500\n04/03/2026\t13:00:03\t6000",
        "timestamp, power.draw [W], power.limit [W]\n2026/03/04 13:00:01.000, 4.50 W, "
            + "80 W\n2026/03/04 13:00:02.000, [N/A], 80 W\n2026/03/04 13:00:03.000, 6.00 W, 80 W",
        "unix_ms,bus_voltage_V,shunt_voltage_mV,current_mA\n1772625601000,12,7.5,375\n1772625603000,12,10,500",
        "activePower,Time\n6,07:00:03-05:00\n,07:00:02-05:00\n4.5,07:00:01-05:00",
        "Time,Power\n,[mW]\n46085.541678241,4500\n46085.541701389,6000\nAverage,5250",
        "1772625601 4.5\n1772625603.0 6",
        "# saved by NumPy\n# time power_mW\n1772625601 4500\n1772625603 6000",
        "Date/time UTC,Power\n2026-03-04 12:00:01,4.5\nDate/time UTC,Power\n2026-03-04 12:00:03,6",
        "time,volts,amps,PF\n13:00:01,225,0.04,0.5\n13:00:03,240,0.05,0.5",
        "Bench 3\n\n#time,power\ns,W\n1772625601,4.5\n1772625603,6",
        """
            {"time": 1772625601, "power": 4.5}
            {"time": 1772625602, "power": NaN}
            {"time": 1772625603, "power": 6}
            """,
        "id,time,device,W\n1,13:00:01,desk,4.5\n2,13:00:03,desk,6",
        "Time(D.hh:mm:ss.ms),Voltage(V),Current(A),D+(V),\n=\"13:00:01.000\",5,0.9,0.6,\n=\"13:00:03.000\",5,1.2,0.6,",
        // Yokogawa's WT and CW meters, and Hioki.
        "Model,WT310\nStore No.,Date,Time,Millisecond,U-E1,I-E1,P-E1,S-E1,WP-E1\n"
            + "1,2026/03/04,13:00:01,0,230,1,4.5E+00,9,1\n"
            + "2,2026/03/04,13:00:02,0,230,1,9.91E+37,9,2\n3,2026/03/04,13:00:02,500,230,1,-OL-,9,2\n"
            + "4,2026/03/04,13:00:03,0,230,1,6.0E+00,9,3",
        "CW12x\nOUTPUT DATE,OUTPUT TIME,INTEG START DATE,INTEG START TIME,ELAPSED TIME,V1,I1,P,Q,PF,F,Wh(+)\n"
            + "2026/03/04,13:00:01,2026/03/01,09:00:00,0:10:00,230,1,4.5,1,0.5,50,7\n"
            + "2026/03/04,13:00:03,2026/03/01,09:00:00,0:10:02,230,1,6,1,0.5,50,7",
        "Date,Time,Time (ms),Urms1,Irms1,P1,S1\n2026/03/04,13:00:01,0,230,1,4.5,9\n2026/03/04,13:00:03,0,230,1,6,9",
        // PTDaemon with channels, an error and a missing sample.
        "Time,03-04-2026 13:00:01.000,Watts,4.500000,Volts,-1.000000,Mark,notset,Ch1,Watts,2.0,Ch2,Watts,2.5\n"
            + "03-04-2026 13:00:01.500: ERROR: no answer\n"
            + "Time,03-04-2026 13:00:02.000,Watts,-1.000000,Volts,-1.000000\n"
            + "Time,03-04-2026 13:00:03.000,Watts,6.000000,Volts,-1.000000,Mark,notset,Ch1,Watts,3.0,Ch2,Watts,3.0",
        // Tasmota's console, mosquitto_sub with the time in front, Shelly's notices, Home Assistant's history API.
        """
            13:00:01.007 MQT: tele/desk/SENSOR = {"Time":"2026-03-04T13:00:01","ENERGY":{"Total":1.5,"Power":4.5}}
            13:00:02.007 MQT: tele/desk/STATE = {"Time":"2026-03-04T13:00:02","Uptime":"0T00:01:00"} (retained)
            13:00:02.500 WIF: Checking connection...
            13:00:03.007 MQT: tele/desk/SENSOR = {"Time":"2026-03-04T13:00:03","ENERGY":{"Total":1.5,"Power":6}}
            """,
        """
            2026-03-04T13:00:01+0100 zigbee2mqtt/desk {"power":4.5,"voltage":230,"power_on_behavior":"on"}
            2026-03-04T13:00:03+0100 zigbee2mqtt/desk {"power":6,"voltage":230,"power_on_behavior":"on"}
            """,
        """
            {"src":"shelly-1","params":{"ts":1772625601.0,"switch:0":{"id":0,"apower":4.5}}}
            {"src":"shelly-1","params":{"ts":1772625602.0,"switch:0":{"id":0,"aenergy":{"total":7,"minute_ts":1}}}}
            {"src":"shelly-1","params":{"ts":1772625603.0,"switch:0":{"id":0,"apower":6}}}
            """,
        """
            [[{"entity_id":"sensor.desk","state":"0.0045","attributes":{"unit_of_measurement":"kW"},
               "last_changed":"2026-03-04T12:00:01+00:00"},
              {"entity_id":"sensor.desk","state":"0.006","attributes":{"unit_of_measurement":"kW"},
               "last_changed":"2026-03-04T12:00:03+00:00"}]]
            """,
        "entity_id,state,last_changed\nswitch.desk_power,on,13:00:00\nsensor.power_strip_voltage,230,13:00:02\n"
            + "sensor.desk_energy_power,4.5,13:00:01\nsensor.desk_energy_power,6,13:00:03\n"
            + "sensor.desk_power_factor,0.5,13:00:02\nsensor.desk_energy_total,7,13:00:02",
    ];

    public static TheoryData<string> EveryLog => [.. Logs];

    [Theory]
    [MemberData(nameof(EveryLog))]
    public void Loggers_of_all_kinds_give_the_same_readings(string log) => AssertReadings(Read(log, Options));

    [Theory]
    [InlineData("Elapsed (ms),W\n500,4.5\n2500,6")]
    [InlineData("time,W\n1970-01-01 00:07:00,4.5\n1970-01-01 00:07:02,6")]
    [InlineData("time,W\n00:00:00,4.5\n00:00:02,6")]
    public void The_time_of_the_first_row_places_a_log_without_a_true_clock(string log) =>
        AssertReadings(Read(log, Options with { Start = Origin.AddSeconds(1) }));

    [Theory]
    [InlineData("time,CH1,CH2\n13:00:01,4.5,1\n13:00:03,6,2", "ch1")]
    [InlineData("time,plug,gpu\n13:00:01,4.5,1.5\n13:00:03,6,2", "plug")]
    [InlineData("time,device,W\n13:00:01,desk,4.5\n13:00:02,lamp,9\n13:00:03,desk,6", "desk")]
    public void A_channel_can_be_named_whether_it_has_a_column_or_rows(string log, string name) =>
        AssertReadings(Read(log, Options with { PowerColumn = name }));

    [Fact]
    public void The_power_column_can_be_named() =>
        AssertReadings(
            Read(
                "entity_id,state,last_changed\nsensor.plug,4.5,2026-03-04T12:00:01.000Z\n"
                    + "sensor.plug,6,2026-03-04T12:00:03.000Z",
                Options with
                {
                    PowerColumn = "State",
                }
            )
        );

    [Theory]
    [InlineData("", "log.csv: the log has fewer than two")]
    [InlineData("time,charge (Ah)\n1,2\n2,3", "no header names")]
    [InlineData("time,U (V),I (A)\n13:00:01,230,0.02", "line 2, column 10: on mains, volts times amperes")]
    [InlineData("time,Urms1,Irms1\n13:00:01,24,0.2", "on mains")]
    [InlineData("time,volts,amps,PF\n13:00:01,230,0.02,50", "put (%) in its header")]
    [InlineData("time,Power (VA)\n13:00:01,5\n13:00:02,5", "(it has 'Power (VA)')")]
    [InlineData("# time volts\n1772625601 230\n1772625602 230", "(it has 'volts')")]
    [InlineData("time,energy\n13:00:01,5\n13:00:02,6", "--power-unit")]
    [InlineData("time,Wh\n13:00:01,5\n13:00:02,5\n13:00:03,9", "may be a counter or")]
    [InlineData("timestamp,a_total_act_energy,b_total_act_energy,c_total_act_energy\n1,2,3,4", "any of 'a_total")]
    [InlineData(
        "entity_id,state,last_changed\nsensor.a_power,1,13:00:01\nsensor.b_power,2,13:00:02",
        "both 'sensor.a_"
    )]
    [InlineData("timestamp,index,power.draw [W]\n13:00:01,0,5\n13:00:01,1,9\n13:00:02,0,5", "both '0:power.draw [W]'")]
    [InlineData("a/x {\"ts\":1772625601,\"power\":1}\nb/x {\"ts\":1772625602,\"power\":2}", "both 'a/x:power' and")]
    [InlineData("{\"ts\":1,\"power\":1}\n{\"ts\":2,\"pow", "line 2, column 13: the JSON is broken")]
    [InlineData("time,CH1 (W),CH2 (W)\n1,2,3", "line 1, column 14: both 'CH1 (W)' and 'CH2 (W)'")]
    [InlineData("time,W\n13:00:01,5", "fewer than two")]
    [InlineData("time,W\n0,5\n1,5", "--log-start")]
    [InlineData("time,W\n13:00:01,5\nsoon,5", "line 3, column 1: 'soon' is not a time")]
    [InlineData("time,W\n2026-02-30 13:00:01,5", "is not a time")]
    [InlineData("time,W\n13:00:01,5 V", "line 2, column 10: '5 V' is not a number of W")]
    [InlineData("time,W\n13:00:01,1e99", "out of range")]
    [InlineData("W,time\n5,13:00:01\n5", "no time")]
    public void A_bad_log_is_refused_with_the_cause_and_the_place(string log, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(log, Options)).Message);

    [Fact]
    public void The_mean_of_a_ramp_is_exact_however_uneven_the_readings() =>
        Gen.Double[0, 1]
            .Array[40]
            .Seeded()
            .Sample(
                jitter =>
                {
                    PowerPoint[] log =
                    [
                        .. jitter.Select((offset, k) => new PowerPoint(k + offset, 2 + (3 * (k + offset)))),
                    ];
                    Assert.Equal(2 + (3 * 20), new PowerLog(log, Joining.Lines, "").MeanWatts(10, 30)!.Value, 1e-9);
                },
                threads: 1
            );

    [Fact]
    public void A_log_gives_a_report_without_a_meter_its_energy()
    {
        EngineEnergy engine = Apply(Enumerable.Range(-2, 75), boundary: "wall socket");

        Assert.Equal(new Figure(6, 6, 6, Source.Measured), engine.Watts with { Interval = null });
        Assert.Equal(
            (500_000, 750_000),
            (engine.PolynomialsPerJoule.Median, Math.Round(engine.PolynomialsPerJouleAboveIdle.Median!.Value))
        );
        Assert.Equal(
            ("outside meter, log.csv", "wall socket", 71),
            (engine.Meter, engine.Boundary, engine.Trace.Count)
        );
        Assert.Empty(ScriptedRig.OtherNotes(engine));
    }

    [Fact]
    public void Phases_that_a_log_misses_are_named_and_never_filled_in()
    {
        EngineEnergy engine = Apply(Enumerable.Range(5, 60).Where(second => second is < 32 or > 38));

        Assert.Equal(
            [false, true, true, false, true, true, false],
            engine.Phases.Select(phase => phase.Watts is not null)
        );
        Assert.Equal(Figure.None, engine.PolynomialsPerJouleAboveIdle);
        Assert.Collection(
            ScriptedRig.OtherNotes(engine),
            note => Assert.Contains("2 of 5 runs", note),
            note => Assert.Contains("idle", note)
        );
    }

    [Fact]
    public void A_log_from_another_hour_or_with_too_few_readings_is_refused()
    {
        Assert.Contains(
            "runs from 2026-03-04T13:00:00Z to 2026-03-04T13:01:39Z, but fpga was measured from 2026-03-04T12:00:00Z",
            Assert.Throws<InputException>(() => Apply(Enumerable.Range(3600, 100))).Message
        );
        Assert.Contains("too far apart", Assert.Throws<InputException>(() => Apply([-30, 30, 90])).Message);
    }

    [Theory]
    [InlineData(71, 0)]
    [InlineData(69, MeterLog.MostSecondsBehind)]
    public void A_log_that_is_still_written_gets_time_to_catch_up_and_loses_its_half_line(
        int lastSecond,
        int secondsWaited
    )
    {
        using var folder = new TempFolder();
        var clock = new ManualClock();
        EnergyReport report = new ScriptedRig().Measure() with
        {
            Time = Origin.AddSeconds(-ScriptedRig.SettlingSeconds),
        };
        string path = folder.Write("log.csv", $"1772625600,5\n{1772625600 + lastSecond},5\n17726");

        LogTable table = MeterLog.LoadGrowing(path, report, Options, clock);

        Assert.Equal((2, secondsWaited * 1_000_000L), (table.Rows.Count(), clock.Microseconds));
    }

    [Theory]
    [InlineData("")]
    [InlineData("time,watts\n")]
    [InlineData("time,watts\n1772625600,5\n")]
    public void A_log_whose_readings_are_still_in_the_loggers_buffer_gets_that_time_too(string written)
    {
        using var folder = new TempFolder();
        var clock = new ManualClock();
        EnergyReport report = new ScriptedRig().Measure() with { Time = Origin };

        LogTable table = MeterLog.LoadGrowing(folder.Write("log.csv", written), report, Options, clock);

        Assert.Equal(MeterLog.MostSecondsBehind * 1_000_000L, clock.Microseconds);
        Assert.Throws<InputException>(() => MeterLog.Apply(report, table, Options));
    }

    [Fact]
    public void Damaged_logs_are_read_or_refused() =>
        Assert.InRange(
            Mutator.Fuzz<InputException>(Logs, 4000, log =>
                Assert.All(Read(log, Options), point =>
                    Assert.True(double.IsFinite(point.Seconds) && !double.IsInfinity(point.Watts))
                )
            ),
            400,
            int.MaxValue
        );

    private static PowerPoint[] Read(string log, MeterLogOptions options) =>
        MeterLog.Read(new LogTable(log, "log.csv"), options, Origin).Points;

    private static void AssertReadings(PowerPoint[] log) =>
        Assert.Equal(
            [new(1, 4.5), new(3, 6)],
            log.Select(point => new PowerPoint(Math.Round(point.Seconds, 5), Math.Round(point.Watts, 9)))
        );

    // The logger sees 2 W until the warm-up is under way, then 6 W.
    private static EngineEnergy Apply(IEnumerable<int> seconds, string? boundary = null)
    {
        EnergyReport report = new ScriptedRig { HasMeter = false }.Measure() with
        {
            Time = Origin.AddSeconds(-ScriptedRig.SettlingSeconds),
        };
        string log = string.Concat(seconds.Select(second => $"{1772625600 + second},{(second <= 10 ? 2 : 6)}\n"));
        return MeterLog
            .Apply(report, new LogTable(log, "log.csv"), Options with { Boundary = boundary })
            .Engines.Single();
    }
}
