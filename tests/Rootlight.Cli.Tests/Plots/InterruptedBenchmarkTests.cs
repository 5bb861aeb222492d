namespace Rootlight.Cli.Tests.Plots;

public class InterruptedBenchmarkTests
{
    [Fact]
    [Trait("Category", "Slow")]
    public async Task Live_leaves_nothing_in_the_temporary_folder()
    {
        using var temporary = new TempFolder();
        using var bench = new ChildProcess(
            ChildProcess.RootlightPath,
            ["bench", "live"],
            environment: new Dictionary<string, string?> { ["TMPDIR"] = temporary.Root }
        );

        // From then on, an appliance and a long plot are at work in the folder.
        await Eventually.Holds(() =>
            Directory.GetDirectories(temporary.Root).Any(folder => File.Exists(Path.Combine(folder, "scene.toml")))
        );
        bench.Signal("TERM");

        Outcome outcome = bench.Wait();
        Assert.Equal(1, outcome.Status);
        Assert.EndsWith("rootlight: interrupted", outcome.Error.TrimEnd());
        Assert.Empty(Directory.GetFileSystemEntries(temporary.Root));
    }
}
