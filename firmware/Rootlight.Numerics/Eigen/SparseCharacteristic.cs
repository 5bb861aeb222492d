using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rootlight.Numerics.Eigen;

/// <summary>
/// The method of <see cref="CharacteristicPolynomial"/> over the entries that are not zero. It takes at most a quarter
/// of the size squared products for each. It never divides, so whole numbers may wrap round if the results fit.
/// </summary>
/// <param name="maxSize">The most rows, up to <see cref="Components.MaxSize"/>.</param>
/// <param name="convert">Gives an entry's parts in the numbers that it computes with, whose default is zero.</param>
internal sealed class SparseCharacteristic<TEntry, T>(int maxSize, Func<TEntry, (T Re, T Im)> convert)
    where TEntry : struct, IEquatable<TEntry>
    where T : struct,
        IEquatable<T>,
        IAdditionOperators<T, T, T>,
        ISubtractionOperators<T, T, T>,
        IMultiplyOperators<T, T, T>,
        IMultiplicativeIdentity<T, T>
{
    private readonly Components _components = new(maxSize);
    private readonly Plane _re = new(maxSize);
    private readonly Plane _im = new(maxSize);

    /// <summary>The real parts of the coefficients, highest degree first.</summary>
    public T[] Re => _re.Coefficients;

    public T[] Im => _im.Coefficients;

    /// <summary>Takes a matrix row by row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<TEntry> matrix, int size, CancellationToken stop)
    {
        _re.Begin(T.MultiplicativeIdentity);
        _im.Begin(default);
        _components.Clear();
        for (int k = 0; k < size; k++)
        {
            stop.ThrowIfCancellationRequested();
            for (int other = 0; other < k; other++)
            {
                Add(k, other, matrix[(k * size) + other]);
                Add(other, k, matrix[(other * size) + k]);
            }

            Add(k, k, matrix[(k * size) + k]);
            int terms = FindTerms(k);
            for (int j = k + 1; j > 0 && terms > 0; j--)
            {
                Re[j] -= _re.TermsTimes(Re, j, terms);
                if (_im.HasEntries)
                {
                    Re[j] += _im.TermsTimes(Im, j, terms);
                    Im[j] -= _re.TermsTimes(Im, j, terms) + _im.TermsTimes(Re, j, terms);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int row, int column, TEntry entry)
    {
        if (!entry.Equals(default))
        {
            var (re, im) = convert(entry);
            _components.Add(row, column);
            _re.Add(row, column, re);
            _im.Add(row, column, im);
        }
    }

    /// <summary>
    /// The walk begins as the unit vector of row k. What comes back to that row is a term, and leaves it. Nothing
    /// comes back from outside the row's component. Returns how many terms may be other than zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindTerms(int k)
    {
        UInt128 component = _components.Of(k);
        int entries = _re.Select(component) + _im.Select(component),
            terms = UInt128.IsPow2(component) ? Math.Min(1, entries) : k + 1;
        Array.Clear(_re.Walk);
        Array.Clear(_im.Walk);
        _re.Walk[k] = T.MultiplicativeIdentity;
        for (int power = 0; power < terms; power++)
        {
            _re.AddProduct(_re.Walk, _re.Next, subtracts: false);
            if (_im.HasEntries)
            {
                _im.AddProduct(_im.Walk, _re.Next, subtracts: true);
                _re.AddProduct(_im.Walk, _im.Next, subtracts: false);
                _im.AddProduct(_re.Walk, _im.Next, subtracts: false);
                _im.TakeTerm(power, k);
            }

            _re.TakeTerm(power, k);
        }

        return terms;
    }

    /// <summary>The real or the imaginary part of everything.</summary>
    private sealed class Plane(int maxSize)
    {
        /// <summary>Those of the leading block so far. The selected ones come first.</summary>
        private readonly (int Row, int Column, T Value)[] _entries = new (int, int, T)[maxSize * maxSize];
        private readonly T[] _terms = new T[maxSize];
        private int _count;
        private int _selected;

        public T[] Coefficients { get; } = new T[maxSize + 1];

        public T[] Walk { get; private set; } = new T[maxSize];

        /// <summary>Zero between steps.</summary>
        public T[] Next { get; private set; } = new T[maxSize];

        public bool HasEntries => _count > 0;

        public void Begin(T lead)
        {
            Array.Clear(Coefficients);
            (Coefficients[0], _count) = (lead, 0);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(int row, int column, T value)
        {
            if (!value.Equals(default))
            {
                _entries[_count++] = (row, column, value);
            }
        }

        /// <summary>Selects the entries among some rows, and returns how many they are.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int Select(UInt128 rows)
        {
            _selected = 0;
            foreach (ref var entry in _entries.AsSpan(0, _count))
            {
                if (((ulong)(rows >> entry.Row) & (ulong)(rows >> entry.Column) & 1) != 0)
                {
                    (entry, _entries[_selected]) = (_entries[_selected], entry);
                    _selected++;
                }
            }

            return _selected;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddProduct(T[] vector, T[] sum, bool subtracts)
        {
            foreach (ref var entry in _entries.AsSpan(0, _selected))
            {
                T product = entry.Value * vector[entry.Column];
                ref T target = ref sum[entry.Row];
                target = subtracts ? target - product : target + product;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void TakeTerm(int power, int k)
        {
            (_terms[power], Next[k]) = (Next[k], default);
            (Walk, Next) = (Next, Walk);
            Next.AsSpan(0, k + 1).Clear();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T TermsTimes(T[] coefficients, int j, int terms)
        {
            T sum = default;
            for (int t = 0; t < j && t < terms; t++)
            {
                sum += _terms[t] * coefficients[j - 1 - t];
            }

            return sum;
        }
    }
}
