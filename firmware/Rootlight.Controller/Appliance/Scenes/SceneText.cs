using Rootlight.Controller.Appliance.Pictures;
using Rootlight.Formulas.Input;
using Rootlight.Messages;
using Rootlight.Plotting.Refining;
using Rootlight.Plotting.Scenes;
using Rootlight.Text.Toml;

namespace Rootlight.Controller.Appliance.Scenes;

/// <summary>What an editor needs done with a scene's text.</summary>
internal static class SceneText
{
    /// <summary>The parameters that have one value, and where each is written.</summary>
    public static List<SingleValue> SingleValues(Scene scene) =>
        [
            .. from entry in TomlSection.Parse(scene.Text, null)["parameters"]?.AsSection().Entries ?? []
            let only = OnlyValue(entry)
            where only is not null
            let number = only.AsComplex()
            let written = only.Written!.Value
            select new SingleValue(entry.Key, [number.Real, number.Imaginary], written.Start.Value, written.End.Value),
        ];

    /// <summary>
    /// An edited scene, with the view and colours that were chosen on the screen. They are left behind if it has
    /// another formula, or if the edit has changed them itself.
    /// </summary>
    public static Showing AsShown(GalleryScene edited, Showing shown)
    {
        (Scene before, Scene after) = (shown.Scene.Scene, edited.Scene);
        bool isSame = before.Formula == after.Formula;
        return shown.Of(edited) with
        {
            ChosenView = isSame && before.View == after.View ? shown.ChosenView : null,
            Coloring = isSame && before.Coloring == after.Coloring ? shown.Coloring : after.Coloring,
        };
    }

    /// <summary>The scene's text, with the chosen view and colours written into it.</summary>
    /// <param name="showing">What is on the screen.</param>
    /// <param name="refineUntil">Null, or what limits the time to find the sampling that the chosen view needs.</param>
    public static string Of(Showing showing, CancellationToken? refineUntil = null)
    {
        Scene scene = showing.Scene.Scene;
        string text = scene.Text;
        if (showing.OnKiosk(null).ChosenView is { } chosen)
        {
            // The size of a screen or a chip is the appliance's affair, and stays out of the scene.
            var own = new PixelSize(scene.View.Columns, scene.View.Rows);
            View view =
                PixelSize.Of(chosen) == showing.Screen || showing.Largest is not null ? own.Showing(chosen) : chosen;
            text = SceneWriter.WithView(text, scene.View, view);

            // The view becomes the scene's own, in which nothing is refined. A zoom keeps its own widths.
            if (refineUntil is { } stop && scene is { MayBeRefined: true, Animation: null or { WidestFrame: null } })
            {
                text = SceneWriter.WithRefinement(text, new Refiner(scene, showing.WholeView).For(showing.View, stop));
            }
        }

        return SceneWriter.WithColoring(text, scene.Coloring, showing.Coloring);
    }

    private static TomlValue? OnlyValue(TomlValue value) =>
        value.Content switch
        {
            long or double or string => value,
            List<TomlValue> and [var only] => OnlyValue(only),
            TomlSection { Entries.Count: 1 } table when table["values"] is { } list => OnlyValue(list),
            _ => null,
        };
}
