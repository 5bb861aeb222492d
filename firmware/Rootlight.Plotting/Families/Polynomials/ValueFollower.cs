using System.Numerics;
using System.Runtime.CompilerServices;
using Rootlight.Formulas.Evaluation;
using Rootlight.Numerics.Batch;
using Rootlight.Numerics.Functions;
using Rootlight.Numerics.Simd;

namespace Rootlight.Plotting.Families.Polynomials;

/// <summary>
/// Follows a factor's roots through a list of members on its values as written, with a run of the list in each lane.
/// It tries doubles, and then pairs of them. If the member that it starts from has multiple roots, it first supposes
/// that all members have them.
/// </summary>
internal sealed unsafe class ValueFollower<TDoubles>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    /// <summary>A way is given up once so many members have failed, beyond so many for each that has passed.</summary>
    private const int SpareFailures = 12,
        FailuresForEachPlaced = 3;

    private readonly PolynomialPlan _plan;
    private readonly CoefficientSource _source;
    private readonly List<(WrittenBalls<TDoubles> Values, LaneRootFollower<TDoubles> Follower)> _ways = [];
    private readonly Complex[] _roots;

    /// <param name="plan">The family.</param>
    /// <param name="factor">One that has <see cref="FactorPlan.Balls"/>.</param>
    /// <param name="source">Gives the members' parameters.</param>
    /// <param name="starts">The roots of some member. Those that are missing are taken to be far away.</param>
    public ValueFollower(PolynomialPlan plan, FactorPlan factor, CoefficientSource source, ReadOnlySpan<Complex> starts)
    {
        (_plan, _source, _roots) = (plan, source, new Complex[factor.Factor.Degree]);
        var doubles = new WrittenBalls<TDoubles>(factor.Balls.Value!, BallArithmetic.Doubles);
        Precision precision = WithinDoubles(plan.Precision);
        List<(Complex Root, int Multiplicity)> clusters = Clusters(starts, precision);
        if (clusters.Count < starts.Length && starts.Length == _roots.Length)
        {
            _ways.Add((doubles, new([.. clusters], factor.Factor.ZeroRoots, precision)));
        }

        double far = 2 * clusters.Select(cluster => cluster.Root.Magnitude).Append(precision.Reach).Max();
        (Complex, int)[] apart =
        [
            .. clusters.SelectMany(each => Ring(each.Root, precision.At(each.Root), each.Multiplicity)),
            .. Ring(0, far, _roots.Length - starts.Length),
        ];
        var follower = new LaneRootFollower<TDoubles>(apart, factor.Factor.ZeroRoots, precision);
        _ways.Add((plan.Family.IsRecurrence ? new(factor.Balls.Value!, BallArithmetic.Backwards) : doubles, follower));
        if (doubles.HasPairs)
        {
            _ways.Add((new(factor.Balls.Value!, BallArithmetic.Pairs), follower));
        }
    }

    /// <summary>Takes a list with neighbours side by side. Those that it places are reported and removed.</summary>
    public void Solve(List<int> members, RootsFound found)
    {
        foreach (var (values, follower) in _ways)
        {
            Follow(values, follower, members, found);
        }
    }

    /// <summary>In the deepest zooms, the tolerance is finer than the last digit of a root.</summary>
    private static Precision WithinDoubles(Precision precision) =>
        precision with
        {
            Tolerance = Math.Max(
                precision.Tolerance,
                Math.Min(4 * Ball.Rounding * precision.Reach, precision.LastResortTolerance)
            ),
        };

    private static List<(Complex Root, int Multiplicity)> Clusters(ReadOnlySpan<Complex> roots, Precision precision)
    {
        var clusters = new List<(Complex Root, int Multiplicity)>();
        foreach (Complex root in roots)
        {
            double width = precision.Tolerance / roots.Length;
            int k = clusters.FindIndex(cluster => (cluster.Root - root).Magnitude < width);
            if (k < 0)
            {
                clusters.Add((root, 1));
            }
            else
            {
                clusters[k] = (clusters[k].Root, clusters[k].Multiplicity + 1);
            }
        }

        return clusters;
    }

    private static IEnumerable<(Complex, int)> Ring(Complex middle, double radius, int points) =>
        Enumerable
            .Range(0, points)
            .Select(k => (middle + Complex.FromPolarCoordinates(radius, 0.7 + (Math.Tau * k / points)), 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Follow(
        WrittenBalls<TDoubles> values,
        LaneRootFollower<TDoubles> follower,
        List<int> members,
        RootsFound found
    )
    {
        const int Placed = -1;
        int run = (members.Count + TDoubles.Count - 1) / TDoubles.Count;
        int patience = SpareFailures;
        Span<(int Member, int Stride)> last = stackalloc (int, int)[TDoubles.Count];
        follower.Restart();
        for (int step = 0; step < run && patience > 0; step++)
        {
            _plan.Abandon.ThrowIfCancellationRequested();
            uint steady = 0;
            for (int lane = 0; lane < TDoubles.Count; lane++)
            {
                // A lane that has run out repeats the first.
                int place = (lane * run) + step;
                int member = members[place < members.Count ? place : step];
                int stride = member - last[lane].Member;
                steady |= stride == last[lane].Stride && Math.Abs(stride) == Walk.Lanes ? 1u << lane : 0;
                last[lane] = (member, stride);
                values.SetMember(lane, _source.ParametersOf(member));
            }

            uint placed = follower.Solve(values, _plan.Walk.IsSmooth ? steady : 0);
            for (int lane = 0, place = step; lane < TDoubles.Count && place < members.Count; lane++, place += run)
            {
                if ((placed & (1u << lane)) == 0)
                {
                    patience--;
                    continue;
                }

                for (int k = 0; k < _roots.Length; k++)
                {
                    ComplexLanes<TDoubles>* root = follower.Roots + k;
                    _roots[k] = new(((double*)&root->Re)[lane], ((double*)&root->Im)[lane]);
                }

                found(members[place], solved: true, _roots);
                members[place] = Placed;
                patience += FailuresForEachPlaced;
            }
        }

        members.RemoveAll(static member => member == Placed);
    }
}
