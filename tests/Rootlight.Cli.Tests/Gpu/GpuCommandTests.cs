using System.Text.Json.Nodes;
using Rootlight.Cli.Tests.Appliance;

namespace Rootlight.Cli.Tests.Gpu;

/// <summary>The commands on PoCL, under Oclgrind, and with no driver.</summary>
[Trait("Category", "Slow")]
public sealed class GpuCommandTests : IDisposable
{
    private const string Pocl = "pocl.icd";
    private const string Oclgrind = "/usr/lib/oclgrind/liboclgrind-rt-icd.so";
    private const string NotAGpu = "(CPU, not a GPU; Portable Computing Language)";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_plot_and_its_merge_name_the_device()
    {
        JsonNode plot = JsonNode.Parse(
            Run(Pocl, "plot", "lines", "--engine", "gpu", "--size", "96x54", "--density", "d.npy", "--json").Succeeded()
        )!;

        Assert.Equal(("gpu", 160_000), ((string?)plot["engine"], (int)plot["solved_by"]!["device"]!));
        Assert.Contains(NotAGpu, (string?)plot["opencl_device"]);
        Assert.Contains(NotAGpu, Run(Pocl, "merge", "d.npy", "-o", "m.png").Succeeded());

        Outcome refused = Run(Pocl, "plot", "delay", "--engine", "gpu");
        Assert.Equal(2, refused.Status);
        Assert.Contains("it draws polynomials, and this is a function scene", refused.Error);
    }

    /// <summary>Each has several blocks or a short last row, and members that fail.</summary>
    [Theory]
    [InlineData("coefficients = { degree = 4, values = [0, 1, -1] }")]
    [InlineData("polynomial = '(z^9 - t*z)*(t*z - t^2)'\nparameters = { t = { line = [-1, 1], samples = 45 } }")]
    [InlineData("coefficients = { degree = 3, values = [1, -1, 2], weight = '2^k' }")]
    [InlineData(
        "polynomial = 'z^2 + 2*a*z + 1 + b*t'\nsampling = { random = 203 }\n"
            + "parameters = { a = [1, 0.5, 'i'], b = [0, 1, 2], t = { circle = 1 } }"
    )]
    [InlineData(
        "polynomial = 's*t*z^2 + exp(s*t)*z + sqrt(s*t)'\n"
            + "parameters = { s = { line = [0, 1], samples = 33 }, t = { line = [0, 1], samples = 32 } }"
    )]
    public void Oclgrind_finds_no_race_and_no_bad_access(string family)
    {
        string scene = _folder.Write(
            "s.toml",
            $"{family}\nview = {{ center = [0.01, 0.02], width = 5, size = [9, 7] }}"
        );
        Outcome outcome = Run(Oclgrind, "plot", scene, "--engine", "gpu", "--density", "gpu.npy", "--json");
        Run(Oclgrind, "plot", scene, "--density", "cpu.npy").Succeeded();

        // Its findings would go to standard error, beside its compiler's count of warnings and our progress.
        Assert.Contains("(simulator, not a GPU; Oclgrind)", outcome.Error);
        Assert.All(outcome.Error.Split('\n'), line =>
            Assert.Matches(@"^(\d+ warnings? generated\.|rootlight: drawn on .*|s +\d+%.*|)$", line)
        );
        JsonNode shares = JsonNode.Parse(outcome.Succeeded())!["solved_by"]!;
        Assert.InRange((int)shares["cpu"]!, 1, (int)shares["device"]! / 3);
        Assert.Equal(File.ReadAllBytes(_folder.PathOf("cpu.npy")), File.ReadAllBytes(_folder.PathOf("gpu.npy")));
    }

    [Fact]
    public void With_no_driver_only_this_engine_fails_and_says_what_to_install()
    {
        string none = Directory.CreateDirectory(_folder.PathOf("vendors")).FullName;
        Assert.All(
            (string[][])
                [
                    ["plot", "lines"],
                    ["bench"],
                    ["energy"],
                    ["doctor"],
                ],
            command =>
            {
                Outcome outcome = Run(none, [.. command, "--engine", "gpu"]);
                Assert.Equal(1, outcome.Status);
                Assert.Contains("pocl-opencl-icd", outcome.Output + outcome.Error);
            }
        );
        Assert.Matches("opencl +absent", Run(none, "doctor").Succeeded());
    }

    [Fact]
    public void The_doctor_lists_the_devices_and_tries_the_chosen_one()
    {
        string findings = Run(Pocl, "doctor", "--engine", "gpu", "--gpu", "1").Succeeded();

        Assert.Matches(@"opencl +ok +1: .*not a GPU.*\ngpu +ok +.* solved 4,096 of 4,096", findings);
    }

    [Fact]
    public void The_benchmark_names_the_device_in_every_row()
    {
        JsonNode[] rows =
        [
            .. Run(Pocl, "bench", "--engine", "gpu", "--quick", "--json")
                .Succeeded()
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => JsonNode.Parse(line)!),
        ];

        Assert.Equal(["lines, 400 x 400", "  the paper's Algorithm 2"], rows.Select(row => (string?)row["workload"]));
        Assert.All(rows, row => Assert.Contains(NotAGpu, (string?)row["opencl_device"]));
    }

    [Fact]
    public void An_energy_report_names_the_device_and_tells_the_two_methods_apart()
    {
        JsonNode report = JsonNode.Parse(
            Run(Pocl, "energy --engine gpu,gpu-paper --seconds 0.05 --runs 2 --workload dense --json".Split(' '))
                .Succeeded()
        )!;

        Assert.All(report["engines"]!.AsArray(), row => Assert.Contains(NotAGpu, (string?)row!["opencl_device"]));
        double[] right = [.. report["engines"]!.AsArray().Select(engine => (double)engine!["right_roots"]!)];
        Assert.InRange(right[0], 0.998, 1);
        Assert.InRange(right[1], 0.9, right[0] - 0.0005);
    }

    [Fact]
    public async Task The_appliance_names_the_device_and_draws_other_scenes_on_the_CPU()
    {
        using Up up = await Up.StartAsync(_folder, Drivers(Pocl), [.. Up.Arguments(_folder), "--engine", "gpu"]);

        // A message from before the first drawing began names neither a scene nor a device.
        JsonNode entry = await up.ListedAsync(
            (state, telemetry) =>
                (double)state["progress"]! == 1
                && (string?)telemetry["engine"] == "gpu"
                && telemetry["scene"] is not null
        );
        Assert.Contains(NotAGpu, (string?)entry["state"]!["engine_note"]);
        Assert.Contains(NotAGpu, (string?)entry["telemetry"]!["opencl_device"]);
        Assert.Contains(NotAGpu, await up.Http.GetStringAsync("metrics"));

        await up.CommandAsync("scene", new { toml = "matrix = { size = 2, values = [0, 1] }" });
        entry = await up.ListedAsync((state, _) => (string?)state["engine"] == "cpu");
        Assert.Contains("a matrix scene", (string?)entry["state"]!["engine_note"]);
    }

    private static Dictionary<string, string?> Drivers(string vendors) =>
        new()
        {
            ["OCL_ICD_VENDORS"] = vendors,
            ["OCLGRIND_DATA_RACES"] = "1",
            ["OCLGRIND_UNIFORM_WRITES"] = "1",
            ["OCLGRIND_CHECK_API"] = "1",
        };

    private Outcome Run(string vendors, params string[] arguments)
    {
        using var child = new ChildProcess(ChildProcess.RootlightPath, arguments, _folder.Root, Drivers(vendors));
        return child.Wait();
    }
}
