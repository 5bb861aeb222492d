using CsCheck;
using Rootlight.Dashboard.History;
using Rootlight.Messages;

namespace Rootlight.Dashboard.Tests.History;

public sealed class SequenceTrackerTests : IDisposable
{
    private readonly ScratchHistory _history = new();

    [Fact]
    public void Any_order_of_arrival_stores_each_message_once_and_leaves_the_rest_as_gaps()
    {
        int run = 0;
        Gen.Long[0, 40]
            .Array[0, 30]
            .Array[1, 4]
            .Seeded()
            .Sample(
                batches =>
                {
                    string device = $"pi{run++}";
                    int stored = 0;
                    foreach (long[] batch in batches)
                    {
                        stored += _history.Add(batch, device: device);
                    }

                    long[] came = [.. batches.SelectMany(batch => batch).Distinct().Order()];
                    IEnumerable<long> missing = _history
                        .Store.DueGaps(100)
                        .Where(gap => gap.Device == device)
                        .SelectMany(gap => ScratchHistory.Range(gap.First, gap.Last - gap.First + 1));
                    Assert.Equal(came.Length, stored);
                    Assert.Equal(came, _history.Read(device: device).Select(message => message.Sequence));
                    Assert.Equal(ScratchHistory.Range(0, came.LastOrDefault()).Except(came), missing.Order());
                },
                iter: 60,
                threads: 1
            );
    }

    [Fact]
    public void Gaps_and_repeats_are_known_after_a_restart()
    {
        _history.Add([0, 1, 5]);
        _history.Reopen();

        Assert.Equal([new Gap("pi", DashboardFixture.Boot, 2, 4)], _history.Store.DueGaps(10));
        Assert.Equal(1, _history.Add([1, 3, 5]));
    }

    [Fact]
    public void A_repeat_is_dropped_even_with_another_time_or_after_its_row_was_thinned_away()
    {
        _history.Add([0, 1, 2], age: TimeSpan.FromDays(10));
        _history.Add(ScratchHistory.Range(0, 3000).Select(minute => 60 * minute), TimeSpan.FromDays(3), boot: "later");
        _history.Thin();

        Assert.Equal(0, _history.Add([0, 1, 2]));
        Assert.Single(_history.Read(), message => message.Boot == DashboardFixture.Boot);
    }

    [Fact]
    public void The_spool_of_an_ended_boot_shows_a_missed_tail_and_a_missed_boot()
    {
        _history.Add([0, 1]);
        _history.Store.Expect(
            "pi",
            [new SpoolRange(DashboardFixture.Boot, 0, 4), new SpoolRange("missed", 0, 9), new SpoolRange("running", 0)]
        );

        Assert.Equivalent(
            new[] { new Gap("pi", DashboardFixture.Boot, 2, 4), new Gap("pi", "missed", 0, 9) },
            _history.Store.DueGaps(10),
            strict: true
        );
    }

    [Fact]
    public void The_wait_for_an_unanswered_gap_doubles_up_to_a_limit()
    {
        _history.Add([9]);
        foreach (int seconds in new[] { 1, 2, 4, 8, 16, 32, 32 })
        {
            _history.Store.Postpone([Assert.Single(_history.Store.DueGaps(10))]);
            _history.Clock.Advance(TimeSpan.FromSeconds(seconds - 0.5));
            Assert.Empty(_history.Store.DueGaps(10));
            _history.Clock.Advance(TimeSpan.FromSeconds(0.5));
        }
    }

    [Fact]
    public void A_clock_set_back_does_not_put_a_gap_off()
    {
        _history.Add([9]);
        _history.Clock.AdjustTime(_history.Clock.GetUtcNow().AddHours(-1));

        Assert.Single(_history.Store.DueGaps(10));
    }

    [Fact]
    public void A_gap_that_was_given_up_still_takes_its_messages()
    {
        _history.Add([9]);
        _history.Store.GiveUp(_history.Store.DueGaps(10));

        Assert.Equal(1, _history.Add([4]));
        Assert.Empty(_history.Store.DueGaps(10));
    }

    [Fact]
    public void A_batch_that_fails_halfway_leaves_neither_rows_nor_marks()
    {
        Assert.Throws<IOException>(() =>
            _history.Add(
                ScratchHistory.Range(0, 5).Select(sequence => sequence < 3 ? sequence : throw new IOException())
            )
        );

        Assert.Empty(_history.Read());
        Assert.Equal(5, _history.Add(ScratchHistory.Range(0, 5)));
    }

    public void Dispose() => _history.Dispose();
}
