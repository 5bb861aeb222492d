using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rootlight.Numerics.Eigen;

/// <summary>
/// The strongly connected components of a matrix's graph, which has an edge for each entry that is not zero. Sorted by
/// them the matrix is block triangular. A set of rows is a bit mask.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class Components(int size)
{
    public const int MaxSize = 128;

    private readonly UInt128[] _successors = new UInt128[size];
    private readonly UInt128[] _predecessors = new UInt128[size];
    private readonly int[] _rows = new int[size];
    private UInt128 _left;

    /// <summary>Takes a matrix row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(ReadOnlySpan<Complex> matrix)
    {
        Clear();
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                Complex entry = matrix[(row * size) + column];
                if (Math.Abs(entry.Real) + Math.Abs(entry.Imaginary) != 0)
                {
                    Add(row, column);
                }
            }
        }
    }

    /// <summary>
    /// The rows of another component, or none after the last. Those with the most edges come last, so that the leading
    /// blocks have few cycles.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Next()
    {
        UInt128 component = _left == 0 ? 0 : Of(First(_left));
        _left &= ~component;
        int count = 0;
        for (UInt128 rest = component; rest != 0; rest &= rest - 1)
        {
            int row = First(rest);
            int paths =
                (int)UInt128.PopCount(_successors[row] & component)
                * (int)UInt128.PopCount(_predecessors[row] & component);
            _rows[count++] = (paths * MaxSize) + row;
        }

        Span<int> rows = _rows.AsSpan(0, count);
        rows.Sort();
        foreach (ref int row in rows)
        {
            row %= MaxSize;
        }

        return rows;
    }

    internal void Clear()
    {
        Array.Clear(_successors);
        Array.Clear(_predecessors);
        _left = UInt128.MaxValue >> (MaxSize - size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Add(int row, int column)
    {
        _successors[row] |= UInt128.One << column;
        _predecessors[column] |= UInt128.One << row;
    }

    /// <summary>The component that a row is in.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal UInt128 Of(int row) => Reached(row, _predecessors, within: Reached(row, _successors, _left));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int First(UInt128 rows) => (int)UInt128.TrailingZeroCount(rows);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static UInt128 Reached(int from, UInt128[] edges, UInt128 within)
    {
        UInt128 reached = UInt128.One << from;
        for (UInt128 done = 0; done != reached; )
        {
            int row = First(reached & ~done);
            done |= UInt128.One << row;
            reached |= edges[row] & within;
        }

        return reached;
    }
}
