using System.Numerics;
using CsCheck;
using Rootlight.Chip.Drawing;
using Rootlight.Chip.Members;
using Rootlight.Chip.Tests.Support;
using Rootlight.Chip.Tracking;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Chip.Tests.Engine;

/// <summary>Scenes as records, with no chip: the stream holds each member once, and is short where it can be.</summary>
public sealed class SplitTests
{
    private const string S = "s = { circle = 1, samples = 100 }";
    private const string T = "t = { line = [1, 2], samples = 100 }";
    private const string U = "u = { values = [1, 2, 3] }";

    // At 256 pixels to 1, the tracker's unknown is z itself.
    private static readonly View Unscaled = new(0, 4, 1024, 1024);

    [Theory]
    [InlineData("polynomial = 'z^3 + s^2 z + exp(t)'", 0)]
    [InlineData("polynomial = '3z^2 + (sin(s) - 1/t)/7 z + 2(s + t)'", 0)]
    [InlineData("polynomial = '(z - 1)(z^2 + s z + t)'", 0)]
    [InlineData("polynomial = 'z^24 + s z^13 + t z^2'", 0)]
    [InlineData("polynomial = 'z^2 + s t'", 1)]
    [InlineData("polynomial = 'z^2 + s/t'", 1)]
    [InlineData("polynomial = 'z^2 + (s + t)^2'", 1)]
    [InlineData("polynomial = '(z - s)(z - t)'", 1)]
    [InlineData("polynomial = 't z^2 + s'", 1)]
    [InlineData("polynomial = 's t z^3 + z^2 + (s + t) z + 1'", 2)]
    [InlineData("polynomial = 'z^6 + s t z^4 + (s^2 t - t) z + 1'", 1)]
    [InlineData("polynomial = 'z^2 + (s t + 2 s^2 t - t s^3/7) z + exp(s + t)'", 1)]
    [InlineData("polynomial = 'z^2 + 2^(s - t) z + (s t)^-2'", 1)]
    [InlineData("polynomial = 'z^4 + sin(s + t) z^3 + cos(s - t) z^2 + sinh(t - s) z + cosh(2s + t)'", 4)]
    [InlineData("polynomial = 'z^2 + (s - t/2)^9'", 4)]
    [InlineData("polynomial = 'z^2 + (s/2 - t/4)^17'", 8)]
    [InlineData("polynomial = 'z^13 + s t z^12 + s^2 t z^6 + s t^2 z + 1'", 3)]
    [InlineData("matrix = [['s', 't'], [1, 2]]", 0)]
    [InlineData("matrix = [['s', 1], [2, 't']]", 1)]
    [InlineData("matrix = [[1, 2, 's'], ['t', 0, 0], [1, 0, 0]]", 0)]
    [InlineData("matrix = [[0, 0, 0, 's'], [-1, -1, 1, 0], ['t', 0, 0, 0], [-1, -1, -1, -1]]", 1)]
    public void A_sum_of_products_costs_the_sum_of_its_sides(string family, int pairs)
    {
        Scene scene = Scenes.Of(family, S, T);
        var (records, stream) = Decode(scene);

        Assert.Null(records.LinkLimit);
        Assert.Equal((200, pairs), (stream.Records, stream.MostPairs));
        AssertSameMembers(scene, (records, stream));
    }

    [Theory]
    [InlineData("z^2 + u(s + t)", 400)]
    [InlineData("u z^2 + s z + t", 400)]
    [InlineData("z^2 + s u z + t", 400)]
    [InlineData("z^2 + sqrt(s + u) z + log(t + u)", 600)]
    public void A_third_parameter_joins_a_side_or_gets_tables_of_its_own(string polynomial, int count)
    {
        Scene scene = Scenes.Of($"polynomial = '{polynomial}'", S, T, U);
        var (records, stream) = Decode(scene);

        Assert.Equal(count, stream.Records);
        AssertSameMembers(scene, (records, stream));
    }

    [Theory]
    [InlineData("z^2 + log(s + 2t)")]
    [InlineData("z^2 + exp(s t)")]
    [InlineData("z^2 + sqrt(s t)")]
    [InlineData("(s + 2t) z^2 + 1")]
    [InlineData("z^2 + (s/2 - t/4)^18")]
    [InlineData("z^9 + exp(s t) z + 1")]
    public void A_family_that_is_no_sum_of_a_few_products_is_sent_one_by_one_and_says_so(string polynomial)
    {
        Scene scene = Scenes.Of($"polynomial = '{polynomial}'", S, T);
        var (records, stream) = Decode(scene);

        Assert.Contains("does not split", records.LinkLimit);
        AssertSameMembers(scene, (records, stream));
    }

    [Theory]
    [InlineData("(s + 2t) z^2 + 1", T, "leading coefficient")]
    [InlineData("z^2 + s z + t", "t = { values = [2] }", "two parameters")]
    public void Where_the_formula_looks_as_if_it_splits_the_remark_says_what_stands_in_the_way(
        string polynomial,
        string second,
        string cause
    ) => Assert.Contains(cause, Decode(Scenes.Of($"polynomial = '{polynomial}'", S, second)).Records.LinkLimit);

    [Fact]
    public void Gateware_without_a_tracker_is_sent_only_the_records_of_the_first_link()
    {
        Scene scene = Scenes.Of("polynomial = 'z^2 + s z + t'", S, T);
        SceneRecords records = Written(SceneRecords.For(new DrawRequest(scene, Unscaled), tracker: null));

        Assert.IsType<SingleRecords>(records);
        Assert.Contains("new bitstream", records.LinkLimit);
        AssertSameMembers(scene, (records, new DecodedStream(records.Writer)));
    }

    [Theory]
    [InlineData("degree = 12, values = [-1, 1]", 8192 / 4)]
    [InlineData("degree = 7, values = [-1, 1]", 256 / 4)]
    [InlineData("degree = 5, values = [1, -1, 'i', '-i']", 4096 / 8)]
    [InlineData("degree = 11, values = [0, 1]", 2047)]
    [InlineData("degree = 6, values = [-1, 0, 1]", 377)]
    [InlineData("degree = 4, values = [1, 'i', -2, 0.5, 3]", 3125)]
    public void An_alphabet_is_solved_once_for_each_set_of_roots(string alphabet, int solved)
    {
        Scene scene = Scenes.Of($"coefficients = {{ {alphabet} }}");
        var (records, stream) = Decode(scene);

        Assert.Equal(solved, stream.Solved);
        AssertSameMembers(scene, (records, stream));
    }

    [Fact]
    public void The_table_of_an_alphabet_changes_one_coefficient_at_a_time()
    {
        Scene scene = Scenes.Of("coefficients = { degree = 12, values = [-2, 1, 3] }");
        MemberGrid grid = Alphabet.Of(scene)!.Grids(TrackerCapacity.Largest).First();
        Complex[] Entry(int k)
        {
            var numbers = new Complex[12];
            grid.WriteEntry(k, numbers);
            return numbers;
        }

        Assert.InRange(grid.Entries, 27, 512);
        Assert.All(Enumerable.Range(1, (int)grid.Entries - 1), k =>
            Assert.Single(Entry(k).Zip(Entry(k - 1)), pair => pair.First != pair.Second)
        );
    }

    [Fact]
    public void A_matrix_alphabet_splits()
    {
        Scene scene = Scenes.Of("matrix = { size = 3, values = [-1, 0, 1] }");
        var (records, stream) = Decode(scene);

        Assert.InRange(stream.Records, 1, 19_683 / 20);
        AssertSameMembers(scene, (records, stream));
    }

    [Fact]
    public void A_side_longer_than_the_table_is_loaded_in_parts()
    {
        Scene scene = Scenes.Of(
            "polynomial = 'z^2 + s z + t'",
            "s = { circle = 1, samples = 2100 }",
            "t = { circle = 2, samples = 1100 }"
        );
        SceneRecords records = Written(SceneRecords.For(new DrawRequest(scene, Unscaled), TrackerCapacity.Largest));

        Assert.Equal(2100 * 1100, records.Writer.Polynomials);
        Assert.InRange(records.Writer.Count, 1, 3 * 5500);
    }

    [Fact]
    public void Parts_that_are_huge_or_not_finite_spoil_no_other_member()
    {
        Scene scene = Scenes.Of(
            "polynomial = 'z^2 + (1/s + t) z + 1/(t - 2)'",
            "s = { line = [0, 1], samples = 200 }",
            "t = { values = [1, 2, 3, 1e30, 5, 6, 7, 8] }"
        );
        var (records, stream) = Decode(scene);
        Tally tally = records.With(default, 0);

        Assert.Equal(199 * 6, stream.Polynomials.Count);
        Assert.Equal((200 + 8 - 1, 1600 - (199 * 6)), (tally.Unsolved, tally.SolvedBy!.Value.Controller));
        Assert.Equal(199, stream.Counted);
    }

    [Theory]
    [InlineData("s = { line = [1e6, 2e6], samples = 100 }", "t = { line = [-1e6, -2e6], samples = 100 }", true)]
    [InlineData(
        "s = { line = [1e6, 1000001], samples = 100 }",
        "t = { line = [-1e6, -1000001], samples = 100 }",
        false
    )]
    public void Terms_that_would_cancel_in_FP32_never_reach_QR(string s, string t, bool cancel)
    {
        var request = new DrawRequest(Scenes.Of("polynomial = 'z + s + t'", s, t), Unscaled);
        SceneRecords unattended = Written(SceneRecords.For(request, TrackerCapacity.Largest, takesReports: false));

        Assert.Equal(cancel, Decode(request.Scene).Stream.ReportsAll);
        Assert.Equal(cancel ? 0 : 10_000, unattended.Writer.Polynomials);
    }

    [Fact]
    public void The_shards_of_any_family_hold_each_member_once()
    {
        string[] choices = ["0", "1", "s", "t", "u", "s t", "t u", "2/(s + 5)", "(s - u)", "exp(u + s)", "(t + u)^2"];
        Gen<string> term = Gen.Int[0, choices.Length - 1].Select(k => choices[k]);
        Gen<string> coefficient = term.Array[1, 2].Select(terms => $"({string.Join(" + ", terms)})");
        Gen.Select(coefficient.Array[2, 9], Gen.Int[1, 5], Gen.Int[0, 3], Gen.Int[1, 6])
            .Seeded()
            .Sample(
                (coefficients, shards, kind, lanes) =>
                {
                    string lower = string.Join(" + ", coefficients.Select((c, power) => $"{c} z^{power}"));
                    string leading = kind == 1 ? "(t + 2)" : "";
                    Scene scene = Scenes.Of(
                        $"polynomial = '{lower} + (s + t + u) z + {leading} z^{coefficients.Length}'",
                        "s = { values = [0, 1, -1, 3, 'i'] }",
                        "t = { line = [-1, 1], samples = 9 }",
                        "u = { values = [-1, 0, 1, 2] }",
                        kind == 0 ? "[sampling]\nrandom = 50" : ""
                    );
                    var tracker = new TrackerCapacity(lanes, 64, 16);
                    AssertSameMembers(
                        scene,
                        [
                            .. Enumerable
                                .Range(1, shards)
                                .Select(index => Decode(scene, new Shard(index, shards), tracker)),
                        ]
                    );
                },
                iter: 150,
                threads: 1
            );
    }

    /// <summary>But for roots at zero, and for members that have no others.</summary>
    private static void AssertSameMembers(Scene scene, params (SceneRecords Records, DecodedStream Stream)[] shards)
    {
        // A projection that no two different members are likely to share. Zeros at the low end do not change it.
        static double Key(Complex[] monic) =>
            monic.Reverse().Select((c, k) => (c.Real * Math.Sqrt(2 + k)) + (c.Imaginary * Math.Cbrt(3 + k))).Sum();

        var member = new MemberPolynomials(scene);
        var expected = new List<double>();
        for (long k = 0; k < scene.Samples.Count; k++)
        {
            member.Values.Set(scene.Samples, k);
            Complex[] polynomial = member.Evaluate().TrimEnd(Complex.Zero).ToArray();
            expected.Add(Key([.. polynomial.SkipLast(1).Select(a => a / polynomial[^1])]));
        }

        long settled = shards.Sum(shard => shard.Records.With(default, 0).Polynomials);
        IEnumerable<double> sent = shards.SelectMany(shard => shard.Stream.Polynomials).Select(Key);
        double tolerance = 1e-5 * Math.Max(1, expected.Max(Math.Abs));
        Assert.All(shards, shard => Assert.Equal(shard.Stream.Polynomials.Count, shard.Records.Writer.Polynomials));
        Assert.Equal(expected.Order(), sent.Concat(new double[settled]).Order(), (a, b) => Math.Abs(a - b) < tolerance);
    }

    private static (SceneRecords Records, DecodedStream Stream) Decode(
        Scene scene,
        Shard? shard = null,
        TrackerCapacity? tracker = null
    )
    {
        var request = new DrawRequest(scene, Unscaled) { Shard = shard ?? Shard.Whole };
        SceneRecords records = Written(SceneRecords.For(request, tracker ?? TrackerCapacity.Largest));
        return (records, new DecodedStream(records.Writer));
    }

    private static SceneRecords Written(SceneRecords records)
    {
        while (!records.IsWritten)
        {
            records.Step();
        }

        return records;
    }
}
