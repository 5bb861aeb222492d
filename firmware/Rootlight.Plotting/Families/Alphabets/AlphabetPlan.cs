using Rootlight.Numerics.Simd;
using Rootlight.Plotting.Counting;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>
/// Plans every choice of coefficients from one list of values: as a search for the roots in view where that is less
/// work, and otherwise by solving one member of each symmetric set.
/// </summary>
internal static class AlphabetPlan
{
    /// <summary>So many are solved sooner than anything is planned for them.</summary>
    private const int FewMembers = 1024;

    public static IWorkPlan For(DrawRequest request, LaneWidth width)
    {
        Scene scene = request.Scene;
        if (scene.Samples.Count <= FewMembers)
        {
            return new PolynomialPlan((PolynomialFamily)scene.Family, scene.Samples, request.View, width)
            {
                Abandon = request.Abandon,
            };
        }

        var whole = Alphabet.Of(scene);
        IWorkPlan PlanOf(Alphabet part) =>
            SearchPlan.IfQuicker(part, OrbitPlan.Saving(part), request, width)
            ?? (IWorkPlan)new OrbitPlan(part, request, width);

        // A power of z changes a member's degree and its discriminant.
        bool isMarkedAlike =
            scene.Marks is not { } marks || !(marks.Uses(marks.DegreeSlot) || marks.Uses(marks.DiscriminantSlot));
        if (whole.Letters[0].Count(letter => letter == 0) != 1 || !isMarkedAlike)
        {
            return PlanOf(whole);
        }

        Alphabet[] parts = [.. whole.WithoutZeroEnds()];
        long zeroRoots = parts.Sum(part => part.Count * (part.Copies * (part.Copies - 1L) / 2));
        var rest = new PowersOfZ(1 + (parts[0].Count * parts[0].Copies), zeroRoots);
        return new JoinedPlan(null, [.. parts.Skip(1).Reverse().Select(PlanOf), rest]);
    }

    /// <summary>The search of an <see cref="UnevenAlphabet"/>, if the scene is one and that is less work.</summary>
    public static IWorkPlan? SearchOfUneven(DrawRequest request, LaneWidth width) =>
        request.Scene.Samples.Count > FewMembers && UnevenAlphabet.Of(request.Scene) is { } alphabet
            ? SearchPlan.IfQuicker(alphabet, saving: 1, request, width)
            : null;

    /// <summary>The zero polynomial and the members with one term, and all members' roots at zero.</summary>
    private sealed class PowersOfZ(long members, long zeroRoots) : IWorkPlan
    {
        public long BlockCount => 1;

        public IBlockSolver CreateSolver(RootCounter counter) => new Solver(members, zeroRoots, counter);

        private sealed class Solver(long members, long zeroRoots, RootCounter counter) : IBlockSolver
        {
            public void Solve(long block)
            {
                counter.Symmetry = Symmetry.None;
                counter.CountMembers(members);
                counter.AddZeros(zeroRoots);
            }
        }
    }
}
