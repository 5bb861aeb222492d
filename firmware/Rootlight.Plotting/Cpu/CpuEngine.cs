using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Families.Alphabets;
using Rootlight.Plotting.Families.Functions;
using Rootlight.Plotting.Families.Matrices;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Scenes;
using Rootlight.Plotting.Skipping;

namespace Rootlight.Plotting.Cpu;

/// <summary>Draws any scene on the processor's vector units.</summary>
[Experimental("ROOTLIGHT001")]
public sealed class CpuEngine : IEngine
{
    private static readonly WarmUp ProcessWarmUp = new();

    public string Name => "cpu";

    internal LaneWidth Width { get; init; } = LaneWidths.Widest;

    /// <summary>Tests switch it off, to see what solving every member of a grid gives.</summary>
    internal bool SkipsGrids { get; init; } = true;

    /// <summary>
    /// The degrees that it solves for each member: those of the written factors, less the roots at zero.
    /// </summary>
    public static int[] SolvedDegrees(PolynomialFamily family) =>
        [.. new Factorization(family).Factors.Select(factor => factor.Degree).Where(degree => degree > 0)];

    public string? WhyNot(Scene scene, View view) => null;

    public IDrawing Begin(DrawRequest request)
    {
        IReadOnlyList<Scene> scenes = request.Scene.Parts;
        IWorkPlan[] parts = [.. scenes.Select(part => PlanFor(request with { Scene = part }))];
        return new CpuDrawing(scenes[0] == request.Scene ? parts[0] : new JoinedPlan(scenes, parts), request);
    }

    private IWorkPlan PlanFor(DrawRequest request)
    {
        Scene scene = request.Scene;
        bool isEven = scene is { Family: PolynomialFamily { IsAlphabet: true, Where: null }, Samples.IsRandom: false };
        IWorkPlan? OfAlphabet() =>
            isEven ? AlphabetPlan.For(request, Width)
            : SkipsGrids ? AlphabetPlan.SearchOfUneven(request, Width)
            : null;
        if (ProcessWarmUp.Planned(OfAlphabet, scene.Samples.Count, request.View) is { } ofAlphabet)
        {
            return ofAlphabet;
        }

        IWorkPlan plan = PlainPlanFor(request);
        ProcessWarmUp.Once(plan, scene.Samples.Count, request.View);
        if (!SkipsGrids)
        {
            return plan;
        }

        IWorkPlan? Skipping() =>
            GridPlans.For(request, plan, Width, samples =>
                PlainPlanFor(request with { Scene = scene with { Samples = samples } })
            );
        return ProcessWarmUp.Planned(Skipping, scene.Samples.Count, request.View, plan) ?? plan;
    }

    private IWorkPlan PlainPlanFor(DrawRequest request)
    {
        var (samples, view) = (request.Scene.Samples, request.View);
        return request.Scene.Family switch
        {
            PolynomialFamily family => new PolynomialPlan(family, samples, view, Width) { Abandon = request.Abandon },
            FunctionFamily => new FunctionPlan(request) { Width = Width },
            MatrixFamily family when DeterminantFamily.For(family, samples, view) is { } determinants =>
                new PolynomialPlan(determinants, samples, view, Width) { Abandon = request.Abandon },
            MatrixFamily family => new MatrixPlan(family, samples, view, Width) { Abandon = request.Abandon },
            var other => throw new NotSupportedException(other.GetType().Name),
        };
    }
}
