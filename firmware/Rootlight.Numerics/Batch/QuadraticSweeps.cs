using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Batch;

/// <summary>
/// Brings a neighbour's roots near those of a real polynomial, in real arithmetic: Weierstrass's iteration on the
/// factors z² - trace z + norm of roots 0 and 1, 2 and 3, and so on. A sweep costs a third of Aberth's, and does not
/// notice a pair's roots meeting. It fails where real roots of two pairs meet. It checks nothing.
/// </summary>
internal sealed unsafe class QuadraticSweeps<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>Above it, the roots are mostly too crowded for a neighbour's to be near enough.</summary>
    public const int MaxDegree = 12;

    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private const int MostSweeps = 5;

    /// <summary>A factor has settled when its step is under this share of its size.</summary>
    private const double SettledStep = 0.02;

    /// <summary>A failure costs about what three successes save. The first few may be chance.</summary>
    private const int TriesForFailure = 4;
    private const int FreeFailures = 4;

    /// <summary>A root is taken for real when its imaginary part is under this share of its real part.</summary>
    private const double RealWithin = 1e-3;

    private readonly ComplexLanes<TLanes>* _coefficients;
    private readonly ComplexLanes<TLanes>* _roots;
    private readonly nint _degree;
    private readonly nint _pairs;

    // Those before a sweep and those after it. Each are held twice over, as the roots are.
    private readonly AlignedBuffer<Factor> _factors;
    private readonly AlignedBuffer<TLanes> _keys;
    private readonly TLanes _settled = TLanes.All(SettledStep * SettledStep);

    // At an odd degree, the last root.
    private TLanes _single;
    private int _tries;
    private int _failures;

    public QuadraticSweeps(LanePolynomials<TLanes, T> polynomials)
    {
        (_degree, _pairs) = (polynomials.Degree, polynomials.Degree / 2);
        _coefficients = polynomials.Coefficients;
        _roots = polynomials.Roots;
        _factors = new(4 * (int)_pairs);
        _keys = new(polynomials.Degree);
    }

    /// <summary>Whether few enough tries have failed since the last <see cref="Restart"/>.</summary>
    public bool Pays
    {
        [MethodImpl(Inline)]
        get => _failures <= FreeFailures + (_tries / TriesForFailure);
    }

    private bool IsOdd
    {
        [MethodImpl(Inline)]
        get => (_degree & 1) != 0;
    }

    public void Restart() => (_tries, _failures) = (0, 0);

    /// <summary>Moves the roots only if all the wanted lanes settle.</summary>
    [MethodImpl(Hot)]
    public bool TryApproach(uint wanted)
    {
        ComplexLanes<TLanes>* root = _roots;
        Factor* factors = _factors.Pointer;
        Factor* moved = factors + (2 * _pairs);
        for (Factor* factor = factors, end = factor + _pairs; factor < end; factor++, root += 2)
        {
            TLanes norm = TLanes.MulSub(root[0].Im, root[1].Im, root[0].Re * root[1].Re);
            Set(factor, root[0].Re + root[1].Re, norm);
        }

        _single = root->Re;
        _tries++;
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            if ((wanted & ~Sweep(factors, moved)) == 0)
            {
                SetRoots(moved);
                return true;
            }

            Factor* spare = factors;
            factors = moved;
            moved = spare;
        }

        _failures++;
        return false;
    }

    /// <summary>Sorts the roots into pairs: the conjugates, and then the real roots from left to right.</summary>
    [MethodImpl(Hot)]
    public void PairRoots()
    {
        TLanes beyondAll = default;
        for (nint k = 0; k < _degree; k++)
        {
            beyondAll = TLanes.MulAdd(_roots[k].OneNorm(), TLanes.All(2), beyondAll);
        }

        TLanes* keys = _keys.Pointer;
        for (nint k = 0; k < _degree; k++)
        {
            // The slant parts two pairs that have one real part.
            ComplexLanes<TLanes> z = _roots[k];
            TLanes height = TLanes.Abs(z.Im);
            TLanes isReal = height <= TLanes.Abs(z.Re) * TLanes.All(RealWithin);
            TLanes key = z.Re + TLanes.Select(isReal, beyondAll, height * TLanes.All(0.37));
            for (nint j = 0; j < k; j++)
            {
                TLanes isBefore = key < keys[j];
                (keys[j], key) = (TLanes.Min(key, keys[j]), TLanes.Max(key, keys[j]));
                ComplexLanes<TLanes> other = _roots[j];
                _roots[j] = ComplexLanes<TLanes>.Select(isBefore, z, other);
                z = ComplexLanes<TLanes>.Select(isBefore, other, z);
            }

            (keys[k], _roots[k]) = (key, z);
        }

        for (nint k = 0; k < _degree; k++)
        {
            _roots[k + _degree] = _roots[k];
        }
    }

    [MethodImpl(Inline)]
    private void Set(Factor* factor, TLanes trace, TLanes norm)
    {
        factor[0].Trace = factor[_pairs].Trace = trace;
        factor[0].Norm = factor[_pairs].Norm = norm;
    }

    /// <summary>
    /// Adds to each factor the polynomial over the other factors, modulo itself. Returns the lanes that have settled.
    /// </summary>
    [MethodImpl(Inline)]
    private uint Sweep(Factor* factor, Factor* moved)
    {
        TLanes lead = _coefficients->Re;
        TLanes settled = ~default(TLanes);
        var rest = new Line(default, lead);
        if (IsOdd)
        {
            rest = new(lead, -(lead * _single));
            settled = MoveSingleRoot(factor);
        }

        for (Factor* end = factor + _pairs; factor < end; factor++, moved++)
        {
            TLanes trace = factor->Trace,
                norm = factor->Norm;
            Line others = rest;
            for (Factor* other = factor + 1, stop = factor + _pairs; other < stop; other++)
            {
                others = others.Times(new(trace - other->Trace, other->Norm - norm), trace, norm);
            }

            // A line times its value at the factor's other root is a number, so that divides by it.
            var conjugate = new Line(-others.Slope, TLanes.MulAdd(others.Slope, trace, others.Offset));
            TLanes resultant = TLanes.MulAdd(others.Slope * norm, others.Slope, others.Offset * conjugate.Offset);
            TLanes perResultant = TLanes.ReciprocalEstimate(resultant);
            Line step = Remainder(trace, norm).Times(conjugate, trace, norm);
            TLanes ofTrace = step.Slope * perResultant,
                ofNorm = step.Offset * perResultant;
            Set(moved, trace - ofTrace, norm + ofNorm);

            TLanes size = TLanes.MulAdd(trace, trace, TLanes.Abs(norm));
            settled &= TLanes.MulAdd(ofTrace * ofTrace, size, ofNorm * ofNorm) < size * size * _settled;
        }

        return TLanes.Bits(settled);
    }

    /// <summary>The polynomial modulo a factor, by Horner's rule.</summary>
    [MethodImpl(Inline)]
    private Line Remainder(TLanes trace, TLanes norm)
    {
        ComplexLanes<TLanes>* next = _coefficients + 2;
        TLanes slope = next[-2].Re,
            offset = next[-1].Re;
        if (!IsOdd)
        {
            (slope, offset) = (TLanes.MulAdd(slope, trace, offset), TLanes.MulSub(slope, norm, next++->Re));
        }

        // Two terms a turn, so that the two need not change places.
        for (ComplexLanes<TLanes>* last = _coefficients + _degree; next < last; next += 2)
        {
            offset = TLanes.MulAdd(slope, trace, offset);
            slope = TLanes.MulAdd(offset, trace, TLanes.MulSub(slope, norm, next[0].Re));
            offset = TLanes.MulSub(offset, norm, next[1].Re);
        }

        return new(slope, offset);
    }

    [MethodImpl(Inline)]
    private TLanes MoveSingleRoot(Factor* factor)
    {
        TLanes z = _single;
        TLanes value = _coefficients->Re;
        TLanes others = value;
        for (nint k = 1; k <= _degree; k++)
        {
            value = TLanes.MulAdd(value, z, _coefficients[k].Re);
        }

        for (Factor* end = factor + _pairs; factor < end; factor++)
        {
            others *= TLanes.MulAdd(z - factor->Trace, z, factor->Norm);
        }

        TLanes step = value * TLanes.ReciprocalEstimate(others);
        _single = z - step;
        return step * step <= z * z * _settled;
    }

    [MethodImpl(Inline)]
    private void SetRoots(Factor* factor)
    {
        ComplexLanes<TLanes>* root = _roots;
        for (Factor* end = factor + _pairs; factor < end; factor++, root += 2)
        {
            TLanes middle = factor->Trace * TLanes.All(0.5);
            TLanes heightSquared = TLanes.MulSub(middle, middle, factor->Norm);
            TLanes halfGap = TLanes.Sqrt(TLanes.Abs(heightSquared));
            TLanes areReal = heightSquared < default(TLanes);
            var (across, up) = (halfGap & areReal, halfGap & ~areReal);
            LanePolynomials<TLanes, T>.SetRoot(root, _degree, new(middle - across, up));
            LanePolynomials<TLanes, T>.SetRoot(root + 1, _degree, new(middle + across, -up));
        }

        if (IsOdd)
        {
            LanePolynomials<TLanes, T>.SetRoot(root, _degree, new(_single, default));
        }
    }

    /// <summary>slope × z + offset: a polynomial modulo a quadratic factor.</summary>
    [method: MethodImpl(Inline)]
    private readonly struct Line(TLanes slope, TLanes offset)
    {
        public readonly TLanes Slope = slope;
        public readonly TLanes Offset = offset;

        [MethodImpl(Inline)]
        public Line Times(Line other, TLanes trace, TLanes norm)
        {
            TLanes square = Slope * other.Slope;
            return new(
                TLanes.MulAdd(square, trace, TLanes.MulAdd(Slope, other.Offset, Offset * other.Slope)),
                TLanes.MulSub(square, norm, Offset * other.Offset)
            );
        }
    }

    private struct Factor
    {
        public TLanes Trace;
        public TLanes Norm;
    }
}
