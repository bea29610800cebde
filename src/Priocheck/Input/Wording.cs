namespace Priocheck.Input;

/// <summary>Pieces that many messages share.</summary>
internal static class Wording
{
    private const int MostListed = 12;

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a", "a and b", "a, b and c".</summary>
    public static string Series(IEnumerable<string> items, string conjunction = "and")
    {
        string[] all = [.. items];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} {conjunction} {all[^1]}";
    }

    public static string Listed(IReadOnlyCollection<string> names) =>
        names.Count == 0
            ? "none"
            : string.Join(", ", names.Take(MostListed)) + (names.Count > MostListed ? ", ..." : "");

    /// <summary>The user's text, made short and harmless to a terminal.</summary>
    public static string Quote(string text) => $"'{OneLine(text.Length > 100 ? text[..100] + "..." : text)}'";

    public static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    /// <summary>"unknown key 'prio' (known: ...); did you mean priority?"</summary>
    public static string Unknown(string what, string name, IEnumerable<string> known)
    {
        string[] all = [.. known];
        return $"unknown {what} {Quote(name)} (known: {Listed(all)}){Suggestion(name, all)}";
    }

    public static string Suggestion(string name, IEnumerable<string> known)
    {
        if (name.Length is 0 or > 100)
        {
            return "";
        }

        // An abbreviation counts as one slip, however much it leaves out.
        int Slips(string other) =>
            other.Length > name.Length && other.StartsWith(name, StringComparison.OrdinalIgnoreCase)
                ? 1
                : Distance(name, other);

        string? nearest = known.MinBy(Slips);
        return nearest is not null && Slips(nearest) <= (name.Length + 1) / 2 ? $"; did you mean {nearest}?" : "";
    }

    /// <summary>One word of a POSIX shell command.</summary>
    public static string ShellWord(string word) =>
        word.Length > 0 && word.All(c => char.IsAsciiLetterOrDigit(c) || "_-./:=,+@".Contains(c))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>The same, as the value of a variable in a Makefile.</summary>
    public static string MakeWord(string word) =>
        ShellWord(OneLine(word))
            .Replace("$", "$$", StringComparison.Ordinal)
            .Replace("#", @"\#", StringComparison.Ordinal);

    private static int Distance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int i = 1; i <= to.Length; i++)
            {
                int replace = diagonal + (char.ToUpperInvariant(letter) == char.ToUpperInvariant(to[i - 1]) ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(replace, Math.Min(row[i], row[i - 1]) + 1);
            }
        }

        return row[^1];
    }
}
