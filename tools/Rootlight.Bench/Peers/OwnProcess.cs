using System.Diagnostics;

namespace Rootlight.Bench.Peers;

/// <summary>Another <c>rootlight</c>, which neither the user's settings file nor their variables may steer.</summary>
internal static class OwnProcess
{
    /// <summary>Its output and errors are redirected, and the caller must drain both.</summary>
    /// <param name="folder">Takes an empty settings file, and its temporary files.</param>
    /// <param name="arguments">The command and its flags.</param>
    public static Process Start(string folder, params string[] arguments)
    {
        string settings = Path.Combine(folder, "settings.toml");
        File.WriteAllText(settings, "");
        var start = new ProcessStartInfo(Environment.ProcessPath!, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start
            .Environment.Keys.Where(name => name.StartsWith("ROOTLIGHT_", StringComparison.Ordinal))
            .ToList()
            .ForEach(name => start.Environment.Remove(name));
        start.Environment["ROOTLIGHT_SETTINGS"] = settings;

        // One that is killed would leave the runtime's diagnostic pipes behind.
        start.Environment["TMPDIR"] = folder;
        if (Path.GetFileNameWithoutExtension(start.FileName) == "dotnet")
        {
            start.ArgumentList.Insert(0, Path.Combine(AppContext.BaseDirectory, "rootlight.dll"));
        }

        return Process.Start(start)!;
    }

    /// <summary>
    /// Waits for it to end. The kernel keeps the peak only while it lives, so that is read as it runs.
    /// </summary>
    public static long PeakBytesUntilExit(Process process)
    {
        long peak = 0;
        while (!process.WaitForExit(TimeSpan.FromMilliseconds(10)))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the two looks.
            }
        }

        return peak;
    }
}
