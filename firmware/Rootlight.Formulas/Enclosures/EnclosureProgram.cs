using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Formulas.Expressions;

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

    /// <summary>
    /// Returns −1, or else the register of the first value that has no bound: then the outputs are not to be used.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Run(Enclosure[] registers)
    {
        foreach (Instruction step in _program.Code)
        {
            ref readonly Enclosure a = ref registers[step.Sources[0]];
            ref readonly Enclosure b = ref registers[step.Sources[^1]];
            switch (step.Opcode)
            {
                case Opcode.Add:
                    registers[step.Target] = a + b;
                    break;
                case Opcode.Subtract:
                    registers[step.Target] = a - b;
                    break;
                case Opcode.Multiply:
                    registers[step.Target] = a * b;
                    break;
                default:
                    // Sums and products pass a lost bound on, but a comparison or a minimum might hide it.
                    if (!(a.IsBounded && b.IsBounded))
                    {
                        return a.IsBounded ? step.Sources[^1] : step.Sources[0];
                    }

                    registers[step.Target] =
                        step.Opcode == Opcode.Divide ? a / b
                        : step.Opcode == Opcode.Power ? Enclosure.Power(a, b)
                        : Enclosure.Apply(step.Function!, a, b);
                    if (!registers[step.Target].IsBounded)
                    {
                        return step.Target;
                    }

                    break;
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
}
