using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>Solves any part of a block, under the symmetry that its counter has.</summary>
internal interface IStretchSolver : IBlockSolver
{
    void Solve(Stretch all);
}

/// <summary>
/// One thread's way through a block: compute coefficients, set aside members that have no roots to draw, solve each
/// factor.
/// </summary>
internal sealed class PolynomialBlockSolver<TFloats, TDoubles> : IStretchSolver
    where TFloats : unmanaged, ILanes<TFloats, float>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    private readonly PolynomialPlan _plan;
    private readonly RootCounter _counter;
    private readonly CoefficientSource _source;
    private readonly IFactorSolver[] _solvers;
    private readonly ComplexColumn[] _varying;
    private readonly List<(ComplexColumn[] Columns, WrittenQueue<TDoubles> Written)> _mayVanish = [];
    private readonly List<WrittenQueue<TDoubles>> _written = [];
    private readonly RatioSolver? _ratios;
    private readonly uint[] _wanted;

    // A member is unsolved once, however many of its factors fail.
    private readonly HashSet<int> _unsolved = [];

    public PolynomialBlockSolver(PolynomialPlan plan, RootCounter counter)
    {
        _plan = plan;
        _counter = counter;
        _source = new CoefficientSource(plan.Programs, plan.Walk);
        _wanted = new uint[_source.MostSteps];
        int parameters = plan.Walk.Samples.Parameters.Count;
        _ratios = plan.Family.Divisor is null ? null : new(plan.Family, parameters, plan.Precision, plan.Abandon);

        var varying = new List<ComplexColumn>();
        var solvers = new List<IFactorSolver>();
        int first = 0;
        foreach (FactorPlan factor in plan.Factors)
        {
            Expr[] formulas = factor.Factor.Coefficients;
            ComplexColumn[] columns = _source.Outputs[first..(first += formulas.Length)];
            ComplexColumn[] errors = _source.Outputs[first..(first += factor.Errors.Length)];
            varying.AddRange(columns.Where((_, k) => formulas[k] is not Constant));
            _written.Add(new(plan, factor, _source));
            if (factor.Factor.IsExpanded && formulas.All(formula => formula is not Constant || formula.Is(0)))
            {
                _mayVanish.Add((columns, _written[^1]));
            }

            if (factor.Parts.Length > 0)
            {
                ComplexColumn[] parts = _source.Outputs[first..(first += 2 * factor.Parts.Length)];
                solvers.Add(
                    new RecurrenceSolver<TDoubles>(plan, factor, parts, _written[^1], _source, counter, _unsolved)
                );
            }
            else if (factor.Factor.Degree > 0)
            {
                solvers.Add(
                    new FactorSolver<TFloats, TDoubles>(
                        plan,
                        factor,
                        columns,
                        errors,
                        _written[^1],
                        _source,
                        counter,
                        _unsolved
                    )
                );
            }
        }

        (_varying, _solvers) = ([.. varying], [.. solvers]);
    }

    public void Solve(long block)
    {
        _counter.Symmetry = _plan.Symmetry;
        Solve(_plan.Walk.Block(block));
    }

    public void Solve(Stretch all)
    {
        _source.BeginBlock(all);
        for (int row = 0; row < all.Rows; row += Walk.Lanes)
        {
            SolveRows(all with { FirstRow = all.FirstRow + row, Rows = Math.Min(Walk.Lanes, all.Rows - row) });
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SolveRows(Stretch stretch)
    {
        _source.BeginRows(stretch);
        long members = 0;
        for (int first = 0, steps; first < stretch.Steps; first += steps)
        {
            // Two single steps show whether the coefficients can place the roots, before much is spent on them.
            steps = first < 2 ? 1 : Math.Min(_source.MostSteps, stretch.Steps - first);
            _source.Compute<TDoubles>(first, steps);
            for (int step = 0; step < steps; step++)
            {
                uint present = _source.Members(first + step);
                if (_plan.Family.Where is not null)
                {
                    present &= Passing(_source.Outputs[^2], step * Walk.Lanes);
                }

                uint finite = present & FiniteLanes(step * Walk.Lanes);
                if (finite != present)
                {
                    finite |= OnlyOverflowing(present & ~finite, first + step);
                }

                _wanted[step] = WithoutVanishing(finite, first + step, step * Walk.Lanes);
                if (_ratios is not null)
                {
                    uint clear = Passing(_source.Outputs[^1], step * Walk.Lanes);
                    SolveRatios(_wanted[step] & ~clear, first + step);
                    _wanted[step] &= clear;
                }

                members += BitOperations.PopCount(present);
                _counter.CountUnsolved(BitOperations.PopCount(present & ~finite));
            }

            if (_plan.ZeroRoots > 0)
            {
                CountZeroRoots(first, _wanted.AsSpan(0, steps));
            }

            foreach (IFactorSolver solver in _solvers)
            {
                solver.Solve(first, _wanted.AsSpan(0, steps));
            }
        }

        foreach (IFactorSolver solver in _solvers)
        {
            solver.Finish();
        }

        _counter.CountMembers(members);
        _counter.CountUnsolved(_unsolved.Count);
        _unsolved.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Passing(ComplexColumn test, int sample)
    {
        uint passing = 0;
        for (int lane = 0; lane < Walk.Lanes; lane += TDoubles.Count)
        {
            passing |= TDoubles.Bits(test.Load<TDoubles>(sample + lane).Re > default(TDoubles)) << lane;
        }

        return passing;
    }

    private void SolveRatios(uint lanes, int step)
    {
        for (; lanes != 0; lanes &= lanes - 1)
        {
            int member = (step * Walk.Lanes) + BitOperations.TrailingZeroCount(lanes);
            List<Complex>? roots = _ratios!.Solve(_source.ParametersOf(member));
            _counter.CountUnsolved(roots is null ? 1 : 0);
            _counter.Weight = 1;
            _counter.Add(CollectionsMarshal.AsSpan(roots), new Member(_source, member));
        }
    }

    /// <summary>Of lanes whose coefficients are not finite, those whose formula as written is.</summary>
    private uint OnlyOverflowing(uint lanes, int step)
    {
        for (int lane = 0; lane < Walk.Lanes; lane++)
        {
            int member = (step * Walk.Lanes) + lane;
            if ((lanes & (1u << lane)) != 0 && !_written.TrueForAll(factor => factor.IsFinite(member)))
            {
                lanes &= ~(1u << lane);
            }
        }

        return lanes;
    }

    /// <summary>Unless they are marked, the roots of all these members count as one of great weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountZeroRoots(int firstStep, ReadOnlySpan<uint> wanted)
    {
        uint together = 0;
        _counter.Weight = (uint)_plan.ZeroRoots;
        for (int step = 0; step < wanted.Length; step++)
        {
            together += (uint)BitOperations.PopCount(wanted[step]);
            for (uint lanes = _counter.Marker is null ? 0 : wanted[step]; lanes != 0; lanes &= lanes - 1)
            {
                int member = ((firstStep + step) * Walk.Lanes) + BitOperations.TrailingZeroCount(lanes);
                _counter.Add([Complex.Zero], new Member(_source, member));
            }
        }

        if (_counter.Marker is null && together > 0)
        {
            _counter.AddZeros((long)_plan.ZeroRoots * together);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint FiniteLanes(int sample)
    {
        uint finite = 0;
        for (int lane = 0; lane < Walk.Lanes; lane += TDoubles.Count)
        {
            // Zero times anything finite is zero, and times anything else NaN.
            TDoubles sum = default;
            foreach (ComplexColumn column in _varying)
            {
                ComplexLanes<TDoubles> value = column.Load<TDoubles>(sample + lane);
                sum = TDoubles.MulAdd(value.Re, default, TDoubles.MulAdd(value.Im, default, sum));
            }

            finite |= TDoubles.Bits(TDoubles.Equal(sum, default)) << lane;
        }

        return finite;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private uint WithoutVanishing(uint lanes, int step, int sample)
    {
        foreach (var (columns, written) in _mayVanish)
        {
            uint zero = 0;
            for (int lane = 0; lane < Walk.Lanes; lane += TDoubles.Count)
            {
                TDoubles sum = default;
                foreach (ComplexColumn column in columns)
                {
                    sum += column.Load<TDoubles>(sample + lane).OneNorm();
                }

                zero |= TDoubles.Bits(TDoubles.Equal(sum, default)) << lane;
            }

            for (zero &= lanes; zero != 0; zero &= zero - 1)
            {
                int lane = BitOperations.TrailingZeroCount(zero);
                lanes &= written.Vanishes((step * Walk.Lanes) + lane) ? ~(1u << lane) : lanes;
            }
        }

        return lanes;
    }
}
