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

    /// <summary>For a plan whose making is not timed.</summary>
    public void Once(IWorkPlan plan, long members, View view) => Warms(plan, HasCheapBlocks(plan, members), view);

    /// <summary>
    /// For a plan whose making is timed, and waits for the compiler too: the first of its kind is made twice. If it
    /// would take the place of a <paramref name="plain"/> one, that tells how heavy the members are.
    /// </summary>
    public IWorkPlan? Planned(Func<IWorkPlan?> plan, long members, View view, IWorkPlan? plain = null) =>
        plan() is not { } first ? null
        : Warms(first, HasCheapBlocks(plain ?? first, members), view) ? plan()
        : first;

    private static bool HasCheapBlocks(IWorkPlan plan, long members) =>
        plan.BlockCount > 1 && members / plan.BlockCount >= FewestMembersInBlock;

    private bool Warms(IWorkPlan plan, bool isCheap, View view)
    {
        bool isFirst = isCheap && _done.TryAdd(plan.GetType(), true);
        if (isFirst)
        {
            plan.CreateSolver(new RootCounter(view, layers: null, thread: 0)).Solve(0);
        }

        return isFirst;
    }
}
