using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Pictures;

namespace Rootlight.Plotting.Cpu;

/// <summary>Hands a plan's blocks to threads, a slice of time at a time.</summary>
internal sealed class CpuDrawing : IDrawing
{
    private readonly IWorkPlan _plan;
    private readonly BlockOrder _order;
    private readonly DensityLayers _layers;
    private readonly RootCounter[] _counters;
    private readonly IBlockSolver?[] _solvers;
    private readonly Stopwatch _working = new();
    private long _turns;
    private volatile ExceptionDispatchInfo? _failure;

    public CpuDrawing(IWorkPlan plan, DrawRequest request)
    {
        _plan = plan;
        _order = new BlockOrder(plan.BlockCount, request.Shard);
        int threads = (int)Math.Clamp(_order.Count, 1, request.Threads);
        var (scene, view) = request;
        Ink? ink = Ink.For(scene, view.Columns, view.Rows);
        InkBands? bands = ink is null ? null : new(ink);
        _layers = new DensityLayers(view.Columns, view.Rows, threads, ink);
        RootCounter Counter(int thread) =>
            new(view, _layers, thread)
            {
                HidesRealRoots = !scene.HasRealRoots,
                Marker = bands is null ? null : new RootMarker(scene, view, bands),
            };
        _counters = [.. Enumerable.Range(0, threads).Select(Counter)];
        _solvers = new IBlockSolver?[threads];
    }

    public Tally Tally =>
        _counters.Aggregate(new Tally { Seconds = (_plan.Planning + _working.Elapsed).TotalSeconds }, (sum, counter) =>
            sum + counter.Tally
        );

    public double Progress => IsComplete ? 1 : Math.Min(1, (double)_turns / _order.Count);

    public bool IsComplete => _turns >= _order.Count && _failure is null;

    public void Advance(TimeSpan slice, CancellationToken stop = default)
    {
        _working.Start();
        long start = Stopwatch.GetTimestamp();
        bool IsOver() =>
            stop.IsCancellationRequested || _failure is not null || Stopwatch.GetElapsedTime(start) >= slice;

        // Threads of their own: on the pool they would starve the broker and the web server of the same process.
        Thread Helper(int thread) => new(() => Work(thread, IsOver)) { IsBackground = true };
        Thread[] helpers = [.. Enumerable.Range(1, _counters.Length - 1).Select(Helper)];
        Array.ForEach(helpers, helper => helper.Start());
        Work(0, IsOver);
        Array.ForEach(helpers, helper => helper.Join());
        _working.Stop();
        _failure?.Throw();
    }

    public Density Snapshot() => _layers.Merge();

    public void Dispose() => Array.Clear(_solvers);

    private void Work(int thread, Func<bool> isOver)
    {
        try
        {
            IBlockSolver solver = _solvers[thread] ??= _plan.CreateSolver(_counters[thread]);
            for (long turn; (turn = Interlocked.Increment(ref _turns) - 1) < _order.Count; )
            {
                solver.Solve(_order[turn]);
                if (isOver())
                {
                    break;
                }
            }
        }
        catch (Exception error)
        {
            _failure = ExceptionDispatchInfo.Capture(error);
        }

        _counters[thread].Flush();
    }
}
