namespace Rootlight.Plotting.Counting;

/// <summary>Numbers the blocks of several parts, one part after another. Each part has a block or more.</summary>
internal sealed class BlockRanges
{
    private readonly List<long> _starts = [];

    public BlockRanges(IEnumerable<long> counts)
    {
        foreach (long count in counts)
        {
            _starts.Add(Count);
            Count += count;
        }
    }

    public long Count { get; }

    /// <summary>The part that holds a block, and the block's number within it.</summary>
    public (int Part, long Block) Find(long block)
    {
        int found = _starts.BinarySearch(block),
            part = found < 0 ? ~found - 1 : found;
        return (part, block - _starts[part]);
    }
}
