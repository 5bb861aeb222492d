using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Simd;

namespace Rootlight.Formulas.Evaluation;

/// <summary>How a formula's values and their errors are computed.</summary>
[Experimental("ROOTLIGHT001")]
public enum BallArithmetic
{
    Doubles,

    /// <summary>Pairs of doubles, which have twice the digits.</summary>
    Pairs,

    /// <summary>Doubles, with the estimate of <see cref="WrittenLanes{TLanes}"/> that suits a recurrence.</summary>
    Backwards,
}

/// <summary>
/// One thread's values of a formula as it is written, with a member in each lane and a bound on each value's error.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed unsafe class WrittenBalls<TLanes> : ILaneValues<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    /// <summary>Each instruction waits for the last, so this many points go through it together.</summary>
    private const int Points = 12;

    private readonly LaneBallProgram _program;
    private readonly LaneBatch _varying;
    private readonly LaneBalls<TLanes> _parts;
    private readonly LaneBalls<TLanes> _rest;
    private readonly WrittenLanes<TLanes>? _backwards;

    /// <param name="program">The formula.</param>
    /// <param name="arithmetic">Pairs only if it <see cref="HasPairs"/>.</param>
    public WrittenBalls(LaneBallProgram program, BallArithmetic arithmetic)
    {
        bool inPairs = arithmetic == BallArithmetic.Pairs;
        _backwards = arithmetic == BallArithmetic.Backwards ? new(program.Written) : null;
        _program = program;
        _varying = new(program.OfVarying, TLanes.Count);
        _parts = new(program.Parts, 1, inPairs);
        _rest = new(program.Written.Rest, Points, inPairs);
        foreach (var (leaf, high, low, error) in program.Numbers)
        {
            _parts.At(leaf)->Set(ComplexLanes<TLanes>.All(high), TLanes.All(error + (inPairs ? 0 : low.Magnitude)));
            _parts.At(leaf)->Low = ComplexLanes<TLanes>.All(low);
        }
    }

    /// <summary>Whether this processor can work in pairs of doubles.</summary>
    public bool HasPairs => LaneBalls<TLanes>.HasPairs;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetMember(int lane, ReadOnlySpan<Complex> parameters)
    {
        for (int slot = 0; slot < parameters.Length; slot++)
        {
            ComplexColumn input = _varying.Input(slot);
            input[lane] = parameters[slot];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ComplexLanes<TLanes> Prepare()
    {
        _varying.Run<TLanes>(TLanes.Count);
        for (int k = 0, count = _program.Varying.Length; k < count; k++)
        {
            var (leaf, share) = _program.Varying[k];
            ComplexLanes<TLanes> value = _varying.Output(k).Load<TLanes>(0);
            TLanes own = TLanes.Load(_varying.Output(count + k).Re);
            _parts.At(leaf)->Set(value, TLanes.MulAdd(value.OneNorm(), TLanes.All(share), own));
        }

        _parts.Run(1);
        int[] outputs = _program.Parts.Outputs;
        for (int part = 0; part < outputs.Length - 1; part++)
        {
            *_rest.At(part) = *_parts.At(outputs[part]);
            _backwards?.SetPart(part, _rest.At(part)->High, _rest.At(part)->Error);
        }

        LaneBall<TLanes>* lead = _parts.At(outputs[^1]);
        return lead->High & (lead->Error < lead->Size * TLanes.All(ILaneValues<TLanes>.MaxLeadError));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(ComplexLanes<TLanes>* points, int count, ComplexLanes<TLanes>* values, TLanes* errors)
    {
        if (_backwards is not null)
        {
            for (int k = 0; k < count; k++)
            {
                _backwards.Evaluate(points[k], out values[k], out _, out errors[k]);
            }

            return;
        }

        LaneBall<TLanes>* z = _rest.At(_program.Written.Rest.Inputs - 1);
        LaneBall<TLanes>* result = _rest.At(_program.Written.Rest.Outputs[0]);
        for (int first = 0; first < count; first += Points)
        {
            int together = Math.Min(Points, count - first);
            for (int k = 0; k < together; k++)
            {
                z[k].Set(points[first + k], default);
            }

            _rest.Run(together);
            for (int k = 0; k < together; k++)
            {
                values[first + k] = result[k].High;
                errors[first + k] = result[k].Error;
            }
        }
    }
}
