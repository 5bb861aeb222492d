using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rootlight.Numerics.Eigen;

/// <summary>
/// The method of <see cref="CharacteristicPolynomial"/> in whole numbers, over the entries that are not zero. It takes
/// a quarter of the size squared products for each. It never divides, so its sums may wrap round if the results fit.
/// </summary>
internal sealed class WholeCharacteristic<T>(int maxSize)
    where T : struct, IBinaryInteger<T>
{
    private readonly Plane _re = new(maxSize);
    private readonly Plane _im = new(maxSize);

    /// <summary>The real parts of the coefficients, highest degree first.</summary>
    public T[] Re => _re.Coefficients;

    public T[] Im => _im.Coefficients;

    /// <summary>For a matrix, row by row, that is whole once it is multiplied by the scale.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(ReadOnlySpan<Complex> matrix, int size, double scale, CancellationToken stop)
    {
        _re.Begin(T.One);
        _im.Begin(T.Zero);
        for (int k = 0; k < size; k++)
        {
            stop.ThrowIfCancellationRequested();
            for (int other = 0; other < k; other++)
            {
                Add(k, other, matrix[(k * size) + other], scale);
                Add(other, k, matrix[(other * size) + k], scale);
            }

            Add(k, k, matrix[(k * size) + k], scale);
            FindTerms(k);
            for (int j = k + 1; j > 0; j--)
            {
                Re[j] -= _re.TermsTimes(Re, j);
                if (_im.HasEntries)
                {
                    Re[j] += _im.TermsTimes(Im, j);
                    Im[j] -= _re.TermsTimes(Im, j) + _im.TermsTimes(Re, j);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int row, int column, Complex entry, double scale)
    {
        _re.Add(row, column, entry.Real * scale);
        _im.Add(row, column, entry.Imaginary * scale);
    }

    /// <summary>
    /// The walk begins as the unit vector of row k. What comes back to that row is a term, and leaves it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindTerms(int k)
    {
        Array.Clear(_re.Walk);
        Array.Clear(_im.Walk);
        _re.Walk[k] = T.One;
        for (int power = 0; power <= k; power++)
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
    }

    /// <summary>The real or the imaginary part of everything.</summary>
    private sealed class Plane(int maxSize)
    {
        /// <summary>Those of the leading block so far.</summary>
        private readonly (int Row, int Column, T Value)[] _entries = new (int, int, T)[maxSize * maxSize];
        private readonly T[] _terms = new T[maxSize];
        private int _count;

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
        public void Add(int row, int column, double value)
        {
            if (value != 0)
            {
                _entries[_count++] = (row, column, T.CreateTruncating(value));
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddProduct(T[] vector, T[] sum, bool subtracts)
        {
            foreach (ref var entry in _entries.AsSpan(0, _count))
            {
                T product = entry.Value * vector[entry.Column];
                sum[entry.Row] += subtracts ? -product : product;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void TakeTerm(int power, int k)
        {
            (_terms[power], Next[k]) = (Next[k], T.Zero);
            (Walk, Next) = (Next, Walk);
            Next.AsSpan(0, k + 1).Clear();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public T TermsTimes(T[] coefficients, int j)
        {
            T sum = T.Zero;
            for (int t = 0; t < j; t++)
            {
                sum += _terms[t] * coefficients[j - 1 - t];
            }

            return sum;
        }
    }
}
