using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Enclosures;

namespace Rootlight.Plotting.Skipping;

/// <summary>
/// For each member of a box: a point within <paramref name="Radius"/> of the view's centre, at which the formula comes
/// out below <paramref name="Residual"/>, is as good as its root. It has no other root in the view.
/// <paramref name="Start"/> is near the root of the middle member.
/// </summary>
internal readonly record struct LoneRoot(Complex Start, double Radius, double Residual);

/// <summary>
/// If f′ keeps to a disk at a distance m from zero, for all z of a convex region, then |f(a) − f(b)| ≥ m |a − b| there.
/// So f has one root in the region at most, and it is within |f(z)| / m of any z that is so far from the edge.
/// </summary>
internal sealed class LoneRootProof(LoneRootPlan plan, double tolerance)
{
    /// <summary>The region is this much wider than the view and the roots, as they are estimated.</summary>
    private const double Room = 1.05;

    /// <summary>Extrapolation magnifies the noise of the roots before it about so many times.</summary>
    private const double NoiseGain = 8;

    private readonly BoxJudge _judge = new(plan.Test, plan.Grid);
    private readonly Enclosure[] _values = plan.ValueBound.NewRegisters();
    private readonly Enclosure[] _slopes = plan.SlopeBound.NewRegisters();
    private readonly double[] _noises = plan.ValueBound.NewNoises();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LoneRoot? For(ReadOnlySpan<Interval> box)
    {
        Tile view = plan.Test.View;
        if (!_judge.KeepsAll(box) || Run(plan.ValueBound, _values, view) is not { } value)
        {
            return null;
        }

        var (start, doubt) = view.Newton(value);
        double radius = Room * Math.Max(view.Radius, Enclosure.Modulus(start - view.Center) + doubt);
        var region = new Tile(view.Center, radius);
        if (Run(plan.SlopeBound, _slopes, region) is not { Nearest: > 0 and var least })
        {
            return null;
        }

        // The root is drawn after one more step, which is no longer than the bound before it.
        _values[_judge.Parameters.Length] = region.Points;
        double noise = plan.ValueBound.Noise(_values, _noises),
            residual = ((tolerance * least) - noise) / 2;

        // A root on an axis stays exactly on it, and so on one side of a pixel's edge.
        double OnAxis(double part) => Math.Abs(part) < doubt ? 0 : part;
        start = OnAxis(start.Imaginary) == 0 ? start.Real : new Complex(OnAxis(start.Real), start.Imaginary);
        return residual > NoiseGain * noise ? new(start, radius - tolerance, residual) : null;
    }

    private Enclosure? Run(EnclosureProgram program, Enclosure[] registers, Tile tile)
    {
        _judge.Parameters.CopyTo(registers);
        registers[_judge.Parameters.Length] = tile.Points;
        return program.Run(registers) < 0 ? registers[program.Outputs[0]] : null;
    }
}
