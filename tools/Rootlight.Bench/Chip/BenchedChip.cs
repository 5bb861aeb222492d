using System.Numerics;
using Rootlight.Bench.Polynomials;
using Rootlight.Chip.Drawing;
using Rootlight.Drivers.Buses;
using Rootlight.Drivers.Chip;
using Rootlight.Link;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;
using Rootlight.VirtualBoard.Chip;

namespace Rootlight.Bench.Chip;

/// <summary>A simulated chip behind the real driver, and the figures of a scene on it.</summary>
internal sealed class BenchedChip : ISpiBus, IDisposable
{
    private const double PaperCycles = 300;
    private const string Simulated = "simulated";

    private readonly SimulatedChip _chip;
    private readonly ChipLink _link;
    private readonly FpgaEngine _engine;
    private readonly CancellationToken _stop;

    public BenchedChip(ChipSize size, CancellationToken stop)
    {
        (_chip, _link, _stop) = (new SimulatedChip(size, cancellation: stop), new ChipLink(this), stop);
        _link.Open();
        _engine = new FpgaEngine(_link, simulated: true);
    }

    public int SpiHertz { get; set; } = SimulatedChip.SpiHertz;

    public static double WallRate(Tally tally) => tally.Solved / tally.Seconds;

    public IDrawing Draw(Scene scene)
    {
        IDrawing drawing = _engine.Begin(new DrawRequest(scene, ViewOf(scene)));
        drawing.Advance(TimeSpan.MaxValue, _stop);
        _stop.ThrowIfCancellationRequested();
        return drawing;
    }

    public Measurement Cycles(Scene scene)
    {
        long start = _chip.Cycles;
        Tally tally = Draw(scene).Tally;
        long allCycles = _chip.Cycles - start;
        var counters = new ChipCounters();
        counters.Refresh(_link);
        double Each(long count) => (double)count / tally.Polynomials;

        var (_, qr, controller) = tally.SolvedBy!.Value;
        double cycles = Each(tally.Cycles!.Value);
        var row = new Measurement(scene.Name, cycles, "cycles/polynomial")
        {
            Note =
                $"{Each(allCycles):0.00} with the wipe and the first table; {Each(counters.Sweeps):0.00} sweeps; "
                + $"{Each(qr + controller):0.000%} given up; {WallRate(tally):N0} a second of wall time",
            Source = Simulated,
        };
        bool isSextic = scene.Family is PolynomialFamily { Degree: Gateware.MaxDegree };
        return isSextic
            ? row with
            {
                Peer = "the paper's FPGA, as published",
                PeerValue = PaperCycles,
                Ratio = PaperCycles / cycles,
            }
            : row;
    }

    public Measurement Moved(Scene scene)
    {
        Density drawn = Draw(scene).Snapshot();
        Complex[][] members = Workload.Coefficients(scene);
        uint[] reference = Workload.Count(LapackPeer.Run(members, seconds: 0).Roots, ViewOf(scene));
        double share = CountDifference.Between(drawn.Counts, reference, Gateware.Levels - 1).MovedShare;
        return new Measurement(scene.Name, 100 * share, "% of roots")
        {
            Note = "in another pixel than LAPACK's",
            Source = Simulated,
        };
    }

    public void Transfer(byte[] send, byte[] receive, int length) =>
        _chip.Transfer(send.AsSpan(0, length), receive.AsSpan(0, length), SpiHertz);

    public void Dispose() => _chip.Dispose();

    private View ViewOf(Scene scene) => Workload.OffGrid(scene).Within(_engine.Capacity.Width, _engine.Capacity.Height);
}
