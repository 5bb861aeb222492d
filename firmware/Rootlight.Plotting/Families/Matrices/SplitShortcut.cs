using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>Finds the parts of a member, and their characteristic polynomials.</summary>
internal interface ISplitter
{
    /// <summary>
    /// Its places begin at its number times the size. A part whose polynomial is out of reach is left out.
    /// </summary>
    void Split(LaneBatch batch, int member, IParts parts);
}

/// <summary>
/// Solves each part of a <see cref="SplitPlan"/>'s members by its characteristic polynomial. The parts repeat each
/// other's eigenvalues, which the polynomial of the whole could not place. A member with a part that fails goes to QR.
/// </summary>
internal sealed class SplitShortcut<TLanes>(MatrixPlan plan, RootCounter counter, QrBatchSolver<TLanes> qr) : IShortcut
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly int _size = plan.Size;
    private readonly ISplitter _splitter = plan.Split!.CreateSplitter(plan.Size);
    private readonly PartSolver<TLanes> _parts = new(plan.Precision, plan.Size, plan.Split.HasWholeEntries);
    private readonly MemberQueue _leftovers = new(plan, LaneBatch.Granule, (batch, members) =>
        qr.Solve(batch, members.Length)
    );
    private readonly BatchMembers _members = new(plan.Samples.Parameters.Count);

    /// <summary>Takes up to <see cref="LaneBatch.Granule"/> members.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(LaneBatch batch, ReadOnlySpan<long> members)
    {
        _parts.Begin();
        for (int member = 0; member < members.Length; member++)
        {
            _splitter.Split(batch, member, _parts);
        }

        ReadOnlySpan<Complex> all = _parts.Finish();
        for (int member = 0; member < members.Length; member++)
        {
            ReadOnlySpan<Complex> values = all.Slice(member * _size, _size);
            if (AreFound(values))
            {
                counter.Add(values, _members.At(batch, member));
            }
            else
            {
                _leftovers.Add(members[member]);
            }
        }
    }

    public void Finish() => _leftovers.Drain();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreFound(ReadOnlySpan<Complex> values)
    {
        double sum = 0;
        foreach (Complex value in values)
        {
            sum += value.Real + value.Imaginary;
        }

        return double.IsFinite(sum);
    }
}
