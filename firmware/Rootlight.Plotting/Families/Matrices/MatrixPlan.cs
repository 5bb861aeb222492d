using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>What the threads that draw a matrix family share. A block is a run of consecutive members.</summary>
internal sealed class MatrixPlan : IWorkPlan
{
    // A matrix costs about its size cubed, and this much takes a millisecond or two.
    private const int WorkPerBlock = 1 << 19;
    private const int ShortcutsPerQr = 4;
    private const int MaxGranulesPerBlock = 256;

    /// <summary>For fewer, a shortcut saves nothing.</summary>
    private const int MinShortcutMembers = 512;

    private readonly LaneWidth _width;
    private readonly ListDraws? _draws;

    public MatrixPlan(MatrixFamily family, SampleSpace samples, View view, LaneWidth width)
    {
        (Size, Samples, _width) = (family.Size, samples, width);
        Precision = PixelPrecision.Of(view);
        RoundingError[] errors = RoundingErrors.Of(family.Entries, slot => samples.Parameters[slot].Largest);
        RelativeError = errors.Max(error => error.Relative);
        InexactEntries = [.. Enumerable.Range(0, errors.Length).Where(entry => !errors[entry].Absolute.Is(0))];
        EntryBound[] bounds = [.. EntryBound.Of(family.Entries, samples)];
        IsExactAlphabet =
            samples.Parameters.All(each => each is ListParameter or IntegerParameter)
            && bounds
                .Zip(errors)
                .All(each => each.First.IsWhole || each.Second is { Relative: 0, Absolute: var own } && own.Is(0));
        Program = new(
            [.. family.Entries, .. InexactEntries.Select(entry => errors[entry].Absolute)],
            samples.Parameters.Count
        );
        Condition = family.Where is { } where ? new([where.Test], samples.Parameters.Count) : null;
        Written = new(() =>
            Determinant.Of(family) is { } formula ? new WrittenProgram(formula, samples.Parameters.Count) : null
        );
        _draws = ListDraws.For(samples);
        if (samples.Count >= MinShortcutMembers)
        {
            Split = IsExactAlphabet ? SplitPlan.For(family, samples) : null;
            Characteristic = Split is null ? CharacteristicPlan.For(family, errors, samples, view) : null;
        }

        TriesExactFirst = Split is not null || bounds.All(bound => bound.IsWhole);

        // A shortcut's block must fill vectors with what each step leaves, and repay a step that is given up.
        bool hasShortcut = Split is not null || Characteristic is not null;
        int granules = (hasShortcut ? ShortcutsPerQr : 1) * WorkPerBlock / LaneBatch.Granule / (Size * Size * Size);
        int fewest =
            !hasShortcut ? 1
            : Size <= 16 ? 32
            : 8;
        BlockLength = LaneBatch.Granule * Math.Clamp(granules, fewest, MaxGranulesPerBlock);
    }

    public int Size { get; }

    public SampleSpace Samples { get; }

    public Precision Precision { get; }

    public CancellationToken Abandon { get; init; }

    /// <summary>Its outputs are the entries, and then the own error of each of <see cref="InexactEntries"/>.</summary>
    public LaneProgram Program { get; }

    /// <summary>Its one output tells whether a member is kept. Null if all are.</summary>
    public LaneProgram? Condition { get; }

    public int[] InexactEntries { get; }

    /// <summary>Whether the parameters are lists or whole numbers, and the entries have no error.</summary>
    public bool IsExactAlphabet { get; }

    /// <summary>
    /// Whether the exact polynomial is quicker than the determinant as written. Each decimal in a product adds 53 bits
    /// to it, so it is only for whole entries, or few that are not zero.
    /// </summary>
    public bool TriesExactFirst { get; }

    /// <summary>The share of its size by which any entry may be wrong, beside its own error.</summary>
    public double RelativeError { get; }

    /// <summary>det(zI − A), compiled when a member first needs it. Null if it is over the limits.</summary>
    public Lazy<WrittenProgram?> Written { get; }

    public int BlockLength { get; }

    public long BlockCount => (Samples.Count + BlockLength - 1) / BlockLength;

    /// <summary>Null unless members are solved part by part.</summary>
    public SplitPlan? Split { get; }

    /// <summary>Null unless members are solved by their characteristic polynomials.</summary>
    public CharacteristicPlan? Characteristic { get; }

    /// <summary>Puts a run of members into a batch's inputs.</summary>
    public void Fill(LaneBatch batch, long first, int count)
    {
        if (_draws is null)
        {
            Samples.Fill(batch, first, count);
        }
        else
        {
            _draws.Fill(batch, first, count);
        }
    }

    public IBlockSolver CreateSolver(RootCounter counter) => _width.Create(new Factory(this, counter));

    private sealed class Factory(MatrixPlan plan, RootCounter counter) : ILaneFactory<IBlockSolver>
    {
        public IBlockSolver Create<TFloats, TDoubles>()
            where TFloats : unmanaged, ILanes<TFloats, float>
            where TDoubles : unmanaged, ILanes<TDoubles, double> =>
            new MatrixBlockSolver<TFloats, TDoubles>(plan, counter);
    }
}
