using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>
/// One thread's coefficients, a few steps of 16 rows at a time. Sample step × 16 + lane of an output is that member's.
/// </summary>
internal sealed unsafe class CoefficientSource : IMemberSource
{
    private readonly Walk _walk;
    private readonly LaneBatch _ofRow;
    private readonly LaneBatch _ofStep;
    private readonly LaneBatch _rest;
    private readonly int _rowParts;
    private readonly int _stepParts;
    private readonly Complex[] _parameters;
    private readonly DrawOrder? _order;
    private Stretch _stretch;

    public CoefficientSource(CoefficientPrograms programs, Walk walk)
    {
        _walk = walk;
        _parameters = new Complex[walk.Samples.Parameters.Count];
        _order = DrawOrder.For(walk.Samples, walk.StepsInBlock);

        // Small enough for the first-level cache in the usual case, and for memory in any.
        MostSteps = Math.Clamp(4096 / programs.Rest.Registers, 1, 16);
        _ofRow = new LaneBatch(programs.OfRow, Walk.Lanes);
        _ofStep = new LaneBatch(programs.OfStep, walk.StepsInBlock);
        _rest = new LaneBatch(programs.Rest, MostSteps * Walk.Lanes);
        (_rowParts, _stepParts) = (programs.OfRow.Outputs.Length, programs.OfStep.Outputs.Length);
        Outputs = [.. Enumerable.Range(0, programs.Rest.Outputs.Length).Select(_rest.Output)];
    }

    public int MostSteps { get; }

    public ComplexColumn[] Outputs { get; }

    /// <summary>Outside a grid, the last of these rows.</summary>
    private long LastMember => Math.Min((_stretch.FirstRow + _stretch.Rows) * _walk.Steps, _walk.Samples.Count) - 1;

    public void BeginBlock(Stretch block)
    {
        if (_walk.IsGrid)
        {
            _walk.StepSpace.Fill(_ofStep, block.FirstStep, block.Steps);
            _ofStep.Run(block.Steps);
        }
    }

    /// <summary>Takes up to 16 of the block's rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void BeginRows(Stretch stretch)
    {
        _stretch = stretch;
        _order?.Sort(stretch.FirstRow * _walk.Steps, (int)(LastMember - (stretch.FirstRow * _walk.Steps)) + 1);
        if (!_walk.IsGrid)
        {
            return;
        }

        _walk.RowSpace.Fill(_ofRow, stretch.FirstRow, Walk.Lanes);
        _ofRow.Run(Walk.Lanes);
        for (int part = 0; part < _rowParts; part++)
        {
            ComplexColumn from = _ofRow.Output(part),
                to = _rest.Input(part);
            for (int sample = 0; sample < _rest.Capacity; sample++)
            {
                to[sample] = from[sample % Walk.Lanes];
            }
        }
    }

    /// <summary>The lanes that hold a member at a step, counted from the block's first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Members(int step)
    {
        long lastRowStart = (_stretch.FirstRow + _stretch.Rows - 1) * _walk.Steps;
        bool lastRowEnded = lastRowStart + _stretch.FirstStep + step >= _walk.Samples.Count;
        return (1u << (lastRowEnded ? _stretch.Rows - 1 : _stretch.Rows)) - 1;
    }

    /// <summary>The parameters of member step × 16 + lane of these rows, valid until the next call.</summary>
    public ReadOnlySpan<Complex> ParametersOf(int member)
    {
        long row = _stretch.FirstRow + (member % Walk.Lanes),
            step = _stretch.FirstStep + (member / Walk.Lanes);
        for (int slot = 0; slot < _parameters.Length && !_walk.IsGrid; slot++)
        {
            _parameters[slot] = _order?.Value(member, slot) ?? _walk.Samples.Value((row * _walk.Steps) + step, slot);
        }

        for (int k = 0; k < _walk.RowSlots.Length; k++)
        {
            _parameters[_walk.RowSlots[k]] = _walk.RowSpace.Value(row, k);
        }

        for (int k = 0; k < _walk.StepSlots.Length; k++)
        {
            _parameters[_walk.StepSlots[k]] = _walk.StepSpace.Value(step, k);
        }

        return _parameters;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute<TLanes>(int firstStep, int steps)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        for (int part = 0; part < _stepParts; part++)
        {
            ComplexColumn from = _ofStep.Output(part),
                to = _rest.Input(_rowParts + part);
            for (int step = 0; step < steps; step++)
            {
                var value = new ComplexLanes<TLanes>(
                    TLanes.All(from.Re[firstStep + step]),
                    TLanes.All(from.Im[firstStep + step])
                );
                for (int lane = 0; lane < Walk.Lanes; lane += TLanes.Count)
                {
                    to.Store((step * Walk.Lanes) + lane, value);
                }
            }
        }

        if (_order is not null)
        {
            _order.Fill(_rest, firstStep * Walk.Lanes, steps * Walk.Lanes);
        }
        else if (!_walk.IsGrid)
        {
            FillMemberByMember(firstStep, steps);
        }

        _rest.Run<TLanes>(steps * Walk.Lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillMemberByMember(int firstStep, int steps)
    {
        // Spare lanes repeat the last member.
        Span<long> members = stackalloc long[steps * Walk.Lanes];
        long last = LastMember;
        for (int lane = 0; lane < Walk.Lanes; lane++)
        {
            long member = ((_stretch.FirstRow + lane) * _walk.Steps) + firstStep;
            for (int sample = lane; sample < members.Length; sample += Walk.Lanes)
            {
                members[sample] = Math.Min(member++, last);
            }
        }

        _walk.Samples.Fill(_rest, members);
    }
}
