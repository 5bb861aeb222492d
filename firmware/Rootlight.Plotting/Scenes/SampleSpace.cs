using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using static Rootlight.Plotting.Scenes.RandomStream;

namespace Rootlight.Plotting.Scenes;

/// <summary>
/// The members of a family, numbered from 0: every combination of the parameters, or seeded random draws.
/// Combinations run in a snake (a reflected Gray code, the last parameter fastest), so that member k + 1
/// differs from member k by one step of one parameter.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class SampleSpace
{
    /// <summary>Twice this is still a long.</summary>
    internal const long MaxMembers = 4_000_000_000_000_000_000;

    private const int MostListedSamples = 1024;

    /// <summary>The operations that a look for members which a condition keeps may take.</summary>
    private const int SearchWork = 1 << 22;

    private const int Chunk = 64;

    /// <summary>The fastest parameter's samples are kept, up to so many, as each sweep needs them all again.</summary>
    private const int MostKeptSamples = 1 << 14;

    private readonly Parameter[] _parameters;
    private readonly long[] _strides;

    /// <summary>Without <paramref name="draws"/>, the combinations must not exceed <see cref="MaxMembers"/>.</summary>
    internal SampleSpace(IEnumerable<Parameter> parameters, long? draws = null, long seed = 0, int[]? order = null)
    {
        _parameters = [.. parameters];
        Order = order ?? [.. Enumerable.Range(0, _parameters.Length)];
        _strides = new long[_parameters.Length];
        IsRandom = draws is not null;
        Seed = seed;
        Count = draws ?? 1;
        for (int k = Order.Length - 1; k >= 0 && !IsRandom; k--)
        {
            _strides[Order[k]] = Count;
            Count = checked(Count * _parameters[Order[k]].Count);
        }
    }

    /// <summary>By slot.</summary>
    public IReadOnlyList<Parameter> Parameters => _parameters;

    public long Count { get; }

    public bool IsRandom { get; }

    internal long Seed { get; }

    /// <summary>The slots, from the one that changes slowest to the fastest.</summary>
    internal int[] Order { get; }

    private Complex[] FastestSamples =>
        field ??=
            _parameters[Order[^1]] is { Count: <= MostKeptSamples } fastest && fastest.Count < Count
                ? SamplesOf(fastest)
                : [];

    /// <summary>Random member k is the seed's draw number First + k × Every.</summary>
    private (long First, long Every) Draws { get; init; } = (0, 1);

    /// <summary>For one of several parts: its first parameters. Random draws are dealt round to the parts.</summary>
    internal SampleSpace Part(int slots, int part, int parts) =>
        new(_parameters[..slots], IsRandom ? (Count - part + parts - 1) / parts : null, Seed) { Draws = (part, parts) };

    /// <summary>The same way of sampling, over other parameters.</summary>
    internal SampleSpace Over(IEnumerable<Parameter> parameters) => new(parameters, IsRandom ? Count : null, Seed);

    /// <summary>The same combinations, numbered so that the parameter with the most samples changes fastest.</summary>
    internal SampleSpace FinestFastest() =>
        new(_parameters, order: [.. Order.OrderBy(slot => _parameters[slot].Count)]);

    /// <summary>The first and last samples of a parameter that a run of combinations takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal (long First, long Last) SamplesIn(long firstMember, long lastMember, int slot)
    {
        if (_parameters.Length == 1)
        {
            return (firstMember, lastMember);
        }

        long count = _parameters[slot].Count;
        var (sweep, first) = Math.DivRem(firstMember / _strides[slot], count);
        var (lastSweep, last) = Math.DivRem(lastMember / _strides[slot], count);
        (first, last) = (lastSweep - sweep) switch
        {
            0 => (first, last),
            1 => (Math.Min(first, count - 1 - last), count - 1),
            _ => (0, count - 1),
        };
        return sweep % 2 == 0 ? (first, last) : (count - 1 - last, count - 1 - first);
    }

    /// <summary>What a random member's draws are hashed from.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ulong State(long member) =>
        Mix((ulong)Seed + GoldenGamma) + ((ulong)(Draws.First + (member * Draws.Every)) * GoldenGamma);

    /// <summary>The value of a parameter for one member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex Value(long member, int slot)
    {
        Parameter parameter = _parameters[slot];
        if (IsRandom)
        {
            return parameter.Draw(Uniform(Hash(member), slot));
        }

        var (sweep, step) = Math.DivRem(member / _strides[slot], parameter.Count);
        return parameter.At(sweep % 2 == 0 ? step : parameter.Count - 1 - step);
    }

    /// <summary>
    /// The numbers that each parameter is drawn with, for random members from <paramref name="first"/> on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void FillUniforms(long first, int count, double[][] uniforms)
    {
        ulong stride = State(first + 1) - State(first);
        Vector<ulong> states = Vector.CreateSequence(State(first), stride);
        var onwards = new Vector<ulong>(stride * (ulong)Vector<ulong>.Count);
        for (int k = 0; k < count; k += Vector<ulong>.Count, states += onwards)
        {
            Vector<ulong> hashes = Mix(states);
            for (int slot = 0; slot < uniforms.Length; slot++)
            {
                Uniform(hashes, slot).CopyTo(uniforms[slot], k);
            }
        }
    }

    /// <summary>The values of all parameters for one member.</summary>
    public Complex[] Values(long member) =>
        [.. Enumerable.Range(0, _parameters.Length).Select(slot => Value(member, slot))];

    /// <summary>
    /// Puts <paramref name="count"/> members, from <paramref name="first"/> on, into a batch's inputs.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(LaneBatch batch, long first, int count)
    {
        if (IsRandom)
        {
            Span<long> members = stackalloc long[Chunk];
            for (int start = 0; start < count; start += Chunk)
            {
                for (int k = 0; k < Chunk; k++)
                {
                    members[k] = first + start + k;
                }

                FillDraws(batch, start, members[..Math.Min(Chunk, count - start)]);
            }
        }
        else
        {
            FillCombinations(batch, first, count);
        }
    }

    /// <summary>Puts any members into a batch's inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void Fill(LaneBatch batch, ReadOnlySpan<long> members)
    {
        for (int start = 0; start < members.Length && IsRandom; start += Chunk)
        {
            FillDraws(batch, start, members.Slice(start, Math.Min(Chunk, members.Length - start)));
        }

        for (int slot = 0; slot < _parameters.Length && !IsRandom; slot++)
        {
            ComplexColumn input = batch.Input(slot);
            for (int k = 0; k < members.Length; k++)
            {
                input[k] = Value(members[k], slot);
            }
        }
    }

    /// <summary>
    /// All members if they are no more than <paramref name="count"/>, and otherwise that many random ones.
    /// </summary>
    public SampleSpace Thinned(int count)
    {
        // A draw from a coarse line or circle must be one of its samples, not a point between them.
        static Parameter Discrete(Parameter parameter) =>
            parameter.Count > MostListedSamples ? parameter : new ListParameter(parameter.Name, SamplesOf(parameter));

        return Count <= count
            ? this
            : new SampleSpace(IsRandom ? _parameters : _parameters.Select(Discrete), count, Seed) { Draws = Draws };
    }

    /// <summary>
    /// The values of some formulas for at most <paramref name="count"/> members, of those that a condition keeps. The
    /// array is reused.
    /// </summary>
    public IEnumerable<Complex[]> Evaluate(IReadOnlyList<Expr> formulas, int count, Condition? where = null)
    {
        SampleSpace thinned = Thinned(where is null ? count : Math.Max(count, Searched(where)));
        return thinned.Evaluate(formulas, where is null ? thinned.Members() : thinned.SpreadOver(where, count));
    }

    /// <summary>How many members are looked at for those that a condition keeps.</summary>
    internal int Searched(Condition where) =>
        Math.Max(1, SearchWork / (ExprGraph.InOrder(where.Test).Count + _parameters.Length));

    private static Complex[] SamplesOf(Parameter parameter) =>
        [.. Enumerable.Range(0, (int)parameter.Count).Select(k => parameter.At(k))];

    private IEnumerable<long> Members() => Enumerable.Range(0, (int)Count).Select(member => (long)member);

    /// <summary>At most so many of the members that a condition keeps, as a fair sample of them.</summary>
    private long[] SpreadOver(Condition where, int count)
    {
        IEnumerable<long> kept = Members()
            .Zip(Evaluate([where.Test], Members()), (member, test) => test[0].Real > 0 ? member : -1)
            .Where(member => member >= 0);
        return [.. IsRandom || count == 1 ? kept.Take(count) : kept.OrderBy(member => Mix((ulong)member)).Take(count)];
    }

    private IEnumerable<Complex[]> Evaluate(IReadOnlyList<Expr> formulas, IEnumerable<long> members)
    {
        var batch = new LaneBatch(new LaneProgram(formulas, Parameters.Count), LaneBatch.Granule);
        var values = new Complex[formulas.Count];
        foreach (long[] some in members.Chunk(batch.Capacity))
        {
            Fill(batch, some);
            batch.Run(some.Length);
            for (int member = 0; member < some.Length; member++)
            {
                for (int k = 0; k < values.Length; k++)
                {
                    values[k] = batch.Output(k)[member];
                }

                yield return values;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillDraws(LaneBatch batch, int start, ReadOnlySpan<long> members)
    {
        Span<ulong> hashes = stackalloc ulong[Chunk];
        Span<double> uniforms = stackalloc double[Chunk];
        for (int k = 0; k < members.Length; k++)
        {
            hashes[k] = Hash(members[k]);
        }

        for (int slot = 0; slot < _parameters.Length; slot++)
        {
            for (int k = 0; k < members.Length; k += Vector<ulong>.Count)
            {
                Uniform(new Vector<ulong>(hashes[k..]), slot).CopyTo(uniforms[k..]);
            }

            _parameters[slot].Draw(uniforms[..members.Length], batch.Input(slot), start);
        }
    }

    /// <summary>A parameter keeps its value for as many members as its stride.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillCombinations(LaneBatch batch, long first, int count)
    {
        for (int slot = 0; slot < _parameters.Length; slot++)
        {
            ComplexColumn input = batch.Input(slot);
            Parameter parameter = _parameters[slot];
            Complex[] kept = slot == Order[^1] ? FastestSamples : [];
            var (steps, past) = Math.DivRem(first, _strides[slot]);
            var (sweep, step) = Math.DivRem(steps, parameter.Count);
            for (int k = 0, run; k < count; k += run, past = 0)
            {
                run = (int)Math.Min(count - k, _strides[slot] - past);
                long sample = sweep % 2 == 0 ? step : parameter.Count - 1 - step;
                Complex value = kept.Length > 0 ? kept[sample] : parameter.At(sample);
                if (run == 1)
                {
                    input[k] = value;
                }
                else
                {
                    input.Fill(k, run, value);
                }

                (sweep, step) = step + 1 < parameter.Count ? (sweep, step + 1) : (sweep + 1, 0);
            }
        }
    }

    // SplitMix64 as a hash of (seed, member, slot): a draw needs none of the draws before it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Hash(long member) => Mix(State(member));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Uniform(ulong hash, int slot) =>
        (long)(Mix(hash + ((ulong)(slot + 1) * GoldenGamma)) >> 11) * (1.0 / (1L << 53));

    /// <summary>The numbers that <see cref="Value"/> draws with, for a vector of members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Uniform(Vector<ulong> hashes, int slot)
    {
        Vector<ulong> bits = Mix(hashes + new Vector<ulong>((ulong)(slot + 1) * GoldenGamma));
        return Vector.ConvertToDouble(Vector.AsVectorInt64(bits >>> 11)) * (1.0 / (1L << 53));
    }
}
