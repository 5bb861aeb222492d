using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>
/// Follows the roots of a recurrence's factor along 16 rows, on its values as written. It needs no starts. The members
/// that fail the check go to the <see cref="WrittenQueue{TDoubles}"/>.
/// </summary>
/// <param name="plan">The family.</param>
/// <param name="factor">One that has <see cref="FactorPlan.Parts"/>.</param>
/// <param name="columns">Those parts, and then their errors.</param>
/// <param name="written">Takes the members that fail.</param>
/// <param name="members">Whose the roots are.</param>
/// <param name="counter">Takes the roots.</param>
/// <param name="unsolved">Takes the members that fail again.</param>
internal sealed unsafe class RecurrenceSolver<TDoubles>(
    PolynomialPlan plan,
    FactorPlan factor,
    ComplexColumn[] columns,
    WrittenQueue<TDoubles> written,
    IMemberSource members,
    RootCounter counter,
    HashSet<int> unsolved
) : IFactorSolver
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    /// <summary>
    /// Once so many more members have failed than passed, the rest of the rows do without the lanes.
    /// </summary>
    private const int FailuresBeforeSkipping = 2 * Walk.Lanes;

    private readonly WrittenLanes<TDoubles> _polynomial = new(factor.Written.Value!);
    private readonly LaneValueSolver<TDoubles>[] _solvers =
    [
        .. Enumerable
            .Range(0, Walk.Lanes / TDoubles.Count)
            .Select(_ => new LaneValueSolver<TDoubles>(factor.Factor.Degree, plan.Precision)),
    ];

    private int _placed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(int firstStep, ReadOnlySpan<uint> wanted)
    {
        counter.Weight = (uint)factor.Factor.Multiplicity;
        for (int sample = 0; sample < wanted.Length * Walk.Lanes; sample += TDoubles.Count)
        {
            uint lanes = (wanted[sample / Walk.Lanes] >> (sample % Walk.Lanes)) & ((1u << TDoubles.Count) - 1);
            int first = (firstStep * Walk.Lanes) + sample;
            if (lanes != 0 && written.Count < FailuresBeforeSkipping + _placed)
            {
                LoadParts(sample);
                LaneValueSolver<TDoubles> solver = _solvers[sample % Walk.Lanes / TDoubles.Count];
                uint placed = solver.Solve(_polynomial, lanes);
                counter.Add<TDoubles, double>(solver.Roots, factor.Factor.Degree, placed, new Member(members, first));
                _placed += BitOperations.PopCount(placed);
                lanes &= ~placed;
            }

            for (; lanes != 0; lanes &= lanes - 1)
            {
                written.Add(first + BitOperations.TrailingZeroCount(lanes));
            }
        }
    }

    public void Finish()
    {
        counter.Weight = (uint)factor.Factor.Multiplicity;
        written.Drain(Count);
        Array.ForEach(_solvers, solver => solver.Restart());
        _placed = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadParts(int sample)
    {
        for (int part = 0, parts = factor.Parts.Length; part < parts; part++)
        {
            ComplexLanes<TDoubles> value = columns[part].Load<TDoubles>(sample);
            TDoubles own = TDoubles.Load(columns[parts + part].Re + sample);
            _polynomial.SetPart(
                part,
                value,
                TDoubles.MulAdd(value.OneNorm(), TDoubles.All(factor.Parts[part].Error.Relative), own)
            );
        }
    }

    private void Count(int member, bool solved, ReadOnlySpan<Complex> roots)
    {
        if (!solved)
        {
            unsolved.Add(member);
        }

        counter.Add(roots, new Member(members, member));
    }
}
