using System.Diagnostics;
using Priocheck.Input;

namespace Priocheck.Targets.Custom;

/// <summary>
/// Text that ends at a deadline, even if its writer floods it, or holds the pipe open and cannot be killed.
/// </summary>
internal sealed class TimedReader(TextReader source) : BufferedText(1 << 16)
{
    private readonly Stopwatch clock = new();
    private TimeSpan limit;

    public bool TimedOut { get; private set; }

    /// <summary>Sets the deadline, counted from now.</summary>
    public void Allow(TimeSpan time)
    {
        limit = time;
        clock.Restart();
    }

    protected override int? ReadPiece(char[] piece)
    {
        if (TimedOut)
        {
            return null;
        }

        var read = Task.Run(() => source.Read(piece));
        var left = limit - clock.Elapsed;
        TimedOut = left <= TimeSpan.Zero || !read.Wait(left);
        return TimedOut || read.Result == 0 ? null : read.Result;
    }
}
