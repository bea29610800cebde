using System.Globalization;

namespace Priocheck.Logs;

/// <summary>Parses one event, whatever its spacing and letter case. A search reads millions, hence no regular expression.</summary>
internal sealed class EventParser
{
    private const int MostNamesKept = 1024;

    private static readonly string[] Phrases =
    [
        .. LogEvent.Phrases.Select(phrase => phrase.Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant()),
    ];

    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> names =
        new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();

    public bool TryParse(ReadOnlySpan<char> text, out LogEvent parsed)
    {
        parsed = default;
        if (!Skip(ref text, "[task:") || ReadName(ref text) is not { } task)
        {
            return false;
        }

        int kind = 0;
        while (!Skip(ref text, Phrases[kind]))
        {
            if (++kind == Phrases.Length)
            {
                return false;
            }
        }

        bool hasSubject = kind > (int)EventKind.EndsSuspension || Skip(ref text, "onbehalfof:");
        string? subject = hasSubject ? ReadName(ref text) : null;
        if (
            (hasSubject && subject is null)
            || !Skip(ref text, "att=")
            || text.TrimEnd() is not [.. var number, ']']
            || !TryReadTime(number.Trim(), out double time)
        )
        {
            return false;
        }

        parsed = new LogEvent((EventKind)kind, task, subject, time);
        return true;
    }

    private static bool TryReadTime(ReadOnlySpan<char> text, out double time)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int whole))
        {
            time = whole;
            return true;
        }

        // Ada's Float'Image has an exponent.
        return double.TryParse(
                text,
                NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
                CultureInfo.InvariantCulture,
                out time
            ) && double.IsFinite(time);
    }

    /// <summary>Consumes the letters, which must be in lower case, with any white space before and between them.</summary>
    private static bool Skip(ref ReadOnlySpan<char> text, string letters)
    {
        int at = 0;
        foreach (char letter in letters)
        {
            while (at < text.Length && char.IsWhiteSpace(text[at]))
            {
                at++;
            }

            if (at == text.Length || (char.IsAsciiLetterUpper(text[at]) ? text[at] | 0x20 : text[at]) != letter)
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

        if (length is 0 or > 128)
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
