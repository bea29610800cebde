using Priocheck.Conformance;
using Priocheck.Model;
using Priocheck.Scenarios;
using Priocheck.Targets;

namespace Priocheck.Search;

/// <summary>What to search. The result depends on nothing else, but for how far a time budget lets it get.</summary>
internal sealed record SearchPlan(Target Target, Protocol Protocol)
{
    public IReadOnlyList<string> FixedChoices { get; init; } = [];

    public Features Features { get; init; } = Features.Usual;

    public long Seed { get; init; } = 1;

    /// <summary>The number of scenarios of all shards together.</summary>
    public long Count { get; init; } = 10_000;

    /// <summary>This search takes every <see cref="Shards"/>th scenario, from this one on.</summary>
    public int Shard { get; init; }

    public int Shards { get; init; } = 1;

    /// <summary>No new scenario starts after this long. Shrinking comes on top.</summary>
    public TimeSpan? Budget { get; init; }

    /// <summary>How many runners work side by side. It changes only the speed.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>How many scenarios fall to this shard.</summary>
    public long OwnCount => Count <= Shard ? 0 : ((Count - Shard - 1) / Shards) + 1;

    public Scenario ScenarioAt(long position) => RandomScenario.Make(Features, Seed, (position * Shards) + Shard);
}

/// <summary>Failures that have one cause, and the smallest scenario found for them.</summary>
/// <param name="Cause">A fault or protocol, or "crash", "hang", "mixed-choices", "unexplained" or "not-repeated".</param>
/// <param name="Meaning">The cause, in a sentence.</param>
/// <param name="Count">How many of the random scenarios failed this way.</param>
/// <param name="Origin">The name of the one that was shrunk.</param>
/// <param name="Result">The shrunk scenario, judged.</param>
internal sealed record Finding(string Cause, string Meaning, long Count, string Origin, ScenarioResult Result)
{
    public const string NotRepeated = "not-repeated";
}

/// <summary>What a search found.</summary>
internal sealed record SearchResult(
    string Runtime,
    Tally Tally,
    Choices Choices,
    IReadOnlyList<(string, ImmutableArray<string>)> ChoicesSeen,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary>How many scenarios failed.</summary>
    public long Failed { get; init; }

    /// <summary>Failures that need several of the causes found at once.</summary>
    public long Combined { get; init; }

    /// <summary>Failures that no single cause gives, and that were too many to look at.</summary>
    public long Unexamined { get; init; }
}
