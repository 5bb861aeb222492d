using System.Text;
using CsCheck;
using Rootlight.Controller.Spool;
using Rootlight.Messages;

namespace Rootlight.Controller.Tests.Spool;

public sealed class TelemetrySpoolTests : IDisposable
{
    private const long Roomy = 1 << 20;

    private readonly TempFolder _folder = new();

    private string[] Files => [.. Directory.GetFiles(_folder.Root, "*.jsonl").Order(StringComparer.Ordinal)];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void What_was_not_sent_before_a_restart_is_sent_after_it_in_order_and_unchanged()
    {
        using (TelemetrySpool first = Filled("a", 1000))
        {
            first.MarkSent(first.Unsent(300)[^1].Position + 1);
        }

        using TelemetrySpool second = Filled("b", 2);

        Assert.Equal(
            [.. Enumerable.Range(300, 700).Select(n => Message("a", n)), Message("b", 0), Message("b", 1)],
            second.Unsent(5000).Select(m => m.Json)
        );
        Assert.Equal([new SpoolRange("a", 0, 999), new SpoolRange("b", 0)], second.Ranges());
    }

    [Fact]
    public void Any_range_of_any_boot_is_found_exactly()
    {
        int[] counts = [130, 0, 1, 700];
        for (int boot = 0; boot < 3; boot++)
        {
            Filled($"b{boot}", counts[boot]).Dispose();
        }

        using TelemetrySpool spool = Filled("b3", counts[3]);
        Gen<long> number = Gen.OneOf(Gen.Long[0, 750], Gen.Long[0, 3], Gen.Const(long.MaxValue));
        Gen.Select(Gen.Int[0, 4], number, number, Gen.Int[1, 800])
            .Seeded()
            .Sample(
                (boot, from, to, limit) =>
                    Assert.Equal(
                        Enumerable
                            .Range(0, counts.ElementAtOrDefault(boot))
                            .Where(n => n >= from && n <= to)
                            .Take(limit)
                            .Select(n => Message($"b{boot}", n)),
                        spool.Find($"b{boot}", from, to, limit).Select(message => message.Json)
                    ),
                iter: 300,
                threads: 1
            );
    }

    [Fact]
    public void It_keeps_the_newest_within_its_bound()
    {
        const long Bound = 20_000;
        Filled("a", 2000, Bound).Dispose();

        using TelemetrySpool spool = Filled("b", 0, Bound);

        Assert.InRange(Files.Sum(file => new FileInfo(file).Length), Bound / 2, Bound);
        SpoolRange kept = spool.Ranges()[0];
        Assert.Equal(1999, kept.To);
        Assert.Equal(
            Enumerable.Range((int)kept.From, 2000 - (int)kept.From),
            spool.Unsent(5000).Select(message => (int)message.Sequence)
        );
    }

    [Fact]
    public void A_file_cut_at_any_byte_loses_only_what_was_cut()
    {
        Filled("a", 3).Dispose();
        string path = Files[0];
        byte[] whole = File.ReadAllBytes(path);
        for (int length = 0; length <= whole.Length; length += length < 60 ? 1 : 7)
        {
            Array.ForEach(Files, File.Delete);
            File.WriteAllBytes(path, whole[..length]);

            using TelemetrySpool spool = Filled("b", 1);

            int intact = Math.Max(0, whole.AsSpan(0, length).Count((byte)'\n') - 1);
            Assert.Equal(
                [.. Enumerable.Range(0, intact).Select(n => Message("a", n)), Message("b", 0)],
                spool.Unsent(10).Select(message => message.Json)
            );
        }
    }

    [Fact]
    public void A_damaged_line_costs_no_other()
    {
        Filled("a", 5).Dispose();
        string[] lines = File.ReadAllLines(Files[0]);
        lines[3] = new string('\0', lines[3].Length);
        File.WriteAllLines(Files[0], lines);

        using TelemetrySpool spool = Filled("b", 0);

        Assert.Equal([0, 1, 3, 4], spool.Find("a", 0, 9, 10).Select(message => message.Sequence));
    }

    [Fact]
    public void No_damage_stops_new_messages()
    {
        Filled("a", 4).Dispose();
        string path = Files[0];
        Mutator.Fuzz<IOException>([File.ReadAllBytes(path)], 200, bytes =>
        {
            Array.ForEach(Files, File.Delete);
            File.WriteAllBytes(path, bytes);
            using TelemetrySpool spool = Filled("new", 1);
            Assert.Equal(Message("new", 0), spool.Unsent(100)[^1].Json);
            Assert.All(spool.Ranges().SkipLast(1), range => Assert.True(range.From >= 0 && range.To >= range.From));
        });
    }

    [Fact]
    public void Telemetry_flows_while_the_disk_fails_and_is_written_again_when_it_can_be()
    {
        using TelemetrySpool spool = Filled("a", 0);
        string obstacle = Directory.CreateDirectory(_folder.PathOf("000000000000.jsonl")).FullName;

        spool.Append(Message("a", 0));
        Assert.NotNull(spool.Problem);
        Directory.Delete(obstacle);
        spool.Append(Message("a", 1));

        Assert.Null(spool.Problem);
        Assert.Equal([0, 1], spool.Unsent(10).Select(message => message.Sequence));
        Assert.Single(Files);
    }

    [Fact]
    public void A_spool_of_version_1_opens()
    {
        foreach (string file in Directory.GetFiles(Checkout.PathOf("tests/Rootlight.Controller.Tests/Stored/spool-1")))
        {
            File.Copy(file, _folder.PathOf(Path.GetFileName(file)));
        }

        using TelemetrySpool spool = Filled("b", 0);

        Assert.Equal(new SpoolRange("ca77b4f71814", 7, 8), spool.Ranges()[0]);
        Assert.Equal(8, Assert.Single(spool.Unsent(10)).Sequence);
    }

    [Fact]
    public void A_newer_spool_is_named_and_left_alone_while_telemetry_flows_from_memory()
    {
        string path = _folder.Write("000000000000.jsonl", "{\"version\":2}\n");

        using TelemetrySpool spool = Filled("b", 2);

        Assert.Contains("version 2", spool.Problem);
        Assert.Equal((2, false), (spool.Unsent(10).Count, spool.IsOnDisk));
        Assert.Equal([path], Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void A_file_with_a_damaged_header_is_set_aside_with_its_messages()
    {
        Filled("a", 3).Dispose();
        string path = Files[0];
        string damaged = "#" + File.ReadAllText(path)[1..];
        File.WriteAllText(path, damaged);

        using TelemetrySpool spool = Filled("b", 1);

        Assert.Null(spool.Problem);
        Assert.Equal(damaged, File.ReadAllText(path + ".damaged"));
    }

    private static byte[] Message(string boot, long sequence) =>
        Encoding.UTF8.GetBytes($$"""{"schema":1,"boot":"{{boot}}","sequence":{{sequence}},"scene":"lines"}""");

    private TelemetrySpool Filled(string boot, int count, long maxBytes = Roomy)
    {
        var spool = new TelemetrySpool(_folder.Root, maxBytes, boot);
        for (int n = 0; n < count; n++)
        {
            spool.Append(Message(boot, spool.NextSequence));
        }

        return spool;
    }
}
