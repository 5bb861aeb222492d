using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;
using Rootlight.Numerics.Functions;

namespace Rootlight.Formulas.Enclosures;

/// <summary>
/// Formulas compiled for <see cref="Enclosure"/>s. It is immutable; each thread has its own registers, whose first
/// ones are the parameters and then z.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class EnclosureProgram
{
    private readonly LaneProgram _program;

    /// <summary>How far a constant's double may be from the number as it was typed.</summary>
    private readonly Dictionary<Complex, double> _errors = [];

    public EnclosureProgram(IReadOnlyList<Expr> formulas, int parameters)
    {
        _program = new(formulas, parameters);
        Constant[] inexact = [.. ExprGraph.InOrder(formulas).OfType<Constant>().Where(each => !each.IsExact)];
        foreach (var (constant, error) in inexact.Zip(RoundingErrors.Of(inexact, _ => 0)))
        {
            double whole = (error.Relative * constant.Value.Magnitude) + ((Constant)error.Absolute).Value.Real;
            _errors[constant.Value] = Math.Max(2 * whole, _errors.GetValueOrDefault(constant.Value));
        }
    }

    public int Operations => _program.Code.Length;

    /// <summary>False if it calls a function for which no proved bound is known here.</summary>
    public bool CanBeBounded => _program.Code.All(step => step.Function is null || Enclosure.Knows(step.Function));

    /// <summary>The register of each formula.</summary>
    public ReadOnlySpan<int> Outputs => _program.Outputs;

    public Enclosure[] NewRegisters()
    {
        var registers = new Enclosure[_program.Registers];
        foreach (var (register, value) in _program.Constants)
        {
            registers[register] = Enclosure.Of(value, _errors.GetValueOrDefault(value));
        }

        return registers;
    }

    /// <summary>For <see cref="Noise"/>.</summary>
    public double[] NewNoises()
    {
        var noises = new double[_program.Registers];
        foreach (var (register, value) in _program.Constants)
        {
            noises[register] = _errors.GetValueOrDefault(value);
        }

        return noises;
    }

    /// <summary>
    /// Returns −1, or else the register of the first value that has no bound: then the outputs are not to be used.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run(Enclosure[] registers)
    {
        foreach (Instruction step in _program.Code)
        {
            if (Execute(step, registers) is >= 0 and var unbounded)
            {
                return unbounded;
            }
        }

        foreach (int output in _program.Outputs)
        {
            if (!registers[output].IsBounded)
            {
                return output;
            }
        }

        return -1;
    }

    /// <summary>
    /// The rounding error of the first formula in a <see cref="LaneBatch"/>, anywhere in the box. It is a bound for
    /// arithmetic. How far a function stretches an error is estimated, from how far it stretches the box.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Noise(Enclosure[] registers, double[] noises)
    {
        foreach (Instruction step in _program.Code)
        {
            Enclosure a = registers[step.Sources[0]],
                b = registers[step.Sources[^1]];
            var (ofA, ofB) = (noises[step.Sources[0]], noises[step.Sources[^1]]);
            if (Execute(step, registers) >= 0)
            {
                return double.PositiveInfinity;
            }

            ref readonly Enclosure value = ref registers[step.Target];
            double size = value.Farthest,
                rounding = Ball.Rounding * size;
            noises[step.Target] = step.Opcode switch
            {
                Opcode.Add or Opcode.Subtract => ofA + ofB + rounding,
                Opcode.Multiply => (ofA * b.Farthest) + (ofB * a.Farthest) + (3 * rounding),
                Opcode.Divide => ((ofA + (ofB * size)) / b.Nearest) + (6 * rounding),
                Opcode.Power => a.Nearest > 0
                    ? (size * b.Farthest * ofA / a.Nearest)
                        + (((size * ofB) + (8 * rounding * (1 + b.Farthest))) * LargestLog(a))
                    : double.PositiveInfinity,
                _ when step.Sources.Length > 1 => ofA + ofB,
                _ => (4 * ofA * value.Radius / a.Radius) + (8 * rounding),
            };
        }

        return noises[_program.Outputs[0]];
    }

    private static double LargestLog(in Enclosure a) => Math.PI + Math.Log(Math.Max(a.Farthest, 1 / a.Nearest));

    /// <summary>Returns −1, or the register of a value without a bound that must not go further.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Execute(Instruction step, Enclosure[] registers)
    {
        ref readonly Enclosure a = ref registers[step.Sources[0]];
        ref readonly Enclosure b = ref registers[step.Sources[^1]];
        ref Enclosure target = ref registers[step.Target];
        switch (step.Opcode)
        {
            case Opcode.Add:
                target = a + b;
                return -1;
            case Opcode.Subtract:
                target = a - b;
                return -1;
            case Opcode.Multiply:
                target = a * b;
                return -1;
        }

        // Sums and products pass a lost bound on, but a comparison or a minimum might hide it.
        if (!(a.IsBounded && b.IsBounded))
        {
            return a.IsBounded ? step.Sources[^1] : step.Sources[0];
        }

        target =
            step.Opcode == Opcode.Divide ? a / b
            : step.Opcode == Opcode.Power ? Enclosure.Power(a, b)
            : Enclosure.Apply(step.Function!, a, b);
        return target.IsBounded ? -1 : step.Target;
    }
}
