using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>
/// Puts a block's random draws in order along a snake through the box of their parameters, so that each can start from
/// the roots of a near neighbour. The draws themselves stay as they are.
/// </summary>
internal sealed class DrawOrder
{
    /// <summary>In more dimensions, a block's nearest draws are too far apart to pay for the sorting.</summary>
    private const int MostDimensions = 5;

    /// <summary>
    /// The mean step is shortest where a draw is about a third as far from the next as a strip is wide.
    /// </summary>
    private const double DrawsInCube = 3;

    private readonly SampleSpace _samples;
    private readonly int[] _varying;
    private readonly double[][] _uniforms;
    private readonly int[] _cells;

    // A block's draws are few enough for short numbers, with which the sort stays in the cache.
    private readonly ushort[] _cellStarts;
    private readonly ushort[] _sampleAtRank;
    private readonly ushort[] _drawOfSample;
    private readonly double[] _gathered;

    private DrawOrder(SampleSpace samples, int steps, int[] varying)
    {
        (_samples, _varying) = (samples, varying);
        int capacity = steps * Walk.Lanes;
        _uniforms = [.. samples.Parameters.Select(_ => new double[capacity])];
        (_gathered, _cells) = (new double[capacity], new int[capacity]);
        (_cellStarts, _drawOfSample) = (new ushort[capacity], new ushort[capacity]);
        ushort SampleAt(int rank) => checked((ushort)((rank % steps * Walk.Lanes) + (rank / steps)));
        _sampleAtRank = [.. Enumerable.Range(0, capacity).Select(SampleAt)];
    }

    /// <summary>Null where near numbers need not draw near values, or no draw has a near neighbour.</summary>
    public static DrawOrder? For(SampleSpace samples, int steps)
    {
        IReadOnlyList<Parameter> parameters = samples.Parameters;
        int[] varying =
        [
            .. Enumerable.Range(0, parameters.Count).Where(k => parameters[k] is not ListParameter { Count: 1 }),
        ];
        bool pays = varying.Length is > 0 and <= MostDimensions && !parameters.Any(each => each is Distribution);
        return samples.IsRandom && pays ? new DrawOrder(samples, steps, varying) : null;
    }

    /// <summary>
    /// Sorts these members on about as many cells, by counting, and deals them to the rows in runs. Sample step × 16 +
    /// row is then a member wherever it was one before.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(long first, int count)
    {
        Span<int> cells = _cells.AsSpan(0, count);
        cells.Clear();
        int cellCount = 1;
        int strips = (int)Math.Max(1, Math.Pow(count / DrawsInCube, 1.0 / _varying.Length));
        _samples.FillUniforms(first, count, _uniforms);
        foreach (int slot in _varying)
        {
            int parts = slot == _varying[^1] ? count / cellCount : strips;
            Subdivide(_uniforms[slot], count, parts);
            cellCount *= parts;
        }

        Span<ushort> starts = _cellStarts.AsSpan(0, cellCount);
        starts.Clear();
        foreach (int cell in cells)
        {
            starts[cell]++;
        }

        int sum = 0;
        foreach (ref ushort start in starts)
        {
            (start, sum) = ((ushort)sum, sum + start);
        }

        ReadOnlySpan<ushort> sampleAtRank = _sampleAtRank;
        Span<ushort> drawOfSample = _drawOfSample;
        for (int draw = 0; draw < cells.Length; draw++)
        {
            drawOfSample[sampleAtRank[starts[cells[draw]]++]] = (ushort)draw;
        }
    }

    public Complex Value(int sample, int slot) =>
        _samples.Parameters[slot].Draw(_uniforms[slot][_drawOfSample[sample]]);

    /// <summary>Puts some samples into a batch's inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(LaneBatch batch, int first, int count)
    {
        ReadOnlySpan<ushort> draws = _drawOfSample.AsSpan(first, count);
        Span<double> gathered = _gathered.AsSpan(0, count);
        for (int slot = 0; slot < _uniforms.Length; slot++)
        {
            double[] uniforms = _uniforms[slot];
            for (int k = 0; k < draws.Length; k++)
            {
                gathered[k] = uniforms[draws[k]];
            }

            _samples.Parameters[slot].Draw(gathered, batch.Input(slot), 0);
        }
    }

    /// <summary>Cuts each cell into parts along one more parameter, backwards in every other cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Subdivide(double[] uniforms, int count, int parts)
    {
        var last = new Vector<int>(parts - 1);
        for (int k = 0; k < count; k += Vector<int>.Count)
        {
            Vector<float> uniform = Vector.Narrow(
                new Vector<double>(uniforms, k),
                new Vector<double>(uniforms, k + Vector<double>.Count)
            );
            Vector<int> part = Vector.Min(Vector.ConvertToInt32Native(uniform * parts), last);
            var cell = new Vector<int>(_cells, k);
            Vector<int> forwards = Vector.Equals(cell & Vector<int>.One, Vector<int>.Zero);
            ((cell * parts) + Vector.ConditionalSelect(forwards, part, last - part)).CopyTo(_cells, k);
        }
    }
}
