using System.Numerics;
using Rootlight.Controller.Appliance.Drawing;
using Rootlight.Controller.Appliance.Figures;
using Rootlight.Controller.Appliance.Scenes;
using Rootlight.Messages;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Controller.Tests.Appliance;

/// <summary>How the drawing thread refines a zoom, on an appliance with a chip.</summary>
public sealed class ZoomTests : IDisposable
{
    private const string Cubics = """
        polynomial = "z^3 - t*z + s"
        parameters = { s = { circle = 1, samples = 100 }, t = { circle = 1, samples = 100 } }
        view = { center = [0.6, 0.7], width = 6, size = [96, 54] }

        """;

    private static readonly View Close = new(new Complex(0.6, 0.7), 0.4, 96, 54);

    private readonly ShowFixture _fixture = new(seconds: 0, "a");
    private readonly TestRig _rig = new(EngineNames.Fpga);
    private readonly ThroughputCounter _counter;
    private DrawingRunner _runner;

    public ZoomTests()
    {
        _counter = new ThroughputCounter(_fixture.Clock);
        _runner = Runner(refines: true);
        _fixture.Show.Choose(Gallery.ParseAndCheck(Cubics));
    }

    public void Dispose()
    {
        _runner.Dispose();
        _rig.Dispose();
        _fixture.Dispose();
    }

    [Fact]
    public void A_close_view_is_refined_on_the_cpu_and_the_whole_goes_back_to_the_chip_as_written()
    {
        DrawingStatus whole = Paint();
        _fixture.Show.Look(Close);
        DrawingStatus close = Paint();
        _fixture.Show.Look(null);
        DrawingStatus back = Paint();

        Assert.InRange((double)close.Tally.RootsInView / whole.Tally.RootsInView, 0.5, 2);
        Assert.Equal(("cpu", 1), (close.Engine, close.Progress));
        Assert.Contains("refined zoom", close.Note);
        Assert.Equal(close.Showing!.Drawn.MemberCount, close.Tally.Polynomials);
        Assert.Equal(("fpga", 10_000, null), (back.Engine, back.Tally.Polynomials, back.Showing!.Drawn.RefinedTo));
        Assert.Empty(_fixture.Faults.Current);
    }

    [Fact]
    public void The_first_slice_gives_a_sketch_that_claims_no_progress_and_a_command_ends_the_estimate()
    {
        _fixture.Show.Look(Close);
        Turn();

        Capture sketch = _runner.Capture(default)!.WithCoarseAdded(_fixture.Clock);
        Assert.InRange(sketch.Density.Counts.Sum(count => count), 500, 20_000);
        Assert.Equal((0, 0, false), (sketch.Progress, _runner.Status().Progress, _runner.IsDone));

        _runner.Advance(TimeSpan.Zero, CancellationToken.None);
        _fixture.Show.Step(1);
        Turn();
        Assert.Equal((true, 200), (_runner.IsDone, _runner.Status().Tally.RootsInView));
        Assert.Empty(_fixture.Faults.Current);
    }

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "sampling.refine = false")]
    public void The_settings_or_the_scene_turn_it_off(bool refines, string more)
    {
        _runner = Runner(refines);
        _fixture.Show.Choose(Gallery.ParseAndCheck(Cubics + more));
        _fixture.Show.Look(Close);

        DrawingStatus status = Paint();
        Assert.Equal(("fpga", 10_000), (status.Engine, status.Tally.Polynomials));
    }

    [Fact]
    public void A_zoom_animation_grows_finer_with_no_sketch_between_and_starts_again_as_written()
    {
        _fixture.Show.Choose(Gallery.ParseAndCheck(Cubics + "animation = { width = [6, 0.4], frames = 4 }"));
        var (members, captions) = (new List<long>(), new List<long>());
        for (int frame = 0; frame < 5; frame++, _fixture.After(1))
        {
            _runner.Follow(_fixture.Show.Current);
            captions.Add(_runner.Status().Showing!.Drawn.MemberCount);
            DrawingStatus status = Paint();
            Assert.Equal(frame + 1, status.Attempt);
            members.Add(status.Tally.Polynomials);
        }

        Assert.Equal([.. members[..4].Distinct().Order(), 10_000], members);
        Assert.Equal(members[..3], captions[1..4]);
    }

    private DrawingRunner Runner(bool refines) =>
        new(_rig, _fixture.Show, threads: 1, _counter, _fixture.Faults, _fixture.Clock) { Refines = refines };

    private void Turn()
    {
        _runner.Follow(_fixture.Show.Current);
        _runner.Advance(TimeSpan.FromMinutes(1), CancellationToken.None);
    }

    private DrawingStatus Paint()
    {
        do
        {
            Turn();
        } while (_runner.HasWork);

        return _runner.Status();
    }
}
