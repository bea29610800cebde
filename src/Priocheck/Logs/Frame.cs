using System.Globalization;
using Priocheck.Input;

namespace Priocheck.Logs;

/// <summary>
/// A line by which a harness says what it runs: a word, then <c>key=value</c> pairs or a sentence. See docs/logs.md.
/// </summary>
internal readonly struct Frame(string text)
{
    public const string Mark = "priocheck:";

    /// <summary>The newest format that can be read, and the one that the harnesses print.</summary>
    public const int Format = 1;

    /// <summary>The runtime's name has spaces, so it stands last and takes the rest of the line.</summary>
    private const string LastKey = "runtime";

    private int WordLength
    {
        get
        {
            int firstGap = text.AsSpan().IndexOfAny(' ', '\t');
            return firstGap < 0 ? text.Length : firstGap;
        }
    }

    /// <summary>What follows the word.</summary>
    public string Sentence => Wording.OneLine(text[WordLength..].Trim());

    /// <summary>
    /// What an event adds to the sum in an <c>end</c> frame. Adding leaves order to the judge: a sum guards only the
    /// wire.
    /// </summary>
    public static uint Checksum(in LogEvent logged)
    {
        var hash = new Fnv();
        hash.Add((int)logged.Kind);
        hash.Add(logged.Task);
        hash.Add(logged.Subject);
        hash.Add((int)(long)Math.Round(logged.Time * 1000));
        return hash.Value;
    }

    public bool Is(string word) => text.AsSpan(0, WordLength).Equals(word, StringComparison.OrdinalIgnoreCase);

    public string? Text(string key) => Value(key) is { IsEmpty: false } value ? value.ToString() : null;

    public int? Number(string key) =>
        int.TryParse(Value(key), NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    public uint? Hex(string key)
    {
        var digits = Value(key);
        bool isNumber = uint.TryParse(
            digits,
            NumberStyles.AllowHexSpecifier,
            CultureInfo.InvariantCulture,
            out uint number
        );
        return isNumber && digits.Length == 8 ? number : null;
    }

    private ReadOnlySpan<char> Value(string key)
    {
        foreach (var range in text.AsSpan().SplitAny(" \t"))
        {
            var pair = text.AsSpan(range);
            bool keyFits = pair.Length > key.Length && pair[key.Length] == '=';
            if (keyFits && pair.StartsWith(key, StringComparison.OrdinalIgnoreCase))
            {
                int start = range.Start.Value + key.Length + 1;
                return key == LastKey ? text.AsSpan(start) : text.AsSpan(start..range.End);
            }
        }

        return [];
    }
}
