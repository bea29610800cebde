using Priocheck.Conformance;
using Priocheck.Diagnostics;
using Priocheck.Scenarios;
using Priocheck.Targets;

namespace Priocheck.Search;

/// <summary>What to search. The result depends on nothing else, but for how far a time budget goes.</summary>
internal sealed record SearchPlan(Target Target, Protocol Protocol)
{
    public Terms Terms { get; init; } = new();

    public Features Features { get; init; } = Features.Usual;

    public long Seed { get; init; } = 1;

    /// <summary>The number of scenarios of all shards together.</summary>
    public long Count { get; init; } = 10_000;

    /// <summary>This search takes every <see cref="Shards"/>th scenario, from this one on.</summary>
    public int Shard { get; init; }

    public int Shards { get; init; } = 1;

    /// <summary>Nothing starts on the target after this long, to sweep or to shrink.</summary>
    public TimeSpan? Budget { get; init; }

    /// <summary>How many runners work side by side. It changes only the speed.</summary>
    public int Workers { get; init; } = Environment.ProcessorCount;

    /// <summary>How many scenarios fall to this shard.</summary>
    public long OwnCount => Count <= Shard ? 0 : ((Count - Shard - 1) / Shards) + 1;

    /// <summary>A new claim, since each thread needs its own.</summary>
    public Claim Claim() => Terms.ClaimOn(Target.Name, Protocol);

    public Scenario ScenarioAt(long position) => RandomScenario.Make(Features, Seed, (position * Shards) + Shard);
}
