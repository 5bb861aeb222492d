namespace Rootlight.Text.Files;

/// <summary>
/// Writes a file whole or not at all: to a neighbour first, which takes its name once it is on the disk.
/// </summary>
public static class AtomicFile
{
    /// <summary>Writes the text as UTF-8.</summary>
    public static void WriteText(string path, string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        WriteBytes(path, System.Text.Encoding.UTF8.GetBytes(text));
    }

    /// <summary>Writes the bytes.</summary>
    public static void WriteBytes(string path, byte[] bytes)
    {
        ArgumentNullException.ThrowIfNull(bytes);
        Write(path, stream => stream.Write(bytes));
    }

    /// <summary>Writes what <paramref name="write"/> puts in the stream. If that throws, the old file stays.</summary>
    public static void Write(string path, Action<Stream> write)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(write);
        if (IsDeviceOrPipe(path))
        {
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        WithDraft(path, (draft, target) =>
        {
            write(draft);
            draft.Flush(flushToDisk: true);
            draft.Close();
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(draft.Name, File.GetUnixFileMode(target));
            }

            File.Move(draft.Name, target, overwrite: true);
        });
    }

    /// <summary>Fails now, rather than after long work, if a file of about this size cannot be written here.</summary>
    public static void CheckWritable(string path, long bytes = 0)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (!IsDeviceOrPipe(path))
        {
            WithDraft(path, (draft, _) =>
            {
                if (FreeBytes(Path.GetDirectoryName(draft.Name)!) is long free && free < bytes)
                {
                    throw new IOException(
                        $"the disk is too full: it needs {bytes / 1e6:N1} MB, and {free / 1e6:N1} MB is free"
                    );
                }
            });
        }
    }

    /// <summary>Null where the system does not say, as for a network path on Windows.</summary>
    [Experimental("ROOTLIGHT001")]
    public static long? FreeBytes(string folder)
    {
        try
        {
            return new DriveInfo(folder).AvailableFreeSpace;
        }
        catch (Exception error) when (error is ArgumentException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static void WithDraft(string path, Action<FileStream, string> use)
    {
        if (path.Length == 0 || Path.EndsInDirectorySeparator(path) || Directory.Exists(path))
        {
            throw new Place(path).Error("cannot write here: the output needs a file name, not a folder");
        }

        string target = new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(true)!.FullName
            : Path.GetFullPath(path);
        string folder = Path.GetDirectoryName(target)!;
        if (!Directory.Exists(folder))
        {
            throw new Place(path).Error($"cannot write the file: the folder {folder} does not exist");
        }

        string draftPath = Path.Combine(folder, $".rootlight-{Path.GetRandomFileName()}.tmp");
        try
        {
            using var draft = new FileStream(
                draftPath,
                FileMode.CreateNew,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 1 << 16
            );
            use(draft, target);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause =
                error is UnauthorizedAccessException ? "no permission" : error.Message.Replace(draftPath, path);
            throw new IOException($"cannot write {path}: {cause}", error);
        }
        finally
        {
            if (File.Exists(draftPath))
            {
                File.Delete(draftPath);
            }
        }
    }

    /// <summary>Such as /dev/null or /dev/stdout, which a rename would replace.</summary>
    [Experimental("ROOTLIGHT001")]
    public static bool IsDeviceOrPipe(string path) =>
        File.Exists(path)
        && Path.GetFullPath(path) is var full
        && (full.StartsWith("/dev/", StringComparison.Ordinal) || full.StartsWith("/proc/", StringComparison.Ordinal))
        && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);
}
