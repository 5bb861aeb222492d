using System.Collections.Concurrent;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Cpu;

/// <summary>
/// Compiling the kernels takes as long as solving millions of members, and only one thread can do it. So it is done
/// before a drawing's clock starts, by solving a block for nothing: once for each kind of family.
/// </summary>
internal sealed class WarmUp
{
    /// <summary>A block of fewer members has heavy ones, and would take longer than the compiler.</summary>
    private const int FewestMembersInBlock = 256;

    private readonly ConcurrentDictionary<Type, bool> _done = [];

    /// <summary>Returns whether it was the first of its kind, whose planning has waited for the compiler too.</summary>
    public bool Once(IWorkPlan plan, long members, View view)
    {
        bool isFirst = HasCheapBlocks(plan, members) && _done.TryAdd(plan.GetType(), true);
        if (isFirst)
        {
            SolveForNothing(plan, view);
        }

        return isFirst;
    }

    /// <summary>
    /// Makes a plan that takes the place of a plain one, if there is one. Planning is timed too, so the first of its
    /// kind is made twice.
    /// </summary>
    public IWorkPlan Replan(IWorkPlan plain, Func<IWorkPlan?> plan, long members, View view)
    {
        IWorkPlan? first = plan();
        if (first is null || !HasCheapBlocks(plain, members) || !_done.TryAdd(first.GetType(), true))
        {
            return first ?? plain;
        }

        SolveForNothing(first, view);
        return plan()!;
    }

    private static bool HasCheapBlocks(IWorkPlan plan, long members) =>
        plan.BlockCount > 1 && members / plan.BlockCount >= FewestMembersInBlock;

    private static void SolveForNothing(IWorkPlan plan, View view) =>
        plan.CreateSolver(new RootCounter(view, layers: null, thread: 0)).Solve(0);
}
