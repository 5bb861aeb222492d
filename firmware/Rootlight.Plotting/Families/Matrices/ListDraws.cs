using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Plotting.Scenes;
using static Rootlight.Plotting.Scenes.RandomStream;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// The draws of <see cref="SampleSpace.Value"/> from short lists, without leaving the vectors. A small matrix draws for
/// every entry, and one draw at a time would cost more than its eigenvalues.
/// </summary>
internal sealed unsafe class ListDraws
{
    private const int MostValues = 9;
    private const int UniformBits = 53;

    private readonly SampleSpace _samples;
    private readonly (FewValueDraws? Quick, Steps Re, Steps? Im)[] _lists;

    private ListDraws(SampleSpace samples)
    {
        _samples = samples;
        _lists = [.. samples.Parameters.Cast<ListParameter>().Select(WaysOf)];
    }

    /// <summary>Null unless all the parameters are drawn from short lists.</summary>
    public static ListDraws? For(SampleSpace samples) =>
        samples.IsRandom && samples.Parameters.All(each => each is ListParameter { Count: <= MostValues })
            ? new(samples)
            : null;

    /// <summary>
    /// As <see cref="SampleSpace.Fill(LaneBatch, long, int)"/>, into a batch that holds no other family's members.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(LaneBatch batch, long first, int count)
    {
        count = (count + LaneBatch.Granule - 1) / LaneBatch.Granule * LaneBatch.Granule;
        int vectors = count / Vector<ulong>.Count;
        Vector<ulong>* hashes = stackalloc Vector<ulong>[vectors];
        Vector<long>* uniforms = stackalloc Vector<long>[vectors];
        ulong state = _samples.State(first),
            step = _samples.State(first + 1) - state;
        for (int k = 0; k < vectors; k++, state += step * (ulong)Vector<ulong>.Count)
        {
            hashes[k] = Mix(Vector.CreateSequence(state, step));
        }

        for (int slot = 0; slot < _lists.Length; slot++)
        {
            ulong offset = (ulong)(slot + 1) * GoldenGamma;
            ComplexColumn column = batch.Input(slot);
            var (quick, re, im) = _lists[slot];
            if (quick?.TryDraw((ulong*)hashes, offset, column.Re, count) == true)
            {
                continue;
            }

            for (nint k = 0; k < vectors; k++)
            {
                uniforms[k] = Vector.AsVectorInt64(Mix(hashes[k] + new Vector<ulong>(offset)) >>> (64 - UniformBits));
            }

            re.Choose(uniforms, (Vector<long>*)column.Re, vectors);
            im?.Choose(uniforms, (Vector<long>*)column.Im, vectors);
        }
    }

    /// <summary>The imaginary parts of a real list stay the zeros that a batch begins with.</summary>
    private static (FewValueDraws? Quick, Steps Re, Steps? Im) WaysOf(ListParameter list)
    {
        long[] Bits(Func<Complex, double> part) => [.. list.Values.Select(part).Select(BitConverter.DoubleToInt64Bits)];
        long[] im = Bits(value => value.Imaginary);
        return (FewValueDraws.For(list), new(Bits(value => value.Real)), im.Any(bits => bits != 0) ? new(im) : null);
    }

    /// <summary>One part of a list's values, as bits that flip where a draw passes into the next value.</summary>
    private sealed class Steps
    {
        private readonly long _first;

        /// <summary>An even number of them, and at least two.</summary>
        private readonly (long After, long Flips)[] _steps;

        public Steps(long[] values)
        {
            _first = values[0];
            _steps = new (long, long)[Math.Max(2, values.Length / 2 * 2)];
            for (int k = 1; k < values.Length; k++)
            {
                // The product that picks a value is rounded, which can move a step down a little.
                long after = (k * (1L << UniformBits) / values.Length) + 1;
                while (Math.ScaleB(after, -UniformBits) * values.Length >= k)
                {
                    after--;
                }

                _steps[k - 1] = (after, values[k] ^ values[k - 1]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Choose(Vector<long>* uniforms, Vector<long>* values, int vectors)
        {
            var first = new Vector<long>(_first);
            for (int step = 0; step < _steps.Length; step += 2)
            {
                Vector<long> after = new(_steps[step].After),
                    flips = new(_steps[step].Flips),
                    nextAfter = new(_steps[step + 1].After),
                    nextFlips = new(_steps[step + 1].Flips);
                for (nint k = 0; k < vectors; k++)
                {
                    values[k] =
                        (step == 0 ? first : values[k])
                        ^ (Vector.GreaterThan(uniforms[k], after) & flips)
                        ^ (Vector.GreaterThan(uniforms[k], nextAfter) & nextFlips);
                }
            }
        }
    }
}
