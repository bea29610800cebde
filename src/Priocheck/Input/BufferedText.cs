namespace Priocheck.Input;

/// <summary>
/// Text that comes in pieces. It returns what has arrived, and never waits for more while it has some.
/// </summary>
/// <param name="size">The most characters in a piece.</param>
internal abstract class BufferedText(int size) : TextReader
{
    private readonly char[] text = new char[size];
    private int start;
    private int end;

    public override int Peek() => Fill() ? text[start] : -1;

    public override int Read() => Fill() ? text[start++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        int count = Fill() ? Math.Min(buffer.Length, end - start) : 0;
        text.AsSpan(start, count).CopyTo(buffer);
        start += count;
        return count;
    }

    /// <summary>Writes the next piece, and returns its length, which may be 0; null at the end.</summary>
    protected abstract int? ReadPiece(char[] piece);

    private bool Fill()
    {
        while (start == end && ReadPiece(text) is { } length)
        {
            start = 0;
            end = length;
        }

        return start < end;
    }
}
