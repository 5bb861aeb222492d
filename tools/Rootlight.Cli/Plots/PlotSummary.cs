using System.Text.Json.Nodes;
using Rootlight.Link;
using Rootlight.Plotting.Engines;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Cli.Plots;

/// <summary>What <c>plot</c> and <c>merge</c> print.</summary>
internal sealed record PlotSummary(
    Scene Scene,
    View View,
    string Engine,
    Tally Tally,
    bool Complete,
    IReadOnlyList<string> Files
)
{
    private string Source => Engine == "sim" ? "simulated" : "measured";

    private string WhyUnsolved =>
        Scene.Kind switch
        {
            FamilyKind.Matrix =>
                "these matrices are not drawn, as an entry is not finite or the eigenvalues could not be found",
            FamilyKind.Function => "zeros of these functions may be missing from the picture; "
                + "'rootlight zeros' on one of them says where and why",
            _ => "these polynomials are not drawn, as a coefficient is not finite or a root cannot be placed "
                + "within a pixel",
        };

    public void Print(bool asJson)
    {
        // With the picture on standard output, the figures must not follow it there.
        TextWriter output = Files.Contains("/dev/stdout") ? Console.Error : Console.Out;
        output.WriteLine(asJson ? ToJson() : ToText());
        if (Tally.Unsolved > 0)
        {
            Console.Error.WriteLine($"rootlight: {Tally.Unsolved:N0} unsolved: {WhyUnsolved}");
        }

        if (Complete && Tally.RootsInView == 0 && Tally.Polynomials > Tally.Unsolved)
        {
            Console.Error.WriteLine("rootlight: no root fell inside the view");
        }
    }

    public static string Rate(double perSecond) =>
        perSecond switch
        {
            >= 1e6 => $"{perSecond / 1e6:0.0} million a second",
            >= 10 => $"{perSecond:N0} a second",
            _ => $"{perSecond:0.0#} a second",
        };

    private string ToText()
    {
        string members = Scene.Kind switch
        {
            FamilyKind.Matrix => "matrices",
            FamilyKind.Function => "functions",
            _ => "polynomials",
        };
        string files = Files.Count switch
        {
            0 => "",
            <= 2 => $"\nWrote {string.Join(" and ", Files)}",
            _ => $"\nWrote {Files[0]} to {Files[^1]}",
        };
        string roots = $"{Tally.RootsInView:N0} roots in view, {Tally.Unsolved:N0} unsolved";
        string more = Scene.RefinedTo is { } sampling ? $"\nRefined to {sampling}{files}" : files;
        members += Tally.Skipped > 0 ? $", {Tally.Solved:N0} solved" : "";
        return $"{Tally.Polynomials:N0} {members}, {roots}, in {Tally.Seconds:0.000} s{Speed()}{Device()}{more}";
    }

    private string Device()
    {
        string share = Tally.SolvedBy is { Controller: > 0 and var left } ? $"; the CPU took {left:N0} of them" : "";
        return Tally.Device is null ? "" : $" on {Tally.Device}{share}";
    }

    private string Speed()
    {
        if (Tally.Cycles is not (> 0 and long cycles))
        {
            return $" ({Rate(Tally.Solved / Math.Max(Tally.Seconds, 1e-9))})";
        }

        double hertz = Tally.ClockHertz ?? Gateware.ClockHertz;
        string rate = Rate(Tally.Solved * hertz / cycles);
        return $"; {cycles:N0} cycles, or {rate} at {hertz / 1e6} MHz ({Source})";
    }

    private string ToJson()
    {
        var json = new JsonObject
        {
            ["polynomials"] = Tally.Polynomials,
            ["solved"] = Tally.Solved,
            ["roots_in_view"] = Tally.RootsInView,
            ["unsolved"] = Tally.Unsolved,
            ["seconds"] = Tally.Seconds,
            ["engine"] = Engine,
            ["source"] = Source,
            ["complete"] = Complete,
            ["view"] = new JsonObject
            {
                ["center"] = new JsonArray(View.Center.Real, View.Center.Imaginary),
                ["width"] = View.Width,
                ["size"] = new JsonArray(View.Columns, View.Rows),
            },
        };
        if (Scene.RefinedTo is { } sampling)
        {
            json["refined_to"] = sampling;
        }

        if (Tally.Cycles is { } cycles)
        {
            json["cycles"] = cycles;
        }

        if (Tally.Device is { } device)
        {
            json["opencl_device"] = device;
        }

        if (Tally.SolvedBy is { } shares)
        {
            json["solved_by"] = Tally.Device is null
                ? new JsonObject
                {
                    ["tracker"] = shares.Tracker,
                    ["qr"] = shares.Qr,
                    ["controller"] = shares.Controller,
                }
                : new JsonObject { ["device"] = shares.Tracker, ["cpu"] = shares.Controller };
        }

        return json.ToJsonString();
    }
}
