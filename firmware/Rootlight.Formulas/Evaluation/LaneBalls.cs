using System.Runtime.CompilerServices;
using Rootlight.Numerics.Functions;
using Rootlight.Numerics.Simd;

namespace Rootlight.Formulas.Evaluation;

/// <summary>In each lane, a number High + Low that is within Error of the true one. Neither exceeds Size.</summary>
internal struct LaneBall<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    public ComplexLanes<TLanes> High;
    public TLanes Size;
    public TLanes Error;
    public ComplexLanes<TLanes> Low;

    /// <summary>Sets all but <see cref="Low"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(ComplexLanes<TLanes> high, TLanes error)
    {
        (High, Error) = (high, error);

        // A cheaper norm would compound along a product. It serves where the square is out of range.
        Size = TLanes.Min(TLanes.Sqrt(high.AbsSquaredPlus(TLanes.All(1e-300))), high.OneNorm()) + error;
    }
}

/// <summary>
/// One thread's registers for a program that only adds, subtracts and multiplies, run on balls at a few values of z
/// together. It works in doubles, or in pairs of them, which have twice the digits. An overflow gives an error that is
/// not finite.
/// </summary>
internal sealed unsafe class LaneBalls<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
    private const double Unit = Ball.Rounding;

    /// <summary>What a product may lose by underflow.</summary>
    private const double Tiny = 1e-290;

    private readonly AlignedBuffer<LaneBall<TLanes>> _balls;
    private readonly (int Start, int Stride)[] _slots;
    private readonly Step[] _steps;
    private readonly bool _inPairs;

    public LaneBalls(LaneProgram program, int points, bool inPairs)
    {
        // What does not depend on z is held once.
        int z = program.Inputs - 1,
            fixedRegisters = program.Inputs + program.Constants.Length,
            length = 0;
        _slots = new (int, int)[program.Registers];
        for (int register = 0; register < _slots.Length; register++)
        {
            bool varies = register == z || register >= fixedRegisters;
            _slots[register] = (length, varies ? 1 : 0);
            length += varies ? points : 1;
        }

        (_balls, _inPairs) = (new(length), inPairs);
        _steps =
        [
            .. program.Code.Select(step => new Step
            {
                Opcode = step.Opcode,
                A = At(step.Sources[0]),
                B = At(step.Sources[1]),
                Target = At(step.Target),
                StrideOfA = _slots[step.Sources[0]].Stride,
                StrideOfB = _slots[step.Sources[1]].Stride,
            }),
        ];
        foreach (var (register, value) in program.Constants)
        {
            At(register)->Set(ComplexLanes<TLanes>.All(value), default);
        }
    }

    /// <summary>Pairs need the exact error of a product, which only a fused operation gives.</summary>
    public static bool HasPairs { get; } =
        TLanes.MulSub(TLanes.All(1 + 1e-9), TLanes.All(1 + 1e-9), TLanes.All((1 + 1e-9) * (1 + 1e-9)))[0] != 0;

    /// <summary>A register's ball at the first point. Those at the others follow, if it depends on z.</summary>
    [MethodImpl(Inline)]
    public LaneBall<TLanes>* At(int register) => _balls.Pointer + _slots[register].Start;

    public void Run(int points)
    {
        if (_inPairs)
        {
            RunInPairs(points);
        }
        else
        {
            RunInDoubles(points);
        }
    }

    /// <summary>Knuth's sum: adds what its rounding loses to <paramref name="low"/>.</summary>
    [MethodImpl(Inline)]
    private static TLanes Sum(TLanes a, TLanes b, ref TLanes low)
    {
        TLanes sum = a + b;
        TLanes ofB = sum - a;
        low += a - (sum - ofB) + (b - ofB);
        return sum;
    }

    /// <summary>a b + c d, in the same way.</summary>
    [MethodImpl(Inline)]
    private static TLanes SumOfProducts(TLanes a, TLanes b, TLanes c, TLanes d, ref TLanes low)
    {
        TLanes first = a * b;
        TLanes second = c * d;
        low -= TLanes.MulSub(a, b, first) + TLanes.MulSub(c, d, second);
        return Sum(first, second, ref low);
    }

    /// <summary>The error of a product, of which the rounding is so large a share.</summary>
    [MethodImpl(Inline)]
    private static void SetProductError(
        LaneBall<TLanes>* target,
        LaneBall<TLanes>* a,
        LaneBall<TLanes>* b,
        double share
    )
    {
        TLanes size = a->Size * b->Size;
        TLanes rounding = TLanes.MulAdd(size, TLanes.All(share), TLanes.All(Tiny));
        target->Error = TLanes.MulAdd(a->Error, b->Size, TLanes.MulAdd(b->Error, a->Size, rounding));
        target->Size = size + rounding;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyPairs(in Step step, int points)
    {
        LaneBall<TLanes>* a = step.A;
        LaneBall<TLanes>* b = step.B;
        for (LaneBall<TLanes>* target = step.Target, end = target + points; target < end; target++)
        {
            ComplexLanes<TLanes> x = a->High;
            ComplexLanes<TLanes> y = b->High;
            ComplexLanes<TLanes> low = a->Low.MulAdd(y, x * b->Low);
            var high = new ComplexLanes<TLanes>(
                SumOfProducts(x.Re, y.Re, -x.Im, y.Im, ref low.Re),
                SumOfProducts(x.Re, y.Im, x.Im, y.Re, ref low.Im)
            );
            SetProductError(target, a, b, 32 * Unit * Unit);
            target->High = high + low;
            target->Low = low - (target->High - high);
            a += step.StrideOfA;
            b += step.StrideOfB;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPairs(in Step step, int points)
    {
        TLanes sign = TLanes.All(step.Opcode == Opcode.Add ? 1 : -1);
        LaneBall<TLanes>* a = step.A;
        LaneBall<TLanes>* b = step.B;
        for (LaneBall<TLanes>* target = step.Target, end = target + points; target < end; target++)
        {
            ComplexLanes<TLanes> low = b->Low.MulAdd(sign, a->Low);
            var high = new ComplexLanes<TLanes>(
                Sum(a->High.Re, b->High.Re * sign, ref low.Re),
                Sum(a->High.Im, b->High.Im * sign, ref low.Im)
            );
            target->Set(
                high + low,
                TLanes.MulAdd(a->Size + b->Size, TLanes.All(16 * Unit * Unit), a->Error + b->Error)
            );
            target->Low = low - (target->High - high);
            a += step.StrideOfA;
            b += step.StrideOfB;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunInPairs(int points)
    {
        foreach (ref readonly Step step in _steps.AsSpan())
        {
            if (step.Opcode == Opcode.Multiply)
            {
                MultiplyPairs(step, points);
            }
            else
            {
                AddPairs(step, points);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunInDoubles(int points)
    {
        foreach (Step step in _steps)
        {
            LaneBall<TLanes>* a = step.A;
            LaneBall<TLanes>* b = step.B;
            LaneBall<TLanes>* target = step.Target;
            LaneBall<TLanes>* end = target + points;
            if (step.Opcode == Opcode.Multiply)
            {
                for (; target < end; target++, a += step.StrideOfA, b += step.StrideOfB)
                {
                    target->High = a->High * b->High;
                    SetProductError(target, a, b, 2 * Unit);
                }

                continue;
            }

            TLanes sign = TLanes.All(step.Opcode == Opcode.Add ? 1 : -1);
            for (; target < end; target++, a += step.StrideOfA, b += step.StrideOfB)
            {
                ComplexLanes<TLanes> sum = b->High.MulAdd(sign, a->High);
                target->Set(sum, TLanes.MulAdd(sum.OneNorm(), TLanes.All(Unit), a->Error + b->Error));
            }
        }
    }

    private struct Step
    {
        public LaneBall<TLanes>* A;
        public LaneBall<TLanes>* B;
        public LaneBall<TLanes>* Target;
        public nint StrideOfA;
        public nint StrideOfB;
        public Opcode Opcode;
    }
}
