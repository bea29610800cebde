using Priocheck.Conformance;
using Priocheck.Diagnostics;
using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;
using Priocheck.Targets;

namespace Priocheck.Search;

/// <summary>Whether a trial shows the failure in question.</summary>
internal delegate bool Symptom(Scenario scenario, Trial trial);

/// <summary>The target after the sweep, on which failures are repeated and shrunk.</summary>
internal sealed class Bench(Target target, Runner runner, Claim claim, Excuse? excuse)
{
    /// <summary>The models whose logs are known.</summary>
    public Scheduler[] Known { get; } = excuse?.Models() ?? [];

    public Claim Claim => claim;

    /// <summary>Whether each try costs a build.</summary>
    public bool RunsInBatches => runner.BatchSize > 1;

    /// <summary>Whether the known faults give the trial's log.</summary>
    public bool IsKnown(Scenario scenario, Trial trial) =>
        trial.Outcome == Outcome.Ran && Known.AnyReproduces(scenario, trial.Log!);

    public Trial[] Run(IReadOnlyList<Scenario> scenarios) => Execution.Trials(target, runner, scenarios, claim.Accepts);

    /// <summary>The first of the scenarios that shows the symptom, if any does.</summary>
    public Scenario? FirstShowing(IEnumerable<Scenario> scenarios, Symptom symptom)
    {
        foreach (var batch in scenarios.Chunk(runner.BatchSize))
        {
            int index = Array.IndexOf(Show(batch, symptom), true);
            if (index >= 0)
            {
                return batch[index];
            }
        }

        return null;
    }

    public Scenario Shrink(Scenario scenario, Symptom symptom) =>
        Shrinker.Shrink(scenario, candidates => Show(candidates, symptom), runner.BatchSize);

    private bool[] Show(IReadOnlyList<Scenario> scenarios, Symptom symptom) =>
        [.. scenarios.Zip(Run(scenarios), (scenario, trial) => symptom(scenario, trial))];
}
