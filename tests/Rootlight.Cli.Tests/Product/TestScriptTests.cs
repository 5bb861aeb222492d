namespace Rootlight.Cli.Tests.Product;

/// <summary>test.sh and lint.sh, copied into a small tree whose suites and tools are shell scripts.</summary>
[System.Runtime.Versioning.SupportedOSPlatform("linux")]
public sealed class TestScriptTests : IDisposable
{
    private readonly TempFolder _tree = new();

    public TestScriptTests()
    {
        WriteProgram("tools/test.sh", File.ReadAllText(Checkout.PathOf("tools/test.sh")));
        WriteProgram("tools/lint.sh", File.ReadAllText(Checkout.PathOf("tools/lint.sh")));
        WriteProgram("tools/dotnet.sh", File.ReadAllText(Checkout.PathOf("tools/dotnet.sh")));
        WriteProgram("tools/install-packages.sh", "#!/bin/sh\n");
        WriteProgram("path/dotnet", "#!/bin/sh\n");
        WriteSuite("Dashboard", Summary(total: 3, failed: 0));
        WriteSuite("Rtl", Summary(total: 40, failed: 0));
        _tree.Write("code.cs", new string('±', 120));
    }

    public void Dispose() => _tree.Dispose();

    // The packages and the build count as one test each, and so does the check on columns in a quick run.
    [Theory]
    [InlineData("quick", "6 passed, 0 failed")]
    [InlineData("rtl", "42 passed, 0 failed")]
    [InlineData("tests/Rootlight.Dashboard.Tests/ RTL", "45 passed, 0 failed")]
    public void It_runs_what_is_named(string arguments, string verdict) =>
        Assert.Equal((0, verdict), Verdict(arguments));

    [Fact]
    public void Without_a_name_it_runs_every_suite_and_linter_once()
    {
        WriteProgram(
            "tools/lint.sh",
            """
            #!/bin/sh
            [ $# = 0 ] && printf '%s\n' style web fails || echo "$1" >>linted
            [ "$1" != fails ]
            """
        );
        Assert.Equal((1, "47 passed, 1 failed"), Verdict(""));
        Assert.Equal(["fails", "style", "web"], File.ReadLines(_tree.PathOf("linted")).Order());
    }

    [Fact]
    public void The_linters_and_the_rtl_suite_run_beside_the_build_and_no_suite_runs_before_its_own()
    {
        WriteProgram("tools/lint.sh", "#!/bin/sh\n[ $# = 0 ] && echo style || touch linted\n");
        WriteProgram(
            "path/dotnet",
            """
            #!/bin/sh
            [ "$2" = Appliance.sln ] && awaited=simulated || awaited=linted
            until [ -e $awaited ]; do sleep 0.1; done
            sleep 0.3
            touch "$(basename "$2").built"
            """
        );
        WriteSuite("Rtl", $"[ -e Rootlight.Rtl.Tests.built ] && {Summary(total: 40, failed: 0)}; touch simulated");
        WriteSuite("Text", $"[ -e Appliance.sln.built ] && {Summary(total: 100, failed: 0)}");

        Assert.Equal((0, "146 passed, 0 failed"), Verdict(""));
    }

    public static TheoryData<string, string> BadSuites =>
        new()
        {
            { Summary(total: 5, failed: 2) + "; exit 1", "5 passed, 2 failed" },
            { Summary(total: 5, failed: 0) + "; exit 1", "7 passed, 1 failed" },
            { Summary(total: 0, failed: 0), "2 passed, 1 failed" },
            { Summary(total: 3, failed: 0, notRun: 3), "2 passed, 1 failed" },
            { "exit 0", "2 passed, 1 failed" },
        };

    [Theory]
    [MemberData(nameof(BadSuites))]
    public void A_suite_that_fails_crashes_or_is_empty_fails_the_run(string script, string verdict)
    {
        WriteSuite("Rtl", script);
        Assert.Equal((1, verdict), Verdict("rtl"));
    }

    [Fact]
    public void A_summary_in_a_failed_tests_name_is_not_the_suites()
    {
        WriteSuite("Rtl", $"{Summary(total: 3, failed: 1)}\n{Summary(total: 40, failed: 11)}");
        Assert.Equal((1, "31 passed, 11 failed"), Verdict("rtl"));
    }

    [Fact]
    public void A_failed_build_ends_the_run()
    {
        WriteProgram("path/dotnet", "#!/bin/sh\nexit 1\n");
        Assert.Equal((1, "1 passed, 1 failed"), Verdict("quick"));
    }

    [Theory]
    [InlineData("long.cs")]
    [InlineData("long.sv")]
    [InlineData("long.cpp")]
    [InlineData("long.js")]
    [InlineData("long.py")]
    public void A_line_over_120_columns_fails(string file)
    {
        _tree.Write(file, new string('x', 121));
        Outcome outcome = Run("tools/lint.sh", "columns");
        Assert.Equal(1, outcome.Status);
        Assert.StartsWith($"./{file}:1:", outcome.Output);
    }

    [Fact]
    public void A_wrong_name_lists_the_right_ones()
    {
        Outcome outcome = Run("tools/test.sh", "dashbord");
        Assert.Equal(2, outcome.Status);
        Assert.Contains("'dashbord'. Give quick, lint, or some of: dashboard rtl", outcome.Error);
    }

    private static string Summary(int total, int failed, int notRun = 0) =>
        $"echo 'Total: {total}, Errors: 0, Failed: {failed}, Skipped: 0, Not Run: {notRun}'";

    private (int Status, string LastLine) Verdict(string arguments)
    {
        Outcome outcome = Run("tools/test.sh", arguments);
        return (outcome.Status, outcome.Output.TrimEnd().Split('\n')[^1]);
    }

    private Outcome Run(string script, string arguments)
    {
        var path = new Dictionary<string, string?>
        {
            ["PATH"] = $"{_tree.PathOf("path")}:{Environment.GetEnvironmentVariable("PATH")}",
        };
        using var child = new ChildProcess("bash", [script, .. arguments.Split(' ')], _tree.Root, path);
        return child.Wait();
    }

    private void WriteSuite(string name, string script)
    {
        string project = $"Rootlight.{name}.Tests";
        WriteProgram($"tests/{project}/bin/Release/net10.0/{project}", $"#!/bin/sh\n{script}\n");
        _tree.Write($"tests/{project}/{project}.csproj", "");
    }

    private void WriteProgram(string name, string text) =>
        File.SetUnixFileMode(
            _tree.Write(name, text),
            UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
        );
}
