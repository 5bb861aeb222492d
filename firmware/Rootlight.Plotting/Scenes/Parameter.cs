using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;

namespace Rootlight.Plotting.Scenes;

/// <summary>A name in a scene's formula, and the values that it takes.</summary>
[Experimental("ROOTLIGHT001")]
public abstract record Parameter(string Name, long Count)
{
    /// <summary>No value has a larger modulus.</summary>
    internal virtual double Largest => double.PositiveInfinity;

    /// <summary>Whether it is a line or a circle, which can be sampled more finely.</summary>
    internal bool IsCurve => this is LineParameter or CircleParameter;

    /// <summary>If the samples of a line or a circle are moved at random: what seeds that.</summary>
    internal ulong? Jitter { get; init; }

    /// <summary>Sample k of <see cref="Count"/>.</summary>
    public abstract Complex At(long k);

    /// <summary>The value for a number that is uniform in [0, 1).</summary>
    public abstract Complex Draw(double uniform);

    /// <summary>Draws for each number, into a column from <paramref name="start"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void Draw(ReadOnlySpan<double> uniforms, ComplexColumn column, int start)
    {
        foreach (double uniform in uniforms)
        {
            column[start++] = Draw(uniform);
        }
    }

    /// <summary>The same, with its samples moved at random.</summary>
    internal Parameter Jittered(long seed, int slot) =>
        this with
        {
            Jitter = RandomStream.Mix(RandomStream.Mix((ulong)seed) + (ulong)slot + 1),
        };

    /// <summary>Where sample k lies, in steps from the first.</summary>
    private protected double Position(long k) =>
        Jitter is { } seed && Count > 1 ? k + new RandomStream(RandomStream.Mix(seed + (ulong)k)).Uniform() - 0.5 : k;
}

internal sealed record LineParameter(string Name, long Count, Complex Start, Complex End) : Parameter(Name, Count)
{
    internal override double Largest => Math.Max(Start.Magnitude, End.Magnitude);

    // A sample that jitter takes past an end is mirrored back.
    public override Complex At(long k) =>
        Jitter is not null && Count > 1 ? Draw(1 - Math.Abs(1 - Math.Abs(Position(k) / (Count - 1))))
        : k == 0 ? Start
        : k == Count - 1 ? End
        : new(Between(Start.Real, End.Real, k), Between(Start.Imaginary, End.Imaginary, k));

    public override Complex Draw(double uniform) => Start + ((End - Start) * uniform);

    private double Between(double start, double end, long k) => start + ((end - start) * k / (Count - 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override unsafe void Draw(ReadOnlySpan<double> uniforms, ComplexColumn column, int start)
    {
        Complex from = Start,
            span = End - Start;
        int k = 0;
        for (; k <= uniforms.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            var uniform = new Vector<double>(uniforms[k..]);
            (new Vector<double>(from.Real) + (uniform * span.Real)).Store(column.Re + start + k);
            (new Vector<double>(from.Imaginary) + (uniform * span.Imaginary)).Store(column.Im + start + k);
        }

        base.Draw(uniforms[k..], column, start + k);
    }
}

internal sealed record CircleParameter(string Name, long Count, Complex Radius) : Parameter(Name, Count)
{
    private const int Marks = 1024;

    // In half turns, so that 1, i, -1 and -i come out exactly.
    private static readonly Complex[] Marked =
    [
        .. Enumerable
            .Range(0, Marks + 1)
            .Select(k => new Complex(double.CosPi(2.0 * k / Marks), double.SinPi(2.0 * k / Marks))),
    ];

    internal override double Largest => Radius.Magnitude;

    public override Complex At(long k) => Draw((Position(k) / Count) is var turns && turns < 0 ? turns + 1 : turns);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Complex Draw(double uniform) => Radius * Turn(uniform);

    /// <summary>The same arithmetic on a vector of numbers at a time, and so the same values to the last bit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override unsafe void Draw(ReadOnlySpan<double> uniforms, ComplexColumn column, int start)
    {
        Complex[] marked = Marked;
        Complex radius = Radius;
        double* re = column.Re + start,
            im = column.Im + start;
        int k = 0;
        for (; k < uniforms.Length; k++)
        {
            Complex mark = marked[double.ConvertToIntegerNative<int>((uniforms[k] * Marks) + 0.5)];
            re[k] = mark.Real;
            im[k] = mark.Imaginary;
        }

        for (k = 0; k <= uniforms.Length - Vector<double>.Count; k += Vector<double>.Count)
        {
            Vector<double> place = new Vector<double>(uniforms[k..]) * Marks,
                x = (place - Vector.Floor(place + new Vector<double>(0.5))) * (Math.Tau / Marks),
                square = x * x,
                cosLessOne = square * ((square * (1.0 / 24)) - new Vector<double>(0.5)),
                sin = x + (x * square * ((square * (1.0 / 120)) - new Vector<double>(1.0 / 6))),
                markRe = Vector.Load(re + k),
                markIm = Vector.Load(im + k),
                turnRe = markRe + ((markRe * cosLessOne) - (markIm * sin)),
                turnIm = markIm + ((markIm * cosLessOne) + (markRe * sin));
            ((turnRe * radius.Real) - (turnIm * radius.Imaginary)).Store(re + k);
            ((turnRe * radius.Imaginary) + (turnIm * radius.Real)).Store(im + k);
        }

        base.Draw(uniforms[k..], column, start + k);
    }

    /// <summary>
    /// The nearest mark, turned on by a short series: a sine and a cosine would cost more than solving the member.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Complex Turn(double uniform)
    {
        int mark = (int)((uniform * Marks) + 0.5);
        double x = ((uniform * Marks) - mark) * (Math.Tau / Marks),
            square = x * x;
        var turnLessOne = new Complex(
            square * ((square * (1.0 / 24)) - 0.5),
            x + (x * square * ((square * (1.0 / 120)) - (1.0 / 6)))
        );
        return Marked[mark] + (Marked[mark] * turnLessOne);
    }
}

/// <summary>Whole numbers in a row that are too many to list.</summary>
internal sealed record IntegerParameter(string Name, long Count, long First) : Parameter(Name, Count)
{
    internal override double Largest => Math.Max(Math.Abs(First), Math.Abs(First + Count - 1));

    public override Complex At(long k) => First + k;

    public override Complex Draw(double uniform) => First + (long)(uniform * Count);
}

internal sealed record ListParameter(string Name, Complex[] Values) : Parameter(Name, Values.Length)
{
    internal override double Largest { get; } = Values.Max(value => value.Magnitude);

    public bool IsWhole { get; } = Array.TrueForAll(Values, Complex.IsInteger);

    public override Complex At(long k) => Values[k];

    public override Complex Draw(double uniform) => Values[double.ConvertToIntegerNative<int>(uniform * Values.Length)];

    /// <summary>
    /// A matrix alphabet draws for every entry, and a virtual call for each would cost as much as the eigenvalues.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override unsafe void Draw(ReadOnlySpan<double> uniforms, ComplexColumn column, int start)
    {
        Complex[] values = Values;
        double* re = column.Re + start,
            im = column.Im + start;
        for (int k = 0; k < uniforms.Length; k++)
        {
            Complex value = values[double.ConvertToIntegerNative<int>(uniforms[k] * values.Length)];
            re[k] = value.Real;
            im[k] = value.Imaginary;
        }
    }

    public bool Equals(ListParameter? other) =>
        base.Equals(other) && (Values == other.Values || Values.AsSpan().SequenceEqual(other.Values));

    public override int GetHashCode() => base.GetHashCode();
}
