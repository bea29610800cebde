namespace Priocheck.Targets.Ada;

/// <summary>Fits the user's text into Ada comments.</summary>
internal static class Comments
{
    private const int Width = 75;

    public static IEnumerable<string> Lines(string text)
    {
        string line = "";
        foreach (string word in Words(text))
        {
            if (line.Length + word.Length > Width)
            {
                yield return line.TrimEnd();
                line = "";
            }

            line += word + " ";
        }

        if (line.Length > 0)
        {
            yield return line.TrimEnd();
        }
    }

    /// <summary>A word that is longer than a line is cut.</summary>
    private static IEnumerable<string> Words(string text)
    {
        string plain = string.Concat(text.Select(Plain));
        string[] words = plain.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.SelectMany(word => word.Chunk(Width)).Select(letters => new string(letters));
    }

    // A comment ends at any line break that the compiler knows, and the compiler's character set is not the user's.
    private static char Plain(char c)
    {
        if (char.IsWhiteSpace(c))
        {
            return ' ';
        }

        return char.IsBetween(c, '!', '~') ? c : '?';
    }
}
