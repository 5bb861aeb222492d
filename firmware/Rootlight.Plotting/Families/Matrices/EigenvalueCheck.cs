using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Functions;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>
/// QR gives the eigenvalues of A + E, where E is a few roundings of A. Far from a normal matrix, those may be nowhere
/// near A's. Two tests tell whether they are within half a pixel: a bound that is nearly free but grows loose with the
/// size, and a second solution with the entries moved by more than E. Both are estimates.
/// </summary>
internal sealed unsafe class EigenvalueCheck<TLanes>(MatrixPlan plan)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const double SolverError = 8 * Ball.Rounding;

    /// <summary>The entries are moved by up to this many times their errors and the solver's.</summary>
    private const double Exaggeration = 8;

    /// <summary>Half a pixel under this share of the norm shows what small entries lose to large ones.</summary>
    private const double FineBelow = 1e-6;

    /// <summary>Keeps a square that underflows from passing for no error.</summary>
    private const double Tiny = 1e-300;

    private readonly int _size = plan.Size;
    private readonly double _share = SolverError + plan.RelativeError;
    private readonly double[] _multiples = [.. Enumerable.Range(0, plan.Size * plan.Size).Select(Multiple)];

    private double[]? _offsets;
    private TLanes _normSquared;
    private TLanes _error;

    /// <summary>Frobenius's.</summary>
    public TLanes Norm => TLanes.Sqrt(_normSquared);

    /// <summary>The norm of E.</summary>
    public TLanes Error => _error;

    /// <summary>Takes a vector of members, before they are solved.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(LaneMatrix<TLanes> matrix, LaneBatch batch, int member)
    {
        TLanes normSquared = TLanes.All(Tiny);
        for (int row = 0; row < _size; row++)
        {
            TLanes ofRow = default;
            for (int at = matrix.At(row, 0); at < matrix.At(row, _size); at++)
            {
                ofRow += new ComplexLanes<TLanes>(matrix.Re[at], matrix.Im[at]).AbsSquared();
            }

            normSquared += ofRow;
        }

        (_normSquared, _error) = (normSquared, TLanes.Sqrt(normSquared) * TLanes.All(_share));
        for (int k = 0; k < plan.InexactEntries.Length; k++)
        {
            _error += OwnError(batch, member, k);
        }
    }

    /// <summary>
    /// The lanes that the bound clears. E changes det(zI − A) by at most ‖E‖ times n − 1 singular values of zI − A,
    /// which the Frobenius norm bounds. That must be less than the determinant half a pixel from each eigenvalue.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Clears(ComplexLanes<TLanes>* values)
    {
        ComplexLanes<TLanes> trace = default;
        TLanes departure = _normSquared;
        for (int i = 0; i < _size; i++)
        {
            trace += values[i];
            departure -= values[i].AbsSquared();
        }

        // About the mean eigenvalue, ‖zI − A‖² is its least value plus n |z − mean|².
        ComplexLanes<TLanes> mean = trace * TLanes.All(1.0 / _size);
        TLanes size = TLanes.All(_size),
            halfPixel = TLanes.All(plan.Precision.LastResortTolerance),
            nearest = halfPixel * halfPixel,
            noise = TLanes.MulAdd(_error, _error, TLanes.All(Tiny)),
            doubt = _normSquared * TLanes.All(4 * SolverError),
            least = _normSquared - (size * mean.AbsSquared()) + doubt,
            clear = ~default(TLanes);
        for (int i = 0; i < _size; i++)
        {
            TLanes perSingular =
                TLanes.All(_size - 1) / TLanes.MulAdd((values[i] - mean).AbsSquared(), size, least + nearest);
            TLanes product = nearest;
            for (int j = 0; j < _size; j++)
            {
                if (j != i)
                {
                    product *= (values[i] - values[j]).AbsSquaredPlus(nearest) * perSingular;
                }
            }

            clear &= product > noise;
        }

        // By Henrici, no eigenvalue moves by more than ‖E‖ and the departure from normality together.
        TLanes isNearlyNormal = TLanes.Sqrt(TLanes.Abs(departure) + doubt) + _error < halfPixel;
        return TLanes.Bits(clear | isNearlyNormal);
    }

    /// <summary>Moves each entry by a fixed, irregular multiple of its error. Real ones stay real.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Nudge(LaneMatrix<TLanes> matrix, LaneBatch batch, int member)
    {
        for (int row = 0, entry = 0; row < _size; row++)
        {
            for (int at = matrix.At(row, 0); at < matrix.At(row, _size); at++)
            {
                TLanes factor = TLanes.All(1 + (_share * _multiples[entry++]));
                matrix.Re[at] *= factor;
                matrix.Im[at] *= factor;
            }
        }

        for (int k = 0; k < plan.InexactEntries.Length; k++)
        {
            int entry = plan.InexactEntries[k];
            matrix.Re[matrix.At(entry / _size, entry % _size)] +=
                OwnError(batch, member, k) * TLanes.All(_multiples[entry]);
        }
    }

    /// <summary>
    /// Rounding carries the errors of large entries into small ones. So this moves those within so many places of the
    /// diagonal as if they had the size of <paramref name="scale"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void NudgeSmallEntries(LaneMatrix<TLanes> matrix, TLanes scale, int band)
    {
        scale *= TLanes.All(SolverError);
        for (int row = 0; row < _size; row++)
        {
            for (int column = Math.Max(0, row - band); column < Math.Min(_size, row + band + 1); column++)
            {
                matrix.Re[matrix.At(row, column)] += scale * TLanes.All(_multiples[(row * _size) + column]);
            }
        }
    }

    /// <summary>
    /// The same for all entries, as the offsets of <see cref="LaneEigenSolver{TLanes}.Solve"/>. They fill the zeros,
    /// which QR may well keep, so there are none unless the view is fine for one of the lanes. They are
    /// larger, since a near pair's gap is a few whole roundings, and may come out the same twice.
    /// </summary>
    public ReadOnlySpan<double> OffsetsFor(uint lanes) =>
        (lanes & TLanes.Bits(Norm * TLanes.All(FineBelow) > TLanes.All(plan.Precision.LastResortTolerance))) == 0
            ? []
            : _offsets ??= [.. _multiples.Reverse().Select(multiple => multiple * Exaggeration * SolverError)];

    /// <summary>Whether each value has its own nearby among those of the nudged matrix, which it reorders.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Agree(ReadOnlySpan<Complex> values, Span<Complex> nudged)
    {
        // No value is better than the rounding of the largest, though two runs may round it alike.
        double noise = 0;
        foreach (Complex value in values)
        {
            noise = Math.Max(noise, SolverError * (Math.Abs(value.Real) + Math.Abs(value.Imaginary)));
        }

        foreach (Complex value in values)
        {
            int nearest = 0;
            double least = double.PositiveInfinity;
            for (int k = 0; k < nudged.Length; k++)
            {
                double distance =
                    Math.Abs(nudged[k].Real - value.Real) + Math.Abs(nudged[k].Imaginary - value.Imaginary);
                if (distance < least)
                {
                    (nearest, least) = (k, distance);
                }
            }

            if (!(least + noise < Agreement.At(value, _size, plan.Precision)))
            {
                return false;
            }

            (nudged[0], nudged[nearest]) = (nudged[nearest], nudged[0]);
            nudged = nudged[1..];
        }

        return true;
    }

    /// <summary>From half of <see cref="Exaggeration"/> to all of it, with either sign.</summary>
    private static double Multiple(int entry)
    {
        // With any formula, those at the corners of a rectangle would cancel for some sizes.
        double fraction = Math.ScaleB(RandomStream.Mix((ulong)(entry + 1) * RandomStream.GoldenGamma), -64);
        return Exaggeration * (fraction < 0.5 ? fraction - 1 : fraction);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TLanes OwnError(LaneBatch batch, int member, int index) =>
        TLanes.Load(batch.Output((_size * _size) + index).Re + member);
}
