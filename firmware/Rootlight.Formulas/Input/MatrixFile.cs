using System.Numerics;
using Rootlight.Numerics.Eigen;
using Rootlight.Text;
using Rootlight.Text.Files;
using Rootlight.Text.Tables;

namespace Rootlight.Formulas.Input;

/// <summary>
/// A square matrix of finite numbers, from a table, a <c>.npy</c> file, a Matrix Market file or a text file of
/// Octave's, packed with gzip or not. The content tells which.
/// </summary>
/// <param name="Size">The number of rows, and of columns.</param>
/// <param name="Entries">Row by row.</param>
/// <param name="Headings">
/// The lines that were skipped as a title or a header. A place with a column is the first of a column of row labels.
/// </param>
public sealed record MatrixFile(int Size, Complex[] Entries, IReadOnlyList<Place> Headings)
{
    internal const int MaxSize = 3000;

    /// <summary>Reads a file, or standard input for <c>-</c>. Bad input is an exception that names the place.</summary>
    public static MatrixFile Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (!NpyFile.Recognizes(path))
        {
            return Parse(TextFile.Read(path, TextTable.MaxFileBytes), path);
        }

        using var reader = NpyReader.Open(path);
        int size = CheckShape(reader.Rows, reader.Columns, new Place(path));
        Complex[] entries = reader.ReadComplex(size * size);
        for (int k = 0; k < entries.Length; k++)
        {
            CheckFinite(entries[k], new Place(path), k / size, k % size);
        }

        return new(size, entries, []);
    }

    internal static MatrixFile Parse(string text, string? origin)
    {
        if (MatrixMarket.Announces(text))
        {
            return MatrixMarket.Parse(text, origin);
        }

        if (OctaveText.Names(text).Take(4).ToArray() is [_, _, ..] names)
        {
            throw new Place(origin).Error(
                $"this file of Octave's holds several variables ({string.Join(", ", names)}); "
                    + "save the matrix alone"
            );
        }

        var (rows, headings) = NumberTable.Parse(text, origin, (count, _) => CheckSize(count, new Place(origin)));
        MatrixMarket.RefuseIfBannerIsLost(rows, origin);
        int columns = rows[0].Values.Length;

        // pandas numbers the columns of a matrix that it saves without an index.
        if (rows.Count == columns + 1 && columns > 1 && rows[0].Values.Index().All(name => name.Item == name.Index))
        {
            (rows, headings) = ([.. rows.Skip(1)], [.. headings, rows[0].Place]);
        }

        foreach (var (index, row) in rows.Index())
        {
            if (row.Values.Length != columns)
            {
                throw row.Place.Error(
                    $"the matrix must be square, but this row has {row.Values.Length} entries and the first has "
                        + $"{columns}"
                );
            }

            for (int column = 0; column < columns; column++)
            {
                CheckFinite(row.Values[column], row.Place, index, column);
            }
        }

        return new(
            CheckShape(rows.Count, columns, new Place(origin)),
            [.. rows.SelectMany(row => row.Values)],
            headings
        );
    }

    /// <summary>The size of a matrix of this shape, if it is one that can be solved.</summary>
    internal static int CheckShape(long rows, long columns, Place place) =>
        rows != columns ? throw place.Error($"the matrix must be square, but it is {rows} x {columns}")
        : rows == 0 ? throw place.Error("the matrix is empty")
        : CheckSize(rows, place);

    internal static void CheckFinite(Complex entry, Place place, int row, int column)
    {
        if (!Complex.IsFinite(entry))
        {
            throw place.Error(EigenSolver.NotFinite(entry, row, column));
        }
    }

    private static int CheckSize(long rows, Place place) =>
        rows > MaxSize
            ? throw place.Error($"the matrix has {rows:N0} rows, which is over the size limit of {MaxSize:N0}")
            : (int)rows;
}
