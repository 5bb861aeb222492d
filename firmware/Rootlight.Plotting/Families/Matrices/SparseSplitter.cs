using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Eigen;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>Splits any matrix of exact entries into its <see cref="Components"/>.</summary>
internal sealed class SparseSplitter(int size) : ISplitter
{
    private readonly Components _components = new(size);
    private readonly ExactCharacteristic _characteristic = new(size);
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
        for (int place = member * size; _components.Next() is var rows and not 0; place += BitOperations.PopCount(rows))
        {
            int count = 0;
            for (ulong row = rows; row != 0; row &= row - 1)
            {
                for (ulong column = rows; column != 0; column &= column - 1)
                {
                    _part[count++] = _matrix[
                        (BitOperations.TrailingZeroCount(row) * size) + BitOperations.TrailingZeroCount(column)
                    ];
                }
            }

            Span<Complex> coefficients = _coefficients.AsSpan(0, BitOperations.PopCount(rows) + 1);
            if (count == 1)
            {
                parts.Set(place, _part[0]);
            }
            else if (_characteristic.TryCompute(_part.AsSpan(0, count), coefficients))
            {
                parts.Add(place, coefficients);
            }
        }
    }
}
