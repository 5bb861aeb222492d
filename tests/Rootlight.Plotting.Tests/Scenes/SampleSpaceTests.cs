using System.Numerics;
using Rootlight.Formulas.Evaluation;
using Rootlight.Plotting.Families.Polynomials;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Plotting.Tests.Scenes;

public class SampleSpaceTests
{
    private static readonly Parameter[] Mixed =
    [
        new LineParameter("u", 2, 3, 5),
        new CircleParameter("s", 4, 2),
        new ListParameter("t", [1, 2, 7]),
    ];

    [Fact]
    public void Lines_hit_both_ends_and_circles_their_quarters()
    {
        Assert.Equal(
            [-1, -0.5, 0, 0.5, 1],
            Enumerable.Range(0, 5).Select(k => new LineParameter("u", 5, -1, 1).At(k).Real)
        );
        Assert.Equal(3, new LineParameter("u", 1, 3, 9).At(0));
        Assert.Equal([2, new(0, 2), -2, new Complex(0, -2)], Enumerable.Range(0, 4).Select(k => Mixed[1].At(k)));
    }

    [Fact]
    public void A_circle_is_right_to_the_last_digit() => Assert.All(Enumerable.Range(0, 5003), k =>
        {
            var (sin, cos) = double.SinCosPi(2 * (k / 5003.0));
            Assert.InRange((new CircleParameter("s", 5003, 1).At(k) - new Complex(cos, sin)).Magnitude, 0, 4e-16);
        });

    [Fact]
    public void The_snake_meets_every_combination_once_and_changes_one_parameter_a_step()
    {
        var space = new SampleSpace(Mixed);
        Complex[][] members = [.. Enumerable.Range(0, (int)space.Count).Select(k => Member(space, k))];
        Assert.Equal(24, members.Select(member => (member[0], member[1], member[2])).Distinct().Count());
        Assert.All(members.Zip(members.Skip(1)), pair =>
            Assert.Equal(1, pair.First.Zip(pair.Second).Count(both => both.First != both.Second))
        );
    }

    [Fact]
    public void A_draw_depends_only_on_the_seed_and_its_number()
    {
        Assert.Equal(Member(new SampleSpace(Mixed, 10, seed: 1), 7), Member(new SampleSpace(Mixed, 1000, seed: 1), 7));
        Assert.NotEqual(Member(new SampleSpace(Mixed, 10, seed: 1), 7), Member(new SampleSpace(Mixed, 10, seed: 2), 7));
    }

    [Fact]
    public void Sorting_a_block_keeps_its_draws_to_the_last_bit_and_makes_them_neighbours()
    {
        const int First = 700,
            Count = 3001;
        Parameter[] parameters = [new LineParameter("u", 2, new(0, 3), 1), new CircleParameter("s", 4, new(0.6, 0.8))];
        SampleSpace space = new SampleSpace(parameters, 100_000, seed: 4).Part(slots: 2, part: 1, parts: 3);
        const int Steps = (Count / Walk.Lanes) + 1;
        DrawOrder order = DrawOrder.For(space, Steps)!;
        order.Sort(First, Count);
        var batch = new LaneBatch(new LaneProgram([], 2), Steps * Walk.Lanes);
        order.Fill(batch, 0, batch.Capacity);
        int[] alongRows = [.. Enumerable.Range(0, Count).Select(k => (k % Steps * Walk.Lanes) + (k / Steps))];
        (Complex U, Complex S)[] drawn = [.. alongRows.Select(k => (batch.Input(0)[k], batch.Input(1)[k]))];

        Assert.Equal(alongRows.Select(k => (order.Value(k, 0), order.Value(k, 1))), drawn);
        Assert.Equal(
            Enumerable
                .Range(First, Count)
                .Select(k => (U: space.Value(k, 0), S: space.Value(k, 1)))
                .OrderBy(m => m.U.Real),
            drawn.OrderBy(m => m.U.Real)
        );

        // Unsorted, a step is 2.3 long on average.
        double step = drawn.Zip(drawn.Skip(1), (a, b) => (a.U - b.U).Magnitude + (a.S - b.S).Magnitude).Average();
        Assert.InRange(step, 0, 0.12);
    }

    [Fact]
    public void Draws_are_uniform_and_independent_over_the_whole_line_and_circle()
    {
        const int Draws = 96_000;
        var space = new SampleSpace(Mixed, Draws, seed: 9);
        int[] cells =
        [
            .. Enumerable
                .Range(0, Draws)
                .Select(k => Member(space, k))
                .CountBy(m => ((int)(2 * (m[0].Real - 3)), (int)(4 + (4 * m[1].Phase / Math.PI)), m[2]))
                .Select(cell => cell.Value),
        ];
        Assert.Equal(4 * 8 * 3, cells.Length);

        // Chi-squared with 95 degrees of freedom; the bounds are its 0.1% and 99.9% points.
        Assert.InRange(cells.Sum(count => Math.Pow(count - 1000, 2) / 1000), 58, 144);
    }

    private static Complex[] Member(SampleSpace space, int k) =>
        [space.Value(k, 0), space.Value(k, 1), space.Value(k, 2)];
}
