using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>Gathers members by their numbers, so that they fill whole vectors again.</summary>
/// <param name="plan">The family.</param>
/// <param name="capacity">How many it gathers.</param>
/// <param name="solve">Takes a batch of <see cref="MatrixPlan.Program"/> that has been run, and their numbers.</param>
internal sealed class MemberQueue(MatrixPlan plan, int capacity, Action<LaneBatch, ReadOnlySpan<long>> solve)
{
    private readonly LaneBatch _batch = new(plan.Program, capacity);
    private readonly long[] _members = new long[capacity];
    private int _waiting;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(long member)
    {
        _members[_waiting++] = member;
        if (_waiting == _members.Length)
        {
            Drain();
        }
    }

    public void Drain()
    {
        if (_waiting > 0)
        {
            plan.Samples.Fill(_batch, _members.AsSpan(0, _waiting));
            _batch.Run(_waiting);
            solve(_batch, _members.AsSpan(0, _waiting));
            _waiting = 0;
        }
    }
}
