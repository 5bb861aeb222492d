using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Counting;

/// <summary>The blocks of several plans, one after another.</summary>
internal sealed class JoinedPlan : IWorkPlan
{
    /// <summary>A thread keeps the solvers of so many parts, which bounds its memory for a wide range.</summary>
    private const int KeptSolvers = 32;

    private readonly IReadOnlyList<Scene>? _scenes;
    private readonly IWorkPlan[] _parts;
    private readonly long[] _starts;

    /// <param name="scenes">Of each part; null if all are marked alike.</param>
    /// <param name="parts">Each has a block or more.</param>
    public JoinedPlan(IReadOnlyList<Scene>? scenes, IWorkPlan[] parts)
    {
        (_scenes, _parts) = (scenes, parts);
        _starts = new long[parts.Length];
        for (int part = 0; part < parts.Length; part++)
        {
            _starts[part] = BlockCount;
            BlockCount += parts[part].BlockCount;
        }
    }

    public long BlockCount { get; }

    public TimeSpan Planning => _parts.Aggregate(TimeSpan.Zero, (sum, part) => sum + part.Planning);

    public IBlockSolver CreateSolver(RootCounter counter) => new Solver(this, counter);

    private sealed record Kept(int Part, IBlockSolver Solver, MemberMarks? Marks);

    private sealed class Solver(JoinedPlan plan, RootCounter counter) : IBlockSolver
    {
        private readonly Kept?[] _kept = new Kept?[KeptSolvers];

        public void Solve(long block)
        {
            int found = Array.BinarySearch(plan._starts, block),
                part = found < 0 ? ~found - 1 : found;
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

            kept.Solver.Solve(block - plan._starts[part]);
        }
    }
}
