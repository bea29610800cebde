namespace Priocheck.Input;

/// <summary>The next bytes of a stream, to be looked at before they are taken.</summary>
internal sealed class Lookahead(Stream source)
{
    private readonly byte[] bytes = new byte[1 << 16];
    private int start;
    private int end;

    /// <summary>At least so many bytes, unless the stream ends first.</summary>
    public ReadOnlySpan<byte> Peek(int least)
    {
        int held = end - start;
        if (held < least)
        {
            bytes.AsSpan(start, held).CopyTo(bytes);
            start = 0;
            end = held + source.ReadAtLeast(bytes.AsSpan(held), least - held, throwOnEndOfStream: false);
        }

        return bytes.AsSpan(start..end);
    }

    public void Skip(int count) => start += count;
}
