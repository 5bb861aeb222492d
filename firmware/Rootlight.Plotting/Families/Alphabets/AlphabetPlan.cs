using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>Plans every choice of coefficients from one list of values.</summary>
internal static class AlphabetPlan
{
    public static IWorkPlan For(DrawRequest request, LaneWidth width)
    {
        var (family, samples) = ((PolynomialFamily)request.Scene.Family, request.Scene.Samples);
        SampleSpace? quarter = SignSymmetry.Quarter(family, samples);
        Symmetry symmetry = quarter is null ? Symmetry.None : Symmetry.OfSigns;
        return new PolynomialPlan(family, quarter ?? samples, request.View, width, symmetry)
        {
            Abandon = request.Abandon,
        };
    }
}
