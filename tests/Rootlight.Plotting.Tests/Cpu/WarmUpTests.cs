using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Tests.Cpu;

public class WarmUpTests
{
    [Fact]
    public void One_block_is_solved_for_nothing_once_and_never_a_heavy_one()
    {
        View view = ViewFitter.Fit(BuiltInScenes.Find("lines")!);
        var warmUp = new WarmUp();
        int BlocksSolved(long members)
        {
            var plan = new CountingPlan();
            warmUp.Once(plan, members, view);
            return plan.Solved;
        }

        Assert.Equal(0, BlocksSolved(members: 100));
        Assert.Equal(1, BlocksSolved(members: 100_000));
        Assert.Equal(0, BlocksSolved(members: 100_000));
    }

    [Fact]
    public void Only_the_first_timed_plan_is_made_twice_and_the_one_that_is_kept_is_fresh()
    {
        View view = ViewFitter.Fit(BuiltInScenes.Find("lines")!);
        var (warmUp, made) = (new WarmUp(), new List<CountingPlan>());
        IWorkPlan Make()
        {
            made.Add(new());
            return made[^1];
        }

        Assert.Null(warmUp.Planned(() => null, 100_000, view));
        IWorkPlan?[] kept = [warmUp.Planned(Make, 100_000, view), warmUp.Planned(Make, 100_000, view)];
        Assert.Equal([1, 0, 0], made.Select(plan => plan.Solved));
        Assert.Equal(made[1..], kept);
    }

    private sealed class CountingPlan : IWorkPlan, IBlockSolver
    {
        public int Solved { get; private set; }

        public long BlockCount => 10;

        public IBlockSolver CreateSolver(RootCounter counter) => this;

        public void Solve(long block) => Solved++;
    }
}
