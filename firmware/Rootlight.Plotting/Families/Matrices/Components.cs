using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// The strongly connected components of a matrix's graph, which has an edge for each entry that is not zero. Sorted by
/// them the matrix is block triangular. A set of rows is a bit mask.
/// </summary>
internal sealed class Components(int size)
{
    public const int MaxSize = 64;

    private readonly ulong[] _successors = new ulong[size];
    private readonly ulong[] _predecessors = new ulong[size];
    private ulong _left;

    /// <summary>Takes a matrix row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(ReadOnlySpan<Complex> matrix)
    {
        Array.Clear(_predecessors);
        for (int row = 0; row < size; row++)
        {
            ulong successors = 0;
            for (int column = 0; column < size; column++)
            {
                Complex entry = matrix[(row * size) + column];
                ulong edge = Math.Abs(entry.Real) + Math.Abs(entry.Imaginary) != 0 ? 1ul : 0;
                successors |= edge << column;
                _predecessors[column] |= edge << row;
            }

            _successors[row] = successors;
        }

        _left = ulong.MaxValue >> (MaxSize - size);
    }

    /// <summary>The rows of another component, or none after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Next()
    {
        ulong first = _left & ~(_left - 1),
            component = Reached(first, _predecessors, within: Reached(first, _successors, _left));
        _left &= ~component;
        return component;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Reached(ulong from, ulong[] edges, ulong within)
    {
        for (ulong done = 0; done != from; )
        {
            int row = BitOperations.TrailingZeroCount(from & ~done);
            done |= 1ul << row;
            from |= edges[row] & within;
        }

        return from;
    }
}
