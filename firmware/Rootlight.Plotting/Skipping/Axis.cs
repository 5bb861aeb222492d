using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Skipping;

/// <summary>Places along an axis, from <paramref name="First"/> to just before <paramref name="End"/>.</summary>
internal readonly record struct Interval(long First, long End)
{
    public long Length => End - First;
}

/// <summary>
/// One direction in which a grid can be cut. It runs through the combinations of its parameters in their snake order.
/// A box is an <see cref="Interval"/> on each of a grid's axes.
/// </summary>
/// <param name="Slots">The scene's slot for each parameter of <paramref name="Space"/>.</param>
/// <param name="Space">Their combinations.</param>
internal sealed record Axis(int[] Slots, SampleSpace Space)
{
    /// <summary>So many combinations make one place. The last place may have fewer.</summary>
    public long Unit { get; init; } = 1;

    /// <summary>The places in a block.</summary>
    public int Side { get; init; } = 1;

    /// <summary>The fewest places that are worth solving apart from their neighbours.</summary>
    public int Grain { get; init; } = 1;

    public long Length => Pieces(Space.Count, Unit);

    public static Axis Of(SampleSpace samples, int[] slots) =>
        new(slots, new SampleSpace(slots.Select(slot => samples.Parameters[slot])));

    /// <summary>
    /// Axes for slots that are given from the slowest to the fastest. The first has the fastest ones, as many as make
    /// it <paramref name="least"/> long. Each slower one has an axis of its own, in their order.
    /// </summary>
    public static Axis[] Several(SampleSpace samples, int[] slots, long least)
    {
        int slow = slots.Length;
        for (long length = 1; slow > 0 && length < least; )
        {
            length *= samples.Parameters[slots[--slow]].Count;
        }

        return [Of(samples, slots[slow..]), .. slots[..slow].Select(slot => Of(samples, [slot]))];
    }

    /// <summary>The number of the combination in which some axes are each at one place.</summary>
    public static long Sweep(ReadOnlySpan<Axis> axes, ReadOnlySpan<Interval> places)
    {
        long sweep = 0;
        for (int k = 0; k < axes.Length; k++)
        {
            sweep = axes[k].Start(sweep, places[k]);
        }

        return sweep;
    }

    public static long Pieces(long length, long piece) => (length + piece - 1) / piece;

    /// <summary>The first number that some places have in a sweep along the axis. Odd sweeps go backwards.</summary>
    public long Start(long sweep, Interval places) =>
        (sweep * Length) + (sweep % 2 == 0 ? places.First : Length - places.End);

    public Interval Combinations(Interval places) => new(places.First * Unit, Math.Min(places.End * Unit, Space.Count));
}
