using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Eigen;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>Splits any matrix of exact entries into its <see cref="Components"/>.</summary>
internal sealed class SparseSplitter(int size) : ISplitter
{
    /// <summary>A part is left to QR once its products are more than this many times the size cubed.</summary>
    private const double MaxTrackedWork = 1;

    private readonly Components _components = new(size);
    private readonly ExactCharacteristic _characteristic = new(size);
    private readonly TrackedCharacteristic _tracked = new(size);
    private readonly double[] _errors = new double[size + 1];
    private readonly Complex[] _matrix = new Complex[size * size];
    private readonly Complex[] _part = new Complex[size * size];
    private readonly Complex[] _coefficients = new Complex[size + 1];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Split(LaneBatch batch, int member, IParts parts)
    {
        for (int entry = 0; entry < _matrix.Length; entry++)
        {
            _matrix[entry] = batch.Output(entry)[member];
        }

        _components.Begin(_matrix);
        for (int place = member * size; _components.Next() is { IsEmpty: false } rows; place += rows.Length)
        {
            int count = 0;
            foreach (int row in rows)
            {
                foreach (int column in rows)
                {
                    _part[count++] = _matrix[(row * size) + column];
                }
            }

            ReadOnlySpan<Complex> part = _part.AsSpan(0, count);
            Span<Complex> coefficients = _coefficients.AsSpan(0, rows.Length + 1);
            if (count == 1)
            {
                parts.Set(place, _part[0]);
            }
            else if (_characteristic.TryCompute(part, coefficients))
            {
                parts.Add(place, coefficients);
            }
            else if (IsSparse(part) && _tracked.TryCompute(part, coefficients, _errors))
            {
                parts.Add(place, coefficients, _errors);
            }
        }
    }

    private bool IsSparse(ReadOnlySpan<Complex> part) =>
        (part.Length - part.Count(Complex.Zero)) * (part.Length / 4.0) < MaxTrackedWork * size * size * size;
}
