using System.CommandLine;
using System.Text.Json;
using Rootlight.Bench;
using Rootlight.Cli.Options;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Input;
using Rootlight.Text;

namespace Rootlight.Cli.Commands;

internal sealed class BenchCommand : ICliCommand
{
    private readonly Argument<string[]> _suites = new("suites")
    {
        Description = "Which to run; by default all but gpu. --list names them.",
    };
    private readonly Option<string> _engine = new("--engine")
    {
        Description = "With gpu, the gpu suite takes the place of 'polynomials', and is the default.",
        HelpName = "cpu|gpu",
    };
    private readonly Option<bool> _quick = new("--quick")
    {
        Description = "Small sizes, which only show that it works.",
    };
    private readonly Option<bool> _list = new("--list") { Description = "Name the suites." };
    private readonly Option<bool> _json = new("--json") { Description = "One line of JSON for each figure." };

    public IReadOnlyList<string> Examples =>
        ["rootlight bench", "rootlight bench polynomials --json", "rootlight bench --engine gpu"];

    public Command Build()
    {
        var command = new Command(
            "bench",
            "Measure speed and memory beside NumPy, MPSolve, mpmath and the paper's algorithm."
        )
        {
            _suites,
            _engine,
            _quick,
            _list,
            _json,
        };
        var settings = new SettingsOptions(command, SettingsGroups.Gpu);
        command.SetAction((parsed, stop) => Task.Run(() => Run(parsed, settings, stop), CancellationToken.None));
        return command;
    }

    private int Run(ParseResult parsed, SettingsOptions settings, CancellationToken stop)
    {
        IBenchmark gpu = Suites.OnGpu(() => settings.ReadBoard(parsed).GpuDevice);
        IBenchmark[] all = [.. Suites.All, gpu];
        IBenchmark Named(string name) =>
            Array.Find(all, suite => suite.Name == name)
            ?? throw new InputException(
                $"no suite is named {Spelling.Quote(name)}; {Spelling.Hint(name, all.Select(suite => suite.Name))}"
            );
        IBenchmark[] named = [.. (parsed.GetValue(_suites) ?? []).Select(Named)];
        IBenchmark[] chosen = parsed.GetValue(_engine)?.Trim().ToLowerInvariant() switch
        {
            null or "cpu" when named.Length > 0 => named,
            null or "cpu" => parsed.GetValue(_list) ? all : Suites.All,
            Suites.Gpu => named.FirstOrDefault(suite => suite != gpu && suite.Name != "polynomials") is { } other
                ? throw new InputException($"the suite {Spelling.Quote(other.Name)} does not run on --engine gpu")
                : [gpu],
            var other => throw new InputException(
                $"--engine cannot be {Spelling.Quote(other)}; bench takes cpu or gpu, and has the suite 'chip'"
            ),
        };
        if (parsed.GetValue(_list))
        {
            Array.ForEach(chosen, suite => Console.WriteLine($"{suite.Name, -14}{suite.Description}"));
            return ExitStatus.Success;
        }

        Console.Error.WriteLine(
            $"{Environment.ProcessorCount} cores, {(int)LaneWidths.Widest}-bit vectors, .NET {Environment.Version}"
        );

        // A missing peer costs its own suite, not the others.
        int failures = chosen.Count(suite => !TryRun(suite, parsed.GetValue(_quick), parsed.GetValue(_json), stop));
        return failures == 0 ? ExitStatus.Success : ExitStatus.Failure;
    }

    private static bool TryRun(IBenchmark suite, bool quick, bool asJson, CancellationToken stop)
    {
        Console.Write(asJson ? "" : $"\n{suite.Name}: {suite.Description}\n");
        try
        {
            foreach (Measurement row in suite.Run(quick, stop))
            {
                Console.WriteLine(asJson ? ToJson(suite, row) : ToText(row));
                stop.ThrowIfCancellationRequested();
            }

            return true;
        }
        catch (Exception error) when (stop.IsCancellationRequested && error is not OperationCanceledException)
        {
            // Ctrl-C has reached a peer or another rootlight first.
            throw new OperationCanceledException(error.Message, error, stop);
        }
        catch (IOException error)
        {
            Console.Error.WriteLine($"rootlight: {suite.Name}: {error.Message}");
            return false;
        }
    }

    private static string ToText(Measurement row)
    {
        string ratio = row.Ratio is { } times ? $"{Figure(times)} x " : "";
        string peerValue = row.PeerValue is { } value ? $" ({Figure(value)})" : "";
        string source = row.Source == "measured" ? "" : $" [{row.Source}]";
        string ours = $"  {row.Workload, -48}{Figure(row.Value), 12} {row.Unit + source, -16}";
        string line = $"{ours} {ratio}{row.Peer}{peerValue}".TrimEnd();
        line = row.Device is null ? line : $"{line}\n      on {row.Device}";
        return row.Note is null ? line : $"{line}\n      {row.Note}";
    }

    private static string Figure(double value) => Math.Abs(value) >= 100 ? $"{value:N0}" : $"{value:g3}";

    private static string ToJson(IBenchmark suite, Measurement row) =>
        JsonSerializer.Serialize(
            new
            {
                suite = suite.Name,
                workload = row.Workload,
                value = row.Value,
                unit = row.Unit,
                peer = row.Peer,
                peer_value = row.PeerValue,
                ratio = row.Ratio,
                note = row.Note,
                source = row.Source,
                opencl_device = row.Device,
            }
        );
}
