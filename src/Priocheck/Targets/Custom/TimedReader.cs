using System.Diagnostics;

namespace Priocheck.Targets.Custom;

/// <summary>
/// Text that ends at a deadline, even if its writer floods it, or holds the pipe open and cannot be killed.
/// </summary>
internal sealed class TimedReader(TextReader source) : TextReader
{
    private readonly char[] text = new char[1 << 16];
    private readonly Stopwatch clock = new();
    private TimeSpan limit;
    private int start;
    private int end;

    public bool TimedOut { get; private set; }

    /// <summary>Sets the deadline, counted from now.</summary>
    public void Allow(TimeSpan time)
    {
        limit = time;
        clock.Restart();
    }

    public override int Peek() => Fill() ? text[start] : -1;

    public override int Read() => Fill() ? text[start++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var arrived = Fill() ? text.AsSpan(start, Math.Min(buffer.Length, end - start)) : [];
        arrived.CopyTo(buffer);
        start += arrived.Length;
        return arrived.Length;
    }

    private bool Fill()
    {
        if (start == end && !TimedOut)
        {
            var read = Task.Run(() => source.Read(text));
            var left = limit - clock.Elapsed;
            TimedOut = left <= TimeSpan.Zero || !read.Wait(left);
            start = 0;
            end = TimedOut ? 0 : read.Result;
        }

        return start < end;
    }
}
