using Rootlight.Controller.Appliance.Pictures;
using Rootlight.Controller.Appliance.Scenes;
using Rootlight.Plotting.Colors;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Controller.Appliance;

/// <summary>What should be on the screen.</summary>
internal sealed record Showing(GalleryScene Scene)
{
    /// <summary>Rises with every change.</summary>
    public long Revision { get; init; }

    /// <summary>The revision that last changed what is counted. New colours need no new drawing.</summary>
    public long Drawing { get; init; }

    public int Frame { get; init; }

    /// <summary>
    /// Whether this revision only steps an animation, so that nobody waits for a first glimpse of it.
    /// </summary>
    public bool IsNextFrame { get; init; }

    /// <summary>Where somebody has panned or zoomed to.</summary>
    public View? ChosenView { get; init; }

    public PixelSize? Screen { get; init; }

    /// <summary>The chip's frame buffer, to which a larger view is scaled down.</summary>
    public PixelSize? Largest { get; init; }

    /// <summary>A kiosk page's size, which counts in place of any other until it lapses.</summary>
    public PixelSize? KioskScreen { get; private init; }

    public Coloring Coloring { get; init; } = Scene.Scene.Coloring;

    /// <summary>The scene as the drawing thread has refined it for this view. The show itself leaves it null.</summary>
    public Scene? Refined { get; init; }

    /// <summary>What is drawn, for the caption.</summary>
    public Scene Drawn => Refined ?? Scene.Scene;

    public View View => Largest is var (columns, rows) ? WantedView.Within(columns, rows) : WantedView;

    /// <summary>The view on this screen in which the scene is drawn as written.</summary>
    public View WholeView => (this with { ChosenView = null, Frame = Scene.Scene.Animation?.WidestFrame ?? 0 }).View;

    public Scene Still => StillIn(View);

    /// <summary>The palettes on offer, with the scene's own if it has one.</summary>
    public IEnumerable<Palette> Palettes => Palette.All.Union([Scene.Scene.Coloring.Palette]);

    private View WantedView =>
        (KioskScreen, ChosenView) switch
        {
            ({ } kiosk, { } chosen) => kiosk.Showing(chosen),
            ({ } kiosk, null) => Scene.ViewOfFrame(Frame, Scene.ViewFilling(kiosk)),
            _ => ChosenView ?? Scene.ViewOfFrame(Frame, Screen?.Showing(Scene.View) ?? Scene.View),
        };

    /// <summary>
    /// The frame for a picture of some size, which may have been shrunk from the one that is drawn. Its dots and its
    /// range are for the scene's own size, so they are scaled to keep its look.
    /// </summary>
    public Scene StillIn(View picture)
    {
        Scene still = Drawn.Frame(Frame).WithDotsFor(picture, Scene.View);
        double shrinking = Math.Min(1, Sizes.Ratio(picture, View));

        // Smaller pixels get fewer roots, but lie under as many dots.
        double side = shrinking * (still.HasDots ? 1 : Sizes.Ratio(View, Scene.View));
        double Scaled(double count) => Math.Min(count, uint.MaxValue) / (side * side);
        return still with
        {
            Coloring =
                Coloring.Range is var (low, high) && Scaled(low) < Scaled(high)
                    ? Coloring with
                    {
                        Range = (Scaled(low), Scaled(high)),
                    }
                    : Coloring,
        };
    }

    /// <summary>A named palette, or the one that the scene has.</summary>
    public Palette PaletteNamed(string name) =>
        name == Palette.OwnName ? Scene.Scene.Coloring.Palette : Palette.Named(name);

    /// <summary>The start of another scene, on the same screen.</summary>
    public Showing Of(GalleryScene scene) => new(scene) { Screen = Screen, KioskScreen = KioskScreen };

    /// <summary>Null is each scene's own size.</summary>
    public Showing OnScreen(PixelSize? screen) =>
        screen == Screen ? OnKiosk(null) : (this with { Screen = screen, KioskScreen = null }).Refitted();

    /// <summary>A view that was chosen on a kiosk's screen loses that size with the screen.</summary>
    public Showing OnKiosk(PixelSize? screen)
    {
        bool wasChosenThere = ChosenView is { } view && PixelSize.Of(view) == KioskScreen && screen != KioskScreen;
        return (wasChosenThere ? Refitted() : this) with { KioskScreen = screen };
    }

    private Showing Refitted() =>
        ChosenView is { } view ? this with { ChosenView = (Screen ?? PixelSize.Of(Scene.View)).Showing(view) } : this;
}
