using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Eigen.Lanes;

/// <summary>
/// The eigenvalues of one small matrix in each lane, by balanced Hessenberg QR in double precision. A lane that it
/// cannot do is left for <see cref="EigenSolver"/>.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed unsafe class LaneEigenSolver<TLanes>(int size)
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private readonly AlignedBuffer<TLanes> _planes = new(2 * size * (size | 1));
    private readonly AlignedBuffer<ComplexLanes<TLanes>> _values = new(size);

    /// <summary>Where the caller puts the entries before each <see cref="Solve"/>.</summary>
    public LaneMatrix<TLanes> Matrix => new(_planes.Pointer, _planes.Pointer + (_planes.Length / 2), size);

    /// <summary>One vector for each row of the matrix.</summary>
    public ComplexLanes<TLanes>* Values => _values.Pointer;

    /// <summary>
    /// Destroys the matrices, and returns a bit for each lane that is solved. Real ones have exactly real values and
    /// exact pairs.
    /// </summary>
    /// <param name="real">Whether all are real.</param>
    /// <param name="offsets">
    /// Any are added to the balanced matrix, row by row, in units of its largest entry, to show what rounding does.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Solve(bool real, ReadOnlySpan<double> offsets = default)
    {
        LaneMatrix<TLanes> h = real ? new(_planes.Pointer, null, size) : Matrix;
        TLanes unit = LaneBalancing<TLanes>.Normalize(h, out uint usable);
        if (LaneBalancing<TLanes>.Balance(h))
        {
            unit *= LaneBalancing<TLanes>.Normalize(h, out uint stillUsable);
            usable &= stillUsable;
        }

        for (int entry = 0; entry < offsets.Length; entry++)
        {
            h.Re[h.At(entry / size, entry % size)] += TLanes.All(offsets[entry]);
        }

        LaneHouseholder<TLanes>.ToHessenberg(h);
        LaneBlocks<TLanes> blocks = default;
        uint working;

        // Convergence to a defective eigenvalue is only linear, so the limit is several times the usual need.
        for (int sweep = 0; (working = blocks.Update(h)) != 0 && sweep < 30 + (10 * size); sweep++)
        {
            if (real)
            {
                LaneSweep<TLanes>.DoubleShift(h, blocks);
            }
            else
            {
                LaneSweep<TLanes>.SingleShift(h, blocks);
            }
        }

        ReadValues(h, unit, offsets.IsEmpty ? 16 * Scalar.Ulp : 0);
        return usable & ~working;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadValues(LaneMatrix<TLanes> h, in TLanes unit, double noiseShare)
    {
        ComplexLanes<TLanes> value = h.Entry(0);
        for (int k = 0; k < size - 1; k++)
        {
            int at = h.At(k, k);
            ComplexLanes<TLanes> b = h.Entry(at + 1),
                c = h.Entry(at + h.Stride),
                d = h.Entry(at + h.Stride + 1);
            ComplexLanes<TLanes> half = (h.Entry(at) - d) * TLanes.All(0.5),
                discriminant = (half * half) + (b * c);

            // A discriminant that is only rounding error means a double eigenvalue, which would otherwise split by
            // 1e-8.
            TLanes paired = h.Magnitude(at + h.Stride) > default(TLanes),
                noise = (half.AbsSquared() + b.AbsSquared() + c.AbsSquared()) * TLanes.All(noiseShare);
            ComplexLanes<TLanes> root = discriminant.EitherSqrt() & (discriminant.AbsSquared() > noise * noise);
            ComplexLanes<TLanes> mean = d + half;
            Values[k] = ComplexLanes<TLanes>.Select(paired, mean + root, value) * unit;
            value = ComplexLanes<TLanes>.Select(paired, mean - root, d);
        }

        Values[size - 1] = value * unit;
    }
}
