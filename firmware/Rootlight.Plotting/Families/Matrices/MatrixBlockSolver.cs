using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>One thread's way through a block of a matrix family, a batch at a time.</summary>
internal sealed class MatrixBlockSolver<TFloats, TDoubles> : IBlockSolver, IRunSolver
    where TFloats : unmanaged, ILanes<TFloats, float>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    private readonly MatrixPlan _plan;
    private readonly RootCounter _counter;
    private readonly LaneBatch _batch;
    private readonly MemberQueue? _kept;
    private readonly QrBatchSolver<TDoubles> _qr;
    private readonly IShortcut? _shortcut;
    private readonly long[] _members;

    public MatrixBlockSolver(MatrixPlan plan, RootCounter counter)
    {
        (_plan, _counter) = (plan, counter);
        int capacity = plan.Characteristic is null ? LaneBatch.Granule : PolynomialColumns.Capacity;
        _batch = new(plan.Condition ?? plan.Program, capacity);
        _members = new long[capacity];
        _kept = plan.Condition is null ? null : new(plan, capacity, Solve);
        _qr = new(plan, counter);
        _shortcut =
            plan.Split is not null ? new SplitShortcut<TDoubles>(plan, counter, _qr)
            : plan.Characteristic is not null ? new CharacteristicShortcut<TFloats, TDoubles>(plan, counter, _qr)
            : null;
    }

    public void Solve(long block)
    {
        long first = block * _plan.BlockLength;
        Solve(first, (int)Math.Min(_plan.BlockLength, _plan.Samples.Count - first));
        Finish();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(long start, int length)
    {
        for (long first = start, end = start + length; first < end; first += _batch.Capacity)
        {
            int count = (int)Math.Min(_batch.Capacity, end - first);
            _plan.Fill(_batch, first, count);
            _batch.Run<TDoubles>(count);
            if (_kept is null)
            {
                for (int member = 0; member < count; member++)
                {
                    _members[member] = first + member;
                }

                Solve(_batch, _members.AsSpan(0, count));
                continue;
            }

            for (int member = 0; member < count; member++)
            {
                if (_batch.Output(0)[member].Real > 0)
                {
                    _kept.Add(first + member);
                }
            }
        }
    }

    public void Finish()
    {
        _kept?.Drain();
        _shortcut?.Finish();
        _qr.Restart();
    }

    private void Solve(LaneBatch batch, ReadOnlySpan<long> members)
    {
        _counter.CountMembers(members.Length);
        if (_shortcut is null)
        {
            _qr.Solve(batch, members.Length);
        }
        else
        {
            _shortcut.Solve(batch, members);
        }
    }
}
