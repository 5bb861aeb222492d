using System.Diagnostics;
using System.Text.Json.Nodes;
using Rootlight.Bench.Peers;
using Rootlight.Energy;
using Rootlight.Messages;

namespace Rootlight.Bench.Live;

/// <summary>
/// What a watching page costs the engine, and how soon it sees a change, through the dashboard and the broker.
/// </summary>
internal sealed class LiveBenchmark : IBenchmark
{
    public string Name => "live";

    public string Description =>
        "'up' with a page open: throughput beside 'plot', and the time from a command to its picture";

    public IEnumerable<Measurement> Run(bool quick, CancellationToken stop)
    {
        using var folder = new ScratchFolder();
        using var viewer = new Viewer(folder.Root);

        // The short drawing shows the fixed cost of a start, which plot's own figure leaves out.
        (int Samples, int Width, int Height)[] drawings = quick
            ? [(400, 1920, 1080)]
            : [(25_000, 1920, 1080), (25_000, 3840, 2160), (12_000, 1920, 1080)];
        foreach (var (samples, width, height) in drawings)
        {
            Task<Measurement> throughput = ThroughputAsync(
                viewer,
                folder.Root,
                samples,
                width,
                height,
                rounds: quick ? 1 : 3,
                stop
            );
            yield return throughput.GetAwaiter().GetResult();
        }

        // A drawing that outlasts the measurement, so that every answer comes from a busy machine.
        string endless = Scene(quick ? 400 : 100_000, 1920, 1080);
        foreach (Measurement row in LatenciesAsync(viewer, endless, quick ? 1 : 9, stop).GetAwaiter().GetResult())
        {
            yield return row;
        }
    }

    private static string Scene(int samples, int width, int height) =>
        $$"""
            polynomial = "z^6 + (v + i)*z^5 - i*z^4 + z^3 - i*z^2 + 1 - i*u"
            [parameters]
            u = { line = [-100, 100], samples = {{samples}} }
            v = { line = [-100, 100], samples = {{samples}} }
            [view]
            width = 12
            size = [{{width}}, {{height}}]
            """;

    /// <summary>The two take turns, so that a change in the machine's load meets both.</summary>
    private static async Task<Measurement> ThroughputAsync(
        Viewer viewer,
        string folder,
        int samples,
        int width,
        int height,
        int rounds,
        CancellationToken stop
    )
    {
        string scene = Scene(samples, width, height);
        var pairs = new List<(double Up, double Plot)>();
        for (int round = 0; round < rounds; round++)
        {
            double plot = await PlotAsync(folder, scene, stop);
            var clock = Stopwatch.StartNew();
            long revision = await viewer.CommandAsync(CommandNames.Scene, new JsonObject { ["toml"] = scene }, stop);
            ApplianceState done = await viewer.WatchDrawingAsync(revision, width, height, stop);
            pairs.Add(((done.Solved ?? done.Polynomials) / clock.Elapsed.TotalSeconds, plot));
            await viewer.LastPicture;
        }

        return new Measurement(
            $"{samples:N0}² sextics, {width} x {height} kiosk",
            Statistics.Median(pairs.Select(pair => pair.Up)),
            "polynomials/s"
        )
        {
            Peer = "rootlight plot",
            PeerValue = Statistics.Median(pairs.Select(pair => pair.Plot)),
            Ratio = Statistics.Median(pairs.Select(pair => pair.Up / pair.Plot)),
            Note =
                "the family of lines on all cores, from the command to the news that it is complete; "
                + $"median of {rounds}",
        };
    }

    private static async Task<double> PlotAsync(string folder, string scene, CancellationToken stop)
    {
        string path = Path.Combine(folder, "scene.toml");
        await File.WriteAllTextAsync(path, scene, stop);
        using Process plot = OwnProcess.Start(folder, "plot", path, "-o", Path.Combine(folder, "scene.png"), "--json");
        string[] said;
        try
        {
            said = await Task.WhenAll(
                plot.StandardOutput.ReadToEndAsync(stop),
                plot.StandardError.ReadToEndAsync(stop)
            );
        }
        finally
        {
            // After Ctrl-C it would still write its picture, into a folder that is being deleted.
            plot.Kill();
            await plot.WaitForExitAsync(CancellationToken.None);
        }

        JsonNode figures = said[0].StartsWith('{')
            ? JsonNode.Parse(said[0])!
            : throw new IOException($"rootlight plot failed: {said[1]}");
        return (double)figures["solved"]! / (double)figures["seconds"]!;
    }

    private static async Task<List<Measurement>> LatenciesAsync(
        Viewer viewer,
        string scene,
        int rounds,
        CancellationToken stop
    )
    {
        async Task Seen(string name, JsonObject arguments) =>
            await viewer.AwaitPreviewAsync(await viewer.CommandAsync(name, arguments, stop), stop);
        (string What, Func<int, Task> Do)[] steps =
        [
            ("scene, to its first preview", _ => Seen(CommandNames.Scene, new JsonObject { ["toml"] = scene })),
            ("zoom to a thousandth, to its first preview", _ =>
                Seen(CommandNames.View, new JsonObject { ["center"] = new JsonArray(0.7, 0.6), ["width"] = 0.012 })
            ),
            ("view, to its first preview", round =>
                Seen(CommandNames.View, new JsonObject { ["reset"] = true, ["width"] = 4.0 + round })
            ),
            ("palette, to its preview", _ => Seen(CommandNames.Palette, new JsonObject { ["palette"] = "ice" })),
            ("picture at 1920 x 1080, to the PNG", _ => viewer.PictureAsync(1920, 1080, stop)),
            ("pause, to the reply", _ => viewer.CommandAsync(CommandNames.Pause, [], stop)),
            ("next, to its first preview", _ => Seen(CommandNames.Next, [])),
        ];
        var times = new double[steps.Length, rounds];
        for (int round = 0; round < rounds; round++)
        {
            await viewer.CommandAsync(CommandNames.Resume, [], stop);
            for (int step = 0; step < steps.Length; step++)
            {
                var clock = Stopwatch.StartNew();
                await steps[step].Do(round);
                times[step, round] = clock.Elapsed.TotalMilliseconds;
            }
        }

        return
        [
            .. steps
                .Select(
                    (step, index) =>
                        (step.What, Times: Enumerable.Range(0, rounds).Select(round => times[index, round]).ToArray())
                )
                .Select(row => new Measurement(row.What, Statistics.Median(row.Times), "ms")
                {
                    Note = $"median of {rounds}; the slowest took {row.Times.Max():0} ms",
                }),
        ];
    }
}
