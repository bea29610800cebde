using System.Text;

namespace Priocheck.Targets;

/// <summary>
/// UTF-8 from a pipe. Unlike StreamReader it returns what has arrived, and never waits for more while it has some.
/// </summary>
internal sealed class PipeReader(Stream pipe) : TextReader
{
    private const int Size = 1 << 16;

    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();
    private readonly byte[] bytes = new byte[Size];
    private readonly char[] text = new char[Encoding.UTF8.GetMaxCharCount(Size)];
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

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            pipe.Dispose();
        }

        base.Dispose(disposing);
    }

    private bool Fill()
    {
        while (start == end)
        {
            int count = pipe.Read(bytes);
            if (count == 0)
            {
                return false;
            }

            start = 0;
            end = decoder.GetChars(bytes, 0, count, text, 0);
        }

        return true;
    }
}
