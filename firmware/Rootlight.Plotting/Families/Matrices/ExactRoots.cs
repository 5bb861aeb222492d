using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Simd;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// Nearly all multiple eigenvalues of a matrix of small whole numbers are 0, ±1 or ±i. No iteration places those, but
/// they divide out of an exact polynomial exactly. So does a zero that any matrix owes to its pattern of zeros.
/// </summary>
internal sealed unsafe class ExactRoots<TLanes>(int degree, bool areWhole)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly Complex[] _candidates = [0, 1, -1, Complex.ImaginaryOne, -Complex.ImaginaryOne];

    /// <summary>For each candidate, the polynomials that seem to have it twice.</summary>
    private readonly ulong[] _suspects = new ulong[5];
    private readonly Complex[] _numbers = new Complex[degree + 1];
    private readonly Complex[] _quotient = new Complex[degree + 1];

    /// <summary>After <see cref="DivideOut"/>: the coefficients that are left, and then the roots.</summary>
    public ReadOnlySpan<Complex> Numbers => _numbers;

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
            errors += polynomials.Errors(k)[member];
        }

        int left = degree;
        while (left > 0 && numbers[left] == 0 && polynomials.Errors(left)[member] == 0)
        {
            left--;
        }

        for (int candidate = 1; candidate < _candidates.Length && errors == 0; candidate++)
        {
            while (((_suspects[candidate] >> member) & 1) != 0 && left > 0 && TryDivide(left, _candidates[candidate]))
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryDivide(int left, Complex root)
    {
        Complex value = 1;
        double total = 0;
        for (int k = 1; k <= left; k++)
        {
            _quotient[k] = value = (value * root) + _numbers[k];
            total += Math.Abs(value.Real) + Math.Abs(value.Imaginary);
        }

        if (value != 0 || !(total < EntryBound.ExactBelow))
        {
            return false;
        }

        _quotient[left] = root;
        _quotient.AsSpan(1, left).CopyTo(_numbers.AsSpan(1));
        return true;
    }
}
