using System.Globalization;

namespace Priocheck.Logs;

/// <summary>
/// Parses one event, whatever its spacing and letter case. A search reads millions, hence no regular expression.
/// </summary>
internal sealed class EventParser
{
    private const int MostNamesKept = 1024;
    private const int LongestName = 128;

    /// <summary>As <see cref="Skip"/> takes them: in lower case, without spaces.</summary>
    private static readonly string[] Phrases = [.. EventDefinition.All.Select(kind => Squeezed(kind.Phrase))];

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> names =
        new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

    public bool TryParse(ReadOnlySpan<char> text, out LogEvent parsed)
    {
        parsed = default;
        if (!Skip(ref text, "[task:") || ReadName(ref text) is not { } task)
        {
            return false;
        }

        var definition = ReadPhrase(ref text);
        if (definition is null)
        {
            return false;
        }

        bool hasSubject = !definition.IsOnBehalf || Skip(ref text, "onbehalfof:");
        string? subject = hasSubject ? ReadName(ref text) : null;
        if (hasSubject && subject is null)
        {
            return false;
        }

        if (!Skip(ref text, "att=") || text.TrimEnd() is not [.. var number, ']'])
        {
            return false;
        }

        if (!TryReadTime(number.Trim(), out double time))
        {
            return false;
        }

        parsed = new LogEvent(definition.Kind, task, subject, time);
        return true;
    }

    private static string Squeezed(string phrase) =>
        phrase.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant();

    private static EventDefinition? ReadPhrase(ref ReadOnlySpan<char> text)
    {
        for (int kind = 0; kind < Phrases.Length; kind++)
        {
            if (Skip(ref text, Phrases[kind]))
            {
                return EventDefinition.All[kind];
            }
        }

        return null;
    }

    private static bool TryReadTime(ReadOnlySpan<char> text, out double time)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int whole))
        {
            time = whole;
            return true;
        }

        // Ada's Float'Image has an exponent.
        const NumberStyles Styles = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(text, Styles, CultureInfo.InvariantCulture, out time) && double.IsFinite(time);
    }

    private static char ToLower(char letter) => char.IsAsciiLetterUpper(letter) ? (char)(letter | 0x20) : letter;

    /// <summary>
    /// Consumes the letters, which must be in lower case, with any white space before and between them.
    /// </summary>
    private static bool Skip(ref ReadOnlySpan<char> text, string letters)
    {
        int at = 0;
        foreach (char letter in letters)
        {
            while (at < text.Length && char.IsWhiteSpace(text[at]))
            {
                at++;
            }

            if (at == text.Length || ToLower(text[at]) != letter)
            {
                return false;
            }

            at++;
        }

        text = text[at..];
        return true;
    }

    private string? ReadName(ref ReadOnlySpan<char> text)
    {
        text = text.TrimStart();
        int length = 0;
        while (length < text.Length && (char.IsAsciiLetterOrDigit(text[length]) || text[length] == '_'))
        {
            length++;
        }

        if (length is 0 or > LongestName)
        {
            return null;
        }

        if (!names.TryGetValue(text[..length], out string? name))
        {
            name = text[..length].ToString();
            if (names.Set.Count < MostNamesKept)
            {
                names.Set.Add(name);
            }
        }

        text = text[length..];
        return name;
    }
}
