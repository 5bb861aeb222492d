using Rootlight.Plotting;
using Rootlight.Plotting.Densities;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Cli.Tests.Plots;

/// <summary>
/// Files of each version, as users have them. They are never written again: a new version gets new samples beside them.
/// </summary>
public class StoredFilesTests
{
    [Fact]
    public void Stored_shards_merge_to_what_their_stored_scene_draws()
    {
        var shards = new ShardSet([Stored("density-1-part1.npy"), Stored("density-1-part2.npy")]);
        Assert.Null(shards.Shortfall);
        Plot plot = Plot.Draw(File.ReadAllText(Stored("scene-1.toml")));
        Plot merged = Plot.Merge(shards);
        Assert.Equal((plot.Polynomials, plot.Polynomials), (merged.Polynomials, merged.Solved));

        // The draws of a seed are part of the format. Processors differ only in roots at a pixel's very edge.
        Assert.InRange(CountDifference.Between(plot.Counts.Span, merged.Counts.Span).MovedShare, 0, 0.0005);
    }

    [Fact]
    public void A_stored_frame_of_a_refined_zoom_is_drawn_again_from_its_density_and_from_its_picture()
    {
        var shards = new ShardSet([Stored("density-2.npy")]);
        Plot stored = Plot.Merge(shards);
        Assert.All([shards.Scene, Scene.Open(Stored("picture-2.png"))], scene =>
        {
            Plot plot = Plot.DrawScene(scene);
            Assert.Equal(stored.Polynomials, plot.Polynomials);
            Assert.InRange(CountDifference.Between(plot.Counts.Span, stored.Counts.Span).MovedShare, 0, 0.0005);
        });
    }

    [Fact]
    public void Stored_files_open_once_gzip_has_packed_them()
    {
        using var folder = new TempFolder();
        string[] names = ["density-1-part1.npy", "density-1-part2.npy", "density-1-part2.npy.json", "scene-1.toml"];
        foreach (string name in names.Append("density-1-part1.npy.json"))
        {
            File.Copy(Stored(name), folder.PathOf(name));
        }

        ChildProcess.Run("gzip", [.. names.Select(folder.PathOf)]).Succeeded();

        Assert.Equal(
            Plot.Merge(new ShardSet(names[..2].Select(Stored).ToArray())).Counts.ToArray(),
            Plot.Merge(new ShardSet([.. names[..2].Select(name => folder.PathOf($"{name}.gz"))])).Counts.ToArray()
        );
        Assert.Equal(Scene.Load(Stored("scene-1.toml")).Name, Scene.Load(folder.PathOf("scene-1.toml.gz")).Name);
    }

    [Fact]
    public void A_newer_record_is_refused_by_its_version() =>
        Assert.Contains(
            "version 3",
            Assert.Throws<InputException>(() => DensityRecord.Parse("""{"version": 3}""", "record")).Message
        );

    [Fact]
    public void Damaged_records_are_read_or_refused() =>
        Assert.InRange(
            Mutator.Fuzz<InputException>(
                [File.ReadAllText(Stored("density-1-part1.npy.json")), File.ReadAllText(Stored("density-2.npy.json"))],
                2000,
                json => DensityRecord.Parse(json, "record").View.ToView()
            ),
            1,
            int.MaxValue
        );

    private static string Stored(string name) => Checkout.PathOf($"tests/Rootlight.Cli.Tests/Stored/{name}");
}
