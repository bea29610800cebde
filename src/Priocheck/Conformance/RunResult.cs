using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Conformance;

/// <summary>The verdicts of one run on one target.</summary>
public sealed class RunResult
{
    internal RunResult(string target, string runtime, Protocol protocol, IReadOnlyList<ScenarioResult> results)
    {
        Target = target;
        Runtime = runtime;
        Protocol = protocol;
        Results = results;
    }

    internal RunResult(string target, string runtime, Judgement judgement)
        : this(target, runtime, judgement.Claim.Protocol, judgement.Results)
    {
        Choices = judgement.Choices;
        ChoicesSeen = judgement.ChoicesSeen;
        Diagnosis = judgement.Diagnosis;
    }

    /// <summary>The target's name.</summary>
    public string Target { get; }

    /// <summary>The runtime and its version, as the harness reports them.</summary>
    public string Runtime { get; }

    /// <summary>The protocol that the logs were judged under.</summary>
    public Protocol Protocol { get; }

    /// <summary>One result for each scenario.</summary>
    public IReadOnlyList<ScenarioResult> Results { get; }

    /// <summary>What explains the failures; null if there is none.</summary>
    public Diagnosis? Diagnosis { get; internal init; }

    /// <summary>Whether the model stood in for a runtime.</summary>
    public bool IsSimulation { get; internal init; }

    /// <summary>Whether something passed, and nothing failed or was left in doubt.</summary>
    public bool Conforms =>
        !Deviates
        && Problems.Count == 0
        && Count(Verdict.Inconclusive) == 0
        && Count(Verdict.Pass) + Count(Verdict.Warn) > 0;

    internal bool Deviates => Count(Verdict.Fail) > 0;

    /// <summary>The clock that was asked for. A scenario with a timeout always runs on the wall clock.</summary>
    internal Clock Clock { get; init; }

    /// <summary>The unit of the wall clock, where it is known.</summary>
    internal TimeSpan? Unit { get; init; }

    /// <summary>The choices that the expected logs were made with.</summary>
    internal Choices Choices { get; init; }

    /// <summary>Each question that the logs settle or narrow, with the options that fit them equally well.</summary>
    internal IReadOnlyList<(string Question, ImmutableArray<string> Options)> ChoicesSeen { get; init; } = [];

    /// <summary>
    /// What casts doubt on the whole run: a reset, a missing scenario, a target that could not be tested.
    /// </summary>
    internal IReadOnlyList<string> Problems { get; init; } = [];

    /// <summary>"24 pass, 2 fail".</summary>
    internal string Tally
    {
        get
        {
            var seen = Enum.GetValues<Verdict>().Where(verdict => Count(verdict) > 0);
            var counts = seen.Select(verdict => $"{Count(verdict)} {verdict.Name()}");
            return Results.Count == 0 ? "nothing ran" : string.Join(", ", counts);
        }
    }

    /// <summary>The verdict on the run, in a line.</summary>
    internal string Headline => $"{HeadlineOf(Target, IsSimulation, Conforms, Deviates, Protocol)}: {Tally}";

    /// <summary>The target's name, which says so if it is a simulation.</summary>
    internal string Label => LabelOf(Target, IsSimulation);

    /// <summary>The verdict on the run, each result that is not a pass, and the diagnosis.</summary>
    public override string ToString()
    {
        var notPassed = Results.Where(result => result.Verdict != Verdict.Pass);
        object?[] lines = [Headline, .. Problems, .. notPassed, Diagnosis];
        return string.Join('\n', lines.OfType<object>());
    }

    /// <summary>"posix-none deviates from inheritance", for a run or a search.</summary>
    internal static string HeadlineOf(string target, bool isSimulation, bool conforms, bool deviates, Protocol protocol)
    {
        string otherwise = deviates ? "deviates from" : "could not be tested against";
        string relation = conforms ? "conforms to" : otherwise;
        return $"{LabelOf(target, isSimulation)} {relation} {protocol.Name()}";
    }

    internal int Count(Verdict verdict) => Results.Count(result => result.Verdict == verdict);

    private static string LabelOf(string target, bool isSimulation) => isSimulation ? $"{target} (simulation)" : target;
}
