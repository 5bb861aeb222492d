using System.Numerics;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>
/// What the threads share about one factor: its coefficients' errors, and its formula for where they tell.
/// </summary>
internal sealed class FactorPlan
{
    /// <summary>Above it, values soon overflow a plain double.</summary>
    private const int MaxDegreeAsWritten = 256;

    /// <param name="factor">The factor.</param>
    /// <param name="parameters">How many the scene has.</param>
    /// <param name="largest">See <see cref="RoundingErrors.Of"/>.</param>
    /// <param name="mayFollowAsWritten">Whether a factor that is not multiplied out may go a member a lane.</param>
    public FactorPlan(Factor factor, int parameters, Func<int, double> largest, bool mayFollowAsWritten = false)
    {
        Factor = factor;
        RoundingError[] errors = factor.Degree > 0 ? RoundingErrors.Of(factor.Coefficients, largest) : [];
        RelativeError =
            errors.Select(error => error.Relative).DefaultIfEmpty().Max() + (factor.Scale?.RelativeError ?? 0);
        bool isExact = RelativeError == 0 && errors.All(error => error.Absolute.Is(0));
        Errors = isExact ? [] : [.. errors.Select(error => error.Absolute)];
        Written = new(() =>
            WrittenProgram.Takes(factor.Written, factor.Degree) ? new WrittenProgram(factor.Written, parameters) : null
        );
        bool follows = mayFollowAsWritten && factor is { IsExpanded: false, Degree: > 0 and <= MaxDegreeAsWritten };
        IReadOnlyList<Expr> parts = follows ? Written.Value?.PartFormulas ?? [] : [];
        Balls = new(() =>
            factor.Degree <= Walk.MaxLaneDegree && Written.Value is { } written
                ? new LaneBallProgram(
                    written,
                    factor is { IsExpanded: true, Scale: null }
                        ? factor.Coefficients[0]
                        : PolynomialExpansion.WrittenLead(factor.Written)
                )
                : null
        );
        Parts = [.. parts.Zip(RoundingErrors.Of(parts, _ => double.PositiveInfinity))];
    }

    public Factor Factor { get; }

    /// <summary>The share of its size by which any coefficient may be wrong, beside its own error.</summary>
    public double RelativeError { get; }

    /// <summary>Each coefficient's own error, or none where all are exact.</summary>
    public Expr[] Errors { get; }

    /// <summary>If it goes a member a lane as written: its parts without z.</summary>
    public (Expr Formula, RoundingError Error)[] Parts { get; }

    /// <summary>The coefficients or the parts, and then their errors.</summary>
    public IEnumerable<Expr> Outputs =>
        [
            .. Factor.Coefficients,
            .. Errors,
            .. Parts.Select(part => part.Formula),
            .. Parts.Select(part => part.Error.Absolute),
        ];

    /// <summary>Compiled when a member first needs it. Null if it is over the limits.</summary>
    public Lazy<WrittenProgram?> Written { get; }

    /// <summary>The same for a member a lane. Null if the degree is too high for that.</summary>
    public Lazy<LaneBallProgram?> Balls { get; }

    /// <summary>Whether members that the first lanes cannot place go a member a lane, on their values.</summary>
    public bool FollowsValues { get; init; }

    /// <summary>Whether they do so before QR, which is then left to the <see cref="WrittenQueue{TDoubles}"/>.</summary>
    public bool PutsOffQr =>
        FollowsValues && Factor is { IsExpanded: true, Scale: null, Degree: <= Walk.MaxLaneDegree };

    /// <summary>A queue that takes the coefficients, and reports roots in z.</summary>
    public RetryQueue<TDoubles> Queue<TDoubles>(
        Precision precision,
        RootsFound found,
        bool triesLanes,
        CancellationToken stop
    )
        where TDoubles : unmanaged, ILanes<TDoubles, double> =>
        new(Factor.Degree, precision, found, stop)
        {
            TriesLanes = triesLanes,
            TriesQr = !(triesLanes && PutsOffQr),
            Unit = Factor.Scale?.Unit ?? 1,
        };

    /// <summary>A coefficient's own error and its relative one together.</summary>
    public double WholeError(Complex coefficient, double own) =>
        own + (RelativeError * (Math.Abs(coefficient.Real) + Math.Abs(coefficient.Imaginary)));
}
