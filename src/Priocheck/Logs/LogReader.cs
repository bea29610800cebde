using System.Text.RegularExpressions;

namespace Priocheck.Logs;

/// <summary>Reads captured console output line by line, in constant memory however long the output or a line is.</summary>
internal sealed partial class LogReader(TextReader source)
{
    private const int BufferLength = 1 << 14;

    // An overlong line is read in pieces that overlap by more than any event, so none hides on a seam.
    private const int Overlap = 512;

    private readonly char[] buffer = new char[BufferLength];
    private readonly EventParser events = new();
    private int start;
    private int end;
    private long number = 1;
    private bool afterReturn;

    /// <summary>The number of the line that is read next.</summary>
    public long Number => number;

    public static IEnumerable<LogLine> Lines(TextReader source)
    {
        var reader = new LogReader(source);
        while (reader.TryRead(out var line))
        {
            yield return line;
        }
    }

    /// <summary>Reads the next line that is not blank.</summary>
    public bool TryRead(out LogLine line)
    {
        while (true)
        {
            var unread = buffer.AsSpan(start, end - start);
            int length = unread.IndexOfAny('\r', '\n');
            long current = number;
            if (length >= 0)
            {
                start += length + 1;
                number += afterReturn && length == 0 && unread[0] == '\n' ? 0 : 1;
                afterReturn = unread[length] == '\r';
                unread = unread[..length];
            }
            else if (unread.Length == BufferLength)
            {
                start = end - Overlap;
            }
            else if (Fill())
            {
                continue;
            }
            else if (end == 0)
            {
                line = default;
                return false;
            }
            else
            {
                unread = buffer.AsSpan(0, end);
                start = end;
            }

            if (!unread.IsWhiteSpace())
            {
                line = Classify(unread, current);
                return true;
            }
        }
    }

    private bool Fill()
    {
        buffer.AsSpan(start, end - start).CopyTo(buffer);
        end -= start;
        start = 0;
        int count = source.Read(buffer, end, Math.Min(BufferLength - end, 1 << 12));
        end += count;
        return count > 0;
    }

    private LogLine Classify(ReadOnlySpan<char> text, long line)
    {
        if (events.TryParse(text, out var parsed))
        {
            return new(LineKind.Event, line, parsed);
        }

        if (
            text.StartsWith(Frame.Mark)
            && !text.ContainsAnyExceptInRange(' ', '~')
            && IsFrameWord(text[Frame.Mark.Length..])
        )
        {
            return new(LineKind.Frame, line, Text: text[Frame.Mark.Length..].Trim().ToString());
        }

        return text.SequenceEqual(EventLog.LastLine(Ending.Complete))
            ? new(LineKind.Ending, line)
            : ClassifyDecorated(text.ToString(), line);
    }

    // Time stamps, prompts and colour codes may stand around what the harness printed.
    private LogLine ClassifyDecorated(string raw, long line)
    {
        string text = TerminalCodes().Replace(raw, "").Trim();
        var trace = TraceOfLog().Match(text);
        int frame = IndexOfFrame(text);
        if (frame >= 0 && (!trace.Success || frame < trace.Index))
        {
            return new(LineKind.Frame, line, Text: text[(frame + Frame.Mark.Length)..].Trim());
        }

        if (!trace.Success)
        {
            return new(UnexpectedException().IsMatch(text) ? LineKind.Exception : LineKind.Noise, line, Text: text);
        }

        if (events.TryParse(text.AsSpan(trace.Index), out var parsed))
        {
            return new(LineKind.Event, line, parsed);
        }

        return LastLine().Match(text[trace.Index..]) is { Success: true } last
            ? new(LineKind.Ending, line, Ending: last.Groups[1].Success ? Ending.Deadlock : Ending.Complete)
            : new(LineKind.Damaged, line, Text: text);
    }

    private static int IndexOfFrame(string text)
    {
        int at = -1;
        do
        {
            at = text.IndexOf(Frame.Mark, at + 1, StringComparison.OrdinalIgnoreCase);
        } while (at >= 0 && !IsFrameWord(text.AsSpan(at + Frame.Mark.Length)));

        return at;
    }

    // A system log puts the program's name, which looks like the mark, before every line.
    private static bool IsFrameWord(ReadOnlySpan<char> afterMark) =>
        afterMark.TrimStart() is [var first, ..] word
        && char.IsAsciiLetter(first)
        && !word.StartsWith(Frame.Mark, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(
        @"\e\[[0-?]*[ -/]*[@-~]|\e\][^\a\e]*(?:\a|\e\\)|\e[()][0-9A-Za-z]|[\x00-\x08\x0B-\x1F\x7F\uFEFF\u200B]"
    )]
    private static partial Regex TerminalCodes();

    // The head, middle or tail of an event, or a last line. A boot message may well say "begins execution" or "at t = 0".
    [GeneratedRegex(
        @"\[\s{0,80}task\s{0,80}:|\bat\s{0,80}t\s{0,80}=[^\]]{0,80}\]|\btask\s{0,80}:\s{0,80}\w{1,128}\s{1,80}(?:begins|ends|calls|requests|acquires|releases|times|sets)\b"
            + @"|(?:execution|suspension)\s{0,80}(?:on\s{0,8}behalf\s{0,8}of\s{0,8}:|at\s{0,8}t\s{0,8}=)|\*{1,8}\s{0,80}(?:test\s{0,80}complete|deadlock)\s{0,80}(?:\*|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TraceOfLog();

    [GeneratedRegex(
        @"^\*+\s*(?:test\s*complete|(deadlock))\s*\*{5,}$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LastLine();

    [GeneratedRegex(@"unexpected\s+exception\s+in\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex UnexpectedException();
}
