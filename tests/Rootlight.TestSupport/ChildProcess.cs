using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Rootlight.TestSupport;

/// <summary>What a finished program left behind.</summary>
public sealed record Outcome(int Status, string Output, string Error)
{
    /// <summary>The standard output of a run that must have succeeded.</summary>
    public string Succeeded() =>
        Status == 0 ? Output : throw new InvalidOperationException($"Exit status {Status}.\n{Output}\n{Error}");
}

/// <summary>Another program, with its output captured. Disposing kills it. A missing program fails the test.</summary>
public sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly Process _process;
    private readonly StringBuilder _output = new();
    private readonly StringBuilder _error = new();
    private readonly Thread[] _readers;

    public ChildProcess(
        string program,
        IEnumerable<string> arguments,
        string? folder = null,
        IReadOnlyDictionary<string, string?>? environment = null,
        string input = ""
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? "",
        };
        // NumPy's matrices here are small, and OpenBLAS's other threads would only spin.
        start.Environment["OPENBLAS_NUM_THREADS"] = "1";
        foreach (var (name, value) in environment ?? new Dictionary<string, string?>())
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start)!;
        _readers = [Collect(_process.StandardOutput, _output), Collect(_process.StandardError, _error)];
        _process.StandardInput.Write(input);
        _process.StandardInput.Close();
    }

    /// <summary>The built command, beside the tests of any project that references it.</summary>
    public static string RootlightPath => Path.Combine(AppContext.BaseDirectory, "rootlight");

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public string Output => Read(_output);

    public string Error => Read(_error);

    public static Outcome Run(string program, params string[] arguments)
    {
        using var child = new ChildProcess(program, arguments);
        return child.Wait();
    }

    public static Outcome Rootlight(params string[] arguments) => Run(RootlightPath, arguments);

    /// <summary>Debian's Python, which has NumPy, SciPy and mpmath.</summary>
    public static Outcome Python(params string[] arguments) => Run("/usr/bin/python3", arguments);

    /// <summary>The .NET SDK, set to spare the processor.</summary>
    public static Outcome Dotnet(params string[] arguments) => Run(Checkout.PathOf("tools/dotnet.sh"), arguments);

    /// <summary>Sends a signal by name, such as INT or TERM.</summary>
    public void Signal(string name) =>
        Run("/bin/sh", "-c", "kill -s \"$0\" \"$1\"", name, Id.ToString(CultureInfo.InvariantCulture)).Succeeded();

    public Outcome Wait()
    {
        if (!_process.WaitForExit(Patience))
        {
            throw new TimeoutException($"{_process.StartInfo.FileName} did not end.\n{Output}\n{Error}");
        }

        Array.ForEach(_readers, reader => reader.Join(TimeSpan.FromSeconds(10)));
        return new Outcome(_process.ExitCode, Output, Error);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    // Threads of their own: tests that block would starve readers on the thread pool.
    private static Thread Collect(StreamReader stream, StringBuilder text)
    {
        var reader = new Thread(() =>
        {
            var buffer = new char[4096];
            for (int length; (length = stream.Read(buffer)) > 0; )
            {
                lock (text)
                {
                    text.Append(buffer, 0, length);
                }
            }
        })
        {
            IsBackground = true,
        };
        reader.Start();
        return reader;
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
