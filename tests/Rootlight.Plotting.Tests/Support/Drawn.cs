using System.Numerics;
using System.Runtime.InteropServices;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Cpu;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Tests.Support;

/// <summary>A finished drawing on the CPU engine, and densities to hold it against.</summary>
internal sealed record Drawn(Scene Scene, View View, uint[] Counts, Tally Tally)
{
    /// <summary>The README's figure: the share of roots that may fall in another pixel than LAPACK's.</summary>
    public const double MovedShare = 0.0001;

    public static Drawn Of(
        string toml,
        LaneWidth? width = null,
        int threads = 1,
        Shard? shard = null,
        bool skipsGrids = true
    )
    {
        Scene scene = Scene.Parse(toml);
        View view = ViewFitter.Fit(scene);
        var engine = new CpuEngine { Width = width ?? LaneWidths.Widest, SkipsGrids = skipsGrids };
        using IDrawing drawing = engine.Begin(
            new DrawRequest(scene, view) { Threads = threads, Shard = shard ?? Shard.Whole }
        );
        drawing.Advance(TimeSpan.MaxValue);
        Assert.True(drawing.IsComplete);
        return new Drawn(scene, view, drawing.Snapshot().Counts, drawing.Tally);
    }

    public static uint[] ByLapack(string toml, string coefficients)
    {
        using var folder = new TempFolder();
        string script = Checkout.PathOf("tests/Rootlight.Plotting.Tests/Support/lapack_density.py");
        ChildProcess
            .Python(script, folder.Write("scene.toml", toml), coefficients, folder.PathOf("counts"))
            .Succeeded();
        return [.. MemoryMarshal.Cast<byte, uint>(File.ReadAllBytes(folder.PathOf("counts")).AsSpan())];
    }

    /// <summary>The density of the roots that a closed form gives for each member's parameters.</summary>
    public uint[] ByClosedForm(Func<Complex[], IEnumerable<Complex>> roots)
    {
        var counts = new uint[Counts.Length];
        double scale = View.Columns / View.Width;
        for (long member = 0; member < Scene.Samples.Count; member++)
        {
            foreach (
                Complex root in roots([
                    .. Scene.Samples.Parameters.Select((_, slot) => Scene.Samples.Value(member, slot)),
                ])
            )
            {
                double column = Math.Floor((View.Columns / 2.0) + ((root.Real - View.Center.Real) * scale));
                double row = Math.Floor((View.Rows / 2.0) - ((root.Imaginary - View.Center.Imaginary) * scale));
                if (column >= 0 && column < View.Columns && row >= 0 && row < View.Rows)
                {
                    counts[((int)row * View.Columns) + (int)column]++;
                }
            }
        }

        return counts;
    }

    /// <summary>How the picture differs from the true roots by more than half a pixel.</summary>
    public (long Wrong, long Missing) Against(IEnumerable<Complex> roots) =>
        PixelMatch.Of(Counts, View.Columns, roots.Select(View.Locate));

    /// <summary>The same, for the roots that a closed form gives for each member's parameters.</summary>
    public (long Wrong, long Missing) Against(Func<Complex[], IEnumerable<Complex>> roots) =>
        Against(
            Enumerable.Range(0, (int)Scene.Samples.Count).SelectMany(member => roots(Scene.Samples.Values(member)))
        );

    /// <summary>Every member is solved, and each root is drawn within half a pixel of its true place.</summary>
    public void AssertHolds(Func<Complex[], IEnumerable<Complex>> roots)
    {
        var (wrong, missing) = Against(roots);
        Assert.Equal((0, 0, 0), (wrong, missing, Tally.Unsolved));
        Assert.NotEqual(0, Tally.RootsInView);
    }

    public double MovedFrom(uint[] reference) => CountDifference.Between(Counts, reference).Moved;

    /// <summary>
    /// No more roots are in another pixel than <see cref="MovedShare"/> gives, with three standard deviations for
    /// chance. Every member is solved, and the tally is the picture's.
    /// </summary>
    public void AssertAgreesWith(uint[] reference, long? members = null)
    {
        long wanted = reference.Sum(count => (long)count);
        long drawn = Counts.Sum(count => (long)count);
        Assert.True(wanted >= 500, $"only {wanted} roots are in view, too few to judge by");
        Assert.Equal(new Tally(members ?? Scene.Samples.Count, drawn, 0), Tally with { Seconds = 0, Skipped = 0 });
        double expected = MovedShare * wanted;
        Assert.InRange(MovedFrom(reference), 0, Math.Ceiling(expected + (3 * Math.Sqrt(expected))));
    }
}
