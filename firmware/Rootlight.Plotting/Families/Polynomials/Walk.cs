using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>Rows that are solved side by side, one in each lane, over a run of steps.</summary>
internal readonly record struct Stretch(long FirstRow, int Rows, long FirstStep, int Steps);

/// <summary>
/// Lays a family out as rows and steps, so that each step moves every lane to a neighbouring member.
/// In a grid, some parameters make the steps and the others the rows, and what depends on one kind alone is computed
/// once. Where that gives too few rows, and for random draws, a row is simply a run of consecutive members.
/// </summary>
internal sealed class Walk
{
    public const int Lanes = 16;

    /// <summary>
    /// Above it, one member takes as long as a block should, and is work enough to vectorise by itself.
    /// </summary>
    public const int MaxLaneDegree = 1024;

    /// <summary>With fewer rows, the idle lanes of the last vector cost more than a grid saves.</summary>
    private const int FewestGridRows = 3 * Lanes;

    /// <summary>
    /// The work in one row of a block. It keeps a block to a few milliseconds, so that a drawing stops promptly.
    /// </summary>
    private const int WorkInRow = 1 << 17;

    /// <summary>A row begins with a cold start, which costs many warm ones. These steps share that cost.</summary>
    private const int FewestSteps = 32;

    /// <summary>
    /// By now the cold start is negligible, and a longer row would only leave fewer blocks for the threads.
    /// </summary>
    private const int MostSteps = 1024;

    /// <summary>Above degree 128, that many steps would make a block too long, so a row has fewer.</summary>
    private const int HeavyWork = 128 * 128;

    /// <summary>A small family of heavy members is still cut into so many blocks, for the threads to share.</summary>
    private const int EnoughBlocks = 32;

    /// <summary>
    /// Below degree 16, what a grid computes once for each step is a good part of the work, so several vectors of rows
    /// share it. That makes fewer blocks, so it is done only where there would be plenty.
    /// </summary>
    private const int LightWork = 16 * 16;
    private const int VectorsSharingSteps = 4;
    private const int PlentyOfBlocks = 256;

    /// <summary>A step must be short against the roots' spacing for extrapolation to beat a plain warm start.</summary>
    private const int FewestSmoothSamples = 32;

    /// <summary>
    /// A grid's row is long enough at this share of the wanted steps. Further parameters are coarser, and would make it
    /// jump.
    /// </summary>
    private const double EnoughOfSteps = 0.25;

    private readonly int _stepsInBlock;
    private readonly int _rowsInBlock;
    private readonly long _blocksAlongRow;

    /// <param name="samples">The family.</param>
    /// <param name="work">The work for one member, in units of a root against a root.</param>
    /// <param name="mostSteps">A further limit on the steps of a block.</param>
    public Walk(SampleSpace samples, double work, int mostSteps)
    {
        Samples = samples;
        double wanted =
            work > HeavyWork
                ? Math.Min(FewestSteps * HeavyWork / work, samples.Count / (Lanes * EnoughBlocks))
                : Math.Max(FewestSteps, WorkInRow / work);
        int steps = (int)Math.Clamp(wanted, 1, Math.Min(MostSteps, mostSteps));
        var (stepSlots, rowSlots) = ChooseGrid(samples, steps);
        IsGrid = stepSlots.Length > 0;
        (StepSlots, RowSlots) = (stepSlots, rowSlots);
        StepSpace = new SampleSpace(stepSlots.Select(slot => samples.Parameters[slot]));
        RowSpace = new SampleSpace(rowSlots.Select(slot => samples.Parameters[slot]));
        Steps = IsGrid ? StepSpace.Count : Math.Min(steps, Ceiling(samples.Count, Lanes));
        Rows = Ceiling(samples.Count, Steps);

        _blocksAlongRow = Ceiling(Steps, steps);
        _stepsInBlock = (int)Ceiling(Steps, _blocksAlongRow);
        bool sharesSteps = IsGrid && work < LightWork && Rows * _blocksAlongRow > PlentyOfBlocks * Lanes;
        int vectors = sharesSteps ? VectorsSharingSteps : 1;
        _rowsInBlock = Math.Sqrt(work) >= MaxLaneDegree + 1 ? 1 : vectors * Lanes;
        BlockCount = Ceiling(Rows, _rowsInBlock) * _blocksAlongRow;

        Parameter? fastest = IsGrid
            ? StepSpace.Parameters[^1]
            : samples.Parameters.LastOrDefault(parameter => parameter.Count > 1);
        IsSmooth = !samples.IsRandom && fastest is { Count: >= FewestSmoothSamples } and not ListParameter;
    }

    public SampleSpace Samples { get; }

    public bool IsGrid { get; }

    public bool IsSmooth { get; }

    /// <summary>In a grid, the scene's slot for each parameter of <see cref="StepSpace"/>.</summary>
    public int[] StepSlots { get; }

    public int[] RowSlots { get; }

    public SampleSpace StepSpace { get; }

    public SampleSpace RowSpace { get; }

    /// <summary>
    /// Outside a grid, the member at a row and a step is row × Steps + step, and the last row may be short.
    /// </summary>
    public long Steps { get; }

    public long Rows { get; }

    public int StepsInBlock => _stepsInBlock;

    public long BlockCount { get; }

    public Stretch Block(long block)
    {
        var (band, along) = Math.DivRem(block, _blocksAlongRow);
        long row = band * _rowsInBlock,
            step = along * _stepsInBlock;
        int rows = (int)Math.Min(_rowsInBlock, Rows - row);
        int steps = (int)Math.Clamp(Steps - step, 0, _stepsInBlock);
        return new Stretch(row, rows, step, steps);
    }

    private static (int[] Steps, int[] Rows) ChooseGrid(SampleSpace samples, int wantedSteps)
    {
        if (samples.IsRandom || wantedSteps == 1)
        {
            return ([], []);
        }

        // The finest parameter first. Of an alphabet's coefficients, the middle ones move the roots least.
        IReadOnlyList<Parameter> parameters = samples.Parameters;
        int[] ranked =
        [
            .. Enumerable
                .Range(0, parameters.Count)
                .OrderByDescending(slot => parameters[slot].Count)
                .ThenBy(slot => Math.Abs((2 * slot) + 1 - parameters.Count)),
        ];
        int taken = 0;
        long steps = 1;
        for (; taken < ranked.Length && steps < EnoughOfSteps * wantedSteps; taken++)
        {
            long rows = samples.Count / (steps * parameters[ranked[taken]].Count);
            if (rows < FewestGridRows && rows % Lanes != 0)
            {
                break;
            }

            steps *= parameters[ranked[taken]].Count;
        }

        return taken == 0 ? ([], []) : ([.. ranked[..taken].Reverse()], [.. ranked[taken..].Reverse()]);
    }

    private static long Ceiling(long count, long size) => (count + size - 1) / size;
}
