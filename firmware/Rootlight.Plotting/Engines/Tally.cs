namespace Rootlight.Plotting.Engines;

/// <summary>What a drawing has done so far.</summary>
/// <param name="Polynomials">Members of the family: the skipped, the unsolved and those got by symmetry too.</param>
/// <param name="RootsInView">Roots counted in a pixel, by multiplicity.</param>
/// <param name="Unsolved">Members whose roots could not be placed.</param>
public readonly record struct Tally(long Polynomials, long RootsInView, long Unsolved)
{
    /// <summary>Members that were proved to have no root in the view, and so were not solved.</summary>
    public long Skipped { get; init; }

    /// <summary>The work done: all members but the skipped. Throughput and energy figures count these.</summary>
    public long Solved => Polynomials - Skipped;

    /// <summary>Wall time spent solving and counting.</summary>
    public double Seconds { get; init; }

    /// <summary>Periods of the chip's clock; null on the CPU.</summary>
    public long? Cycles { get; init; }

    /// <summary>The rate of that clock, as the chip tells it; null on the CPU.</summary>
    public int? ClockHertz { get; init; }

    /// <summary>Who solved the members on the chip or the GPU engine; null on the CPU.</summary>
    public SolverShares? SolvedBy { get; init; }

    /// <summary>The OpenCL device of the GPU engine, with its kind, which may be a CPU; null on the others.</summary>
    public string? Device { get; init; }

    /// <summary>
    /// The work of both. A few deep zooms have more members than a <see cref="long"/> holds, so counts saturate;
    /// <see cref="Solved"/> stays right.
    /// </summary>
    public static Tally operator +(Tally a, Tally b) =>
        new(Sum(a.Polynomials, b.Polynomials), Sum(a.RootsInView, b.RootsInView), Sum(a.Unsolved, b.Unsolved))
        {
            Skipped = Sum(a.Polynomials, b.Polynomials) - Sum(a.Solved, b.Solved),
            Seconds = a.Seconds + b.Seconds,
            Cycles = a.Cycles is null ? b.Cycles : a.Cycles + (b.Cycles ?? 0),
            ClockHertz = a.ClockHertz ?? b.ClockHertz,
            Device = a.Device ?? b.Device,
            SolvedBy = a.SolvedBy is null ? b.SolvedBy : a.SolvedBy + (b.SolvedBy ?? default),
        };

    private static long Sum(long a, long b) => long.CreateSaturating((Int128)a + b);
}
