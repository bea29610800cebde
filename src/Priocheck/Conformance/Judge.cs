using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Conformance;

/// <summary>The verdicts of one run, and what they were reached under.</summary>
internal sealed record Judgement(
    IReadOnlyList<ScenarioResult> Results,
    Choices Choices,
    IReadOnlyList<(string, ImmutableArray<string>)> ChoicesSeen,
    Diagnosis? Diagnosis
);

/// <summary>Gives verdicts under one protocol. A runtime must keep to one set of choices, so all logs are judged under the set that fits most.</summary>
internal sealed class Judge
{
    private readonly ImmutableArray<Choices> permitted;
    private readonly ImmutableArray<Scheduler> models;

    public Judge(Protocol protocol, IEnumerable<string>? fixedChoices = null)
    {
        Protocol = protocol;
        permitted = Choices.Permitted(protocol, fixedChoices ?? []);
        models = [.. permitted.Select(choices => ReferenceModel.For(protocol, choices))];
    }

    public Protocol Protocol { get; }

    /// <summary>Whether some permitted choice gives this log.</summary>
    public bool Accepts(Scenario scenario, EventLog log) => models.Any(model => model.Reproduces(scenario, log));

    /// <summary>The verdict on one scenario, under the first of the permitted choices.</summary>
    public ScenarioResult DecideAlone(Observation observation) => Decide(observation, models[0]);

    public Judgement Decide(IReadOnlyList<Observation> observations)
    {
        Observation[] logs = [.. observations.Where(observation => observation.HasWholeLog)];
        int[] fits = [.. models.Select(model => logs.Count(seen => model.Reproduces(seen.Scenario!, seen.Trial.Log!)))];
        int best = Array.IndexOf(fits, fits.Max());
        ScenarioResult[] results = [.. observations.Select(observation => Decide(observation, models[best]))];
        var diagnosis = results.Any(result => result.Verdict == Verdict.Fail) ? Diagnose(observations, results) : null;
        return new(
            results,
            permitted[best],
            Narrowed(permitted, [.. permitted.Where((_, i) => fits[i] == fits[best])]),
            diagnosis
        );
    }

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

    private Diagnosis Diagnose(IReadOnlyList<Observation> observations, ScenarioResult[] results)
    {
        Observation[] With(Func<Verdict, bool> wanted) =>
            [.. observations.Where((seen, i) => seen.HasWholeLog && wanted(results[i].Verdict))];

        var failed = With(verdict => verdict == Verdict.Fail);
        var diagnosis =
            failed.Length == 0
                ? new Diagnosis([], "No protocol or fault explains this: the scenarios that fail left no whole log.")
                : new Diagnoser(Protocol, failed, With(verdict => verdict is Verdict.Pass or Verdict.Warn)).Diagnose();
        return
            diagnosis.Explanations.IsEmpty
            && failed.Length > 0
            && failed.All(seen => Accepts(seen.Scenario!, seen.Trial.Log!))
            ? new Diagnosis(
                [],
                "Each log is legal on its own, but no one set of the permitted choices gives them all, and a runtime must keep to one."
            )
            : diagnosis;
    }

    private ScenarioResult Decide(Observation observation, Scheduler model)
    {
        var (name, scenario, trial) = observation;
        var (expected, actual) = (scenario is null ? null : model.Run(scenario), trial.Log);
        bool hadTimerTie = model.HadTimerTie;
        int? difference =
            expected is null || actual is null
                ? null
                : Difference.First(expected.Events.AsSpan(), expected.Ending, actual);
        var (verdict, failure, explanation) = trial.Outcome switch
        {
            Outcome.Unsupported => (Verdict.Unsupported, null, trial.Detail),
            Outcome.Inconclusive => (Verdict.Inconclusive, null, trial.Detail),
            Outcome.Crashed => (Verdict.Fail, "crash", trial.Detail),
            Outcome.Hung => (Verdict.Fail, "hang", trial.Detail),
            Outcome.Garbled => (Verdict.Fail, "damaged log", trial.Detail),
            _ when difference is null => Difference.Drift(expected!, actual!) is { } drift
                ? (Verdict.Warn, null, drift)
                : (Verdict.Pass, null, PassNote(trial)),
            _ when hadTimerTie && actual!.Clock == Clock.Wall => (Verdict.Inconclusive, null, TimerTie),
            _ => (
                Verdict.Fail,
                KindOfFailure(expected!, actual!, difference.Value),
                Explainer.Explain(Protocol, model, scenario!, actual!, difference.Value)
            ),
        };
        return new ScenarioResult(name, scenario, verdict, explanation)
        {
            Expected = expected,
            Actual = actual,
            Failure = failure,
            FirstDifference = difference,
        };
    }

    private static string TimerTie =>
        "the order differs, but a timeout falls due together with the wake-up of an equal, and no standard orders two timers; move one of them";

    private static string PassNote(Trial trial) =>
        trial is { Detail: "", Log.Ending: Ending.Deadlock } ? "deadlocks, as the protocol predicts" : trial.Detail;

    private static string? KindOfFailure(EventLog expected, EventLog actual, int index) =>
        actual.Ending == Ending.Deadlock && (expected.Ending != Ending.Deadlock || index == actual.Events.Length)
            ? "unexpected deadlock"
        : actual.Ending == Ending.CutOff && index == actual.Events.Length ? "cut-off log"
        : index < expected.Events.Length
        && index < actual.Events.Length
        && expected.Events[index].SameAs(actual.Events[index])
            ? "wrong time"
        : "wrong order";
}
