using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Eigen.Lanes;
using Rootlight.Numerics.Functions;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>How the characteristic polynomials of a family are computed, if they are worth a try.</summary>
internal sealed class CharacteristicPlan
{
    // Above these sizes the coefficients seldom place the roots.
    private const int MaxFloatSize = 16,
        MaxHessenbergSize = 40,
        MaxFullSize = 64;

    // Above these, reduction to Hessenberg form is the quicker way. It would lose the exactness of whole numbers.
    private const int MaxUnreducedSize = 10,
        MaxUnreducedWholeSize = 13;

    /// <summary>Above it, the bound on what the reduction does to the coefficients is too loose.</summary>
    private const int MaxBoundedSize = 16;

    private const double ExactInFloatsBelow = 1 << 24;

    /// <summary>So small a share of a polynomial's values in the view is far below the rounding of floats.</summary>
    private const double NegligibleError = 1e-11;

    private CharacteristicPlan(MatrixFamily family, RoundingError[] errors, SampleSpace samples, View view)
    {
        int size = family.Size;
        EntryBound[] bounds = EntryBound.Of(family.Entries, samples);
        bool isWhole = bounds.All(bound => bound.IsWhole);
        IsReduced = !IsHessenberg(family) && size > (isWhole ? MaxUnreducedWholeSize : MaxUnreducedSize);
        IsNudged = IsReduced && size > MaxBoundedSize;
        bool Has(int row, int column) => IsReduced ? row <= column + 1 : IsPresent(family, row, column);
        Program = new(size, Has);
        Entries = [.. Enumerable.Range(0, size * size).Where(at => Has(at / size, at % size))];
        VaryingEntries = [.. Entries.Where(at => family.Entries[at] is not Constant { Value.Imaginary: 0 })];
        UnboundedEntries = [.. Entries.Where(at => !IsReduced && !double.IsFinite(bounds[at].Largest))];
        HasWholeEntries = isWhole && !IsReduced;
        IsPlainlyReal = bounds.All(bound => bound.IsReal);
        TriesFloats = view.SuitsFloats && size <= MaxFloatSize;
        EntryShare = Ball.Rounding + errors.Max(error => error.Relative);
        LeastSize = Math.Pow(1e-280, 1.0 / size);
        if (HasWholeEntries)
        {
            double largest = Program.Sizes([.. bounds.Select(bound => bound.Largest)]).Max();
            IsExactInFloats = largest < ExactInFloatsBelow && bounds.All(bound => bound.Largest < ExactInFloatsBelow);
            CommonErrors = largest < EntryBound.ExactBelow ? new double[size + 1] : null;
        }
        else if (TriesFloats && !IsReduced && !samples.Parameters.Any(parameter => parameter is ListParameter))
        {
            // A list would lose by it: its zeros make coefficients that have no error at all.
            CommonErrors = IfNegligible(bounds, errors, radius: view.Width / 8);
        }
    }

    public CharacteristicProgram Program { get; }

    /// <summary>Whether the program takes the Hessenberg form of each matrix.</summary>
    public bool IsReduced { get; }

    /// <summary>Whether the errors are then estimated from a second polynomial, that of the nudged matrix.</summary>
    public bool IsNudged { get; }

    /// <summary>Those that the program takes, by their numbers row by row.</summary>
    public int[] Entries { get; }

    /// <summary>The same, less the real constants.</summary>
    public int[] VaryingEntries { get; }

    /// <summary>Those that may not be finite, and may be missing from the polynomial.</summary>
    public int[] UnboundedEntries { get; }

    /// <summary>Whether they are all whole numbers, real or complex.</summary>
    public bool HasWholeEntries { get; }

    public bool IsExactInFloats { get; }

    /// <summary>Whether it shows without a look at the members that all are real.</summary>
    public bool IsPlainlyReal { get; }

    /// <summary>Whether the roots are first sought in floats.</summary>
    public bool TriesFloats { get; }

    /// <summary>Whether the floats take <see cref="StandIns"/>.</summary>
    public bool HasStandIns => TriesFloats && IsExactInFloats && IsPlainlyReal;

    /// <summary>An entry's size is so large that its error is no more than this share of it.</summary>
    public double EntryShare { get; }

    /// <summary>
    /// Nor is it less than this, unless the entry is exactly zero. No product of sizes underflows then, and their share
    /// covers the products of entries that do.
    /// </summary>
    public double LeastSize { get; }

    /// <summary>The coefficients' errors, if one bound serves for all members.</summary>
    public double[]? CommonErrors { get; }

    /// <summary>Null if QR is the better way.</summary>
    public static CharacteristicPlan? For(
        MatrixFamily family,
        RoundingError[] errors,
        SampleSpace samples,
        View view
    ) =>
        family.Size <= (IsHessenberg(family) ? MaxHessenbergSize : MaxFullSize)
            ? new(family, errors, samples, view)
            : null;

    private static bool IsHessenberg(MatrixFamily family) =>
        CharacteristicProgram.IsHessenberg(family.Size, (row, column) => IsPresent(family, row, column))
        || CharacteristicProgram.IsHessenberg(family.Size, (row, column) => IsPresent(family, column, row));

    private static bool IsPresent(MatrixFamily family, int row, int column) =>
        !family.Entries[(row * family.Size) + column].IsExactly(0);

    private double[]? IfNegligible(EntryBound[] bounds, RoundingError[] errors, double radius)
    {
        double SizeOf(EntryBound bound, RoundingError error) =>
            error.Absolute is Constant own
                ? Math.Max(bound.Largest, LeastSize) + (own.Value.Real / EntryShare)
                : double.PositiveInfinity;
        double[] sizes = Program.Sizes([.. bounds.Zip(errors, SizeOf)]),
            common = [.. sizes.Select(size => size * (sizes.Length - 1) * EntryShare)];
        return common.Index().All(each => each.Item < NegligibleError * Math.Pow(radius, each.Index)) ? common : null;
    }
}
