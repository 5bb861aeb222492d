using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Expressions;
using Rootlight.Formulas.Lanes;
using Rootlight.Numerics.Simd;

namespace Rootlight.Formulas.Evaluation;

/// <summary>Complex numbers as two aligned arrays, valid while the batch that owns them is reachable.</summary>
[Experimental("ROOTLIGHT001")]
public readonly unsafe struct ComplexColumn(double* re, double* im)
{
    public readonly double* Re = re;
    public readonly double* Im = im;

    public Complex this[int sample]
    {
        get => new(Re[sample], Im[sample]);
        set => (Re[sample], Im[sample]) = (value.Real, value.Imaginary);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ComplexLanes<TLanes> Load<TLanes>(int sample)
        where TLanes : unmanaged, ILanes<TLanes> =>
        new(TLanes.LoadDoubles(Re + sample), TLanes.LoadDoubles(Im + sample));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store<TLanes>(int sample, ComplexLanes<TLanes> value)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        value.Re.Store(Re + sample);
        value.Im.Store(Im + sample);
    }

    public void Fill(int start, int count, Complex value)
    {
        new Span<double>(Re + start, count).Fill(value.Real);
        new Span<double>(Im + start, count).Fill(value.Imaginary);
    }
}

/// <summary>
/// One thread's registers for a <see cref="LaneProgram"/>: fill the inputs, run, read the outputs. Inputs keep their
/// values.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed unsafe class LaneBatch
{
    /// <summary>Capacity is a multiple of this, the lanes of the widest vector of floats.</summary>
    public const int Granule = 16;

    private static readonly Action<LaneBatch, int> RunWidest = LaneWidths.Widest.Create(new Runner());

    private readonly LaneProgram _program;
    private readonly AlignedBuffer<double> _registers;

    public LaneBatch(LaneProgram program, int capacity)
    {
        _program = program;
        Capacity = (capacity + Granule - 1) / Granule * Granule;
        _registers = new AlignedBuffer<double>(checked(program.Registers * Stride));
        foreach (var (register, value) in program.Constants)
        {
            Register(register).Fill(0, Capacity, value);
        }
    }

    public int Capacity { get; }

    public ComplexColumn Z => Register(_program.Inputs - 1);

    // The extra cache line keeps registers from falling into the same cache sets.
    private int Stride => (2 * Capacity) + 8;

    public ComplexColumn Input(int slot) => Register(slot);

    public ComplexColumn Output(int index) => Register(_program.Outputs[index]);

    /// <summary>Computes the outputs of the first <paramref name="count"/> samples.</summary>
    public void Run(int count) => RunWidest(this, count);

    /// <summary>The same at a given width, on which the results do not depend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run<TLanes>(int count)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, Capacity);
        foreach (Instruction step in _program.Code)
        {
            ComplexColumn a = Register(step.Sources[0]),
                b = Register(step.Sources[^1]),
                target = Register(step.Target);
            switch (step.Opcode)
            {
                case Opcode.Add or Opcode.Subtract or Opcode.Multiply or Opcode.Divide:
                    RunArithmetic<TLanes>(step.Opcode, a.Re, b.Re, target.Re, count);
                    break;
                case Opcode.Call when step.Function is { InLanes: { } function, Arity: 2 }:
                    for (int k = 0; k < count; k += TLanes.Count)
                    {
                        target.Store(k, ComplexFunctions<TLanes>.Apply(function, a.Load<TLanes>(k), b.Load<TLanes>(k)));
                    }

                    break;
                case Opcode.Call when step.Function!.InLanes is { } function:
                    for (int k = 0; k < count; k += TLanes.Count)
                    {
                        target.Store(k, ComplexFunctions<TLanes>.Apply(function, a.Load<TLanes>(k)));
                    }

                    break;
                case Opcode.Power when !HasExactPower(a, b, count):
                    for (int k = 0; k < count; k += TLanes.Count)
                    {
                        target.Store(k, ComplexFunctions<TLanes>.Power(a.Load<TLanes>(k), b.Load<TLanes>(k)));
                    }

                    break;
                default:
                    RunOneByOne(step, target, count);
                    break;
            }
        }
    }

    /// <summary>Apart from the loops that make calls, so that its pointers stay in the processor's registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void RunArithmetic<TLanes>(Opcode opcode, double* first, double* second, double* result, int count)
        where TLanes : unmanaged, ILanes<TLanes, double>
    {
        ComplexColumn a = new(first, first + Capacity),
            b = new(second, second + Capacity),
            target = new(result, result + Capacity);
        switch (opcode)
        {
            case Opcode.Add:
                for (int k = 0; k < count; k += TLanes.Count)
                {
                    target.Store(k, a.Load<TLanes>(k) + b.Load<TLanes>(k));
                }

                break;
            case Opcode.Subtract:
                for (int k = 0; k < count; k += TLanes.Count)
                {
                    target.Store(k, a.Load<TLanes>(k) - b.Load<TLanes>(k));
                }

                break;
            case Opcode.Multiply:
                for (int k = 0; k < count; k += TLanes.Count)
                {
                    target.Store(k, ComplexFunctions<TLanes>.Multiply(a.Load<TLanes>(k), b.Load<TLanes>(k)));
                }

                break;
            default:
                for (int k = 0; k < count; k += TLanes.Count)
                {
                    target.Store(k, ComplexFunctions<TLanes>.Divide(a.Load<TLanes>(k), b.Load<TLanes>(k)));
                }

                break;
        }
    }

    /// <summary>A zero base or a whole exponent, whose power a logarithm would spoil.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool HasExactPower(ComplexColumn bases, ComplexColumn exponents, int count)
    {
        for (int k = 0; k < count; k++)
        {
            bool zeroBase = bases.Re[k] == 0 && bases.Im[k] == 0;
            if (zeroBase || (exponents.Im[k] == 0 && double.IsInteger(exponents.Re[k])))
            {
                return true;
            }
        }

        return false;
    }

    private void RunOneByOne(Instruction step, ComplexColumn target, int count)
    {
        Span<Complex> arguments = stackalloc Complex[step.Sources.Length];
        for (int k = 0; k < count; k++)
        {
            for (int argument = 0; argument < arguments.Length; argument++)
            {
                arguments[argument] = Register(step.Sources[argument])[k];
            }

            target[k] = step.Function is { } function
                ? function.Evaluate(arguments)
                : Principal.Power(arguments[0], arguments[1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ComplexColumn Register(int number)
    {
        double* start = _registers.Pointer + (number * Stride);
        return new ComplexColumn(start, start + Capacity);
    }

    private sealed class Runner : ILaneFactory<Action<LaneBatch, int>>
    {
        public Action<LaneBatch, int> Create<TFloats, TDoubles>()
            where TFloats : unmanaged, ILanes<TFloats, float>
            where TDoubles : unmanaged, ILanes<TDoubles, double> => (batch, count) => batch.Run<TDoubles>(count);
    }
}
