using Rootlight.Chip.Screens;
using Rootlight.Controller.Appliance.Drawing;
using Rootlight.Controller.Appliance.Figures;
using Rootlight.Controller.Appliance.Scenes;
using Rootlight.Messages;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Pictures;

namespace Rootlight.Controller.Tests.Appliance;

public sealed class ScreenUpdaterTests : IDisposable
{
    private static readonly string ForCpu =
        "title = 'Seven'\ncredit = 'Us'\n" + ShowFixture.Small.Replace("z^2", "z^7");

    private readonly ShowFixture _fixture = new(10, "a", "b");
    private readonly TestRig _rig = new(EngineNames.Fpga);
    private readonly SlowScreen _screen;
    private readonly DrawingRunner _runner;
    private readonly ScreenUpdater _updater;

    public ScreenUpdaterTests()
    {
        _rig.Screen = _screen = new SlowScreen(_fixture.Clock);
        var counter = new ThroughputCounter(_fixture.Clock);
        _runner = new DrawingRunner(_rig, _fixture.Show, threads: 1, counter, _fixture.Faults, _fixture.Clock);
        _updater = new ScreenUpdater(_rig, _runner, _fixture.Clock);
    }

    public void Dispose()
    {
        _runner.Dispose();
        _rig.Dispose();
        _fixture.Dispose();
    }

    [Fact]
    public void Every_scene_gets_its_caption_and_only_those_of_the_cpu_are_painted_once_for_each_coloring()
    {
        Turns(10);
        Assert.Equal((("a", null), 0), (_screen.Caption, _screen.Shown.Count));

        _fixture.Show.Choose(Gallery.ParseAndCheck(ForCpu));
        Turns(10);
        _fixture.Show.Recolor(new Coloring { Palette = Palette.Named("ice") });
        Turns(10);

        Assert.Equal(("Seven", "Us"), _screen.Caption);
        Assert.Equal([(64, 700, "magma", true), (64, 700, "ice", false)], _screen.Shown);
        Assert.False(_updater.HasWork);
    }

    [Fact]
    public void The_caption_of_a_zoom_says_what_is_drawn()
    {
        _fixture.Show.Choose(Gallery.ParseAndCheck(ForCpu));
        _fixture.Show.Look(new(1, 0.5, 64, 48));
        do
        {
            Turns(1);
        } while (!_runner.IsDone);

        Assert.InRange(_runner.Status().Tally.Polynomials, 400, 10_000);
        Assert.Equal(("Seven", $"Refined to {_runner.Status().Tally.Polynomials:N0} samples. Us"), _screen.Caption);
    }

    [Fact]
    public void A_long_drawing_is_shown_after_its_first_slice_and_refined_in_a_quarter_of_the_time_until_it_is_whole()
    {
        _fixture.Show.Choose(Gallery.ParseAndCheck(ForCpu.Replace("100", "2000000")));
        Turns(1, TimeSpan.Zero);
        Assert.Single(_screen.Shown);

        long start = _fixture.Clock.GetTimestamp();
        Turns(45, TimeSpan.Zero);
        Assert.False(_runner.IsDone);
        Assert.InRange(_screen.Shown.Count, 3, 4);
        Assert.InRange(_screen.Painting / _fixture.Clock.GetElapsedTime(start), 0.15, 0.25);

        Turns(10);
        Assert.Equal((64, 14_000_000, "magma", false), _screen.Shown[^1]);
    }

    [Fact]
    public void A_picture_larger_than_the_frame_buffer_is_scaled_down()
    {
        _screen.Capacity = (32, 100);
        _fixture.Show.Choose(Gallery.ParseAndCheck(ForCpu));

        Turns(1);

        Assert.Equal((32, 700, "magma", true), Assert.Single(_screen.Shown));
    }

    [Fact]
    public void The_frames_of_an_animation_are_painted_over_each_other_and_some_are_skipped()
    {
        _fixture.Show.Choose(Gallery.ParseAndCheck(ShowFixture.Animated.Replace("z^2", "z^7")));
        for (int turn = 0; turn < 40; turn++)
        {
            Turns(1);
            _fixture.After(0);
        }

        Assert.InRange(_fixture.Show.Current.Frame, 30, 40);
        Assert.Equal([true, false, false], _screen.Shown.Select(shown => shown.WipedFirst));
    }

    [Fact]
    public void A_blank_screen_is_not_painted_and_catches_up_afterwards()
    {
        _fixture.Show.Choose(Gallery.ParseAndCheck(ForCpu));
        Turns(3, isBlank: true);
        Assert.Equal((true, 0), (_screen.IsBlank, _screen.Shown.Count));

        Turns(1);
        Assert.Equal((false, 1), (_screen.IsBlank, _screen.Shown.Count));
    }

    [Fact]
    public void A_link_that_fails_is_the_chips_fault_and_the_picture_is_painted_again_when_it_is_back()
    {
        _fixture.Show.Choose(Gallery.ParseAndCheck(ForCpu));
        _screen.Failure = new IOException("the link is dead");
        Turns(1);
        Assert.Equal("the link is dead", _rig.WhyCpuStandsIn);

        var reloaded = new SlowScreen(_fixture.Clock);
        _rig.Screen = reloaded;
        _rig.Clear();
        Turns(10);

        Assert.Equal((64, 700, "magma", true), Assert.Single(reloaded.Shown));
        Assert.Empty(_fixture.Faults.Current);
    }

    private void Turns(int turns, TimeSpan? slice = null, bool isBlank = false)
    {
        for (int turn = 0; turn < turns; turn++)
        {
            _runner.Follow(_fixture.Show.Current);
            if (_runner.HasWork)
            {
                _runner.Advance(slice ?? TimeSpan.FromMinutes(1), CancellationToken.None);
            }

            _fixture.Clock.Advance(TimeSpan.FromMilliseconds(100));
            _updater.Step(isBlank, CancellationToken.None);
        }
    }

    /// <summary>Takes four slices for a picture, as the link does for the worst.</summary>
    private sealed class SlowScreen(ManualClock clock) : IScreen
    {
        private int _slicesLeft;

        public (int Columns, int Rows) Capacity { get; set; } = (1920, 1080);

        public bool IsPainting => _slicesLeft > 0;

        public bool IsBlank { get; private set; }

        public (string Title, string? Credit) Caption { get; private set; }

        public List<(int Columns, long Roots, string Palette, bool WipedFirst)> Shown { get; } = [];

        public TimeSpan Painting { get; private set; }

        public IOException? Failure { get; set; }

        public void SetBlank(bool isBlank) => IsBlank = isBlank;

        public void SetCaption(string title, string? credit) => Caption = (title, credit);

        public void Show(Density density, Coloring coloring, bool wipesFirst)
        {
            Shown.Add((density.Columns, density.Counts.Sum(count => count), coloring.Palette.Name, wipesFirst));
            _slicesLeft = 4;
        }

        public void Paint(TimeSpan slice, CancellationToken stop = default)
        {
            _slicesLeft -= Failure is null ? 1 : throw Failure;
            Painting += slice;
            clock.Advance(slice);
        }
    }
}
