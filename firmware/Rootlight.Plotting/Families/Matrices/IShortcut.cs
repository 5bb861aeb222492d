using Rootlight.Formulas.Evaluation;

namespace Rootlight.Plotting.Families.Matrices;

/// <summary>A quicker way than QR to the eigenvalues of most members. It hands the others to QR.</summary>
internal interface IShortcut
{
    /// <summary>
    /// Takes a batch of <see cref="MatrixPlan.Program"/> that has been run, and its members' numbers.
    /// </summary>
    void Solve(LaneBatch batch, ReadOnlySpan<long> members);

    /// <summary>Ends a block. The next one starts afresh.</summary>
    void Finish();
}
