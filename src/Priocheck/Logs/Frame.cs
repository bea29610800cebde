using System.Globalization;
using Priocheck.Input;

namespace Priocheck.Logs;

/// <summary>A line by which a harness says what it runs: a word, then <c>key=value</c> pairs or a sentence. See docs/logs.md.</summary>
internal readonly struct Frame(string text)
{
    public const string Mark = "priocheck:";

    /// <summary>The newest format that can be read, and the one that the harnesses print.</summary>
    public const int Format = 1;

    /// <summary>The runtime's name has spaces, so it stands last and takes the rest of the line.</summary>
    private const string LastKey = "runtime";

    private int WordLength => text.AsSpan().IndexOfAny(' ', '\t') is >= 0 and var length ? length : text.Length;

    /// <summary>What follows the word.</summary>
    public string Sentence => Wording.OneLine(text[WordLength..].Trim());

    /// <summary>What an event adds to the sum in an <c>end</c> frame. Adding leaves order to the judge: a sum guards only the wire.</summary>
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

    public uint? Hex(string key) =>
        Value(key) is { Length: 8 } value
        && uint.TryParse(value, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint number)
            ? number
            : null;

    private ReadOnlySpan<char> Value(string key)
    {
        foreach (var range in text.AsSpan().SplitAny(" \t"))
        {
            var pair = text.AsSpan(range);
            if (
                pair.Length > key.Length
                && pair[key.Length] == '='
                && pair.StartsWith(key, StringComparison.OrdinalIgnoreCase)
            )
            {
                return key == LastKey ? text.AsSpan(range.Start.Value + key.Length + 1) : pair[(key.Length + 1)..];
            }
        }

        return [];
    }
}
