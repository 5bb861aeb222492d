using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Simd;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// Finds the characteristic polynomials that have multiple <see cref="UnitRoots"/>, and divides those out: zero where
/// its coefficients have no error, and the others where none has.
/// </summary>
internal sealed unsafe class ExactRoots<TLanes>(int degree, bool areWhole)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly Complex[] _candidates = UnitRoots.All();

    /// <summary>For each candidate, the polynomials that seem to have it twice.</summary>
    private readonly ulong[] _suspects = new ulong[5];
    private readonly Complex[] _numbers = [1, .. new Complex[degree]];
    private readonly double[] _errors = new double[degree + 1];

    /// <summary>After <see cref="DivideOut"/>: the coefficients that are left, and then the roots.</summary>
    public ReadOnlySpan<Complex> Numbers => _numbers;

    /// <summary>Those of the coefficients that are left.</summary>
    public ReadOnlySpan<double> Errors => _errors;

    /// <summary>Returns the polynomials that seem to have such a multiple root.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Find(PolynomialColumns polynomials, int count)
    {
        ulong[] suspects = _suspects;
        Array.Clear(suspects);
        for (int member = 0; member < count && degree > 1; member += TLanes.Count)
        {
            TLanes lastTwo =
                polynomials.Load<TLanes>(member, degree).OneNorm()
                + polynomials.Load<TLanes>(member, degree - 1).OneNorm();
            suspects[0] |= Zeros(lastTwo) << member;
            if (areWhole)
            {
                FindUnits(polynomials, member);
            }
        }

        return (suspects[0] | suspects[1] | suspects[2] | suspects[3] | suspects[4]) & PolynomialColumns.First(count);
    }

    /// <summary>In place of <see cref="Find"/>: any polynomial may have a real one.</summary>
    public void SuspectAll() => _suspects[1] = _suspects[2] = ulong.MaxValue;

    /// <summary>
    /// Divides out the roots that one polynomial was suspected of, and returns the degree that is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int DivideOut(PolynomialColumns polynomials, int member)
    {
        Complex[] numbers = _numbers;
        double errors = 0;
        for (int k = 1; k <= degree; k++)
        {
            numbers[k] = polynomials[member, k];
            errors += _errors[k] = polynomials.Errors(k)[member];
        }

        int left = degree;
        while (left > 0 && numbers[left] == 0 && _errors[left] == 0)
        {
            left--;
        }

        for (int candidate = 1; candidate < _candidates.Length && errors == 0; candidate++)
        {
            while (
                ((_suspects[candidate] >> member) & 1) != 0
                && UnitRoots.TryDivideOut(numbers.AsSpan(0, left + 1), _candidates[candidate])
            )
            {
                left--;
            }
        }

        return left;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Zeros(TLanes value) => TLanes.Bits(TLanes.Equal(value, default));

    /// <summary>
    /// The powers of a unit repeat after four, so p and its derivative there follow from four sums each. A blend of the
    /// two stands for both: it seldom vanishes unless they do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindUnits(PolynomialColumns polynomials, int member)
    {
        const double Blend = 1024;
        TLanes weight = TLanes.All(Blend + degree);
        ComplexLanes<TLanes> constant = new(weight, default),
            linear = default,
            square = default,
            cube = default;
        for (int k = 1; k <= degree; k++)
        {
            weight -= TLanes.All(1);
            ComplexLanes<TLanes> lowest = polynomials.Load<TLanes>(member, k).MulAdd(weight, cube);
            cube = square;
            square = linear;
            linear = constant;
            constant = lowest;
        }

        ComplexLanes<TLanes> even = constant + square,
            odd = linear + cube,
            real = constant - square,
            imaginary = (linear - cube).TimesI();
        ulong[] suspects = _suspects;
        suspects[1] |= Zeros((even + odd).OneNorm()) << member;
        suspects[2] |= Zeros((even - odd).OneNorm()) << member;
        suspects[3] |= Zeros((real + imaginary).OneNorm()) << member;
        suspects[4] |= Zeros((real - imaginary).OneNorm()) << member;
    }
}
