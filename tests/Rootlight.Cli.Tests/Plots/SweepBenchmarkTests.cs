using System.Text.Json;
using Rootlight.Bench.Sweep;

namespace Rootlight.Cli.Tests.Plots;

public class SweepBenchmarkTests
{
    [Fact]
    [Trait("Category", "Slow")]
    public void It_ends_with_the_family_whose_ratio_is_least()
    {
        string output = ChildProcess.Rootlight("bench", "sweep", "--quick", "--json").Succeeded();
        JsonElement[] rows = [.. output.Trim().Split('\n').Select(line => JsonElement.Parse(line))];
        JsonElement worst = rows[..^1].MinBy(row => row.GetProperty("ratio").GetDouble());
        Assert.Equal($"the worst: {worst.GetProperty("workload")}", rows[^1].GetProperty("workload").GetString());
        Assert.All(rows[..^1], row => Assert.StartsWith("0 of ", row.GetProperty("note").GetString()));
        Assert.Matches(@"; 0\.0\d\d% of .* in another pixel", rows[0].GetProperty("note").GetString());
    }

    [Fact]
    public void Every_family_is_a_scene_with_many_members() =>
        Assert.All(SweptFamily.All(quick: false), family =>
            Assert.InRange(family.Scene.MemberCount, 100, long.MaxValue)
        );
}
