using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>Gathers the polynomials that are left with one degree, so that they fill vectors of doubles.</summary>
/// <param name="plan">The family.</param>
/// <param name="counter">Takes their roots.</param>
/// <param name="degree">That of each polynomial, less the roots that were divided out.</param>
/// <param name="failed">Takes the number of each member that fails the check.</param>
internal sealed unsafe class CharacteristicQueue<TLanes>(
    MatrixPlan plan,
    RootCounter counter,
    int degree,
    Action<long> failed
) : IMemberSource
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly PolynomialColumns _polynomials = new(plan.Size);
    private readonly long[] _members = new long[PolynomialColumns.Capacity];
    private readonly Complex[] _parameters = new Complex[plan.Samples.Parameters.Count];
    private int _waiting;

    public CharacteristicSolver<TLanes, double> Solver { get; } = new(plan, counter, degree);

    /// <summary>Takes a member's <see cref="ExactRoots{TLanes}.Numbers"/>, and their errors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(long member, ReadOnlySpan<Complex> numbers, ReadOnlySpan<double> errors)
    {
        for (int k = 1; k < numbers.Length; k++)
        {
            _polynomials[_waiting, k] = numbers[k];
            _polynomials.Errors(k)[_waiting] = errors[k];
        }

        _members[_waiting++] = member;
        if (_waiting == _members.Length)
        {
            Drain();
        }
    }

    public void Drain()
    {
        ulong all = _waiting == 0 ? 0 : PolynomialColumns.First(_waiting);
        for (ulong left = Solver.Solve(_polynomials, all, this); left != 0; left &= left - 1)
        {
            failed(_members[BitOperations.TrailingZeroCount(left)]);
        }

        _waiting = 0;
    }

    public ReadOnlySpan<Complex> ParametersOf(int member)
    {
        for (int slot = 0; slot < _parameters.Length; slot++)
        {
            _parameters[slot] = plan.Samples.Value(_members[member], slot);
        }

        return _parameters;
    }
}
