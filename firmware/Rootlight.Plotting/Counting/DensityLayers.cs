using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Rootlight.Plotting.Pictures;

namespace Rootlight.Plotting.Counting;

/// <summary>
/// The density while threads count into it. Each thread has a layer of its own as far as a memory budget allows,
/// and beyond that they take turns; an atomic add for each root would cost more than solving for it.
/// </summary>
internal sealed class DensityLayers
{
    private const long BudgetBytes = 100 << 20;
    private const int LookAhead = 16;

    private readonly Layer[] _layers;

    public DensityLayers(int columns, int rows, int threads, Ink? ink = null)
    {
        int count = (int)Math.Clamp(BudgetBytes / ((long)sizeof(uint) * columns * rows), 1, threads);
        Layer NewLayer(int k) => new(new Density(columns, rows) { Ink = k == 0 ? ink : null });
        _layers = [.. Enumerable.Range(0, count).Select(NewLayer)];
    }

    internal void Add(int thread, ReadOnlySpan<int> pixels, uint weight)
    {
        Layer layer = _layers[thread % _layers.Length];
        lock (layer.Turn)
        {
            layer.IsEmpty = false;
            Count(layer.Density.Counts, pixels, weight);
        }
    }

    /// <summary>Moves every count to the first layer and returns that. No thread may be counting.</summary>
    public Density Merge()
    {
        foreach (Layer layer in _layers.Skip(1).Where(layer => !layer.IsEmpty))
        {
            // Empty rows are left untouched, so that their memory is never needed.
            for (int row = 0; row < layer.Density.Rows; row++)
            {
                Span<uint> counts = layer.Density.Row(row);
                if (counts.ContainsAnyExcept(0u))
                {
                    Density.Add(counts, _layers[0].Density.Row(row));
                    counts.Clear();
                }
            }

            layer.IsEmpty = true;
        }

        return _layers[0].Density;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static unsafe void Count(uint[] counts, ReadOnlySpan<int> pixels, uint weight)
    {
        // Neighbouring roots often share a pixel, and each would wait for the last one's store. Four distant runs do
        // not.
        nint run = pixels.Length / 4;

        // Scattered roots miss the cache, more of them than the processor looks ahead for by itself. Roots that creep
        // along do not, and all soon meet a pixel again. Some scattered ones do too, such as real ones.
        static bool Recurs(ReadOnlySpan<int> pixels, int k) =>
            pixels[LookAhead..(pixels.Length / 4)].Contains(pixels[k]);
        bool isScattered =
            Sse.IsSupported && run > LookAhead && !(Recurs(pixels, 0) && Recurs(pixels, 5) && Recurs(pixels, 10));
        nint prefetched = isScattered ? run - LookAhead : 0;
        fixed (uint* cells = counts)
        fixed (int* first = pixels)
        {
            for (int* next = first, end = first + run; next < end; next++)
            {
                if (Sse.IsSupported && next < first + prefetched)
                {
                    int* soon = next + LookAhead;
                    Sse.Prefetch0(cells + soon[0]);
                    Sse.Prefetch0(cells + soon[run]);
                    Sse.Prefetch0(cells + soon[2 * run]);
                    Sse.Prefetch0(cells + soon[3 * run]);
                }

                Raise(ref counts[next[0]], weight);
                Raise(ref counts[next[run]], weight);
                Raise(ref counts[next[2 * run]], weight);
                Raise(ref counts[next[3 * run]], weight);
            }
        }

        foreach (int pixel in pixels[(4 * (int)run)..])
        {
            Raise(ref counts[pixel], weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Raise(ref uint count, uint weight)
    {
        // Without the branch, a pixel that is met again would wait longer for its last sum.
        uint sum = count + weight;
        count = sum < weight ? uint.MaxValue : sum;
    }

    private sealed record Layer(Density Density)
    {
        public Lock Turn { get; } = new();

        public bool IsEmpty { get; set; } = true;
    }
}
