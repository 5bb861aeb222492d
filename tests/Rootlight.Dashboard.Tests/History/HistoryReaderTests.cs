using CsCheck;
using Rootlight.Messages;

namespace Rootlight.Dashboard.Tests.History;

public sealed class HistoryReaderTests : IDisposable
{
    private readonly ScratchHistory _history = new();

    [Fact]
    public void A_long_history_comes_whole_and_in_order_across_pages_and_tiers()
    {
        _history.Add(ScratchHistory.Range(0, 4500).Reverse());

        Assert.Equal(ScratchHistory.Range(0, 4500), _history.Read().Select(message => message.Sequence));
    }

    [Fact]
    public void Two_boots_that_share_a_time_are_both_kept()
    {
        _history.Add([0, 1], boot: "a");
        _history.Add([0, 1], boot: "b");

        Assert.Equal(["a", "b", "a", "b"], _history.Read().Select(message => message.Boot));
    }

    [Fact]
    public void Thinning_gives_the_points_asked_for_evenly_spaced_with_both_ends()
    {
        _history.Add(ScratchHistory.Range(0, 2000));
        Gen.Select(Gen.Int[0, 999], Gen.Int[1000, 1999], Gen.Int[2, 300])
            .Seeded()
            .Sample(
                (first, last, points) =>
                {
                    List<Telemetry> read = _history.Read(
                        points,
                        from: ManualClock.Origin.AddSeconds(first),
                        to: ManualClock.Origin.AddSeconds(last)
                    );
                    long[] steps = [.. read.Zip(read.Skip(1), (earlier, later) => later.Sequence - earlier.Sequence)];

                    Assert.Equal(Math.Min(points, last - first + 1), read.Count);
                    Assert.Equal((first, last), (read[0].Sequence, read[^1].Sequence));
                    Assert.InRange(steps.Min(), Math.Max(1, steps.Max() - 1), steps.Max());
                },
                iter: 40,
                threads: 1
            );
    }

    [Fact]
    public void One_point_is_the_newest_and_a_sparse_history_is_not_thinned()
    {
        _history.Add([0, 1, 2, 3, 100_000]);

        Assert.Equal(100_000, Assert.Single(_history.Read(points: 1)).Sequence);
        Assert.Equal(5, _history.Read(points: 5).Count);
    }

    public void Dispose() => _history.Dispose();
}
