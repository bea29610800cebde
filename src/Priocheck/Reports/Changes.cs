using Priocheck.Conformance;
using Priocheck.Input;

namespace Priocheck.Reports;

internal enum Trend
{
    Worse,

    /// <summary>The same failure as in the baseline.</summary>
    Known,
    Better,

    /// <summary>Different, and neither better nor worse.</summary>
    Changed,
}

/// <summary>How one scenario on one target stands to the baseline. Its result is null if it is missing now.</summary>
internal sealed record Change(RunResult Run, string Scenario, ScenarioResult? Result, Trend Trend, string Text)
{
    public string TrendName => Trend.ToString().ToLowerInvariant();
}

/// <summary>
/// Runs, compared with a baseline. Of the scenarios that it has, it excuses only the very same failure.
/// </summary>
internal sealed class Changes
{
    private const string NewcomerText = "is not in the baseline, and fails by the faults of its diagnosis";

    private readonly List<Change> all = [];
    private readonly List<string> remarks = [];
    private readonly Dictionary<ScenarioResult, Change> byResult = [];

    /// <param name="baseline">The earlier results.</param>
    /// <param name="runs">The present ones.</param>
    /// <param name="isChosenByName">
    /// Whether the user named each scenario or suite, so that none can have gone missing unnoticed.
    /// </param>
    public Changes(Baseline baseline, IReadOnlyList<RunResult> runs, bool isChosenByName)
    {
        Path = baseline.Path;
        foreach (var run in runs.Where(run => run.Results.Count > 0))
        {
            AddRun(baseline, run, isChosenByName);
        }

        var tested = runs.Select(run => run.Target);
        string[] unused = [.. baseline.Targets.Except(tested, StringComparer.OrdinalIgnoreCase)];
        if (unused.Length > 0 && runs.Any(run => baseline.WhyNotFor(run) is null))
        {
            remarks.Add($"In the baseline, and not tested now: {Wording.OneLine(Wording.Listed(unused))}.");
        }

        IsComplete = runs.Count > 0 && runs.All(run => run.LeavesNoDoubt);
    }

    public string Path { get; }

    /// <summary>Every change and every known deviation, the worst first.</summary>
    public IEnumerable<Change> All => all.OrderBy(change => change.Trend);

    public IReadOnlyList<string> Remarks => remarks;

    public bool IsWorse => all.Exists(change => change.Trend == Trend.Worse);

    /// <summary>
    /// Whether every run has a verdict to compare, and leaves nothing in doubt. No baseline excuses doubt.
    /// </summary>
    public bool IsComplete { get; }

    public string Headline
    {
        get
        {
            List<string> parts = [.. All.CountBy(change => change.Trend).Select(Tally)];
            if (!IsWorse)
            {
                parts.Add(IsComplete ? "nothing is worse" : "not all could be tested");
            }

            return $"Against the baseline {Wording.OneLine(Path)}: " + string.Join(", ", parts);
        }
    }

    public Change? Of(ScenarioResult result) => byResult.GetValueOrDefault(result);

    private void AddRun(Baseline baseline, RunResult run, bool isChosenByName)
    {
        string? whyNot = baseline.WhyNotFor(run);
        if (whyNot is not null)
        {
            remarks.Add($"The baseline excuses nothing on {run.Target}: {whyNot}.");
        }

        var records = whyNot is null ? baseline.RecordsOf(run) : [];
        var earlier = records.ToLookup(record => record.Scenario, StringComparer.OrdinalIgnoreCase);
        var diagnosed = whyNot is null ? new DiagnosedFaults(baseline.DiagnosisOf(run), run) : null;
        foreach (var result in run.Results)
        {
            bool isNewcomer = !earlier.Contains(result.Name);
            var change =
                isNewcomer && diagnosed?.Give(result) == true
                    ? new Change(run, result.Name, result, Trend.Known, NewcomerText)
                    : Compare(run, result, earlier[result.Name]);
            if (change is not null)
            {
                all.Add(change);
                byResult.TryAdd(result, change);
            }
        }

        AddAbsent(run, earlier, isChosenByName);
    }

    /// <summary>Notes the scenarios that the baseline has a judgement of, and the run lacks.</summary>
    private void AddAbsent(RunResult run, ILookup<string, Record> earlier, bool isChosenByName)
    {
        var present = run.Results.Select(result => result.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var judged = earlier.Where(records => records.Any(record => WasJudged(record.Verdict)));
        var absent = judged.Where(records => !present.Contains(records.Key)).ToList();
        if (isChosenByName && absent.Count > 0)
        {
            string names = Wording.Listed(absent.ConvertAll(records => records.Key));
            remarks.Add($"In the baseline of {run.Target}, and not asked for now: {names}.");
            return;
        }

        foreach (var records in absent)
        {
            string verdict = records.First().Verdict.Name();
            all.Add(new Change(run, records.Key, null, Trend.Worse, $"was {verdict}, now missing"));
        }
    }

    private static string Tally(KeyValuePair<Trend, int> count) =>
        count.Key == Trend.Known
            ? Wording.Count(count.Value, "known deviation")
            : $"{count.Value} {count.Key.ToString().ToLowerInvariant()}";

    private static bool WasJudged(Verdict verdict) => verdict is Verdict.Pass or Verdict.Warn or Verdict.Fail;

    private static Change? Compare(RunResult run, ScenarioResult result, IEnumerable<Record> earlier)
    {
        var failures = result.Others.Where(other => other.Verdict == Verdict.Fail);
        var changes =
            from now in failures.Prepend(result)
            from record in earlier.DefaultIfEmpty()
            let outcome = now.IsKnown ? (Trend.Known, "fails by known faults") : Compare(record, Record.Of(run, now))
            where outcome is not null
            select new Change(run, result.Name, result, outcome.Value.Trend, outcome.Value.Text);

        // Should a baseline list a scenario twice, or a capture hold it twice, the worst pair counts.
        return changes.MinBy(change => change.Trend);
    }

    private static (Trend Trend, string Text)? Compare(Record? earlier, Record now)
    {
        string verdicts = $"was {earlier?.Verdict.Name()}, now {now.Verdict.Name()}";
        return (earlier?.Verdict, now.Verdict) switch
        {
            (null, Verdict.Fail) => (Trend.Worse, "fails, and is not in the baseline"),
            (null, _) => null,
            (Verdict.Fail, Verdict.Fail) => CompareFailures(earlier!, now),
            (_, Verdict.Fail) or (Verdict.Pass or Verdict.Warn, Verdict.Unsupported) => (Trend.Worse, verdicts),
            _ when earlier!.Verdict == now.Verdict => null,
            (_, Verdict.Pass) or (not Verdict.Pass, Verdict.Warn) => (Trend.Better, verdicts),
            _ => (Trend.Changed, verdicts),
        };
    }

    private static (Trend, string) CompareFailures(Record earlier, Record now)
    {
        if (!Baseline.IsOpenOr(earlier.Hash, now.Hash))
        {
            return (Trend.Worse, "fails, and the scenario has changed since the baseline");
        }

        if (!Baseline.IsOpenOr(earlier.Failure, now.Failure))
        {
            return (Trend.Worse, $"fails differently: was {Wording.OneLine(earlier.Failure!)}, now {now.Failure}");
        }

        if (!Baseline.IsOpenOr(earlier.Order, now.Order))
        {
            return (Trend.Worse, "fails differently: its events are not those of the baseline");
        }

        if (now.Times is not null && !Baseline.IsOpenOr(earlier.Times, now.Times))
        {
            return (Trend.Worse, "fails differently: its times are not those of the baseline");
        }

        return (Trend.Known, "fails as in the baseline");
    }
}
