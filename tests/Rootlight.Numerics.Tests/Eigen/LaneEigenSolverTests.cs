using System.Numerics;
using Rootlight.Numerics.Eigen;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Simd;
using Rootlight.Numerics.Tests.Support;
using FourLanes = Rootlight.Numerics.Simd.Lanes256<double>;

namespace Rootlight.Numerics.Tests.Eigen;

public unsafe class LaneEigenSolverTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Each_lane_agrees_with_the_scalar_solver_or_gives_up(bool real)
    {
        var random = new Random(1);
        int solved = 0,
            all = 0;
        foreach (int n in Enumerable.Range(0, 40).Select(k => 1 + (k % 8)).Append(32))
        {
            foreach (Complex[][] matrices in Gallery.WellConditioned(random, n, real).Chunk(FourLanes.Count))
            {
                foreach (var (matrix, got) in matrices.Zip(Solve<FourLanes>(matrices, real)))
                {
                    var want = new Complex[n];
                    new EigenSolver().Solve(matrix, want);
                    Spectra.AssertClose(want, got ?? want, 1e-7, floor: 1);
                    (solved, all) = (solved + (got is null ? 0 : 1), all + 1);
                }
            }
        }

        Assert.InRange(solved, 0.9 * all, all);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_matrix_gets_the_same_values_at_any_width_and_beside_any_others(bool real)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            Complex[][] matrices = [.. Enumerable.Range(0, 8).Select(_ => Gallery.Nasty(random, 6, real).First())];
            matrices[3][0] = double.NaN;
            Complex[]?[] together = Solve<Lanes512<double>>(matrices, real);
            Assert.Null(together[3]);
            Assert.Equal(matrices.Select(matrix => Solve<Lanes128<double>>([matrix], real)[0]), together);
        }
    }

    [Fact]
    public void The_eigenvalues_of_a_triangular_matrix_do_not_scatter()
    {
        Complex[] lower = Gallery.Make(20, (i, j) => (i - j) switch
            {
                0 => 3,
                > 0 => 1,
                _ => 0,
            });
        Assert.Equal(Enumerable.Repeat(new Complex(3, 0), 20), Solve<FourLanes>([lower], real: true)[0]);
    }

    private static LaneEigenSolver<TLanes> Loaded<TLanes>(Complex[][] matrices)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        int n = Gallery.SizeOf(matrices[0]);
        var solver = new LaneEigenSolver<TLanes>(n);
        LaneMatrix<TLanes> lanes = solver.Matrix;
        foreach (var (lane, matrix) in matrices.Index())
        {
            foreach (var (k, entry) in matrix.Index())
            {
                ((double*)(lanes.Re + lanes.At(k / n, k % n)))[lane] = entry.Real;
                ((double*)(lanes.Im + lanes.At(k / n, k % n)))[lane] = entry.Imaginary;
            }
        }

        return solver;
    }

    private static Complex[]?[] Solve<TLanes>(Complex[][] matrices, bool real)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        LaneEigenSolver<TLanes> solver = Loaded<TLanes>(matrices);
        uint solved = solver.Solve(real);
        Complex Value(int lane, int k) =>
            new(((double*)&solver.Values[k].Re)[lane], ((double*)&solver.Values[k].Im)[lane]);
        return
        [
            .. matrices.Select(
                (matrix, lane) =>
                    (solved >> lane & 1) == 0
                        ? null
                        : Enumerable.Range(0, Gallery.SizeOf(matrix)).Select(k => Value(lane, k)).ToArray()
            ),
        ];
    }
}
