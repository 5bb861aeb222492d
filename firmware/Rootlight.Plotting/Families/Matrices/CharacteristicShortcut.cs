using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// Finds eigenvalues as the roots of the characteristic polynomial: in floats, and for what fails there or has exact
/// roots to divide out, in doubles. What fails again goes to QR. A step that fails too often is left out for the rest
/// of the block.
/// </summary>
internal sealed class CharacteristicShortcut<TFloats, TDoubles> : IShortcut
    where TFloats : unmanaged, ILanes<TFloats, float>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    private const double MaxFloatFailures = 0.35,
        MaxDoubleFailures = 0.65;

    private readonly MatrixPlan _plan;
    private readonly RootCounter _counter;
    private readonly QrBatchSolver<TDoubles> _qr;
    private readonly ICharacteristicSource _source;
    private readonly ExactRoots<TDoubles> _exact;
    private readonly CharacteristicSolver<TFloats, float>? _floats;
    private readonly CharacteristicQueue<TDoubles>?[] _byDegree;
    private readonly PolynomialColumns? _withStandIns;
    private readonly MemberQueue _leftovers;
    private readonly BatchMembers _members;
    private int _tried;
    private int _floatFailures;
    private int _doubleFailures;
    private bool _skipsFloats;

    public CharacteristicShortcut(MatrixPlan plan, RootCounter counter, QrBatchSolver<TDoubles> qr)
    {
        (_plan, _counter, _qr) = (plan, counter, qr);
        _source = plan.Characteristic!.IsExactInFloats
            ? new CharacteristicSource<TFloats, TDoubles>(plan, qr)
            : new CharacteristicSource<TDoubles, TDoubles>(plan, qr);
        _exact = new(plan.Size, plan.Characteristic.HasWholeEntries);
        _floats = plan.Characteristic.TriesFloats
            ? new(plan, counter, plan.Size) { HasStandIns = plan.Characteristic.HasStandIns }
            : null;
        _withStandIns = plan.Characteristic.HasStandIns
            ? new(plan.Size) { AreReal = true, HaveFixedErrors = true }
            : null;
        _byDegree = new CharacteristicQueue<TDoubles>?[plan.Size + 1];
        _leftovers = new(plan, LaneBatch.Granule, (batch, members) => qr.Solve(batch, members.Length));
        _members = new(plan.Samples.Parameters.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(LaneBatch batch, ReadOnlySpan<long> members)
    {
        if (_doubleFailures > MaxDoubleFailures * _tried)
        {
            _qr.Solve(batch, members.Length);
            return;
        }

        _tried += members.Length;
        PolynomialColumns polynomials = _source.Compute(batch, members.Length);
        IMemberSource owners = _members.At(batch, 0).Source;
        ulong all = PolynomialColumns.First(members.Length),
            queued;
        if (_floats is not null && !_skipsFloats)
        {
            if (_withStandIns is null)
            {
                queued = _exact.Find(polynomials, members.Length);
            }
            else
            {
                StandIns.Move<TDoubles>(polynomials, _withStandIns, _plan.Size, members.Length);
                _exact.SuspectAll();
                queued = 0;
            }

            ulong failed = _floats.Solve(_withStandIns ?? polynomials, all & ~queued, owners);
            _floatFailures += BitOperations.PopCount(failed);
            _skipsFloats = _floatFailures > MaxFloatFailures * _tried;
            queued |= failed;
        }
        else
        {
            queued = _exact.Find(polynomials, members.Length);
            for (
                ulong left = Queue(_plan.Size).Solver.Solve(polynomials, all & ~queued, owners);
                left != 0;
                left &= left - 1
            )
            {
                LeaveToQr(members[BitOperations.TrailingZeroCount(left)]);
            }
        }

        for (; queued != 0; queued &= queued - 1)
        {
            int index = BitOperations.TrailingZeroCount(queued);
            Queue(_exact.DivideOut(polynomials, index)).Add(members[index], _exact.Numbers, _exact.Errors);
        }
    }

    public void Finish()
    {
        Array.ForEach(_byDegree, queue => queue?.Drain());
        _leftovers.Drain();
        (_tried, _floatFailures, _doubleFailures, _skipsFloats) = (0, 0, 0, false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CharacteristicQueue<TDoubles> Queue(int degree) =>
        _byDegree[degree] ??= new(_plan, _counter, degree, LeaveToQr);

    private void LeaveToQr(long member)
    {
        _doubleFailures++;
        _leftovers.Add(member);
    }
}
