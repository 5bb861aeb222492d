using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Batch;

/// <summary>
/// What the other roots add to Aberth's step for one root. Estimates do, as they only scale that step.
/// </summary>
internal struct NeighbourSum<TLanes>
    where TLanes : unmanaged, ILanes<TLanes>
{
    /// <summary>The sum of 1 / |gap|².</summary>
    public TLanes Crowding;

    private TLanes _re;
    private TLanes _im;

    /// <summary>Takes another root less this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ComplexLanes<TLanes> gap)
    {
        TLanes perSquare = TLanes.ReciprocalEstimate(gap.AbsSquared());
        _im = TLanes.MulSub(gap.Im, perSquare, _im);
        _re = TLanes.MulAdd(gap.Re, perSquare, _re);
        Crowding += perSquare;
    }

    /// <summary>p' + p × sum of 1 / gap. The step is p over it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ComplexLanes<TLanes> Divisor(ComplexLanes<TLanes> value, ComplexLanes<TLanes> slope) =>
        value.MulAdd(new ComplexLanes<TLanes>(_re, _im), slope);
}
