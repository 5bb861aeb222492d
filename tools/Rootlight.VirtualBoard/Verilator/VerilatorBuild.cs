using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Rootlight.VirtualBoard.Verilator;

/// <summary>
/// Compiles designs to shared libraries, and keeps each under the hash of its sources. Any number of processes may
/// share a cache: one builds while the others wait, and a library appears whole or not at all.
/// </summary>
internal sealed class VerilatorBuild(string cacheFolder, string searchPath)
{
    public const string CacheVariable = "ROOTLIGHT_CACHE";

    private const string LibraryName = "design.so";
    private const string CompilerFlags =
        "-std=gnu++17 -fPIC -fno-semantic-interposition -include " + SourceFile.MessagesHeader;
    private const string MakefileName = "two_objects.mk";

    // The compiler reads Verilator's headers anew for each file, which takes longer than most files' own code. So all
    // that runs every cycle becomes one object, and all that runs once another: but only where that spares the
    // optimiser much, in a design that Verilator has found large.
    private const string Makefile = """
        override VK_USER_OBJS = fast.o
        override VK_OBJS = slow.o
        include Vtop.mk
        APART := $(and $(filter 1,$(VM_PARALLEL_BUILDS)),$(filter-out -O0,$(OPT_FAST)))
        fast.cpp: ; printf '#include "%s.cpp"\n' $(VM_FAST) $(VM_USER_CLASSES) $(if $(APART),,$(VM_SLOW)) > $@
        slow.cpp: ; $(if $(APART),printf '#include "%s.cpp"\n' $(VM_SLOW),echo 'int nothing_apart;') > $@
        slow.o: override OPT_FAST = $(OPT_SLOW)
        """;

    private const int MostJobs = 8;
    private static readonly TimeSpan KeptUnused = TimeSpan.FromDays(30);
    private static readonly TimeSpan LockRetry = TimeSpan.FromMilliseconds(250);

    // Apple's linker has no such option, and binds a library to its own symbols as it is.
    private static string LinkerFlags => OperatingSystem.IsMacOS() ? "-shared" : "-shared -Wl,-Bsymbolic";

    /// <summary>The path of the design's library in the user's cache, built first if need be.</summary>
    public static string Library(
        VerilatorDesign design,
        Action<string>? progress = null,
        CancellationToken cancellation = default
    ) =>
        new VerilatorBuild(UsersCache(), Environment.GetEnvironmentVariable("PATH") ?? "").Get(
            design,
            progress,
            cancellation
        );

    public string Get(VerilatorDesign design, Action<string>? progress = null, CancellationToken cancellation = default)
    {
        List<SourceFile> files = SourceFile.UsedBy(design);
        List<string> arguments = VerilatorArguments(design, files);
        string key = Hash([
            RuntimeInformation.RuntimeIdentifier,
            design.Optimisation,
            .. arguments,
            .. files.Select(file => file.Text),
        ]);
        string library = Path.Combine(cacheFolder, $"{design.Top}-{key}.so");
        if (File.Exists(library))
        {
            MarkUsed(library);
            return library;
        }

        var tools = new Toolchain(searchPath, cancellation);
        string header = files.Single(file => file.Name == SourceFile.MessagesHeader).Text;
        string runtimeKey = Hash([
            RuntimeInformation.RuntimeIdentifier,
            tools.Identify(),
            CompilerFlags,
            header,
            .. design.Flags,
        ]);
        using FileStream turn = WaitForTurn(library + ".lock", progress, cancellation);
        if (!File.Exists(library))
        {
            progress?.Invoke(
                $"Compiling {design.Top} with Verilator. This takes a minute or two, once; "
                    + $"the result is kept in {cacheFolder}."
            );
            // Not in the cache itself: make cannot work in a path with a space, which a home folder may have.
            string work = Directory.CreateTempSubdirectory("rootlight-verilator-").FullName;
            try
            {
                files.ForEach(file => File.WriteAllText(Path.Combine(work, file.Name), file.Text));
                tools.Run("verilator", arguments, work);
                Compile(tools, design, work, runtimeKey, cancellation);
                Publish(Path.Combine(work, LibraryName), library);
            }
            finally
            {
                Directory.Delete(work, recursive: true);
            }

            DropUnused();
        }

        return library;
    }

    private static string UsersCache()
    {
        string? own = Environment.GetEnvironmentVariable(CacheVariable);
        string? shared = Environment.GetEnvironmentVariable("XDG_CACHE_HOME");
        string home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile,
            Environment.SpecialFolderOption.DoNotVerify
        );
        string root = !string.IsNullOrEmpty(own)
            ? own
            : Path.Combine(string.IsNullOrEmpty(shared) ? Path.Combine(home, ".cache") : shared, "rootlight");
        return Path.GetFullPath(Path.Combine(root, "verilator"));
    }

    private static List<string> VerilatorArguments(VerilatorDesign design, List<SourceFile> files) =>
        [
            "--cc",
            "--exe",
            "-O3",
            "--assert",
            "--x-assign",
            "fast",
            // The compiler's time grows far faster than the length of a function.
            "--output-split-cfuncs",
            "1000",
            "-Wno-fatal",
            "--Mdir",
            ".",
            "--prefix",
            "Vtop",
            "-o",
            LibraryName,
            "-CFLAGS",
            CompilerFlags,
            "-LDFLAGS",
            LinkerFlags,
            "--top-module",
            design.Top,
            .. design
                .Parameters.Select(pair => FormattableString.Invariant($"-G{pair.Key}={pair.Value}"))
                .Order(StringComparer.Ordinal),
            .. design.Flags,
            .. files.Where(file => file.IsHdl).Select(file => file.Name),
            design.Harness,
        ];

    private static string Hash(IEnumerable<string> parts) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\0', parts))))[..20];

    private static void Publish(string source, string target)
    {
        string part = $"{target}.{Guid.NewGuid():N}.part";
        File.Copy(source, part);
        File.Move(part, target, overwrite: true);
    }

    private static void MarkUsed(string path)
    {
        try
        {
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A read-only cache serves as well, and nobody prunes it.
        }
    }

    // Verilator's own runtime takes longer to compile than a small design, so its objects are cached too.
    // The first design compiles them, and any that start meanwhile wait for it.
    private void Compile(
        Toolchain tools,
        VerilatorDesign design,
        string work,
        string runtimeKey,
        CancellationToken cancellation
    )
    {
        string prefix = $"runtime-{runtimeKey}-";
        using FileStream turn = WaitForTurn(Path.Combine(cacheFolder, prefix + "first.lock"), null, cancellation);
        string[] runtime = Directory.GetFiles(cacheFolder, prefix + "*.o");
        if (runtime.Length > 0)
        {
            turn.Dispose();
        }

        foreach (string cached in runtime)
        {
            MarkUsed(cached);
            File.WriteAllBytes(
                Path.Combine(work, Path.GetFileName(cached)[prefix.Length..]),
                File.ReadAllBytes(cached)
            );
        }

        File.WriteAllText(Path.Combine(work, MakefileName), Makefile);
        int jobs = Math.Clamp(Environment.ProcessorCount, 1, MostJobs);
        tools.Run("make", ["-f", MakefileName, $"-j{jobs}", $"OPT_FAST={design.Optimisation}"], work);
        foreach (string built in Directory.GetFiles(work, "verilated*.o"))
        {
            Publish(built, Path.Combine(cacheFolder, prefix + Path.GetFileName(built)));
        }
    }

    // The operating system drops the lock of a process that dies, so a killed build blocks nobody.
    private FileStream WaitForTurn(string path, Action<string>? progress, CancellationToken cancellation)
    {
        for (bool announced = false; ; announced = true)
        {
            try
            {
                Directory.CreateDirectory(cacheFolder);
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException error) when (IsHeldElsewhere(error))
            {
                if (!announced)
                {
                    progress?.Invoke("Waiting for another process that is compiling the same simulation.");
                }

                cancellation.WaitHandle.WaitOne(LockRetry);
                cancellation.ThrowIfCancellationRequested();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new SimulatorBuildException(
                    $"Cannot keep the compiled simulation in {cacheFolder}: {error.Message} "
                        + $"Set {CacheVariable} to a folder that you can write to.",
                    error
                );
            }
        }
    }

    // EWOULDBLOCK, on Linux and on macOS.
    private static bool IsHeldElsewhere(IOException error) => error.HResult is 11 or 35;

    private void DropUnused()
    {
        foreach (FileInfo file in new DirectoryInfo(cacheFolder).GetFiles())
        {
            if (
                file.Extension is ".so" or ".o" or ".lock" or ".part"
                && file.LastWriteTimeUtc < DateTime.UtcNow - KeptUnused
            )
            {
                file.Delete();
            }
        }
    }
}
