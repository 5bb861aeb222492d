using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Refining;

/// <summary>
/// Chooses how finely to sample a scene in a closer view, so that about as many roots are in it as in the whole
/// picture. A factor here is always one on the scene's members. Safe for any thread.
/// </summary>
/// <param name="scene">As written.</param>
/// <param name="whole">The view in which it is drawn as written.</param>
[Experimental("ROOTLIGHT001")]
public sealed class Refiner(Scene scene, View whole)
{
    /// <summary>A zoom may take so many times the whole's work: it often sees only one root of a member.</summary>
    private const double MostWork = 6;

    /// <summary>However small the scene, a zoom may take the work of so many of its blocks: about a second.</summary>
    private const double SecondOfBlocks = 400;

    /// <summary>Of that work, a view in which the trial found no root gets this share.</summary>
    private const double ShareForEmptyView = 0.125;

    /// <summary>A block that is skipped whole costs about this share of one that is solved.</summary>
    private const double CostOfSkipping = 0.002;

    /// <summary>Where roots are scarce, the members grow with this power of the zoom in area, and no faster.</summary>
    private const double SteepestGrowth = 1.5;

    /// <summary>An estimate is trusted for so many times more or fewer members than were tried.</summary>
    private const double Reach = 8;

    private const int MostTrials = 5;

    /// <summary>An animation is estimated at widths that are so many times apart.</summary>
    private const double WidthRatio = 4;

    /// <summary>A sketch is as rich as a whole picture of so many members.</summary>
    private const double SketchMembers = 1 << 15;

    /// <summary>In any wider view, the scene as written makes a good enough sketch.</summary>
    private const double LeastAreaForSketch = 16;

    /// <summary>An alphabet's roots lie about so many times as close in their ring as over the whole picture.</summary>
    private const double Crowding = 8;

    private readonly Ladder _ladder = new(scene);
    private readonly bool _isAlphabet = Sampling.IsEnumeratedAlphabet(scene);
    private readonly Lock _lock = new();

    /// <summary>The logarithms of the factors for an animation, from the whole width down.</summary>
    private readonly List<double> _levels = [0];
    private Estimate? _ofWhole;
    private (View View, Scene Scene)? _last;

    public Scene Scene => scene;

    public View Whole => whole;

    /// <summary>Whether the scene can be refined, and the view is closer than the whole.</summary>
    public bool Applies(View view) => _ladder.HasSteps && AreaZoom(view) > 1;

    /// <summary>The scene for a view that stands still. It is the scene itself where that will do.</summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public Scene For(View view, CancellationToken stop)
    {
        lock (_lock)
        {
            if (_last?.View != view)
            {
                _last = (view, _ladder.Nearest(FactorFor(view, guess: AreaZoom(view), stop)));
            }

            return _last.Value.Scene;
        }
    }

    /// <summary>
    /// The scene for a frame of a zoom into the middle of the whole. It depends on the width alone, and never grows
    /// coarser as that falls. Its weight keeps the brightness from jumping at each step.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    public Scene ForFrame(View view, CancellationToken stop)
    {
        if (!Applies(view))
        {
            return scene;
        }

        double depth = Math.Round(Math.Log(whole.Width, WidthRatio) - Math.Log(view.Width, WidthRatio), 9);
        double factor = Math.Pow(
            2,
            double.Lerp(LevelAt((int)depth, stop), LevelAt((int)Math.Ceiling(depth), stop), depth % 1)
        );
        Scene step = _ladder.Nearest(factor);
        double weight = Math.Clamp(factor / _ladder.FactorOf(step), 1 / Scene.MaxWeight, Scene.MaxWeight);
        return step with { Weight = Math.Round(weight, 3) };
    }

    /// <summary>A guess that takes no time, and has few roots in view: something to show during the estimate.</summary>
    public Scene Sketch(View view)
    {
        double thinning =
            Math.Min(SketchMembers / scene.Frame(0).MemberCount, 1 / Reach) / (_isAlphabet ? Crowding : 1);
        return AreaZoom(view) < LeastAreaForSketch || _ladder.IsRandom
            ? scene
            : _ladder.Nearest(AreaZoom(view) * thinning);
    }

    private double AreaZoom(View view) => whole.Width / view.Width * (whole.Height / view.Height);

    private double LevelAt(int depth, CancellationToken stop)
    {
        lock (_lock)
        {
            while (_levels.Count <= depth)
            {
                double width = Math.Max(
                    Math.Exp(Math.Log(whole.Width) - (_levels.Count * Math.Log(WidthRatio))),
                    View.MinWidth
                );
                double guess = _levels is [.., var before, var last] ? (2 * last) - before : 2 * Math.Log2(WidthRatio);
                double level = Math.Log2(FactorFor(whole with { Width = width }, Math.Pow(2, guess), stop));

                // Rounded, so that processors which differ in a root or two still agree.
                _levels.Add(Math.Max(_levels[^1], Math.Round(4 * level) / 4));
            }

            return _levels[depth];
        }
    }

    private double FactorFor(View view, double guess, CancellationToken stop)
    {
        if (!Applies(view) || (_ofWhole ??= Estimate.Of(scene, whole, stop)) is not { Roots: > 0 } wanted)
        {
            return 1;
        }

        double most = Math.Min(Math.Pow(AreaZoom(view), SteepestGrowth), SampleSpace.MaxMembers);
        double factor = Math.Min(guess, most);
        var tried = new HashSet<Scene>(ReferenceEqualityComparer.Instance);
        while (tried.Count < MostTrials && _ladder.Nearest(factor) is var step && tried.Add(step))
        {
            Estimate drawing = Estimate.Of(step, view, stop);
            double own = _ladder.FactorOf(step),
                room = RoomForWork(drawing, wanted),
                leap = tried.Count < MostTrials ? Reach * Reach : 1;
            most = Math.Max(1, room < 1 ? Math.Min(most, own * room) : most);
            factor = Math.Clamp(own * Math.Min(Math.Min(wanted.Roots / drawing.Roots, room), leap), 1, most);

            // One degree is no guide to the next: 1 is a root of many polynomials of odd degree, and of none between.
            if (factor <= own * Reach && factor >= own / Reach && !_isAlphabet)
            {
                break;
            }
        }

        // At the top of the ladder, more is not to be had.
        return Math.Min(factor, _ladder.FactorOf(_ladder.Nearest(factor)) * Math.Sqrt(_ladder.Ratio));
    }

    /// <summary>The work that is allowed, over that of a drawing. Both are in blocks of the whole picture.</summary>
    private double RoomForWork(Estimate drawing, Estimate ofWhole)
    {
        // A step may lie half its ratio above the factor, which for a long alphabet is much.
        double allowed = Math.Max(MostWork * ofWhole.Blocks, SecondOfBlocks) / Math.Sqrt(_ladder.Ratio / 2);

        // In an alphabet the search for members takes longer than solving them, and every block has its share of that.
        double work = _isAlphabet
            ? drawing.Blocks
            : (drawing.Solved / ofWhole.Solved * ofWhole.Blocks) + (drawing.Blocks * CostOfSkipping);
        return allowed * (drawing.Roots > 0 ? 1 : ShareForEmptyView) / work;
    }
}
