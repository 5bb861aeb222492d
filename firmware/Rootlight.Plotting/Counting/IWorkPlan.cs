namespace Rootlight.Plotting.Counting;

/// <summary>
/// A scene cut into blocks of a few milliseconds at most. What a block counts depends on its number alone,
/// never on what its solver did before: that makes the picture the same for any threads and shards.
/// </summary>
internal interface IWorkPlan
{
    long BlockCount { get; }

    /// <summary>The time that it took to drop members, which is part of the drawing's.</summary>
    TimeSpan Planning => TimeSpan.Zero;

    /// <summary>A solver for one thread, which reports to <paramref name="counter"/>.</summary>
    IBlockSolver CreateSolver(RootCounter counter);
}

internal interface IBlockSolver
{
    void Solve(long block);
}

/// <summary>Solves any runs of consecutive members, up to a block's worth at a time.</summary>
internal interface IRunSolver
{
    void Solve(long start, int length);

    /// <summary>Solves what is still queued. The next run starts afresh.</summary>
    void Finish();
}
