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

    // A letter that was rounded may only seem whole.
    private readonly Complex[] _exactRoots = alphabet.Error == 0 ? UnitRoots.All() : [0];
    private readonly DiskRootSolver<TDoubles> _solver = new(alphabet.Degree);
    private readonly double[] _sizes = new double[alphabet.Degree + 1];
    private readonly List<Complex> _roots = [];
    private readonly Complex[] _coefficients = new Complex[alphabet.Degree + 1];
    private readonly Complex[] _parameters = new Complex[alphabet.Degree + 1];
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

        Span<Complex> left = _coefficients;
        coefficients.CopyTo(left);
        left.Reverse();
        foreach (Complex root in _exactRoots)
        {
            for (; patch.Holds(root) && UnitRoots.TryDivideOut(left, root); left = left[..^1])
            {
                _roots.Add(root);
            }
        }

        left.Reverse();
        _coefficients.AsSpan(left.Length).Clear();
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
        return _whole.Solve(alphabet.ParametersOf(coefficients, _parameters))?.FindAll(patch.Holds);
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
