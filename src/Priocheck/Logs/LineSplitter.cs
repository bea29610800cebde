namespace Priocheck.Logs;

/// <summary>Cuts text into lines, in constant memory however long the text or a line is.</summary>
internal sealed class LineSplitter(TextReader source)
{
    private const int BufferLength = 1 << 14;

    // An overlong line is read in pieces that overlap by more than any event, so none hides on a seam.
    private const int Overlap = 512;

    private readonly char[] buffer = new char[BufferLength];
    private int start;
    private int end;
    private long number = 1;
    private bool afterReturn;

    /// <summary>The number of the line that is read next.</summary>
    public long Number => number;

    /// <summary>Reads the next line that is not blank. Its text lasts until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line, out long lineNumber)
    {
        while (true)
        {
            var unread = buffer.AsSpan(start, end - start);
            int length = unread.IndexOfAny('\r', '\n');
            lineNumber = number;
            if (length >= 0)
            {
                start += length + 1;
                bool completesLineEnd = afterReturn && unread[0] == '\n';
                number += completesLineEnd ? 0 : 1;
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
                line = unread;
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
}
