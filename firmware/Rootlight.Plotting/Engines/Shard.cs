using System.Globalization;
using Rootlight.Plotting.Input;
using Rootlight.Text;

namespace Rootlight.Plotting.Engines;

/// <summary>
/// Part <paramref name="Index"/> of <paramref name="Count"/>, counted from 1. It takes every Count-th block of the
/// work.
/// </summary>
/// <param name="Index">Which part it is, from 1.</param>
/// <param name="Count">How many parts there are.</param>
public readonly record struct Shard(int Index, int Count)
{
    internal const int MaxCount = 1_000_000;

    /// <summary>Part 1 of 1.</summary>
    public static Shard Whole { get; } = new(1, 1);

    internal bool IsValid => Index >= 1 && Index <= Count && Count <= MaxCount;

    /// <summary>Reads <c>I/N</c>, as in <c>2/8</c>.</summary>
    /// <exception cref="InputException">It has another form, or I is not from 1 to N.</exception>
    public static Shard Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        static int Number(string part) => int.TryParse(part, CultureInfo.InvariantCulture, out int number) ? number : 0;
        Shard shard = text.Split('/') is [var index, var count] ? new(Number(index), Number(count)) : default;
        return shard.IsValid
            ? shard
            : throw new InputException(
                $"--shard {Spelling.Quote(text)} must be I/N, "
                    + $"with I from 1 to N and N within the limit of {MaxCount:N0}"
            );
    }

    /// <summary>The form that <see cref="Parse"/> reads.</summary>
    public override string ToString() => $"{Index}/{Count}";
}
