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

/// <summary>Runs, compared with a baseline. The baseline excuses a failure only if it is the very same one.</summary>
internal sealed class Changes
{
    private readonly List<Change> all = [];
    private readonly List<string> remarks = [];
    private readonly Dictionary<ScenarioResult, Change> byResult;

    /// <param name="baseline">The earlier results.</param>
    /// <param name="runs">The present ones.</param>
    /// <param name="isChosenByName">Whether the user named each scenario or suite, so that none can have gone missing unnoticed.</param>
    public Changes(Baseline baseline, IReadOnlyList<RunResult> runs, bool isChosenByName)
    {
        Path = baseline.Path;
        foreach (var run in runs.Where(run => run.Results.Count > 0))
        {
            string? whyNot = baseline.WhyNotFor(run);
            var earlier = (whyNot is null ? baseline.RecordsOf(run) : []).ToLookup(
                record => record.Scenario,
                StringComparer.OrdinalIgnoreCase
            );
            all.AddRange(run.Results.Select(result => Compare(run, result, earlier[result.Name])).OfType<Change>());
            var present = run.Results.Select(result => result.Name).ToHashSet(StringComparer.OrdinalIgnoreCase);
            var absent = earlier
                .Where(records => !present.Contains(records.Key) && records.Any(record => WasJudged(record.Verdict)))
                .ToList();
            if (whyNot is not null)
            {
                remarks.Add($"The baseline excuses nothing on {run.Target}: {whyNot}.");
            }
            else if (isChosenByName && absent.Count > 0)
            {
                remarks.Add(
                    $"In the baseline of {run.Target}, and not asked for now: {Wording.Listed(absent.ConvertAll(records => records.Key))}."
                );
            }
            else
            {
                all.AddRange(
                    absent.Select(records => new Change(
                        run,
                        records.Key,
                        null,
                        Trend.Worse,
                        $"was {records.First().Verdict.Name()}, now missing"
                    ))
                );
            }
        }

        string[] unused =
        [
            .. baseline.Targets.Except(runs.Select(run => run.Target), StringComparer.OrdinalIgnoreCase),
        ];
        if (unused.Length > 0 && runs.Any(run => baseline.WhyNotFor(run) is null))
        {
            remarks.Add($"In the baseline, and not tested now: {Wording.OneLine(Wording.Listed(unused))}.");
        }

        byResult = all.Where(change => change.Result is not null)
            .DistinctBy(change => change.Result)
            .ToDictionary(change => change.Result!);
        IsComplete =
            runs.Count > 0
            && runs.All(run =>
                run.Problems.Count == 0
                && run.Count(Verdict.Inconclusive) == 0
                && run.Results.Any(result => WasJudged(result.Verdict))
            );
    }

    public string Path { get; }

    /// <summary>Every change and every known deviation, the worst first.</summary>
    public IEnumerable<Change> All => all.OrderBy(change => change.Trend);

    public IReadOnlyList<string> Remarks => remarks;

    public bool IsWorse => all.Exists(change => change.Trend == Trend.Worse);

    /// <summary>Whether every run has a verdict to compare, and leaves nothing in doubt. No baseline excuses doubt.</summary>
    public bool IsComplete { get; }

    public string Headline =>
        $"Against the baseline {Wording.OneLine(Path)}: "
        + string.Join(
            ", ",
            All.CountBy(change => change.Trend)
                .Select(Tally)
                .Concat(IsWorse ? [] : [IsComplete ? "nothing is worse" : "not all could be tested"])
        );

    public Change? Of(ScenarioResult result) => byResult.GetValueOrDefault(result);

    private static string Tally(KeyValuePair<Trend, int> count) =>
        count.Key == Trend.Known
            ? Wording.Count(count.Value, "known deviation")
            : $"{count.Value} {count.Key.ToString().ToLowerInvariant()}";

    private static bool WasJudged(Verdict verdict) => verdict is Verdict.Pass or Verdict.Warn or Verdict.Fail;

    // Should a baseline list a scenario twice, the stricter entry counts.
    private static Change? Compare(RunResult run, ScenarioResult result, IEnumerable<Record> earlier) =>
        earlier
            .DefaultIfEmpty()
            .Select(record =>
                Compare(record, Record.Of(run, result)) is var (trend, text)
                    ? new Change(run, result.Name, result, trend, text)
                    : null
            )
            .OfType<Change>()
            .MinBy(change => change.Trend);

    private static (Trend, string)? Compare(Record? earlier, Record now)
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

    private static (Trend, string) CompareFailures(Record earlier, Record now) =>
        !Baseline.IsOpenOr(earlier.Hash, now.Hash)
            ? (Trend.Worse, "fails, and the scenario has changed since the baseline")
        : !Baseline.IsOpenOr(earlier.Failure, now.Failure)
            ? (Trend.Worse, $"fails differently: was {Wording.OneLine(earlier.Failure!)}, now {now.Failure}")
        : !Baseline.IsOpenOr(earlier.Order, now.Order)
            ? (Trend.Worse, "fails differently: its events are not those of the baseline")
        : now.Times is not null && !Baseline.IsOpenOr(earlier.Times, now.Times)
            ? (Trend.Worse, "fails differently: its times are not those of the baseline")
        : (Trend.Known, "fails as in the baseline");
}
