using System.Diagnostics;

namespace Priocheck.Cli;

/// <summary>Says on standard error, now and then, how long work is getting on. Short work says nothing.</summary>
internal sealed class PipeProgress : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly string title;
    private readonly Timer timer;
    private volatile string phase = "starting";
    private volatile int percent;

    public PipeProgress(string title)
    {
        this.title = title;
        timer = new Timer(_ => Print(), null, Interval, Interval);
    }

    public void Report(string newPhase, double share)
    {
        phase = newPhase;
        percent = (int)(100 * Math.Clamp(share, 0, 1));
    }

    public void Dispose() => timer.Dispose();

    private void Print() => Console.Error.WriteLine($"[{clock.Elapsed.TotalSeconds:0} s] {title}: {phase}, {percent}%");
}
