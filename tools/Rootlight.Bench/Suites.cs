using Rootlight.Bench.Chip;
using Rootlight.Bench.Fleet;
using Rootlight.Bench.Functions;
using Rootlight.Bench.Live;
using Rootlight.Bench.Polynomials;
using Rootlight.Bench.Solvers;
using Rootlight.Bench.Sweep;
using Rootlight.Bench.Unattended;

namespace Rootlight.Bench;

public static class Suites
{
    public const string Gpu = "gpu";

    /// <summary>The one suite that runs only when it is asked for, as it needs OpenCL.</summary>
    /// <param name="device">Gives the choice of a device, or null for the first.</param>
    public static IBenchmark OnGpu(Func<string?> device) => new GpuBenchmark(device);

    public static IBenchmark[] All =>
        [
            new PolynomialBenchmark(),
            new SweepBenchmark(),
            new ZoomBenchmark(),
            new FootprintBenchmark(),
            new RootsBenchmark(),
            new HardRootsBenchmark(),
            new EigenvaluesBenchmark(),
            new FunctionBenchmark(),
            new ChipBenchmark(),
            new BoardsBenchmark(),
            new LiveBenchmark(),
            new FleetBenchmark(),
            new TrafficBenchmark(),
        ];
}
