using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Numerics.Simd;

namespace Rootlight.Numerics.Batch;

/// <summary>
/// The rings of points that stand for multiple roots, and their check by Gerschgorin's disks. A ring is small enough
/// for the tolerance, unless the values there are noise. Then it is just wide enough to see through that, and passes
/// within the last resort's tolerance if nothing but noise shows that its roots are apart.
/// </summary>
internal sealed unsafe class LaneRings<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    /// <summary>A ring grows or shrinks until the noise is this share of a correction.</summary>
    private const double WantedNoise = 0.25;

    /// <summary>A correction within so many times its noise is as small as a ring can make it.</summary>
    private const double NoiseLimit = 16;

    private readonly int _degree;
    private readonly int[] _multiplicities;
    private readonly Precision _precision;
    private readonly Precision _lenient;
    private readonly Complex[] _directions;
    private readonly double[] _growths;
    private readonly AlignedBuffer<TLanes> _radii;

    public LaneRings(int[] multiplicities, Precision precision)
    {
        (_multiplicities, _degree) = (multiplicities, multiplicities.Sum());
        (_precision, _lenient) = (precision, precision with { Tolerance = precision.LastResortTolerance });
        _radii = new(multiplicities.Length);

        // The noise's share goes as the radius to the power -m, so this halves it.
        _growths = [.. multiplicities.Select(m => double.Exp2(1.0 / m))];
        _directions =
        [
            .. multiplicities.SelectMany(m =>
                Enumerable
                    .Range(0, m)
                    .Select(k => Complex.FromPolarCoordinates(m > 1 ? 1 : 0, 0.7 + (Math.Tau * k / m)))
            ),
        ];
    }

    private double SmallestRadius => _precision.Tolerance / (2 * (_degree + 2));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ComplexLanes<TLanes> MeanCorrection(LaneCorrections<TLanes> corrections, int first, int count)
    {
        ComplexLanes<TLanes> sum = default;
        for (int i = first; i < first + count; i++)
        {
            sum += corrections.Corrections[i];
        }

        return sum * TLanes.All(1.0 / count);
    }

    /// <summary>Gives some lanes the smallest rings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Restart(in TLanes lanes)
    {
        foreach (ref TLanes radius in _radii.Span)
        {
            radius = TLanes.Select(lanes, TLanes.All(SmallestRadius), radius);
        }
    }

    /// <summary>Puts each ring round the first of its roots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Surround(ComplexLanes<TLanes>* roots, ComplexLanes<TLanes>* points)
    {
        for (int ring = 0, first = 0; ring < _multiplicities.Length; first += _multiplicities[ring++])
        {
            for (int i = first; i < first + _multiplicities[ring]; i++)
            {
                roots[i] = roots[first];
                points[i] = ComplexLanes<TLanes>.All(_directions[i]).MulAdd(_radii.Pointer[ring], roots[first]);
            }
        }
    }

    /// <summary>Returns the lanes that pass, and corrects the roots of those that have not ended before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TLanes Check(LaneCorrections<TLanes> corrections, ComplexLanes<TLanes>* roots, in TLanes ended)
    {
        TLanes passing = ~ended;
        for (int ring = 0, first = 0; ring < _multiplicities.Length; first += _multiplicities[ring++])
        {
            passing &= CheckRing(corrections, roots + first, ring, first);
        }

        for (int ring = 0, first = 0; ring < _multiplicities.Length; first += _multiplicities[ring++])
        {
            ComplexLanes<TLanes> root =
                roots[first] - (MeanCorrection(corrections, first, _multiplicities[ring]) & passing);
            new Span<ComplexLanes<TLanes>>(roots + first, _multiplicities[ring]).Fill(root);
        }

        return passing;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private TLanes CheckRing(LaneCorrections<TLanes> corrections, ComplexLanes<TLanes>* middle, int ring, int first)
    {
        int m = _multiplicities[ring];
        TLanes widest = default;
        TLanes noise = default;
        for (int i = first; i < first + m; i++)
        {
            widest = TLanes.Max(widest, corrections.Corrections[i].OneNorm());
            noise += corrections.Noise[i];
        }

        // The disk round z - W has the radius (n - 1) |W|, and the middle moves by the mean of W.
        TLanes radius = m > 1 ? _radii.Pointer[ring] : default;
        TLanes w = widest + noise;
        TLanes twiceReach = TLanes.MulAdd(w, TLanes.All(_degree + 1), radius) * TLanes.All(2);
        TLanes passing = twiceReach < new AllowedError<TLanes>(_precision).TwiceAt(*middle);
        if (m > 1)
        {
            TLanes isNoise = widest * TLanes.All(m) < noise * TLanes.All(NoiseLimit);
            passing |= isNoise & (twiceReach < new AllowedError<TLanes>(_lenient).TwiceAt(*middle));
            TLanes isNoisy = noise > radius * TLanes.All(WantedNoise);
            radius *= TLanes.Select(isNoisy, TLanes.All(_growths[ring]), TLanes.All(1 / _growths[ring]));
            _radii.Pointer[ring] = TLanes.Max(radius, TLanes.All(SmallestRadius));
        }

        return passing;
    }
}
