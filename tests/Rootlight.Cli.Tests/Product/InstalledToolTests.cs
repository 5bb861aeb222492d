using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using SixLabors.ImageSharp;

namespace Rootlight.Cli.Tests.Product;

/// <summary>The .NET tool, packed from this build and installed in an empty folder.</summary>
public sealed class InstalledTool : IDisposable
{
    private const string OnlyTheFeed = """
        <configuration><packageSources><clear /><add key="feed" value="feed" /></packageSources></configuration>
        """;

    public InstalledTool()
    {
        string project = Checkout.PathOf("tools/Rootlight.Cli");
        string config = Folder.Write("nuget.config", OnlyTheFeed);
        Dotnet("pack", project, "-c", "Release", "--no-build", "--disable-build-servers", "-o", Folder.PathOf("feed"));
        Dotnet("tool", "install", "Rootlight.Cli", "--tool-path", Folder.PathOf("bin"), "--configfile", config);
    }

    public TempFolder Folder { get; } = new();

    public ChildProcess Start(string arguments) =>
        new(Folder.PathOf("bin/rootlight"), arguments.Split(' '), Folder.Root);

    /// <summary>The text of the one installed file of that name.</summary>
    public string Read(string name) =>
        File.ReadAllText(Assert.Single(Directory.GetFiles(Folder.PathOf("bin"), name, SearchOption.AllDirectories)));

    public void Dispose() => Folder.Dispose();

    private static void Dotnet(params string[] arguments) => ChildProcess.Dotnet(arguments).Succeeded();
}

[Trait("Category", "Slow")]
public class InstalledToolTests(InstalledTool tool) : IClassFixture<InstalledTool>
{
    [Fact]
    public void It_names_every_library_that_it_bundles()
    {
        string notices = tool.Read("THIRD-PARTY-NOTICES.txt");
        string[] packages =
        [
            .. JsonElement
                .Parse(tool.Read("rootlight.deps.json"))
                .GetProperty("libraries")
                .EnumerateObject()
                .Where(library => library.Value.GetProperty("type").GetString() == "package")
                .Select(library => library.Name.Replace('/', ' ')),
        ];
        Assert.NotEmpty(packages);
        Assert.All([.. packages, "Apache ECharts", "ZRender"], name =>
            Assert.Matches($@"\n{Regex.Escape(name)}.*\n  Copyright: .+\n  Texts: \[\d+\]", notices)
        );
    }

    [Theory]
    [InlineData("MQTTnet", "Permission is hereby granted, free of charge")]
    [InlineData("OxyPlot.Core", "The above copyright notice and this permission notice shall be included")]
    [InlineData("Tomlyn", "Redistributions in binary form must reproduce")]
    [InlineData("System.IO.Hashing", "xxHash")]
    [InlineData("SQLitePCLRaw.core", "END OF TERMS AND CONDITIONS")]
    [InlineData("Apache ECharts", "END OF TERMS AND CONDITIONS")]
    [InlineData("ZRender", "Neither the name of the copyright holder")]
    public void It_carries_the_licence_text_of(string library, string words)
    {
        string[] parts = tool.Read("THIRD-PARTY-NOTICES.txt").Split("\n===== [");
        string entry = parts[0].Split("\n\n").First(entry => entry.StartsWith(library, StringComparison.Ordinal));
        IEnumerable<string> texts = Regex
            .Matches(entry, @"\[(\d+)\]")
            .Select(number => parts[int.Parse(number.Groups[1].Value, CultureInfo.InvariantCulture)]);
        Assert.Contains(texts, text => text.Contains(words));
    }

    [Fact]
    public async Task It_draws_simulates_and_serves_away_from_the_checkout()
    {
        using ChildProcess plot = tool.Start("plot lines");
        plot.Wait().Succeeded();
        Assert.Equal(1080, Image.Load(tool.Folder.PathOf("lines.png")).Height);

        using ChildProcess sim = tool.Start("plot lines --engine sim --resample 0.05 --size 160x90 --json");
        JsonElement figures = JsonElement.Parse(sim.Wait().Succeeded());
        Assert.Equal(
            (400, "simulated"),
            (figures.GetProperty("polynomials").GetInt32(), figures.GetProperty("source").GetString())
        );

        using ChildProcess up = tool.Start("up --http-port 0 --mqtt-port 0 --data data --playlist lines --seconds 0");
        await Eventually.Holds(() => up.Output.Contains('\n') || up.HasExited);
        using var http = new HttpClient { BaseAddress = new Uri(up.Output.Split('\n')[0].Split(' ')[^1]) };
        Assert.Contains("Rootlight", await http.GetStringAsync("/"));
        await Eventually.Holds(async () => (await http.GetStringAsync("/api/devices")).Contains("\"online\":true"));
    }
}
