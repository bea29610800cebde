using Priocheck.Scenarios;

namespace Priocheck.Search;

/// <summary>What the caller of a search hears while it runs, and how the caller ends it.</summary>
internal sealed record SearchWatcher
{
    /// <summary>Gets the phase, and the share of it that is done, from 0 to 1.</summary>
    public Action<string, double> Progress { get; init; } = (_, _) => { };

    /// <summary>Gets the scenario of each finding as soon as there is one, and returns where it has saved it.</summary>
    public Func<Scenario, string> Save { get; init; } = scenario => scenario.Name;

    public CancellationToken Interrupt { get; init; }
}
