using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>Counts the roots of one factor along 16 rows.</summary>
internal interface IFactorSolver
{
    /// <summary>Solves the wanted lanes of each step that the columns now hold.</summary>
    void Solve(int firstStep, ReadOnlySpan<uint> wanted);

    /// <summary>Ends these rows. The next ones start afresh.</summary>
    void Finish();
}

/// <summary>
/// Follows the roots of one factor along 16 rows and counts them. It works in floats while they place most roots,
/// then in doubles; single lanes that fail, or whose degree drops, go to the retry queue. What the coefficients cannot
/// place is solved from the formula as written.
/// </summary>
internal sealed unsafe class FactorSolver<TFloats, TDoubles> : IFactorSolver
    where TFloats : unmanaged, ILanes<TFloats, float>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    /// <summary>
    /// A retry costs about four times what doubles add to a lane, so floats pay while fewer than this share fail.
    /// </summary>
    private const double MaxFloatFailures = 0.2;

    private const int LanesBeforeJudging = 16 * Walk.Lanes;

    /// <summary>A lane that needs more Aberth sweeps is cheaper to retry, where it holds up no solved ones.</summary>
    private const int SweepsBeforeRetry = 24;

    /// <summary>
    /// Once the coefficients have failed for so many members, and for most so far, the rest of the rows do without.
    /// It is more than one step holds, since a parameter's first value is often special.
    /// </summary>
    private const int FailuresBeforeSkipping = Walk.Lanes + 8;

    private readonly PolynomialPlan _plan;
    private readonly FactorPlan _factor;
    private readonly ComplexColumn[] _columns;
    private readonly ComplexColumn[] _errorColumns;
    private readonly int[] _varying;
    private readonly int[] _varyingErrors;
    private readonly IMemberSource _members;
    private readonly RootCounter _counter;
    private readonly HashSet<int> _unsolved;
    private readonly RetryQueue<TDoubles> _retries;
    private readonly WrittenQueue<TDoubles> _written;
    private readonly Complex[] _coefficients;
    private readonly double[] _errors;
    private readonly Complex[] _starts;
    private readonly int _degree;
    private readonly uint _weight;
    private readonly LaneSolver<TFloats, float>[] _floats;
    private readonly LaneSolver<TDoubles, double>[] _doubles;
    private int _tried;
    private int _failed;
    private int _placed;

    public FactorSolver(
        PolynomialPlan plan,
        FactorPlan factor,
        ComplexColumn[] columns,
        ComplexColumn[] errors,
        WrittenQueue<TDoubles> written,
        IMemberSource members,
        RootCounter counter,
        HashSet<int> unsolved
    )
    {
        (_plan, _columns, _counter, _unsolved, _degree) = (plan, columns, counter, unsolved, factor.Factor.Degree);
        (_factor, _errorColumns, _written, _members) = (factor, errors, written, members);
        _weight = (uint)factor.Factor.Multiplicity;
        _retries = factor.Queue<TDoubles>(plan.Precision, CountRetried, triesLanes: true, plan.Abandon);
        _coefficients = new Complex[_degree + 1];
        _errors = new double[errors.Length];
        _starts = new Complex[_degree];
        int maxDegree = plan.Walk.Samples.Count < Walk.Lanes ? RetryQueue<TDoubles>.MaxLaneDegree : Walk.MaxLaneDegree;
        bool inLanes = factor.Factor is { IsExpanded: true, Scale: null } && _degree <= maxDegree;
        _floats = inLanes && plan.TriesFloats ? Solvers<TFloats, float>() : [];
        _doubles = inLanes ? Solvers<TDoubles, double>() : [];
        static int[] Varying(Expr[] formulas) =>
            [.. Enumerable.Range(0, formulas.Length).Where(k => formulas[k] is not Constant)];
        (_varying, _varyingErrors) = (Varying(factor.Factor.Coefficients), Varying(factor.Errors));
    }

    private bool SkipsCoefficients =>
        !_factor.Factor.IsExpanded || (_written.Count >= FailuresBeforeSkipping && _written.Count > _placed);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(int firstStep, ReadOnlySpan<uint> wanted)
    {
        _counter.Weight = _weight;
        if (SkipsCoefficients)
        {
            RetryAll(firstStep, wanted);
        }
        else if (_floats.Length > 0 && _failed <= MaxFloatFailures * Math.Max(_tried, LanesBeforeJudging))
        {
            Follow(_floats, firstStep, wanted);
        }
        else if (_doubles.Length > 0)
        {
            _tried = 0;
            Follow(_doubles, firstStep, wanted);
        }
        else
        {
            RetryAll(firstStep, wanted);
        }
    }

    public void Finish()
    {
        _counter.Weight = _weight;
        _retries.Drain();
        _written.Drain(Count);
        Array.ForEach(_floats, solver => solver.Restart());
        Array.ForEach(_doubles, solver => solver.Restart());
        (_tried, _failed, _placed) = (0, 0, 0);
    }

    private void RetryAll(int firstStep, ReadOnlySpan<uint> wanted)
    {
        for (int step = 0; step < wanted.Length; step++)
        {
            Retry<TDoubles, double>(null, wanted[step], firstStep, step * Walk.Lanes);
        }
    }

    private LaneSolver<TLanes, T>[] Solvers<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var solvers = new LaneSolver<TLanes, T>[Walk.Lanes / TLanes.Count];
        foreach (ref LaneSolver<TLanes, T> solver in solvers.AsSpan())
        {
            solver = new(_degree, _plan.Precision)
            {
                IsSmooth = _plan.Walk.IsSmooth,
                FollowsFactors = !_plan.Walk.IsSmooth && !_plan.IsKac,
                StartsOnUnitCircle = _plan.IsKac,
                MaxSweeps = SweepsBeforeRetry,
                MaxUnsettledLanes = _plan.IsKac ? 0 : TLanes.Count / 8,
                RelativeError = _factor.RelativeError,
            };

            // The constant coefficients and errors are loaded only here.
            Load<TLanes, T>(solver.Coefficients, [.. Enumerable.Range(0, _degree + 1)], sample: 0);
            LoadErrors(solver, [.. Enumerable.Range(0, _errorColumns.Length)], sample: 0);
        }

        return solvers;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow<TLanes, T>(LaneSolver<TLanes, T>[] solvers, int firstStep, ReadOnlySpan<uint> wanted)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        for (int group = 0; group < solvers.Length; group++)
        {
            LaneSolver<TLanes, T> solver = solvers[group];
            for (int step = 0; step < wanted.Length; step++)
            {
                int sample = (step * Walk.Lanes) + (group * TLanes.Count);
                uint lanes = (wanted[step] >> (group * TLanes.Count)) & ((1u << TLanes.Count) - 1);
                uint tried = lanes & Load<TLanes, T>(solver.Coefficients, _varying, sample);
                LoadErrors(solver, _varyingErrors, sample);
                uint placed = tried == 0 ? 0 : solver.Solve(tried);
                var first = new Member(_members, (firstStep * Walk.Lanes) + sample);
                _counter.Add<TLanes, T>(solver.Roots, _degree, placed, first);
                _tried += BitOperations.PopCount(tried);
                _placed += BitOperations.PopCount(placed);
                if (placed != lanes)
                {
                    _failed += BitOperations.PopCount(tried & ~placed);
                    Retry(solver, tried & ~placed, firstStep, sample);
                    Retry<TLanes, T>(null, lanes & ~tried, firstStep, sample);
                }
            }
        }
    }

    /// <summary>Returns the lanes whose first and last coefficients are not zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private uint Load<TLanes, T>(ComplexLanes<TLanes>* coefficients, int[] indices, int sample)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged
    {
        foreach (int k in indices)
        {
            coefficients[k] = _columns[k].Load<TLanes>(sample);
        }

        TLanes smaller = TLanes.Min(coefficients[0].OneNorm(), coefficients[_degree].OneNorm());
        return TLanes.Bits(smaller > default(TLanes));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LoadErrors<TLanes, T>(LaneSolver<TLanes, T> solver, int[] indices, int sample)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        foreach (int k in indices)
        {
            solver.SetError(k, TLanes.LoadDoubles(_errorColumns[k].Re + sample));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Retry<TLanes, T>(LaneSolver<TLanes, T>? tried, uint lanes, int firstStep, int sample)
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int lane = BitOperations.TrailingZeroCount(lanes);
            int member = (firstStep * Walk.Lanes) + sample + lane;
            if (SkipsCoefficients)
            {
                _written.Add(member);
                continue;
            }

            for (int k = 0; k <= _degree; k++)
            {
                _coefficients[k] = _columns[k][sample + lane];
            }

            for (int k = 0; k < _errors.Length; k++)
            {
                _errors[k] = _factor.WholeError(_coefficients[k], _errorColumns[k].Re[sample + lane]);
            }

            int starts = tried?.IsWarm(lane) == true ? _degree : 0;
            for (int k = 0; k < starts; k++)
            {
                _starts[k] = tried!.Root(lane, k);
            }

            _retries.Add(member, _coefficients, _errors, _starts.AsSpan(0, starts));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountRetried(int member, bool solved, ReadOnlySpan<Complex> roots)
    {
        if (solved)
        {
            _placed++;
            Count(member, solved, roots);
        }
        else
        {
            _written.Add(member);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(int member, bool solved, ReadOnlySpan<Complex> roots)
    {
        if (!solved)
        {
            _unsolved.Add(member);
        }

        _counter.Add(roots, new Member(_members, member));
    }
}
