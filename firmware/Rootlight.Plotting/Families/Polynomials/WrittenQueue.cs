using System.Numerics;
using System.Runtime.InteropServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>
/// The members of the present rows that the lanes could not place. They wait until the rows end, and are then taken row
/// by row, so that each starts from a neighbour's roots: a member a lane on the factor's values as written, then by QR
/// if that was put off, and then one by one with as many bits as they need.
/// </summary>
internal sealed class WrittenQueue<TDoubles>(PolynomialPlan plan, FactorPlan factor, CoefficientSource source)
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    /// <summary>Fewer members do not repay the lanes' cold start.</summary>
    private const int FewestForLanes = 8;

    /// <summary>Once QR has failed so much more often than not, the rest do without.</summary>
    private const int SpareQrFailures = 8;

    private readonly List<int>[] _rows = [.. Enumerable.Range(0, Walk.Lanes).Select(_ => new List<int>())];
    private readonly List<int> _members = [];
    private readonly WrittenSolver<TDoubles> _solver = new(
        factor.Written,
        factor.Factor.ZeroRoots,
        plan.Precision,
        plan.Abandon
    );

    private ValueFollower<TDoubles>? _follower;
    private QrFactorSolver<TDoubles>? _qr;

    public int Count { get; private set; }

    /// <summary>Takes member step × 16 + lane.</summary>
    public void Add(int member)
    {
        _rows[member % Walk.Lanes].Add(member);
        Count++;
    }

    public bool IsFinite(int member) => _solver.TryBind(source.ParametersOf(member));

    /// <summary>Whether a member whose coefficients are all zero in doubles is truly the zero polynomial.</summary>
    public bool Vanishes(int member) => !_solver.IsNonzero(source.ParametersOf(member));

    public void Drain(RootsFound found)
    {
        if (Count == 0)
        {
            return;
        }

        JoinRows();
        if (factor.FollowsValues && _members.Count >= FewestForLanes && factor.Balls.Value is not null)
        {
            (_follower ??= new(plan, factor, source, RootsOfTypicalMember())).Solve(_members, found);
        }

        int patience = factor.PutsOffQr ? SpareQrFailures : 0;
        _solver.Restart();
        foreach (int member in _members)
        {
            ReadOnlySpan<Complex> parameters = source.ParametersOf(member);
            ReadOnlySpan<Complex> roots = [];
            bool solved = false;
            if (patience > 0)
            {
                _qr ??= new(factor, parameters.Length, plan.Precision, plan.Abandon);
                solved = _qr.TrySolve(parameters, out roots);
                patience += solved ? 1 : -1;
            }

            solved = solved || _solver.TrySolve(parameters, out roots);
            found(member, solved, roots);
        }
    }

    /// <summary>In a grid, a row's end is beside the next row's end. Elsewhere it is beside its start.</summary>
    private void JoinRows()
    {
        _members.Clear();
        for (int lane = 0; lane < Walk.Lanes; lane++)
        {
            Span<int> row = CollectionsMarshal.AsSpan(_rows[lane]);
            row.Sort();
            if (plan.Walk.IsGrid && lane % 2 == 1)
            {
                row.Reverse();
            }

            _members.AddRange(row);
            _rows[lane].Clear();
        }

        Count = 0;
    }

    /// <summary>The same for every block and thread. It is at no round place, where a family may be special.</summary>
    private ReadOnlySpan<Complex> RootsOfTypicalMember()
    {
        const double Place = 0.381966;
        _solver.Restart();
        _solver.TrySolve(plan.Walk.Samples.Values((long)(Place * plan.Walk.Samples.Count)), out var roots);
        return roots;
    }
}
