using Priocheck.Input;
using Priocheck.Scenarios;

namespace Priocheck.Model;

internal enum ReleaseChoice
{
    Compete,
    CompeteInTurn,
    CompeteLazily,
    HandOver,
}

/// <summary>One matter that the standards leave open, and its options; the first is the default.</summary>
internal sealed record Question(string Name, ImmutableArray<string> Options, Func<Choices, int> Answer)
{
    public string OptionOf(Choices choices) => Options[Answer(choices)];
}

/// <summary>
/// An answer to everything that a protocol leaves open. docs/protocols.md gives the authority for each.
/// </summary>
internal readonly record struct Choices(
    ReleaseChoice Release,
    bool ChangedWaiterRejoins,
    bool SetPriorityGoesBehind,
    bool SuspendedHolderHaltsAll
)
{
    private static readonly ImmutableArray<Choices>[] ByProtocol = [.. Enum.GetValues<Protocol>().Select(Combinations)];

    public static ImmutableArray<Question> Questions { get; } =
    [
        new("release", ["compete", "compete-in-turn", "compete-lazily", "hand-over"], choices => (int)choices.Release),
        new("changed-waiter", ["keeps-arrival", "rejoins"], choices => choices.ChangedWaiterRejoins ? 1 : 0),
        new("set-priority", ["keeps-place", "goes-behind"], choices => choices.SetPriorityGoesBehind ? 1 : 0),
        new("suspended-holder", ["others-run", "nobody-runs"], choices => choices.SuspendedHolderHaltsAll ? 1 : 0),
    ];

    /// <summary>Every combination that the protocol permits, the default first.</summary>
    public static ImmutableArray<Choices> Permitted(Protocol protocol) => ByProtocol[(int)protocol];

    private static ImmutableArray<Choices> Combinations(Protocol protocol)
    {
        bool[] both = [false, true];
        var releases = ProtocolRules.Of(protocol).LeavesReleaseOpen ? Enum.GetValues<ReleaseChoice>() : [default];
        bool[] halting = protocol == Protocol.NonPreemptive ? both : [false];
        return
        [
            .. from halts in halting
            from goesBehind in both
            from rejoins in both
            from release in releases
            select new Choices(release, rejoins, goesBehind, halts),
        ];
    }

    /// <summary>The permitted combinations that have all the options named.</summary>
    public static ImmutableArray<Choices> Permitted(Protocol protocol, IEnumerable<string> options)
    {
        var permitted = Permitted(protocol);
        foreach (string option in options)
        {
            var question = QuestionWith(option);
            permitted = permitted.RemoveAll(choices =>
                !question.OptionOf(choices).Equals(option, StringComparison.OrdinalIgnoreCase)
            );
            if (permitted.IsEmpty)
            {
                throw new InputException(
                    $"the choice {option} is not open under protocol {protocol.Name()}, or contradicts another"
                );
            }
        }

        return permitted;
    }

    private static Question QuestionWith(string option)
    {
        bool Offers(Question question) => question.Options.Contains(option, StringComparer.OrdinalIgnoreCase);

        var known = Questions.SelectMany(question => question.Options);
        return Questions.FirstOrDefault(Offers) ?? throw new InputException(Wording.Unknown("choice", option, known));
    }

    /// <summary>The options, as <c>--choice</c> takes them.</summary>
    public IEnumerable<string> Options
    {
        get
        {
            var self = this;
            return Questions.Select(question => question.OptionOf(self));
        }
    }
}
