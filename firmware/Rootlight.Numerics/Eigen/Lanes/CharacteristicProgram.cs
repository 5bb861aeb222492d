namespace Rootlight.Numerics.Eigen.Lanes;

/// <summary>
/// The coefficients of det(zI − A) as a list of sums of products, compiled once for a pattern of zeros. Each leading
/// minor follows from those before it: by expansion along its last column if A or its transpose is Hessenberg, and
/// otherwise as in <see cref="CharacteristicPolynomial"/>. Nothing is divided, so whole numbers stay exact.
/// </summary>
[Experimental("ROOTLIGHT001")]
public sealed class CharacteristicProgram
{
    internal const int Zero = 0,
        One = 1;

    private readonly int _size;

    /// <summary>Registers that serve one minor, and then the next.</summary>
    private readonly List<int> _temporaries = [];
    private int _temporariesInUse;

    /// <param name="size">The number of rows.</param>
    /// <param name="isPresent">Whether the entry in a row and a column may be other than zero.</param>
    public CharacteristicProgram(int size, Func<int, int, bool> isPresent)
    {
        _size = size;
        Entries =
        [
            .. Enumerable.Range(0, size * size).Select(at => isPresent(at / size, at % size) ? Registers++ : Zero),
        ];
        bool isUpper = IsHessenberg(size, isPresent),
            isLower = IsHessenberg(size, (row, column) => isPresent(column, row));
        int Entry(int row, int column) => Entries[isUpper || !isLower ? (row * size) + column : (column * size) + row];

        List<int[]> minors =
        [
            [One],
        ];
        for (int k = 0; k < size; k++, _temporariesInUse = 0)
        {
            int[] terms = isUpper || isLower ? ColumnTerms(Entry, k) : BorderTerms(Entry, k);
            int[] MinorOf(int term) => minors[isUpper || isLower ? k - term : k];
            int Coefficient(int j) =>
                Less(
                    j <= k ? minors[k][j] : Zero,
                    Enumerable.Range(0, j).Select(t => (terms[t], MinorOf(t)[j - 1 - t]))
                );
            minors.Add([.. Enumerable.Range(0, k + 2).Select(Coefficient)]);
        }

        Coefficients = minors[size];
    }

    internal int Registers { get; private set; } = One + 1;

    /// <summary>The register of each entry, row by row.</summary>
    internal int[] Entries { get; }

    /// <summary>The register of each coefficient, highest degree first.</summary>
    internal int[] Coefficients { get; }

    internal List<Instruction> Code { get; } = [];

    /// <summary>Whether no entry is present below the subdiagonal.</summary>
    public static bool IsHessenberg(int size, Func<int, int, bool> isPresent) =>
        !Enumerable.Range(0, size * size).Any(at => (at / size) - (at % size) > 1 && isPresent(at / size, at % size));

    /// <summary>
    /// What no coefficient exceeds, nor any sum that goes into it, if no entry exceeds these. The highest degree is
    /// first.
    /// </summary>
    public double[] Sizes(ReadOnlySpan<double> entries)
    {
        var sizes = new double[Registers];
        for (int at = 0; at < _size * _size; at++)
        {
            sizes[Entries[at]] = entries[at];
        }

        (sizes[Zero], sizes[One]) = (0, 1);
        foreach (Instruction step in Code)
        {
            sizes[step.Target] = sizes[step.Start] + step.Products.Sum(pair => sizes[pair.A] * sizes[pair.B]);
        }

        return [.. Coefficients.Select(register => sizes[register])];
    }

    /// <summary>The entries of column k from the diagonal up, each times the subdiagonal entries beside it.</summary>
    private int[] ColumnTerms(Func<int, int, int> entry, int k)
    {
        var terms = new int[k + 1];
        int top = Enumerable.Range(0, k).FirstOrDefault(row => entry(row, k) != Zero, k);
        for (int row = k, subdiagonal = One; row >= top; row--)
        {
            subdiagonal = row < k ? Sum([(subdiagonal, entry(row + 1, row))]) : One;
            terms[k - row] = Sum([(subdiagonal, entry(row, k))]);
        }

        return terms;
    }

    /// <summary>
    /// Row r and column c border the leading block B. The terms are the corner, r c, r B c, r B² c, ...
    /// </summary>
    private int[] BorderTerms(Func<int, int, int> entry, int k)
    {
        int[] terms = new int[k + 1],
            walk = [.. Enumerable.Range(0, k).Select(row => entry(row, k))];
        int RowTimesWalk(int row) => Sum(walk.Select((register, column) => (entry(row, column), register)));
        terms[0] = entry(k, k);
        for (int power = 1; power <= k; power++)
        {
            terms[power] = RowTimesWalk(k);
            walk = power < k ? [.. Enumerable.Range(0, k).Select(RowTimesWalk)] : [];
        }

        return terms;
    }

    private int Sum(IEnumerable<(int A, int B)> products)
    {
        (int A, int B)[] present = Present(products);
        if (present is [] or [(One, _)])
        {
            return present is [] ? Zero : present[0].B;
        }

        if (_temporariesInUse == _temporaries.Count)
        {
            _temporaries.Add(Registers++);
        }

        return Emit(new(_temporaries[_temporariesInUse++], Zero, Subtracts: false, present));
    }

    private int Less(int start, IEnumerable<(int A, int B)> products) =>
        Present(products) is { Length: > 0 } present ? Emit(new(Registers++, start, Subtracts: true, present)) : start;

    private static (int A, int B)[] Present(IEnumerable<(int A, int B)> products) =>
        [.. products.Where(pair => pair.A != Zero && pair.B != Zero)];

    private int Emit(Instruction step)
    {
        Code.Add(step);
        return step.Target;
    }

    /// <summary>Sets a register to another, plus or minus a sum of products of registers.</summary>
    internal sealed record Instruction(int Target, int Start, bool Subtracts, (int A, int B)[] Products);
}
