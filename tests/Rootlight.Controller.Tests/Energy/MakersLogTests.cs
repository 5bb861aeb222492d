using System.Globalization;
using CsCheck;
using Rootlight.Energy.MeterLogs;
using Rootlight.Energy.Reports;
using Rootlight.Messages;
using Rootlight.Messages.Energy;
using Rootlight.Plotting.Input;

namespace Rootlight.Controller.Tests.Energy;

/// <summary>A made-up load, 3 W idle and 8 W at work with a power factor of 0.5, in real meters' forms.</summary>
public class MakersLogTests
{
    private const string HomeAssistant = "entity_id,state,last_changed\n";

    // Not UTC, so that a zone which the log names is seen to be taken.
    private static readonly MeterLogOptions East = new()
    {
        Zone = TimeZoneInfo.CreateCustomTimeZone("east", TimeSpan.FromHours(5), null, null),
    };
    private static readonly MeterLogOptions Utc = new() { Zone = TimeZoneInfo.Utc };

    [Theory]
    [InlineData("plain.csv", "'power' in W; time from 'time'")]
    [InlineData("fnirsi.txt", "'voltage_V' times 'current_A'")]
    [InlineData("ha-device.csv", "'sensor.plug_power' in W, held until it changes")]
    [InlineData("ha-onchange.csv", "'sensor.plug_power' in W, held until it changes")]
    [InlineData("joulescope-utc.csv", "'power' in W")]
    [InlineData("joulescope.csv", "'power' in W")]
    [InlineData("shelly-em.csv", "'Active energy Wh (1)' in Wh, the energy of the interval that each row starts")]
    [InlineData("shelly-pro-em.csv", "'total_act_energy' in Wh, the energy of the interval that each row starts")]
    [InlineData("ptdaemon.txt", "'Watts' in W", true)]
    [InlineData("tasmota.jsonl", "'ENERGY.Power' in W; time from 'Time'", true)]
    [InlineData("yokogawa.csv", "'P-1' in W; time from 'Date' and 'Time'", true)]
    public void Each_gives_its_8_W_and_the_report_names_the_columns(string file, string columns, bool isLocal = false)
    {
        MeterLogOptions options = (isLocal ? Utc : East) with
        {
            Start = file == "joulescope.csv" ? new DateTimeOffset(2026, 12, 20, 5, 45, 5, TimeSpan.Zero) : null,
        };

        EnergyReport report = Apply(file, options);

        // Shelly's 1.33 Wh in ten minutes are 7.98 W. In some logs the last run reaches into the fall to idle.
        Assert.Equal(8, report.Engines[0].Watts.Median!.Value, 0.021);
        Assert.All(report.Engines[0].Phases.Skip(2).SkipLast(1), run => Assert.Equal(8, run.Watts!.Value, 0.021));
        Assert.Equal(Source.Measured, report.Engines[0].Watts.Source);
        Assert.StartsWith(columns, report.Engines[0].MeterColumns);
        Assert.Contains($"Columns: {columns[..6]}", EnergyTable.Write(report).Replace("\n            ", ""));
    }

    [Theory]
    [InlineData("yokogawa.csv", "U-1", "holds voltage")]
    [InlineData("yokogawa.csv", "I-1", "holds current")]
    [InlineData("yokogawa.csv", "S-1", "holds apparent")]
    [InlineData("yokogawa.csv", "PF-1", "holds a power factor")]
    [InlineData("ptdaemon.txt", "Volts", "holds voltage")]
    [InlineData("tasmota.jsonl", "ENERGY.ApparentPower", "holds apparent")]
    [InlineData("tasmota.jsonl", "ENERGY.Total", "steps too large")]
    [InlineData("shelly-em.csv", "Max V", "holds voltage")]
    [InlineData("shelly-pro-em.csv", "max_aprt_power", "holds apparent")]
    [InlineData("shelly-pro-em.csv", "lag_react_energy", "holds apparent or reactive")]
    [InlineData("fnirsi.txt", "capacity_As", "holds another quantity")]
    [InlineData("fnirsi.txt", "dp_V", "holds voltage")]
    [InlineData("ha-device.csv", "sensor.plug_voltage", "holds voltage")]
    public void A_column_of_another_quantity_is_refused_even_when_named(string file, string column, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<InputException>(() => Apply(file, Utc with { PowerColumn = column })).Message
        );

    [Theory]
    [InlineData("#time,power (W)\n", "20261220T0545NN.25Z,8")]
    [InlineData("# time,watts\n", "2026-12-20T05:45:NNZ,8")]
    [InlineData("Time,Vbus(mV),Ibus(mA),D+(V),D-(V)\n", "05:45:NN,20000,400,0.6,0.6")]
    [InlineData("Zeit;Scheinleistung;Wirkleistung\n", "05:45:NN;16;8")]
    [InlineData("time;Puissance apparente;Puissance réactive;Puissance active\n", "05:45:NN;16;13;8")]
    [InlineData(
        "",
        """
            05:45:NN.100 MQT: tele/pc/STATE = {"Time":"2026-12-20T05:45:NN","POWER":"ON"}
            05:45:NN.200 MQT: tele/pc/SENSOR = {"Time":"2026-12-20T05:45:NN","ENERGY":{"Power":8}}
            """
    )]
    public void What_only_looks_like_the_header_or_the_power_is_passed_over(string header, string row)
    {
        string rows = string.Join('\n', Enumerable.Range(10, 40).Select(second => row.Replace("NN", $"{second}")));

        EnergyReport report = MeterLog.Apply(Report(""), new LogTable(header + rows, "log"), Utc);

        Assert.Equal(8, report.Engines[0].Watts.Median!.Value, 1e-9);
    }

    [Fact]
    public void A_testers_counter_agrees_with_its_volts_and_amperes() =>
        Assert.Equal(
            8,
            Apply("fnirsi.txt", Utc with { PowerColumn = "energy_Ws" }).Engines[0].Watts.Median!.Value,
            1e-4
        );

    [Fact]
    public void The_uneven_runs_of_a_released_report_are_flagged_with_its_log() =>
        Assert.StartsWith("Spoiled: 4 of 5 runs", Apply("plain.csv", Utc).Engines[0].Notes[0]);

    [Fact]
    public void Naming_the_state_mixes_no_entities() =>
        Assert.Equal(
            8,
            Apply("ha-device.csv", Utc with { PowerColumn = "state" }).Engines[0].Watts.Median!.Value,
            0.01
        );

    [Fact]
    public void Milliseconds_in_a_column_of_their_own_are_part_of_the_time()
    {
        PowerPoint[] log = MeterLog.Read(LogTable.Load(PathOf("yokogawa.csv")), Utc, Report("").Time).Points;

        Assert.All(log.Zip(log.Skip(1)), step => Assert.Equal(0.25, step.Second.Seconds - step.First.Seconds, 1e-6));
    }

    [Fact]
    public void A_held_value_counts_neither_past_an_outage_nor_from_before_the_measurement()
    {
        bool[] Metered(params (int Second, string State)[] rows)
        {
            string log = string.Concat(
                rows.Select(row => $"sensor.a_power,{row.State},2026-12-20T05:45:{row.Second}Z\n")
            );
            EnergyReport report = MeterLog.Apply(Report(""), new LogTable(HomeAssistant + log, "ha.csv"), Utc);
            return [.. report.Engines[0].Phases.Skip(2).Select(run => run.Watts is not null)];
        }

        Assert.Equal(
            [true, false, true, true, true],
            Metered((10, "3"), (25, "8"), (30, "unavailable"), (31, "8"), (39, "3"))
        );
        Assert.Equal([false, false, false, true, true], Metered((10, "3"), (33, "8"), (39, "3")));
    }

    [Fact]
    public void An_energy_gives_the_same_watts_in_any_unit_and_of_either_kind()
    {
        (string Unit, double Joules)[] units =
        [
            ("J", 1),
            ("Ws", 1),
            ("mWh", 3.6),
            ("Wh", 3600),
            ("kWh", 3.6e6),
            ("µJ", 1e-6),
        ];
        Gen.Select(
                Gen.Int[0, units.Length - 1].Select(index => units[index]),
                Gen.Bool,
                Gen.Bool,
                Gen.Int[25, 75],
                Gen.Double[2, 9].Array[100]
            )
            .Seeded()
            .Sample(
                (unit, isCounter, isInHeader, reset, watts) =>
                {
                    // Row k ends the second in which watts[k] were drawn.
                    double Joules(int k) => isCounter ? watts[(k < reset ? 0 : reset)..(k + 1)].Sum() : watts[k];
                    IEnumerable<string> rows = watts.Select(
                        (_, k) =>
                            string.Create(CultureInfo.InvariantCulture, $"{1772625600 + k},{Joules(k) / unit.Joules}\n")
                    );
                    var table = new LogTable(
                        $"time,energy{(isInHeader ? $" ({unit.Unit})" : "")}\n{string.Concat(rows)}",
                        "log"
                    );
                    MeterLogOptions options = Utc with { PowerUnit = isInHeader ? null : unit.Unit };

                    PowerLog log = MeterLog.Read(table, options, DateTime.UnixEpoch.AddSeconds(1772625600));

                    Assert.Equal(watts[1..21].Average(), log.MeanWatts(0, 20)!.Value, 1e-6);
                    Assert.Equal(watts[80..].Average(), log.MeanWatts(79, 99)!.Value, 1e-6);
                    Assert.Equal(isCounter, log.MeanWatts(20, 80) is null);
                },
                threads: 1
            );
    }

    [Fact]
    public void Records_that_are_missing_are_a_gap_and_not_a_longer_interval()
    {
        string[] lines = File.ReadAllLines(PathOf("shelly-pro-em.csv"));
        var table = new LogTable(string.Join('\n', lines.Where((_, number) => number != 33)), "shelly.csv");

        EngineEnergy engine = MeterLog.Apply(Report("shelly-pro-em.csv"), table, Utc).Engines[0];

        Assert.Equal(8, engine.Watts.Min!.Value, 0.01);
        Assert.Contains(engine.Notes, note => note.Contains("The meter missed", StringComparison.Ordinal));
    }

    [Fact]
    public void A_log_serves_every_workload_and_states_its_accuracy()
    {
        EnergyReport report = StoredReport.Load(PathOf("../../Stored/energy-1-workloads.json"));
        int steps = (int)(100 * report.MoreWorkloads![^1].Engines[0].Phases[^1].End) + 2;
        var table = new LogTable(
            "time (ms),W\n" + string.Concat(Enumerable.Range(0, steps).Select(k => $"{10 * k},8\n")),
            "log"
        );

        report = MeterLog.Apply(
            report,
            table,
            MeterLogOptions.Read(null, "0.5", null, null, $"{report.Time:O}", East.Zone)
        );

        EngineEnergy[] trials = [.. report.Results().Select(result => result.Engines[0])];
        Assert.All(trials, trial =>
            Assert.Equal((8, "±0.5%"), (Math.Round(trial.Watts.Median!.Value, 9), trial.MeterAccuracy))
        );
        Assert.Equal([true, true, false], trials.Select(trial => trial.GflopsPerWatt.Median is not null));
        Assert.Contains("±0.5%", EnergyTable.Write(report));
    }

    private static string PathOf(string file) =>
        Checkout.PathOf($"tests/Rootlight.Controller.Tests/Energy/Logs/{file}");

    private static EnergyReport Report(string log) =>
        StoredReport.Load(
            PathOf(
                log.StartsWith("shelly", StringComparison.Ordinal)
                    ? $"report-{log[..^".csv".Length]}.json"
                    : "report.json"
            )
        );

    private static EnergyReport Apply(string file, MeterLogOptions options) =>
        MeterLog.Apply(Report(file), LogTable.Load(PathOf(file)), options);
}
