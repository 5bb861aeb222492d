using System.Diagnostics;

namespace Rootlight.Bench;

/// <summary>Repeats a comparison, since a shared machine's speed may change between our turn and the peer's.</summary>
internal static class Rounds
{
    private const int Most = 5;

    /// <summary>No further two rounds begin after this long.</summary>
    private static readonly TimeSpan Enough = TimeSpan.FromSeconds(8);

    /// <summary>The round with the median ratio, which notes the range of them all.</summary>
    public static Measurement Median(bool quick, Func<Measurement> round)
    {
        var clock = Stopwatch.StartNew();
        List<Measurement> rounds = [round()];
        while (!quick && rounds.Count < Most && clock.Elapsed < Enough)
        {
            rounds.AddRange(round(), round());
        }

        Measurement[] sorted = [.. rounds.OrderBy(each => each.Ratio)];
        Measurement median = sorted[sorted.Length / 2];
        string range = $"{sorted[0].Ratio:G4} to {sorted[^1].Ratio:G4} x in {sorted.Length} rounds";
        return sorted.Length == 1 ? median : median with { Note = $"{median.Note}; {range}" };
    }
}
