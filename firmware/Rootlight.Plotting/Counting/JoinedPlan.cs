using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Counting;

/// <summary>The blocks of several plans, one after another.</summary>
internal sealed class JoinedPlan : IWorkPlan
{
    /// <summary>A thread keeps the solvers of so many parts, which bounds its memory for a wide range.</summary>
    private const int KeptSolvers = 32;

    private readonly IReadOnlyList<Scene>? _scenes;
    private readonly IWorkPlan[] _parts;
    private readonly BlockRanges _ranges;

    /// <param name="scenes">Of each part; null if all are marked alike.</param>
    /// <param name="parts">Each has a block or more.</param>
    public JoinedPlan(IReadOnlyList<Scene>? scenes, IWorkPlan[] parts)
    {
        (_scenes, _parts) = (scenes, parts);
        _ranges = new(parts.Select(part => part.BlockCount));
    }

    public long BlockCount => _ranges.Count;

    public TimeSpan Planning => _parts.Aggregate(TimeSpan.Zero, (sum, part) => sum + part.Planning);

    public IBlockSolver CreateSolver(RootCounter counter) => new Solver(this, counter);

    private sealed record Kept(int Part, IBlockSolver Solver, MemberMarks? Marks);

    private sealed class Solver(JoinedPlan plan, RootCounter counter) : IBlockSolver
    {
        private readonly Kept?[] _kept = new Kept?[KeptSolvers];

        public void Solve(long block)
        {
            var (part, within) = plan._ranges.Find(block);
            ref Kept? kept = ref _kept[part % KeptSolvers];
            if (kept?.Part != part)
            {
                Scene? scene = plan._scenes?[part];
                MemberMarks? marks = scene?.Marks is null
                    ? null
                    : new(scene.Marks, scene.Family, scene.Samples.Parameters.Count);
                kept = new(part, plan._parts[part].CreateSolver(counter), marks);
            }

            if (kept.Marks is not null)
            {
                counter.Marker?.TurnTo(kept.Marks);
            }

            kept.Solver.Solve(within);
        }
    }
}
