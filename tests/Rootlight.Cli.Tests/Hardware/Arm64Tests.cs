using System.Globalization;

namespace Rootlight.Cli.Tests.Hardware;

/// <summary>The command as a Raspberry Pi gets it, under qemu-user.</summary>
[Trait("Category", "Slow")]
public sealed class Arm64Tests
{
    private const string Scene = """
        polynomial = "z^6 + (v + i)*z^5 - i*z^4 + z^3 - i*z^2 + 1 - i*u"
        parameters = { u = { line = [-100, 100], samples = 100 }, v = { line = [-100, 100], samples = 100 } }
        view = { center = [0, 0], width = 12, size = [480, 270] }
        """;

    // The IL is the same for every processor, so each project takes what the build of these tests has compiled.
    private const string ReuseIL = """
        <Project>
          <Target Name="CoreCompile">
            <Copy SourceFiles="obj/Release/$(TargetFramework)/$(TargetFileName)"
                  DestinationFiles="@(IntermediateAssembly)" />
          </Target>
        </Project>
        """;

    // Prints how many of LAPACK's roots are in view, and how many of them the density has elsewhere.
    private const string Comparison = """
        import sys
        import numpy as np
        u, v = (grid.ravel() for grid in np.meshgrid(*[np.linspace(-100, 100, 100)] * 2))
        companions = np.tile(np.eye(6, k=-1, dtype=complex), (u.size, 1, 1))
        companions[:, 0] = -np.stack(np.broadcast_arrays(v + 1j, -1j, 1, -1j, 0, 1 - 1j * u), axis=1)
        roots = np.linalg.eigvals(companions).ravel()
        expected = np.histogram2d(135 - 40 * roots.imag, 240 + 40 * roots.real, [np.arange(271), np.arange(481)])[0]
        print(expected.sum(), np.abs(np.load(sys.argv[1]) - expected).sum() / 2)
        """;

    [Fact]
    public void The_linux_arm64_build_draws_the_right_picture_with_NEON()
    {
        using var folder = new TempFolder();

        // Its own artifacts: a restore for another runtime would rewrite files that the other tests are built from.
        ChildProcess
            .Dotnet(
                "publish",
                Checkout.PathOf("tools/Rootlight.Cli"),
                "-c",
                "Release",
                "-r",
                "linux-arm64",
                "--self-contained",
                "-o",
                folder.Root,
                "--artifacts-path",
                Checkout.PathOf("tests/Rootlight.Cli.Tests/obj/arm64"),
                $"-p:CustomAfterMicrosoftCSharpTargets={folder.Write("reuse.targets", ReuseIL)}",
                "-p:DebugType=none",
                "-p:GenerateDocumentationFile=false",
                "-p:ProduceReferenceAssembly=false",
                "-maxCpuCount:1",
                "-nodeReuse:false"
            )
            .Succeeded();
        using var plot = new ChildProcess(
            "qemu-aarch64-static",
            [
                "-L",
                "/usr/aarch64-linux-gnu",
                "-cpu",
                "cortex-a72",
                "rootlight",
                "plot",
                folder.Write("scene.toml", Scene),
                "--density",
                "density.npy",
            ],
            folder.Root,
            new Dictionary<string, string?>
            {
                ["DOTNET_EnableWriteXorExecute"] = "0",
                ["DOTNET_JitStdOutFile"] = "code.txt",
                ["DOTNET_JitDisasm"] = "Rootlight.Numerics.Batch.*:*",
            }
        );
        plot.Wait().Succeeded();

        double[] counts =
        [
            .. ChildProcess
                .Python("-c", Comparison, folder.PathOf("density.npy"))
                .Succeeded()
                .Split(' ')
                .Select(count => double.Parse(count, CultureInfo.InvariantCulture)),
        ];
        Assert.InRange(counts[0], 45_000, 60_000);
        Assert.InRange(counts[1] / counts[0], 0, 0.001);

        // The solver's own machine code multiplies and subtracts four floats in one instruction.
        Assert.Matches(@"fmls +v\d+\.4s", File.ReadAllText(folder.PathOf("code.txt")));
    }
}
