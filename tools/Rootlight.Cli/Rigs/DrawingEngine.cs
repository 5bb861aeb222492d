using Microsoft.Extensions.Logging;
using Rootlight.Controller.Boards;
using Rootlight.Controller.Settings;
using Rootlight.Gpu;
using Rootlight.Gpu.OpenCl;
using Rootlight.Messages;
using Rootlight.Plotting;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Engines;

namespace Rootlight.Cli;

/// <summary>The engine of one <c>plot</c>. Only a chip needs a rig, so the CPU touches no hardware.</summary>
internal sealed class DrawingEngine(EngineSettings settings, ILogger log, CancellationToken stop) : IDisposable
{
    private readonly IRig? _rig = settings.Board is { } board
        ? Rigs.Open(settings.Engine, board, log, stop: stop)
        : null;

    private readonly GpuEngine? _gpu =
        settings.Engine == EngineNames.Gpu ? new(OpenClLibrary.OfThisMachine, settings.GpuDevice) : null;

    public bool IsSimulated => settings.Engine == EngineNames.Sim;

    public PlotOptions Options(int frame, int threads, Shard shard, bool? refine, IProgress<PlotStatus>? status) =>
        new()
        {
            Engine = _gpu ?? _rig?.Engine ?? new CpuEngine(),
            Frame = frame,
            Threads = threads,
            Shard = shard,
            Refine = refine,
            Status = status,
            KeepsUnfinished = true,
        };

    public void Dispose()
    {
        _rig?.Dispose();
        _gpu?.Dispose();
    }
}
