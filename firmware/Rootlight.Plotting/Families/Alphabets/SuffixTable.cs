using System.Numerics;
using System.Runtime.CompilerServices;

namespace Rootlight.Plotting.Families.Alphabets;

/// <summary>
/// Every choice of the last coefficients, sorted into a grid by what it adds to the value. A prefix looks up only
/// those that nearly cancel its own. That works on the unit circle too, where no prefix can be dropped.
/// </summary>
internal sealed class SuffixTable
{
    private const int EntriesInCell = 2;

    private readonly PrefixTree _tree;
    private readonly Tangent[] _added;
    private readonly uint[] _codes;
    private readonly int[] _cellStarts;
    private readonly Axis _columns;
    private readonly Axis _rows;
    private readonly double _steepest;

    /// <param name="tree">Whose last levels it holds.</param>
    /// <param name="firstLevel">From this one on there are at most 2¹⁶ choices.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SuffixTable(PrefixTree tree, int firstLevel)
    {
        (_tree, FirstLevel) = (tree, firstLevel);
        var (added, codes) = AllChoices(tree, firstLevel);
        var (width, height) = (0.0, 0.0);
        foreach (Tangent each in added)
        {
            width = Math.Max(width, Math.Abs(each.Value.Real));
            height = Math.Max(height, Math.Abs(each.Value.Imaginary));
            _steepest = Math.Max(_steepest, Tangent.Modulus(each.Slope));
        }

        // Square cells, unless the values lie nearly on a line, as they do near the real axis.
        int cells = Math.Max(1, added.Length / EntriesInCell);
        int columns = height > 0 ? (int)Math.Clamp(Math.Sqrt(cells * width / height), 1, cells) : cells;
        (_columns, _rows) = (new(width, columns), new(height, cells / columns));
        _cellStarts = new int[cells + 1];
        foreach (Tangent each in added)
        {
            _cellStarts[CellOf(each.Value)]++;
        }

        for (int cell = 1; cell <= cells; cell++)
        {
            _cellStarts[cell] += _cellStarts[cell - 1];
        }

        (_added, _codes) = (new Tangent[added.Length], new uint[added.Length]);
        for (int k = 0; k < added.Length; k++)
        {
            int place = --_cellStarts[CellOf(added[k].Value)];
            (_added[place], _codes[place]) = (added[k], codes[k]);
        }
    }

    /// <summary>Takes the members that may have a root in the disk.</summary>
    public interface ITaker
    {
        /// <param name="code">The indices of the suffix's letters, the first in the lowest bits.</param>
        /// <param name="member">The whole member's.</param>
        void Take(uint code, in Tangent member);
    }

    public int FirstLevel { get; }

    /// <summary>Hands on the suffixes that may give a prefix a root. Returns how many it looked at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Match(in Tangent prefix, ITaker taker)
    {
        int levels = _tree.Levels,
            seen = 0;
        double within = _tree.Allowance(levels, Tangent.Modulus(prefix.Slope) + _steepest);
        Complex wanted = -prefix.Value;
        int left = _columns.Index(wanted.Real - within),
            right = _columns.Index(wanted.Real + within),
            lastRow = _rows.Index(wanted.Imaginary + within);
        for (int row = _rows.Index(wanted.Imaginary - within); row <= lastRow; row++)
        {
            int first = _cellStarts[(row * _columns.Count) + left],
                end = _cellStarts[(row * _columns.Count) + right + 1];
            seen += end - first;
            for (int k = NextNear(prefix, first, end); k < end; k = NextNear(prefix, k + 1, end))
            {
                Tangent member = prefix + _added[k];
                if (_tree.MayHaveRoot(member, levels))
                {
                    taker.Take(_codes[k], member);
                }
            }
        }

        return seen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Tangent[] Added, uint[] Codes) AllChoices(PrefixTree tree, int firstLevel)
    {
        int total = tree.Letters.Skip(firstLevel).Aggregate(1, (product, letters) => product * letters.Count);
        var (added, codes) = (new Tangent[total], new uint[total]);
        for (int level = firstLevel, count = 1, shift = 0; level < tree.Levels; level++)
        {
            // Letter 0 comes last, since it overwrites what the others are made from.
            LetterSet letters = tree.Letters[level];
            for (int letter = letters.Count - 1; letter >= 0; letter--)
            {
                Tangent step = tree.Child(default, level, letter);
                for (int k = 0; k < count; k++)
                {
                    added[(letter * count) + k] = added[k] + step;
                    codes[(letter * count) + k] = codes[k] | ((uint)letter << shift);
                }
            }

            (count, shift) = (count * letters.Count, shift + letters.Bits);
        }

        return (added, codes);
    }

    /// <summary>The tree's test a little loosened, to do without square roots: (a + b)² ≤ 1.25 a² + 5 b².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int NextNear(in Tangent prefix, int first, int end)
    {
        double radius = _tree.Disk.Radius,
            slack = _tree.Allowance(_tree.Levels, slope: 0),
            perSlope = 1.25 * radius * radius,
            least = 5 * slack * slack;
        var (valueRe, valueIm) = (prefix.Value.Real, prefix.Value.Imaginary);
        var (slopeRe, slopeIm) = (prefix.Slope.Real, prefix.Slope.Imaginary);
        foreach (ref readonly Tangent added in _added.AsSpan(first..end))
        {
            double x = valueRe + added.Value.Real,
                y = valueIm + added.Value.Imaginary,
                u = slopeRe + added.Slope.Real,
                v = slopeIm + added.Slope.Imaginary;
            if ((x * x) + (y * y) <= (perSlope * ((u * u) + (v * v))) + least)
            {
                break;
            }

            first++;
        }

        return first;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellOf(Complex value) => (_rows.Index(value.Imaginary) * _columns.Count) + _columns.Index(value.Real);

    /// <summary>
    /// Cuts the interval from −half to half into equal parts. What lies beyond goes to the outermost.
    /// </summary>
    private readonly struct Axis(double half, int count)
    {
        private readonly double _scale = half > 1e-300 ? count / (2 * half) : 0;

        public int Count { get; } = count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Index(double x) => Math.Clamp((int)((x + half) * _scale), 0, Count - 1);
    }
}
