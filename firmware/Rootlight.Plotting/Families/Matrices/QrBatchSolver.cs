using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// Counts the eigenvalues of a batch of <see cref="MatrixPlan.Program"/>: a matrix a lane, and the few that lanes
/// cannot do one by one. Members that fail the check are solved from their exact characteristic polynomial, or
/// from their determinant as written.
/// </summary>
internal sealed unsafe class QrBatchSolver<TLanes>(MatrixPlan plan, RootCounter counter)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly int _size = plan.Size;
    private readonly LaneEigenSolver<TLanes> _lanes = new(plan.Size);
    private readonly EigenvalueCheck<TLanes> _check = new(plan);
    private readonly WrittenSolver<TLanes> _written = new(plan.Written, 0, plan.Precision, plan.Abandon);
    private readonly AlignedBuffer<ComplexLanes<TLanes>> _unchecked = new(plan.Size);
    private readonly Complex[] _entries = new Complex[plan.Size * plan.Size];
    private readonly BatchMembers _members = new(plan.Samples.Parameters.Count);
    private readonly Complex[] _values = new Complex[plan.Size];
    private readonly Complex[] _nudged = new Complex[plan.Size];
    private SingleMatrixSolver? _single;
    private ExactMatrixSolver? _exact;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(LaneBatch batch, int count)
    {
        for (int member = 0; member < count; member += TLanes.Count)
        {
            uint used = (1u << Math.Min(TLanes.Count, count - member)) - 1;
            _check.Measure(Load(batch, member, out uint complex), batch, member);
            bool real = (complex & used) == 0;
            uint solved = used & _lanes.Solve(real);
            uint cleared = solved & _check.Clears(_lanes.Values);
            counter.Add<TLanes, double>(_lanes.Values, _size, cleared, _members.At(batch, member));
            uint done = cleared == solved ? solved : cleared | SolveAgain(batch, member, solved & ~cleared, real);
            for (uint left = used & ~done; left != 0; left &= left - 1)
            {
                SolveAlone(batch, member, BitOperations.TrailingZeroCount(left));
            }
        }
    }

    /// <summary>Ends a block. The next one starts afresh.</summary>
    public void Restart() => _written.Restart();

    /// <summary>
    /// A vector of members as a matrix, valid until the next call, with a bit for each lane that is not real.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneMatrix<TLanes> Load(LaneBatch batch, int member, out uint complex)
    {
        LaneMatrix<TLanes> matrix = _lanes.Matrix;
        TLanes imaginary = default;
        for (int row = 0, entry = 0; row < _size; row++)
        {
            for (int at = matrix.At(row, 0); at < matrix.At(row, _size); at++)
            {
                ComplexColumn column = batch.Output(entry++);
                matrix.Re[at] = TLanes.Load(column.Re + member);
                imaginary |= matrix.Im[at] = TLanes.Load(column.Im + member);
            }
        }

        complex = ~TLanes.Bits(TLanes.Equal(imaginary, default));
        return matrix;
    }

    /// <summary>Settles doubtful lanes by their nudged matrices, and returns those for which QR converged.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint SolveAgain(LaneBatch batch, int member, uint doubtful, bool real)
    {
        new Span<ComplexLanes<TLanes>>(_lanes.Values, _size).CopyTo(_unchecked.Span);
        _check.Nudge(Load(batch, member, out _), batch, member);
        uint solved = doubtful & _lanes.Solve(real, _check.OffsetsFor(doubtful));
        for (uint left = solved; left != 0; left &= left - 1)
        {
            int lane = BitOperations.TrailingZeroCount(left);
            for (int k = 0; k < _size; k++)
            {
                (_values[k], _nudged[k]) = (_unchecked.Pointer[k][lane], _lanes.Values[k][lane]);
            }

            Settle(batch, member + lane, _check.Agree(_values, _nudged));
        }

        return solved;
    }

    private void SolveAlone(LaneBatch batch, int member, int lane)
    {
        LaneMatrix<TLanes> matrix = Load(batch, member, out _);
        if (!TrySolveAlone(matrix, lane, _values))
        {
            counter.CountUnsolved(1);
            return;
        }

        // Balancing leaves the diagonal as it is, and the norm no less than the largest eigenvalue.
        _check.Nudge(matrix, batch, member);
        _check.NudgeSmallEntries(matrix, TLanes.All(_values.Max(Complex.Abs)), band: 0);
        Settle(batch, member + lane, TrySolveAlone(matrix, lane, _nudged) && _check.Agree(_values, _nudged));
    }

    private bool TrySolveAlone(LaneMatrix<TLanes> matrix, int lane, Span<Complex> values)
    {
        for (int entry = 0; entry < _entries.Length; entry++)
        {
            int at = matrix.At(entry / _size, entry % _size);
            _entries[entry] = new(matrix.Re[at][lane], matrix.Im[at][lane]);
        }

        ReadOnlySpan<Complex> found = (_single ??= new(_size)).Solve(_entries);
        found.CopyTo(values);
        return !found.IsEmpty;
    }

    private bool TrySolveExactly(LaneBatch batch, int member)
    {
        if (!plan.IsExactAlphabet)
        {
            return false;
        }

        for (int entry = 0; entry < _entries.Length; entry++)
        {
            _entries[entry] = batch.Output(entry)[member];
        }

        return (_exact ??= new(plan)).TrySolve(_entries, _values);
    }

    /// <summary>Counts QR's values if they passed the check, and otherwise the roots of the determinant.</summary>
    private void Settle(LaneBatch batch, int member, bool passed)
    {
        ReadOnlySpan<Complex> values = _values;
        Member owner = _members.At(batch, member);
        bool isSolved = passed || (plan.TriesExactFirst && TrySolveExactly(batch, member));
        if (!isSolved && !_written.TrySolve(_members.ParametersOf(member), out values))
        {
            isSolved = !plan.TriesExactFirst && TrySolveExactly(batch, member);
            values = isSolved ? _values : [];
            counter.CountUnsolved(isSolved ? 0 : 1);
        }

        counter.Add(values, owner);
    }
}
