using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;
using Rootlight.Text;
using Rootlight.Text.Files;

namespace Rootlight.Plotting.Densities;

/// <summary>Density files that have been checked to be different parts of one picture.</summary>
public sealed class ShardSet
{
    private readonly (string Path, DensityRecord Record)[] _parts;
    private readonly SortedDictionary<int, string> _pathOfShard = [];
    private readonly Scene _written;

    /// <summary>Reads what the files say of themselves. <see cref="Plot.Merge"/> reads their counts.</summary>
    /// <exception cref="Input.InputException">A file is no density, comes twice, or is of another picture.</exception>
    /// <exception cref="ArgumentException">There are no paths.</exception>
    public ShardSet(IEnumerable<string> paths)
    {
        ArgumentNullException.ThrowIfNull(paths);
        _parts = [.. paths.Select(path => (path, ReadRecord(path)))];
        if (_parts.Length == 0)
        {
            throw new ArgumentException("There must be at least one file.", nameof(paths));
        }

        var (firstPath, first) = _parts[0];
        _written = SceneOf(_parts[0]);

        // The stored width is that of a zoom's frame, and must not be zoomed a second time.
        Scene drawn = _written.Animation?.Widths is null ? _written : _written.Frame((first.Scene.Frame ?? 1) - 1);
        Scene = Refined(drawn.Resampled(first.Scene.Resample)) with { View = ViewChoice.Of(first.View.ToView()) };
        foreach (var part in _parts)
        {
            if (Difference(first, part) is { } difference)
            {
                throw new Place(part.Path).Error($"it does not belong with {firstPath}: they differ in {difference}");
            }

            foreach (int index in part.Record.Shard.Indices.Where(index => !_pathOfShard.TryAdd(index, part.Path)))
            {
                throw new Place(part.Path).Error(
                    $"shard {index}/{first.Shard.Count} comes twice: it is in {_pathOfShard[index]} too"
                );
            }
        }

        Tally sum = _parts.Aggregate(default(Tally), (others, part) => others + part.Record.Tally);
        Record = first with
        {
            Shard = first.Shard with { Indices = [.. _pathOfShard.Keys] },
            OpenclDevice = first.OpenclDevice is null
                ? null
                : string.Join(" and ", _parts.Select(part => part.Record.OpenclDevice).Distinct()),
            Complete = _parts.All(part => part.Record.Complete),
            Polynomials = sum.Polynomials,
            Solved = sum.Solved,
            RootsInView = sum.RootsInView,
            Unsolved = sum.Unsolved,
            Seconds = sum.Seconds,
        };
    }

    /// <summary>
    /// The scene that is stored with the first file, with the samples and the view that were drawn. A missing shard can
    /// be drawn from it. Its title and colours are those of its text.
    /// </summary>
    public Scene Scene { get; }

    /// <summary>The record of their sum.</summary>
    internal DensityRecord Record { get; }

    /// <summary>What keeps the sum from being the whole picture, or null.</summary>
    public string? Shortfall
    {
        get
        {
            int count = Record.Shard.Count;
            string[] missing =
            [
                .. Enumerable
                    .Range(1, count)
                    .Where(index => !_pathOfShard.ContainsKey(index))
                    .Select(index => $"{index}/{count}"),
            ];
            string[] interrupted = [.. _parts.Where(part => !part.Record.Complete).Select(part => part.Path)];
            string?[] faults =
            [
                missing.Length > 0 ? $"missing shards: {Listed(missing)}" : null,
                interrupted.Length > 0 ? $"interrupted before their end: {Listed(interrupted)}" : null,
            ];
            return faults.Any(fault => fault is not null) ? string.Join("; ", faults.OfType<string>()) : null;
        }
    }

    /// <summary>Whether the files hold this scene's family, which may have been resampled for them.</summary>
    internal bool AreOf(Scene scene) => scene.HasSameMembers(_written) || scene.HasSameMembers(Scene);

    /// <summary>A scene that they <see cref="AreOf"/>, refined as they were.</summary>
    internal Scene Refined(Scene scene) =>
        scene.AsStored(
            _parts[0].Record.Scene.Refinement,
            _parts[0].Record.Scene.Weight,
            new Place(DensityRecord.PathBeside(_parts[0].Path))
        ) with
        {
            RefinedFor = _parts[0].Record.Scene.Refinement is null ? null : _parts[0].Record.View.ToView(),
        };

    /// <summary>The counts, with the ink that <paramref name="scene"/> needs.</summary>
    internal Density Sum(Scene scene)
    {
        string? ink = DensityRecord.InkOf(scene);
        foreach (var (path, _) in _parts.Where(part => ink is not null && part.Record.Ink != ink))
        {
            throw new Place(path).Error(
                $"it was not drawn with the dots and the 'by' of the scene '{scene.Name}', "
                    + "and they cannot be had from counts; plot it again"
            );
        }

        var (columns, rows) = (Record.View.Size[0], Record.View.Size[1]);
        var sum = new Density(columns, rows) { Ink = Ink.For(scene, columns, rows) };
        foreach (var (path, record) in _parts)
        {
            DensityFile.AddTo(sum, path, record);
        }

        return sum;
    }

    private string? Difference(DensityRecord first, (string Path, DensityRecord Record) part) =>
        part.Record switch
        {
            var other when other.Scene.Toml != first.Scene.Toml && !SceneOf(part).HasSameMembers(_written) =>
                "their scene",
            var other when other.Scene.Frame != first.Scene.Frame => "their frame",
            var other when other.Scene.Resample != first.Scene.Resample => "their number of samples",
            var other when other.Scene.Refinement != first.Scene.Refinement => "their refinement",
            var other when other.View.ToView() != first.View.ToView() => "their view",
            var other when other.Shard.Count != first.Shard.Count =>
                $"the number of shards ({other.Shard.Count} and {first.Shard.Count})",
            var other when other.Engine != first.Engine =>
                "their engine, and each engine deals the shards in its own way",
            var other when other.Shard.Partition != first.Shard.Partition =>
                "the release of Rootlight that dealt the shards",
            _ => null,
        };

    private static DensityRecord ReadRecord(string path)
    {
        // Opened first, so that a wrong name or kind of file is reported as that, and not as a missing record.
        NpyReader.Open(path).Dispose();
        return DensityRecord.Load(path);
    }

    private static Scene SceneOf((string Path, DensityRecord Record) part) =>
        Scene.Parse(
            part.Record.Scene.Toml,
            part.Record.Scene.Name,
            $"the scene in {DensityRecord.PathBeside(part.Path)}"
        );

    private static string Listed(string[] items) =>
        string.Join(", ", items.Take(100)) + (items.Length > 100 ? $" and {items.Length - 100:N0} more" : "");
}
