using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Skipping;

/// <summary>
/// Follows the one root that the members of a box have near the view, by Newton's method on the formula. A batch is all
/// the rows of the box at a few steps, and starts from the roots of the batches before it, extrapolated. On a fine grid
/// one value of the formula then both checks and improves each root.
/// </summary>
internal sealed unsafe class LoneRootSolver<TLanes> : ILoneRootSolver
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    /// <summary>In pixels. It is the strictest of the other solvers'.</summary>
    private const double Tolerance = 1e-3;

    /// <summary>The members of a batch, whose registers should stay in the first-level cache.</summary>
    private const int BatchLength = 128;

    private const int MostIterations = 10;

    private readonly Axis[] _axes;
    private readonly RootCounter _counter;
    private readonly LoneRootProof _proof;
    private readonly LaneBatch _along;
    private readonly LaneBatch _across;
    private readonly LaneBatch _terms;
    private readonly LaneBatch _slope;
    private readonly ComplexColumn[] _columns;
    private readonly int _alongParts;
    private readonly int _parts;
    private readonly AlignedBuffer<Track> _tracks;

    /// <summary>Roots wait until a place is whole, as another solver can only take over from there.</summary>
    private readonly AlignedBuffer<ComplexLanes<TLanes>> _roots;
    private int _waiting;

    public LoneRootSolver(LoneRootPlan plan, RootCounter counter)
    {
        (_axes, _counter) = (plan.Grid.Axes, counter);
        _proof = new(plan, Tolerance / counter.View.PixelsPerUnit);
        int length = Math.Max(BatchLength, _axes.Length > 1 ? _axes[1].Side : 1);
        (_along, _across) = (new(plan.Along, length), new(plan.Across, length));
        (_terms, _slope) = (new(plan.Terms, length), new(plan.Slope, length));
        (_alongParts, _parts) = (plan.Along.Outputs.Length, plan.Along.Outputs.Length + plan.Across.Outputs.Length);
        _columns = [.. Enumerable.Range(0, plan.Terms.Outputs.Length).Select(_terms.Output)];
        _tracks = new(Vectors(_terms.Capacity));
        _roots = new(Vectors(_terms.Capacity + (int)_axes[0].Unit));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Solve(ReadOnlySpan<Interval> box)
    {
        if (_proof.For(box) is not { } lone)
        {
            return 0;
        }

        int rows = box.Length > 1 ? (int)box[1].Length : 1,
            depth = _terms.Capacity / rows;
        Begin(box, rows, depth, lone.Start);
        var (first, end) = _axes[0].Combinations(box[0]);
        long unit = _axes[0].Unit;
        var (computed, counted) = (new Interval(first, first), first);
        for (long step = first, batch = 0; step < end; batch++)
        {
            long next = Math.Min(step + depth, unit == 1 ? end : Math.Min(end, counted + unit));
            if (next > computed.End)
            {
                computed = new(step, Math.Min(step + _along.Capacity, end));
                Load(_along, _axes[0], computed);
                _along.Run<TLanes>((int)computed.Length);
            }

            int members = (int)(next - step) * rows;
            SpreadSteps((int)(step - computed.First), (int)(next - step), rows);
            if (!Settle(members, lone, isFirst: batch == 0))
            {
                return (counted - first) / unit;
            }

            Advance(members, batch);
            step = next;
            if (unit == 1 || step == end || step == counted + unit)
            {
                _counter.Add<TLanes, double>(_roots.Pointer, _waiting, Lanes(TLanes.Count), default);
                _counter.CountMembers((step - counted) * rows);
                (counted, _waiting) = (step, 0);
            }
        }

        return box[0].Length;
    }

    private static int Vectors(int members) => (members + TLanes.Count - 1) / TLanes.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Lanes(int members) => (1u << Math.Min(members, TLanes.Count)) - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Load(LaneBatch batch, Axis axis, Interval combinations)
    {
        for (int j = 0; j < axis.Slots.Length; j++)
        {
            ComplexColumn input = batch.Input(axis.Slots[j]);
            for (int k = 0; k < combinations.Length; k++)
            {
                input[k] = axis.Space.Value(combinations.First + k, j);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Copy(ComplexColumn from, int start, ComplexColumn to, int place, int count)
    {
        new Span<double>(from.Re + start, count).CopyTo(new(to.Re + place, count));
        new Span<double>(from.Im + start, count).CopyTo(new(to.Im + place, count));
    }

    /// <summary>Member step × rows + row of a batch is at that row of the box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(ReadOnlySpan<Interval> box, int rows, int depth, Complex start)
    {
        for (int k = 1; k < box.Length; k++)
        {
            Load(_across, _axes[k], box[k]);
            for (int j = 0; k > 1 && j < _axes[k].Slots.Length; j++)
            {
                ComplexColumn input = _across.Input(_axes[k].Slots[j]);
                input.Fill(0, rows, input[0]);
            }
        }

        _across.Run<TLanes>(rows);
        for (int part = _alongParts; part < _parts; part++)
        {
            for (int step = 0; step < depth; step++)
            {
                Copy(_across.Output(part - _alongParts), 0, _terms.Input(part), step * rows, rows);
            }
        }

        _terms.Z.Fill(0, _terms.Capacity, start);
        _tracks.Span.Clear();
        (_counter.Weight, _counter.Symmetry, _waiting) = (1, Symmetry.None, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SpreadSteps(int first, int steps, int rows)
    {
        for (int part = 0; part < _alongParts; part++)
        {
            ComplexColumn from = _along.Output(part),
                to = _terms.Input(part);
            if (rows == 1)
            {
                Copy(from, first, to, 0, steps);
            }

            for (int step = 0; step < steps && rows > 1; step++)
            {
                to.Fill(step * rows, rows, from[first + step]);
            }
        }
    }

    /// <summary>The derivatives of an earlier batch serve for as long as the first step passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Settle(int members, in LoneRoot lone, bool isFirst)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            if (iteration == 0 || _columns.Length == 1)
            {
                _terms.Run<TLanes>(members);
            }

            if (isFirst || iteration > 0)
            {
                TakeSlopes(members);
            }

            if (Step(members, lone))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeSlopes(int members)
    {
        for (int part = 0; part < _parts; part++)
        {
            Copy(_terms.Input(part), 0, _slope.Input(part), 0, members);
        }

        Copy(_terms.Z, 0, _slope.Z, 0, members);
        _slope.Run<TLanes>(members);
        ComplexColumn slopes = _slope.Output(0);
        Track* track = _tracks.Pointer;
        for (int k = 0; k < members; k += TLanes.Count, track++)
        {
            ComplexLanes<TLanes> slope = slopes.Load<TLanes>(k);
            track->Gain = slope.Conjugate() * (TLanes.All(-1) / slope.AbsSquared());
        }
    }

    /// <summary>Takes Newton's step, and tells whether every point passed the check before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Step(int members, in LoneRoot lone)
    {
        ComplexColumn points = _terms.Z;
        ComplexColumn[] columns = _columns;
        var center = ComplexLanes<TLanes>.All(_counter.View.Center);
        TLanes radius = TLanes.All(lone.Radius * lone.Radius),
            residual = TLanes.All(lone.Residual * lone.Residual);
        Track* track = _tracks.Pointer;
        uint failed = 0;
        for (int k = 0; k < members; k += TLanes.Count, track++)
        {
            ComplexLanes<TLanes> z = points.Load<TLanes>(k),
                value = columns[0].Load<TLanes>(k);
            for (int term = 1; term < columns.Length; term++)
            {
                value = value.MulAdd(z, columns[term].Load<TLanes>(k));
            }

            TLanes passes = (value.AbsSquared() < residual) & ((z - center).AbsSquared() < radius);
            failed |= ~TLanes.Bits(passes) & Lanes(members - k);
            points.Store(k, value.MulAdd(track->Gain, z));
        }

        return failed == 0;
    }

    /// <summary>Queues the roots, and puts the next starts on the parabola through the last three.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Advance(int members, long batch)
    {
        ComplexColumn points = _terms.Z;
        TLanes ofMove = TLanes.All(Math.Min(batch, 2)),
            ofLastMove = TLanes.All(batch < 2 ? 0 : -1);
        Track* track = _tracks.Pointer;
        ComplexLanes<TLanes>* root = _roots.Pointer + _waiting;
        for (int k = 0; k < members; k += TLanes.Count, track++)
        {
            ComplexLanes<TLanes> z = points.Load<TLanes>(k),
                move = z - track->Root;
            points.Store(k, move.MulAdd(ofMove, track->Move.MulAdd(ofLastMove, z)));
            track->Move = move;
            track->Root = z;
            *root++ = z;
        }

        // Spare lanes are put where no pixel is.
        int spare = (Vectors(members) * TLanes.Count) - members;
        new Span<double>((double*)root - spare, spare).Fill(double.NaN);
        _waiting += Vectors(members);
    }

    /// <summary>What a vector of a batch hands on to the next batch.</summary>
    private struct Track
    {
        public ComplexLanes<TLanes> Root;
        public ComplexLanes<TLanes> Move;

        /// <summary>Minus one over the derivative.</summary>
        public ComplexLanes<TLanes> Gain;
    }
}
