using Priocheck.Logs;
using Priocheck.Scenarios;
using Priocheck.Targets;

namespace Priocheck.Conformance;

/// <summary>Runs scenarios on a target.</summary>
internal static class Execution
{
    /// <exception cref="CannotTestException">The target cannot run here.</exception>
    public static RunResult Run(
        Target target,
        TargetSettings settings,
        IReadOnlyList<Scenario> scenarios,
        Judge judge,
        Action<Scenario>? finished = null
    )
    {
        using var runner = target.Open();
        var trials = Trials(target, runner, scenarios, judge.Accepts, finished);
        var judgement = judge.Decide([.. scenarios.Zip(trials, (scenario, trial) => new Observation(scenario, trial))]);
        return new RunResult(target.Name, runner.Runtime, judge.Protocol, judgement.Results)
        {
            IsSimulation = target.IsSimulation,
            Clock = target.IsSimulation ? Clock.Logical : settings.Clock,
            Unit = trials.Any(trial => trial.Log?.Clock == Clock.Wall) ? settings.Unit : null,
            Choices = judgement.Choices,
            ChoicesSeen = judgement.ChoicesSeen,
            Diagnosis = judgement.Diagnosis,
        };
    }

    /// <summary>
    /// One trial a scenario. No harness can see every disturbance of the wall clock, so a log from it that is not accepted
    /// is run twice more, and those two decide if they agree. A hang counts only if it repeats, since another real-time
    /// process can starve a harness until its watchdog ends it.
    /// </summary>
    public static Trial[] Trials(
        Target target,
        Runner runner,
        IReadOnlyList<Scenario> scenarios,
        Func<Scenario, EventLog, bool> accepts,
        Action<Scenario>? finished = null
    )
    {
        var trials = new Trial[scenarios.Count];
        List<int> supported = [],
            doubted = [];
        for (int i = 0; i < trials.Length; i++)
        {
            if (target.WhyUnsupported(scenarios[i]) is { } why)
            {
                trials[i] = Trial.Unsupported(why);
                finished?.Invoke(scenarios[i]);
            }
            else
            {
                supported.Add(i);
            }
        }

        foreach (var (i, trial) in Run(runner, scenarios, supported))
        {
            trials[i] = trial;
            finished?.Invoke(scenarios[i]);
            if (trial is { Outcome: Outcome.Ran, Log.Clock: Clock.Wall } && !accepts(scenarios[i], trial.Log))
            {
                doubted.Add(i);
            }
        }

        foreach (var (i, again) in Run(runner, scenarios, supported.FindAll(i => trials[i].Outcome == Outcome.Hung)))
        {
            trials[i] =
                again.Outcome == Outcome.Hung
                    ? again
                    : Trial.Inconclusive(
                        "it hung once, and not when it was run again; another real-time process may have had the processor"
                    );
        }

        foreach (
            var ((i, second), (_, third)) in Run(runner, scenarios, doubted)
                .ToList()
                .Zip(Run(runner, scenarios, doubted).ToList())
        )
        {
            trials[i] = second.SameAs(third)
                ? second.Outcome == Outcome.Ran
                    ? second with
                    {
                        Detail = "twice, after a first run that was taken as disturbed",
                    }
                    : second
                : Trial.Inconclusive(
                    "three runs on the wall clock did not agree; use a longer unit, or a quieter machine"
                );
        }

        return trials;
    }

    private static IEnumerable<(int, Trial)> Run(Runner runner, IReadOnlyList<Scenario> scenarios, List<int> chosen) =>
        chosen.Count == 0
            ? []
            : runner.Run([.. chosen.Select(i => scenarios[i])]).Select((trial, i) => (chosen[i], trial));
}
