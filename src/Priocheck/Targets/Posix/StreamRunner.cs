using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Targets.Posix;

/// <summary>Feeds scenarios to one harness process, and starts another when that one dies.</summary>
internal sealed class StreamRunner(string program, int? worker, TargetSettings settings) : Runner
{
    /// <summary>A batch must fit in the pipe, or each side would wait for the other to read.</summary>
    private const int BatchBytes = 32 * 1024;

    private const double MostSeconds = 1e6;

    /// <summary>
    /// Longer than the harness's watchdog: this one is for a harness that is stopped, or stuck in the kernel.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private readonly ScenarioStream stream = new();
    private ChildProcess? harness;
    private CaptureReader? capture;
    private Trial? refusal;
    private string runtime = "unknown";
    private int owed;

    public override string Runtime => runtime;

    public override IEnumerable<Trial> Run(IReadOnlyList<Scenario> scenarios)
    {
        // Logs that an earlier caller left unread would be taken for these.
        if (owed > 0)
        {
            Stop();
        }

        for (int next = 0; next < scenarios.Count; next++)
        {
            if (harness is null && refusal is null)
            {
                Start();
            }

            if (refusal is null && owed == 0)
            {
                Send(scenarios, next);
            }

            yield return refusal ?? Receive(scenarios[next]);
        }
    }

    public override void Dispose()
    {
        Stop();
        base.Dispose();
    }

    private void Start()
    {
        harness = new ChildProcess(program, worker is null ? [] : [$"{worker}"]);
        capture = new CaptureReader(harness.Output) { StopsWhenDone = true };
        harness.Limit(Patience);
        bool isReady = capture.ReadPreamble();
        harness.Limit(Timeout.InfiniteTimeSpan);
        runtime = capture.Header?.Runtime ?? runtime;
        if (isReady)
        {
            return;
        }

        var answer = capture.Refusal;
        string where = capture.SelfTest is null
            ? "before its first scenario"
            : $"in its self-test ({capture.SelfTest})";
        string why = answer?.Detail ?? $"{Death().Detail} {where}";
        Stop();
        if (answer?.Outcome != Outcome.Unsupported)
        {
            throw new CannotTestException(why);
        }

        refusal = answer;
    }

    private void Send(IReadOnlyList<Scenario> scenarios, int first)
    {
        for (int next = first; next < scenarios.Count; next++)
        {
            var scenario = scenarios[next];
            bool isFull = next > first && stream.Length + MostBytes(scenario.Script) >= BatchBytes;
            if (isFull)
            {
                break;
            }

            stream.Add(scenario, settings.ClockFor(scenario) == Clock.Wall);
            owed++;
        }

        harness!.Limit(Patience);
        stream.SendTo(harness.Input);
    }

    private static int MostBytes(Script script) => (12 * script.Operations.Length) + (80 * (script.Names.Length + 2));

    /// <summary>Enough for every try of a scenario on the wall clock.</summary>
    private TimeSpan WallTimeFor(Scenario scenario)
    {
        double running = settings.Unit.TotalSeconds * (scenario.Script.MostTime + 10.0);
        double settling = settings.SettlingTime?.TotalSeconds ?? 0;
        return TimeSpan.FromSeconds(Math.Min(10 * (running + settling), MostSeconds));
    }

    private Trial Receive(Scenario scenario)
    {
        if (settings.ClockFor(scenario) == Clock.Wall)
        {
            harness!.Limit(Patience + WallTimeFor(scenario));
        }

        var section = capture!.Next();
        owed--;
        if (owed == 0)
        {
            harness!.Limit(Timeout.InfiniteTimeSpan);
        }

        var own = section?.Name == scenario.Name ? section : null;
        if (own is { IsSilent: false, Trial.Outcome: not (Outcome.Crashed or Outcome.Inconclusive) })
        {
            return own.Trial;
        }

        // After an error the process's threads and mutexes are in doubt, so the next scenario gets a new one.
        var trial = capture.HasEnded ? Death() : own?.Trial;
        Stop();
        return trial ?? Trial.Crashed("the harness lost its place");
    }

    private Trial Death()
    {
        int code = harness!.Finish();
        string lastLine = harness.Errors.Split('\n')[^1];
        string said = harness.Errors.Length > 0 ? $": {Wording.Quote(lastLine)}" : "";
        return harness.TimedOut || code == ChildProcess.WatchdogExit
            ? Trial.Hung("the harness hung, and its watchdog ended it")
            : Trial.Crashed($"the harness ended with {ChildProcess.Describe(code)}{said}");
    }

    private void Stop()
    {
        harness?.Dispose();
        harness = null;
        capture = null;
        owed = 0;
    }
}
