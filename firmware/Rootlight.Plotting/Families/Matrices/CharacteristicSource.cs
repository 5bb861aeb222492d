using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Functions;
using Rootlight.Numerics.Simd;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>One thread's characteristic polynomials and their errors, a batch of members at a time.</summary>
internal interface ICharacteristicSource
{
    /// <summary>
    /// From a batch of <see cref="MatrixPlan.Program"/> with the capacity of the polynomials. They are valid until the
    /// next call.
    /// </summary>
    PolynomialColumns Compute(LaneBatch batch, int count);
}

/// <summary>
/// Computes in <typeparamref name="TLanes"/>, which are doubles unless the plan
/// <see cref="CharacteristicPlan.IsExactInFloats"/>.
/// </summary>
internal sealed unsafe class CharacteristicSource<TLanes, TDoubles> : ICharacteristicSource
    where TLanes : unmanaged, ILanes<TLanes>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    private const int Vectors = LaneCharacteristic<TLanes>.Vectors;

    private readonly CharacteristicPlan _plan;
    private readonly int _size;
    private readonly int[] _inexact;
    private readonly LaneCharacteristic<TLanes> _lanes;
    private readonly Reduction<TDoubles>? _reduction;
    private readonly PolynomialColumns _polynomials;
    private int[] _toLoad;

    public CharacteristicSource(MatrixPlan plan, QrBatchSolver<TDoubles> qr)
    {
        (_plan, _size, _inexact) = (plan.Characteristic!, plan.Size, plan.InexactEntries);
        _lanes = new(_plan.Program);
        _reduction = _plan.IsReduced ? new(plan, qr) : null;
        _polynomials = new(_size) { AreReal = _plan.IsPlainlyReal, HaveFixedErrors = _plan.CommonErrors is not null };
        _toLoad = _plan.Entries;
        foreach (var (k, error) in (_plan.CommonErrors ?? []).Index())
        {
            new Span<double>(_polynomials.Errors(k), PolynomialColumns.Capacity).Fill(error);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PolynomialColumns Compute(LaneBatch batch, int count)
    {
        for (int member = 0; member < count; member += Vectors * TLanes.Count)
        {
            bool real = _reduction is null ? Load(batch, member) : LoadReduced(batch, member, count, nudged: false);
            _lanes.Compute(real);
            StoreCoefficients(member, real);
            if (_plan.IsNudged)
            {
                real = LoadReduced(batch, member, count, nudged: true);
                _lanes.Compute(real);
                AddDifferences(member, real);
            }

            if (_plan.CommonErrors is null)
            {
                MeasureEntries(batch, member, real);
                _lanes.ComputeSizes();
                StoreErrors(member);
            }
        }

        foreach (int entry in _plan.UnboundedEntries)
        {
            SpoilUnlessFinite(batch.Output(entry), count);
        }

        return _polynomials;
    }

    /// <summary>Returns the bits that are set in any of the vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Load(double* from, TLanes* to) =>
        (to[0] = TLanes.LoadDoubles(from))
        | (to[1] = TLanes.LoadDoubles(from + TLanes.Count))
        | (to[2] = TLanes.LoadDoubles(from + (2 * TLanes.Count)))
        | (to[3] = TLanes.LoadDoubles(from + (3 * TLanes.Count)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(TLanes* from, double* to)
    {
        if (typeof(TLanes) == typeof(TDoubles))
        {
            Load((double*)from, (TLanes*)to);
            return;
        }

        for (int k = 0; k < Vectors * TLanes.Count; k += Vector<float>.Count)
        {
            Vector.Widen(Vector.Load((float*)from + k), out Vector<double> low, out Vector<double> high);
            low.Store(to + k);
            high.Store(to + k + Vector<double>.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsZero(TLanes value) => TLanes.Bits(~TLanes.Equal(value, default)) == 0;

    /// <summary>Such an entry leaves its member unsolved, also where the polynomial does not hold it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SpoilUnlessFinite(ComplexColumn entry, int count)
    {
        double* last = _polynomials.Re(_size);
        for (int member = 0; member < count; member += TDoubles.Count)
        {
            TDoubles size = entry.Load<TDoubles>(member).OneNorm();
            (TDoubles.Load(last + member) + (size - size)).Store(last + member);
        }
    }

    /// <summary>Returns whether all are real.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Load(LaneBatch batch, int member)
    {
        TLanes imaginary = default;
        bool mayBeComplex = !_plan.IsPlainlyReal;
        foreach (int entry in _toLoad)
        {
            ComplexColumn column = batch.Output(entry);
            int at = _lanes.EntryAt(entry);
            Load(column.Re + member, _lanes.Re + at);
            if (mayBeComplex)
            {
                imaginary |= Load(column.Im + member, _lanes.Im + at);
            }
        }

        _toLoad = _plan.VaryingEntries;
        return IsZero(imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool LoadReduced(LaneBatch batch, int first, int count, bool nudged)
    {
        TLanes imaginary = default;
        for (int vector = 0, member = first; vector < Vectors; vector++, member += TLanes.Count)
        {
            uint used = PolynomialColumns.LanesOf<TLanes>(PolynomialColumns.First(count), member);
            LaneMatrix<TDoubles> matrix = _reduction!.Reduce(batch, member, used, nudged);
            for (int row = 0; row < _size; row++)
            {
                for (int column = Math.Max(0, row - 1); column < _size; column++)
                {
                    int at = _lanes.EntryAt((row * _size) + column) + vector;
                    _lanes.Re[at] = ((TLanes*)matrix.Re)[matrix.At(row, column)];
                    imaginary |= _lanes.Im[at] = ((TLanes*)matrix.Im)[matrix.At(row, column)];
                }

                _reduction.Errors[row + 1].Store(_polynomials.Errors(row + 1) + member);
            }
        }

        return IsZero(imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreCoefficients(int member, bool real)
    {
        for (int k = 1; k <= _size; k++)
        {
            int at = _lanes.CoefficientAt(k);
            Store(_lanes.Re + at, _polynomials.Re(k) + member);
            if (!_plan.IsPlainlyReal)
            {
                Store(real ? _lanes.Zeros : _lanes.Im + at, _polynomials.Im(k) + member);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddDifferences(int member, bool real)
    {
        for (int k = 1; k <= _size; k++)
        {
            int at = _lanes.CoefficientAt(k);
            TLanes* errors = (TLanes*)(_polynomials.Errors(k) + member);
            for (int vector = 0; vector < Vectors; vector++)
            {
                var nudged = new ComplexLanes<TLanes>(_lanes.Re[at + vector], real ? default : _lanes.Im[at + vector]);
                errors[vector] += (nudged - _polynomials.Load<TLanes>(member + (vector * TLanes.Count), k)).OneNorm();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureEntries(LaneBatch batch, int member, bool real)
    {
        TLanes least = TLanes.All(_plan.LeastSize),
            perShare = TLanes.All(1 / _plan.EntryShare);
        TLanes* re = _lanes.Re,
            im = _lanes.Im,
            sizes = _lanes.Sizes;
        foreach (int entry in _plan.Entries)
        {
            for (nint at = _lanes.EntryAt(entry), end = at + Vectors; at < end; at++)
            {
                TLanes size = TLanes.Abs(re[at]);
                if (!real && !IsZero(im[at]))
                {
                    var value = new ComplexLanes<TLanes>(re[at], im[at]);
                    size = TLanes.Min(value.OneNorm(), value.Abs() + TLanes.All(1e-150));
                }

                sizes[at] = TLanes.Max(size, least & (size > default(TLanes)));
            }
        }

        for (int k = 0; k < _inexact.Length && _reduction is null && !_plan.HasWholeEntries; k++)
        {
            TLanes* size = sizes + _lanes.EntryAt(_inexact[k]),
                error = (TLanes*)(batch.Output((_size * _size) + k).Re + member);
            for (int vector = 0; vector < Vectors; vector++)
            {
                size[vector] = TLanes.MulAdd(error[vector], perShare, TLanes.Max(size[vector], least));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreErrors(int member)
    {
        TLanes share = TLanes.All(_plan.IsNudged ? Ball.Rounding : _size * _plan.EntryShare),
            exactBelow = TLanes.All(_plan.HasWholeEntries ? EntryBound.ExactBelow : 0),
            isReduced = _reduction is null ? default : ~default(TLanes);
        for (int k = 1; k <= _size; k++)
        {
            TLanes* sizes = _lanes.Sizes + _lanes.CoefficientAt(k),
                errors = (TLanes*)(_polynomials.Errors(k) + member);
            for (int vector = 0; vector < Vectors; vector++)
            {
                TLanes own = (sizes[vector] * share) & ~(sizes[vector] < exactBelow);
                errors[vector] = (errors[vector] & isReduced) + own;
            }
        }
    }
}
