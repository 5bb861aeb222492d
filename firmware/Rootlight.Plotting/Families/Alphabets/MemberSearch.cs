using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Families.Polynomials;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>
/// Finds the roots in a patch of one member that has several near it. Roots at 0, ±1 and ±i, which are nearly all the
/// multiple ones, are divided out exactly. For the rest the patch is halved, and at last the member is solved whole.
/// </summary>
internal sealed class MemberSearch<TDoubles>(Alphabet alphabet, Precision precision, CancellationToken stop)
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    /// <summary>This parts all but multiple roots, and costs a small share of solving the member whole.</summary>
    private const int MostHalvings = 10;

    /// <summary>Whole numbers up to here have exact sums, 64 at a time.</summary>
    private const double LargestWhole = 1L << 46;

    private readonly Complex[] _exactRoots = [0, 1, -1, Complex.ImaginaryOne, -Complex.ImaginaryOne];
    private readonly DiskRootSolver<TDoubles> _solver = new(alphabet.Degree);
    private readonly double[] _sizes = new double[alphabet.Degree + 1];
    private readonly List<Complex> _roots = [];
    private Complex[] _coefficients = new Complex[alphabet.Degree + 1];
    private Complex[] _quotient = new Complex[alphabet.Degree + 1];
    private MemberSolver? _whole;

    /// <summary>Takes coefficients from the constant term up. Valid until the next call, or null if unsolved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Complex>? RootsIn(Patch patch, ReadOnlySpan<Complex> coefficients)
    {
        _roots.Clear();
        if (!coefficients.ContainsAnyExcept(Complex.Zero))
        {
            return _roots;
        }

        coefficients.CopyTo(_coefficients);
        foreach (Complex root in _exactRoots)
        {
            while (patch.Holds(root) && TryDivideOut(root))
            {
                _roots.Add(root);
            }
        }

        for (int power = 0; power < _sizes.Length; power++)
        {
            Complex coefficient = _coefficients[patch.IsReversed ? ^(power + 1) : power];
            _solver.SetCoefficient(0, power, coefficient);
            _sizes[power] = Tangent.Modulus(coefficient);
        }

        if (TrySearch(patch, MostHalvings))
        {
            return _roots;
        }

        _whole ??= new(alphabet.Family, _sizes.Length, precision, stop);
        return _whole.Solve(alphabet.ParametersOf(coefficients, _quotient))?.FindAll(patch.Holds);
    }

    private static bool IsSmallWhole(Complex z) =>
        double.IsInteger(z.Real)
        && double.IsInteger(z.Imaginary)
        && Math.Abs(z.Real) + Math.Abs(z.Imaginary) < LargestWhole;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryDivideOut(Complex root)
    {
        Complex value = 0;
        bool isExact = true;
        for (int power = _coefficients.Length - 1; power >= 0; power--)
        {
            _quotient[power] = value;
            value = (value * root) + _coefficients[power];
            isExact &= root == 0 || (alphabet.Error == 0 && IsSmallWhole(_coefficients[power]));
        }

        if (isExact && value == 0)
        {
            (_coefficients, _quotient) = (_quotient, _coefficients);
        }

        return isExact && value == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySearch(Patch part, int halvings)
    {
        var (center, radius) = part.Disk;
        SearchDisk disk = PrefixTree.DiskAt(center, radius, _sizes, alphabet.Error);
        var (found, unclear) = _solver.Solve(wanted: 1, disk, precision, part.ErrorShare(disk));
        if (found != 0 && part.ToView(_solver.Root(0)) is var root && part.Holds(root))
        {
            _roots.Add(root);
        }

        if (unclear == 0 || halvings == 0)
        {
            return unclear == 0;
        }

        var (first, second) = part.Halves();
        return TrySearch(first, halvings - 1) && TrySearch(second, halvings - 1);
    }
}
