using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Batch;

/// <summary>Brings far starts near their roots, by Aberth's iteration. It checks nothing.</summary>
internal sealed unsafe class AberthSweeps<TLanes, T>
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>A root has settled when its step is under this share of the way to its neighbours.</summary>
    private const double SettledStep = 0.1;

    /// <summary>
    /// Real starts on a real polynomial would stay real for ever, so the first step is turned aside by this angle.
    /// </summary>
    private const double FirstTurn = 0.15;

    /// <summary>
    /// So many roots move at once. A step ends in a long chain of operations, which only others like it can overlap.
    /// </summary>
    private const int Together = 4;

    /// <summary>A real polynomial that takes more sweeps may need the digits that the quicker step loses.</summary>
    private const int QuickSweeps = 8;

    private readonly LanePolynomials<TLanes, T> _polynomials;
    private readonly ComplexLanes<TLanes>* _coefficients;
    private readonly ComplexLanes<TLanes>* _roots;
    private readonly nint _degree;
    private readonly AlignedBuffer<Step> _steps = new(Together);
    private readonly AlignedBuffer<nint> _moving;
    private readonly TLanes _negligibleStep;

    /// <summary>Beyond this |z|², the highest power leaves the coefficients too little of the range.</summary>
    private readonly TLanes _farSquared;

    private TLanes _turn;
    private uint _wanted;
    private uint _unsettled;

    public AberthSweeps(LanePolynomials<TLanes, T> polynomials, Precision precision)
    {
        (_polynomials, _degree) = (polynomials, polynomials.Degree);
        _coefficients = polynomials.Coefficients;
        _roots = polynomials.Roots;
        _moving = new(polynomials.Degree);
        _negligibleStep = TLanes.All(precision.Tolerance / (4 * _degree));
        _farSquared = TLanes.All(Math.Pow(LanePolynomials<TLanes, T>.Tiny, -1.4 / _degree));
    }

    /// <summary>
    /// Sweeps over the roots that still move, until few lanes have any. Returns the lanes that have settled.
    /// </summary>
    [MethodImpl(Hot)]
    public uint Approach(uint wanted, int maxSweeps, int maxUnsettledLanes, bool isWellConditioned)
    {
        int quickSweeps =
            !_polynomials.AreReal(wanted) ? 0
            : isWellConditioned ? maxSweeps
            : QuickSweeps;
        nint* moving = _moving.Pointer;
        nint count = _degree;
        for (nint i = 0; i < count; i++)
        {
            moving[i] = i;
        }

        (_wanted, _unsettled) = (wanted, wanted);
        for (int sweep = 0; sweep < maxSweeps && _unsettled != 0; sweep++)
        {
            (_unsettled, _turn) = (0, sweep == 0 ? TLanes.All(FirstTurn) : default);
            nint* kept = moving;
            for (nint* group = moving, end = moving + count; group < end; group += Together)
            {
                nint* groupEnd = group + Together < end ? group + Together : end;
                FindSteps(group, groupEnd, isQuick: sweep < quickSweeps);
                kept = TakeSteps(group, groupEnd, kept);
            }

            count = (nint)(kept - moving);
            if (sweep >= maxSweeps / 4 && BitOperations.PopCount(_unsettled) <= maxUnsettledLanes)
            {
                break;
            }
        }

        return wanted & ~_unsettled;
    }

    [MethodImpl(Hot)]
    private void FindSteps(nint* index, nint* end, bool isQuick)
    {
        for (Step* step = _steps.Pointer; index < end; index++, step++)
        {
            ComplexLanes<TLanes>* root = _roots + *index;
            if ((_wanted & TLanes.Bits(root->AbsSquared() > _farSquared)) != 0)
            {
                FindFarStep(root, step);
            }
            else if (isQuick)
            {
                FindRealStep(root, step);
            }
            else
            {
                FindStep(root, step);
            }
        }
    }

    [MethodImpl(Inline)]
    private void FindStep(ComplexLanes<TLanes>* root, Step* step)
    {
        ComplexLanes<TLanes>* c = _coefficients;
        ComplexLanes<TLanes> z = *root;
        ComplexLanes<TLanes> slope = c[0];
        ComplexLanes<TLanes> value = slope.MulAdd(z, c[1]);
        NeighbourSum<TLanes> sum = default;
        for (ComplexLanes<TLanes>* other = root + 1, next = c + 2, last = c + _degree; next <= last; other++, next++)
        {
            sum.Add(*other - z);
            slope = slope.MulAdd(z, value);
            value = value.MulAdd(z, *next);
        }

        step->Set(value, slope, sum);
    }

    /// <summary>
    /// The same where powers of z would overflow: the value and the slope shrink together as they grow.
    /// </summary>
    [MethodImpl(Hot)]
    private void FindFarStep(ComplexLanes<TLanes>* root, Step* step)
    {
        ComplexLanes<TLanes>* c = _coefficients;
        ComplexLanes<TLanes> z = *root;
        ComplexLanes<TLanes> slope = c[0];
        ComplexLanes<TLanes> value = slope.MulAdd(z, c[1]);
        NeighbourSum<TLanes> sum = default;
        TLanes scale = TLanes.All(1);
        for (ComplexLanes<TLanes>* other = root + 1, next = c + 2, last = c + _degree; next <= last; other++, next++)
        {
            sum.Add(*other - z);
            TLanes shrinkage = LanePolynomials<TLanes, T>.Shrinkage(slope.OneNorm());
            scale *= shrinkage;
            slope = slope.MulAdd(z, value) * shrinkage;
            value = value.MulAdd(z * shrinkage, *next * scale);
        }

        step->Set(value, slope, sum);
    }

    /// <summary>
    /// The same for real coefficients, in half the products: p and then its quotient are divided by the real quadratic
    /// that has z for a root. Near the real axis that loses a digit or two.
    /// </summary>
    [MethodImpl(Inline)]
    private void FindRealStep(ComplexLanes<TLanes>* root, Step* step)
    {
        ComplexLanes<TLanes>* next = _coefficients + 2;
        ComplexLanes<TLanes>* other = root + 1;
        ComplexLanes<TLanes> z = *root;
        TLanes trace = z.Re + z.Re;
        TLanes norm = z.AbsSquared();
        TLanes before = next[-2].Re;
        TLanes latest = TLanes.MulAdd(before, trace, next[-1].Re);
        TLanes quotientBefore = default;
        TLanes quotientLatest = default;
        NeighbourSum<TLanes> sum = default;
        if ((_degree & 1) == 0)
        {
            sum.Add(*other++ - z);
            (quotientLatest, before) = (before, latest);
            latest = TLanes.MulAdd(latest, trace, TLanes.MulSub(quotientLatest, norm, next++->Re));
        }

        // Two terms a turn, so that the latest and the one before need not change places.
        for (ComplexLanes<TLanes>* last = _coefficients + _degree; next < last; other += 2, next += 2)
        {
            sum.Add(other[0] - z);
            quotientBefore = TLanes.MulAdd(quotientLatest, trace, TLanes.MulSub(quotientBefore, norm, before));
            before = TLanes.MulAdd(latest, trace, TLanes.MulSub(before, norm, next[0].Re));
            sum.Add(other[1] - z);
            quotientLatest = TLanes.MulAdd(quotientBefore, trace, TLanes.MulSub(quotientLatest, norm, latest));
            latest = TLanes.MulAdd(before, trace, TLanes.MulSub(latest, norm, next[1].Re));
        }

        var value = new ComplexLanes<TLanes>(TLanes.MulSub(before, z.Re, latest), before * z.Im);
        TLanes twiceIm = z.Im + z.Im;
        var slope = new ComplexLanes<TLanes>(
            TLanes.MulSub(twiceIm, quotientBefore * z.Im, before),
            twiceIm * TLanes.MulSub(quotientBefore, z.Re, quotientLatest)
        );
        step->Set(value, slope, sum);
    }

    /// <summary>Moves the roots, and lists from <paramref name="kept"/> on those that have not settled.</summary>
    [MethodImpl(Hot)]
    private nint* TakeSteps(nint* index, nint* end, nint* kept)
    {
        for (Step* found = _steps.Pointer; index < end; index++, found++)
        {
            ComplexLanes<TLanes>* root = _roots + *index;
            ComplexLanes<TLanes> step = found->Value / found->Divisor;
            TLanes length = step.OneNorm();

            // The roots of a cluster never pull apart; they have settled once their steps no longer matter.
            TLanes apart = length * length * found->Crowding < TLanes.All(SettledStep * SettledStep);
            TLanes settled = apart | (length < _negligibleStep);
            ComplexLanes<TLanes> z = *root;
            TLanes turn = _turn & ~settled;
            var moved = new ComplexLanes<TLanes>(
                TLanes.MulAdd(step.Im, turn, z.Re - step.Re),
                TLanes.MulSub(step.Re, turn, z.Im - step.Im)
            );

            // A start that overflows, or lies on top of another, is drawn in along a spiral.
            TLanes finite = length < TLanes.All(1 / LanePolynomials<TLanes, T>.Tiny);
            if (TLanes.Bits(finite) != (1u << TLanes.Count) - 1)
            {
                ComplexLanes<TLanes> drawnIn = (z + z.TimesI()) * TLanes.All(0.5);
                moved = ComplexLanes<TLanes>.Select(finite, moved, drawnIn);
            }

            LanePolynomials<TLanes, T>.SetRoot(root, _degree, moved);
            uint lanes = _wanted & ~TLanes.Bits(settled);
            _unsettled |= lanes;
            *kept = *index;
            kept += lanes != 0 ? 1 : 0;
        }

        return kept;
    }

    /// <summary>A step that is yet to be divided out.</summary>
    private struct Step
    {
        public ComplexLanes<TLanes> Value;
        public ComplexLanes<TLanes> Divisor;
        public TLanes Crowding;

        [MethodImpl(Inline)]
        public void Set(ComplexLanes<TLanes> value, ComplexLanes<TLanes> slope, NeighbourSum<TLanes> sum)
        {
            Value = value;
            Divisor = sum.Divisor(value, slope);
            Crowding = sum.Crowding;
        }
    }
}
