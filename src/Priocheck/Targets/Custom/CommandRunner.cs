using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Targets.Custom;

/// <summary>Generates, builds and runs one image for each batch. After a crash or a hang, a new image goes on with the next scenario.</summary>
internal sealed class CommandRunner(FirmwareTarget target, TargetSettings settings) : Runner
{
    /// <summary>So many random scenarios take about 40 KB of flash.</summary>
    private const int DefaultBatch = 100;

    private readonly ImageBuilder builder = new(settings);
    private readonly TimeSpan limit = settings.RunLimit ?? TimeSpan.FromSeconds(30);
    private string runtime = "unknown";

    public override string Runtime => runtime;

    public override int BatchSize => settings.Batch ?? DefaultBatch;

    public override IEnumerable<Trial> Run(IReadOnlyList<Scenario> scenarios)
    {
        for (int done = 0; done < scenarios.Count; )
        {
            foreach (var trial in RunImage([.. scenarios.Skip(done).Take(BatchSize)]))
            {
                done++;
                yield return trial;
            }
        }
    }

    public override void Dispose()
    {
        builder.Dispose();
        base.Dispose();
    }

    private static CannotTestException Stale(string evidence) =>
        new(
            $"the run command started a stale image: {evidence}. The build must use the sources in $PRIOCHECK_SOURCES, and the run must load what it built"
        );

    /// <summary>The trials of the first scenarios of the batch: at least one, and all if nothing goes wrong.</summary>
    private IEnumerable<Trial> RunImage(Scenario[] batch)
    {
        builder.Build(target.Image(batch));
        using var run = builder.StartRun();
        var capture = new CaptureReader(run.Output) { StopsWhenDone = true };
        var refusal = Begin(run, capture, batch.Length);
        foreach (var trial in refusal is null ? Collect(run, capture, batch) : batch.Select(_ => refusal))
        {
            yield return trial;
        }
    }

    /// <summary>Reads to the end of the self-test. Returns the trial of every scenario if the kernel lacks what all need.</summary>
    private Trial? Begin(ShellCommand run, CaptureReader capture, int count)
    {
        run.Output.Allow(limit);
        bool isReady = capture.ReadPreamble();
        runtime = capture.Header?.Runtime ?? runtime;
        if (capture.Header is { } header && (header.Count != count || header.Target != target.Name))
        {
            throw Stale(
                $"it holds {Wording.Count(header.Count, "scenario")} for {header.Target}, not {count:N0} for {target.Name}"
            );
        }

        return isReady ? null
            : capture.Refusal is { } refusal
                ? refusal.Outcome == Outcome.Unsupported ? refusal
                    : throw new CannotTestException(refusal.Detail)
            : capture.SelfTest is { } part
                ? throw new CannotTestException($"the port fails its self-test ({part}): {End(run, capture)}")
            : !capture.HasEnded
                ? throw new CannotTestException(
                    "the first line of the harness is lost; the run command must open the console before it starts the image"
                )
            : capture.Header is not null
                ? throw new CannotTestException($"the port does not start: {End(run, capture)}")
            : throw new CannotTestException(
                $"the harness printed nothing: {End(run, capture)}. The image must call priocheck_run, and its console must reach standard output"
            );
    }

    private IEnumerable<Trial> Collect(ShellCommand run, CaptureReader capture, Scenario[] batch)
    {
        for (int next = 0; next < batch.Length; next++)
        {
            run.Output.Allow(Allowance(batch[next]));
            if (capture.Next() is not { } section)
            {
                yield return Trial.Inconclusive(
                    capture.HasEnded ? $"its log is missing: {End(run, capture)}" : "its log is missing"
                );
                yield break;
            }

            int found = Array.FindIndex(batch, next, scenario =>
                scenario.Script.Hash == section.Hash && scenario.Name == section.Name
            );
            if (found < 0 && next == 0)
            {
                throw Stale(
                    $"it begins with {section.Name} (hash {section.Hash:x8}), not {batch[0].Name} ({batch[0].Script.Hash:x8})"
                );
            }

            if (found != next)
            {
                yield return Trial.Inconclusive("its log is missing: characters were lost, or the target was reset");
                yield break;
            }

            yield return !section.IsSilent || !capture.HasEnded ? section.Trial
            : run.Output.TimedOut
                ? Trial.Hung($"it did not end within {Durations.Text(Allowance(batch[next]))} (run-limit)")
            : Trial.Crashed(End(run, capture));
            if (capture.HasEnded || section.Trial.Outcome == Outcome.Crashed)
            {
                yield break;
            }
        }

        // The port may still be tidying up.
        run.Output.Allow(limit);
        capture.Next();
    }

    /// <summary>On the wall clock a scenario takes real time, for up to six tries, and on a 100 Hz tick a unit is at least 100 ms.</summary>
    private TimeSpan Allowance(Scenario scenario)
    {
        double oneTry =
            (Math.Max(settings.Unit.TotalSeconds, 0.1) * (scenario.Script.MostTime + 2.0))
            + (settings.SettlingTime?.TotalSeconds ?? 0);
        return limit
            + TimeSpan.FromSeconds(
                settings.ClockFor(scenario) == Clock.Wall ? Math.Min(Math.Ceiling(7 * oneTry), 1e6) : 0
            );
    }

    /// <summary>Why the output has ended, as a clause.</summary>
    private string End(ShellCommand run, CaptureReader capture)
    {
        string how = run.Output.TimedOut
            ? $"the run command got no further within {Durations.Text(limit)} (run-limit)"
            : $"the run command ended with {ChildProcess.Describe(run.Finish())}";
        string said = run.LastError.Length > 0 ? run.LastError : capture.LastNoise;
        return said.Length > 0 ? $"{how}, after {Wording.Quote(said)}" : how;
    }
}
