using System.Diagnostics;

namespace Priocheck.Benchmarks;

/// <summary>One whole command: what it printed, how long it took, and the most memory that it had.</summary>
internal sealed record Measurement(string Output, double Seconds, double Megabytes)
{
    public static Measurement Of(string program, string arguments)
    {
        using var folder = new Targets.ScratchFolder();
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, WorkingDirectory = folder.Path }
        )!;
        var output = process.StandardOutput.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(50))
        {
            peak = Math.Max(peak, PeakMemory(process));
        }

        // Exit code 1 is a verdict.
        return process.ExitCode is 0 or 1
            ? new(output.Result, clock.Elapsed.TotalSeconds, peak / 1e6)
            : throw new InvalidOperationException($"{program} {arguments} ended with exit code {process.ExitCode}");
    }

    public static Measurement MedianOf(int runs, string program, string arguments) =>
        Enumerable.Range(0, runs).Select(_ => Of(program, arguments)).OrderBy(run => run.Seconds).ElementAt(runs / 2);

    private static long PeakMemory(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }
}
