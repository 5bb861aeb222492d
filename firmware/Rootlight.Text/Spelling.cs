namespace Rootlight.Text;

/// <summary>Helps a message say what the user probably meant.</summary>
public static class Spelling
{
    private const int LongestQuote = 60;

    /// <summary>"did you mean 'x'?" where a known word is close, and the list of them otherwise.</summary>
    public static string Hint(string word, IEnumerable<string> known)
    {
        ArgumentNullException.ThrowIfNull(word);
        ArgumentNullException.ThrowIfNull(known);
        return Nearest(word, known) is { } nearest
            ? $"did you mean '{nearest}'?"
            : $"expected one of: {string.Join(", ", known)}";
    }

    /// <summary>The known word that takes the fewest edits, or null if none is close.</summary>
    [Experimental("ROOTLIGHT001")]
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        if (word.Length > LongestQuote)
        {
            return null;
        }

        return known
            .Select(candidate => (candidate, distance: Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant())))
            .Where(match => 2 * match.distance <= Math.Max(word.Length, match.candidate.Length))
            .OrderBy(match => match.distance)
            .Select(match => match.candidate)
            .FirstOrDefault();
    }

    /// <summary>The user's text in quotes, cut short and without control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return $"'{string.Concat(shown.Select(c => char.IsControl(c) ? '?' : c))}'";
    }

    /// <summary>Edits between two words; swapping two neighbours is one.</summary>
    private static int Distance(string a, string b)
    {
        var edits = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                int byDroppingOrAdding = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                int byReplacing = edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(byDroppingOrAdding, byReplacing);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
