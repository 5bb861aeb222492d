using System.ComponentModel;
using System.Diagnostics;
using Rootlight.Plotting.Pictures;

namespace Rootlight.Plotting;

/// <summary>
/// Makes an H.264 film of plots, through the <c>ffmpeg</c> on the path. Frames that are not
/// <see cref="Plot.Exposed"/> alike, and whose colours give no range, flicker.
/// </summary>
public sealed class Mp4Writer : IDisposable
{
    /// <summary>Ctrl-C reaches ffmpeg too. It then finishes the film so far, and ends with this.</summary>
    private const int InterruptedStatus = 255;

    // Players take only even sides, and guess wrong at colours that are not labelled.
    private const string Filters = "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709:flags=accurate_rnd";
    private const string Encoding =
        "-c:v libx264 -crf 16 -pix_fmt yuv420p -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 "
        + "-movflags +faststart";

    private readonly int _columns;
    private readonly int _rows;
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("rootlight-");
    private readonly Process _ffmpeg;
    private readonly Task<string> _complaints;

    /// <summary>Starts ffmpeg, so a writer is best made before the first frame is drawn.</summary>
    /// <exception cref="IOException">There is no ffmpeg. The message names the package.</exception>
    public Mp4Writer(int columns, int rows, double framesPerSecond)
    {
        (_columns, _rows) = (columns, rows);
        string input = FormattableString.Invariant(
            $"-f rawvideo -pixel_format rgb24 -video_size {columns}x{rows} -framerate {framesPerSecond} -i pipe:0"
        );
        var start = new ProcessStartInfo("ffmpeg", $"-v error {input} -vf {Filters} {Encoding} film.mp4")
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardError = true,
        };
        try
        {
            _ffmpeg = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            _folder.Delete();
            throw new IOException(
                "a film needs the program ffmpeg, which is not on the path: install Debian's package ffmpeg, "
                    + "or write the frames as PNGs",
                error
            );
        }

        _complaints = _ffmpeg.StandardError.ReadToEndAsync();
    }

    /// <summary>Appends a frame.</summary>
    /// <exception cref="ArgumentException">It has another size than the film.</exception>
    /// <exception cref="IOException">ffmpeg has ended. The message holds what it said.</exception>
    public void Add(Plot frame)
    {
        ArgumentNullException.ThrowIfNull(frame);
        if ((frame.Columns, frame.Rows) != (_columns, _rows))
        {
            throw new ArgumentException($"The film has {_columns} x {_rows} pixels.", nameof(frame));
        }

        RowPainter paint = frame.Picture.TrueColor();
        var pixels = new byte[3 * _columns];
        try
        {
            for (int row = 0; row < _rows; row++)
            {
                paint(row, pixels);
                _ffmpeg.StandardInput.BaseStream.Write(pixels);
            }
        }
        catch (IOException)
        {
            throw Failure();
        }
    }

    /// <summary>Ends the film, and writes it.</summary>
    /// <exception cref="IOException">ffmpeg has failed. The message holds what it said.</exception>
    public void Finish(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        _ffmpeg.StandardInput.BaseStream.Close();
        _ffmpeg.WaitForExit();
        string path = Path.Combine(_folder.FullName, "film.mp4");
        using FileStream film =
            _ffmpeg.ExitCode is 0 or InterruptedStatus && File.Exists(path) ? File.OpenRead(path) : throw Failure();
        film.CopyTo(stream);
    }

    /// <summary>Ends ffmpeg if it still runs, and deletes its file.</summary>
    public void Dispose()
    {
        if (Directory.Exists(_folder.FullName))
        {
            _ffmpeg.Kill();
            _ffmpeg.WaitForExit();
            _ffmpeg.Dispose();
            _folder.Delete(recursive: true);
        }
    }

    private IOException Failure()
    {
        _ffmpeg.WaitForExit();
        return new IOException($"ffmpeg ended with status {_ffmpeg.ExitCode}: {_complaints.Result.Trim()}");
    }
}
