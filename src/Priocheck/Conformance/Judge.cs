using Priocheck.Diagnostics;
using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Conformance;

/// <summary>The verdicts of one run, and what they were reached under.</summary>
internal sealed record Judgement(
    Claim Claim,
    IReadOnlyList<ScenarioResult> Results,
    Choices Choices,
    IReadOnlyList<(string, ImmutableArray<string>)> ChoicesSeen,
    Diagnosis? Diagnosis
)
{
    public IReadOnlyList<AbsentFault> AbsentFaults { get; init; } = [];
}

/// <summary>
/// Gives verdicts under one protocol. A runtime must keep to one set of choices, so all logs are judged under the set
/// that fits most.
/// </summary>
internal sealed class Judge(Claim claim)
{
    private const string TimerTie =
        "the order differs, but a timeout falls due together with the wake-up of an equal, "
        + "or just before a give or signal, and no standard orders the two; move one of them";

    public Judge(Protocol protocol, IEnumerable<string>? fixedChoices = null)
        : this(new Claim(protocol, Choices.Permitted(protocol, fixedChoices ?? []))) { }

    public Claim Claim => claim;

    public Protocol Protocol => claim.Protocol;

    /// <summary>The questions on which the fitting choices are fewer than the protocol permits.</summary>
    public static (string, ImmutableArray<string>)[] Narrowed(
        IReadOnlyList<Choices> permitted,
        IReadOnlyList<Choices> fitting
    ) =>
        [
            .. from question in Choices.Questions
            let options = fitting.Select(question.OptionOf).Distinct().ToImmutableArray()
            where options.Length < permitted.Select(question.OptionOf).Distinct().Count()
            select (question.Name, options),
        ];

    /// <summary>The verdict on one scenario, with the log of this model as the expected one.</summary>
    public static ScenarioResult Decide(Observation observation, Protocol protocol, Scheduler model)
    {
        var (name, scenario, trial) = observation;
        model = scenario is null ? model : model.Closest(scenario, trial.Log);
        var expected = scenario is null ? null : model.Run(scenario);
        int? difference =
            expected is null || trial.Log is null
                ? null
                : Difference.First(expected.Events.AsSpan(), expected.Ending, trial.Log);
        var (verdict, failure, explanation) = trial.Outcome switch
        {
            Outcome.Unsupported => new Ruling(Verdict.Unsupported, null, trial.Detail),
            Outcome.Inconclusive => new Ruling(Verdict.Inconclusive, null, trial.Detail),
            Outcome.Crashed => new Ruling(Verdict.Fail, "crash", trial.Detail),
            Outcome.Hung => new Ruling(Verdict.Fail, "hang", trial.Detail),
            Outcome.Garbled => new Ruling(Verdict.Fail, "damaged log", trial.Detail),
            _ when difference is { } index => Differing(index),
            _ => Agreeing(expected!, trial),
        };
        return new ScenarioResult(name, scenario, verdict, explanation)
        {
            Expected = expected,
            Actual = trial.Log,
            Failure = failure,
            FirstDifference = difference,
            HasWholeLog = observation.HasWholeLog && verdict != Verdict.Inconclusive,
        };

        Ruling Differing(int index)
        {
            var actual = trial.Log!;
            if (model.HadTimerTie && actual.Clock == Clock.Wall)
            {
                return new Ruling(Verdict.Inconclusive, null, TimerTie);
            }

            if (SpuriousWakeUp.Explaining(model, scenario!, actual) is { } spurious)
            {
                string waiter = scenario!.Clients[spurious.Client].Name;
                string others = spurious.Other is null ? "" : " and more such";
                string doubt = $"the log differs only by a spurious wake-up of {waiter}{others}, which POSIX allows";
                return new Ruling(Verdict.Inconclusive, null, doubt);
            }

            string why = Explainer.Explain(protocol, model, scenario!, actual, index);
            return new Ruling(Verdict.Fail, KindOfFailure(expected!, actual, index), why);
        }
    }

    /// <summary>Whether some permitted choice gives this log.</summary>
    public bool Accepts(Scenario scenario, EventLog log) => claim.Accepts(scenario, log);

    /// <summary>The same, with every time within the wall clock's tolerance.</summary>
    public bool AcceptsWithoutDoubt(Scenario scenario, EventLog log) =>
        Matches(scenario, log).Any(expected => Difference.Doubt(expected, log) is null);

    /// <summary>The same, and with no time that deserves a warning.</summary>
    public bool AcceptsWithoutWarning(Scenario scenario, EventLog log) =>
        Matches(scenario, log)
            .Any(expected => (Difference.Doubt(expected, log) ?? Difference.Drift(expected, log)) is null);

    /// <summary>The verdict on one scenario, under the first of the permitted choices.</summary>
    public ScenarioResult DecideAlone(Observation observation) => Decide(observation, Protocol, claim.Models[0]);

    /// <summary>The verdicts, and a diagnosis if any is a failure.</summary>
    /// <param name="observations">What the runtime did.</param>
    /// <param name="experiment">How diagnosis can run more scenarios on it, if at all.</param>
    /// <param name="earlier">What fits some of these logs best, which saves work.</param>
    /// <param name="foresight">A diagnosis that has begun from that.</param>
    public Judgement Decide(
        IReadOnlyList<Observation> observations,
        Experiment? experiment = null,
        Hypothesis? earlier = null,
        Foresight? foresight = null
    )
    {
        var judgement = GiveVerdicts(observations);
        ScenarioResult[] logs = [.. judgement.Results.Where(result => result.HasWholeLog)];
        var excuse = claim.Known.IsEmpty || logs.Length == 0 ? null : new Excuse(claim, logs.Select(LogOf));
        var known = excuse?.Models() ?? [];
        foreach (var failure in logs.Where(result => result.Verdict == Verdict.Fail))
        {
            failure.IsKnown = known.AnyReproduces(failure.Scenario!, failure.Actual!);
        }

        Conclusion Conclude() =>
            foresight?.ConclusionFor([.. logs.Select(LogOf)])
            ?? Diagnoser.Diagnose(claim, logs.Select(LogOf), experiment, excuse?.Fewest.Hypothesis ?? earlier);

        bool anyFails = judgement.Results.Any(result => result.Verdict == Verdict.Fail);
        return judgement with
        {
            Diagnosis = anyFails ? Diagnose(logs, excuse, Conclude) : null,
            AbsentFaults = AbsentFault.Of(excuse),
        };
    }

    /// <summary>The verdicts alone.</summary>
    public Judgement GiveVerdicts(IReadOnlyList<Observation> observations)
    {
        Observation[] logs = [.. observations.Where(observation => observation.HasWholeLog)];
        int LogsGivenBy(Scheduler model) => logs.Count(seen => model.Reproduces(seen.Scenario!, seen.Trial.Log!));

        int[] counts = [.. claim.Models.Select(LogsGivenBy)];
        int best = Array.IndexOf(counts, counts.Max());
        Choices[] fitting = [.. claim.Permitted.Where((_, i) => counts[i] == counts[best])];
        ScenarioResult[] results = [.. observations.Select(seen => Decide(seen, Protocol, claim.Models[best]))];
        return new Judgement(claim, results, claim.Permitted[best], Narrowed(claim.Permitted, fitting), null);
    }

    private static (Scenario, EventLog) LogOf(ScenarioResult result) => (result.Scenario!, result.Actual!);

    private static Ruling Agreeing(EventLog expected, Trial trial)
    {
        if (Difference.Doubt(expected, trial.Log!) is { } doubt)
        {
            return new Ruling(Verdict.Inconclusive, null, doubt);
        }

        if ((trial.EarlierCrash ?? Difference.Drift(expected, trial.Log!)) is { } warning)
        {
            return new Ruling(Verdict.Warn, null, warning);
        }

        bool deadlocks = trial is { Detail: "", Log.Ending: Ending.Deadlock };
        return new Ruling(Verdict.Pass, null, deadlocks ? "deadlocks, as the protocol predicts" : trial.Detail);
    }

    private static string KindOfFailure(EventLog expected, EventLog actual, int index)
    {
        bool actualHasEnded = index == actual.Events.Length;
        if (actual.Ending == Ending.Deadlock && (expected.Ending != Ending.Deadlock || actualHasEnded))
        {
            return "unexpected deadlock";
        }

        if (actual.Ending == Ending.CutOff && actualHasEnded)
        {
            return "cut-off log";
        }

        bool bothHaveEvent = index < expected.Events.Length && !actualHasEnded;
        return bothHaveEvent && expected.Events[index].SameAs(actual.Events[index]) ? "wrong time" : "wrong order";
    }

    /// <summary>The expected log under each permitted choice that gives this one.</summary>
    private IEnumerable<EventLog> Matches(Scenario scenario, EventLog log) =>
        claim
            .Models.Where(model => model.Reproduces(scenario, log))
            .Select(model => model.Closest(scenario, log).Run(scenario));

    private Diagnosis Diagnose(ScenarioResult[] logs, Excuse? excuse, Func<Conclusion> conclude)
    {
        ScenarioResult[] failed = [.. logs.Where(result => result.Verdict == Verdict.Fail)];
        if (failed.Length == 0)
        {
            return new Diagnosis([], "No protocol or fault explains this: the scenarios that fail left no whole log.");
        }

        if (failed.All(failure => failure.IsKnown))
        {
            return DiagnosisText.Of(excuse!);
        }

        var unfixed = new Claim(Protocol, claim.Open);
        if (unfixed.Models.Any(model => logs.All(seen => model.Reproduces(seen.Scenario!, seen.Actual!))))
        {
            return new Diagnosis([], "No fault is needed: the runtime makes another choice than it was held to.");
        }

        var conclusion = conclude();
        if (!conclusion.Missed.IsEmpty && failed.All(seen => Accepts(seen.Scenario!, seen.Actual!)))
        {
            return new Diagnosis(
                [],
                "Each log is legal on its own, but no one set of the permitted choices gives them all, "
                    + "and a runtime must keep to one."
            );
        }

        return DiagnosisText.Of(conclusion);
    }

    private readonly record struct Ruling(Verdict Verdict, string? Failure, string Explanation);
}
