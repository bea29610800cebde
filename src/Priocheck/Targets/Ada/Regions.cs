using Priocheck.Scenarios;

namespace Priocheck.Targets.Ada;

/// <summary>Steps that become one sequence of statements: a client, an entry, or a lock's critical section.</summary>
/// <param name="Owner">The client or server that logs them.</param>
/// <param name="Steps">The steps. Of a critical section within them only the lock step remains.</param>
internal sealed record Block(string Owner, ImmutableArray<BlockStep> Steps);

/// <summary>A step, and for a lock the number of its critical section, from 1.</summary>
internal readonly record struct BlockStep(Step Step, int Section = 0);

/// <summary>
/// A scenario cut into blocks. Ada has no lock and unlock, so a lock becomes a server, and the steps between lock and
/// unlock move into it. Locks must nest. What no client can reach is left out.
/// </summary>
internal sealed class Regions
{
    private readonly Scenario scenario;
    private readonly Dictionary<(string Server, string Entry), Block> entries = [];
    private readonly Dictionary<string, List<Block>> sections = [];

    public Regions(Scenario scenario)
    {
        this.scenario = scenario;
        Clients = [.. scenario.Clients.Select(client => Cut(client.Name, new Queue<Step>(client.Steps)))];
    }

    public ImmutableArray<Block> Clients { get; }

    /// <summary>In order of declaration, which decides between callers of equal priority (RM D.4).</summary>
    public IEnumerable<(string Name, Block Block)> EntriesOf(string server) =>
        from entry in scenario.Servers.First(declared => declared.Name == server).Entries
        where entries.ContainsKey((server, entry.Name))
        select (entry.Name, entries[(server, entry.Name)]);

    public IReadOnlyList<Block> SectionsOf(string lockName) => sections[lockName];

    /// <summary>Takes steps up to the end, or to the unlock that closes the section.</summary>
    private Block Cut(string owner, Queue<Step> steps)
    {
        var kept = ImmutableArray.CreateBuilder<BlockStep>();
        while (steps.TryDequeue(out var step) && step.Kind != StepKind.Unlock)
        {
            if (step.Kind == StepKind.Call && !entries.ContainsKey((step.Name!, step.Entry!)))
            {
                entries[(step.Name!, step.Entry!)] = Cut(step.Name!, new Queue<Step>(scenario.EntryOf(step).Steps));
            }

            int section = step.Kind == StepKind.Lock ? AddSection(step.Name!, Cut(owner, steps)) : 0;
            kept.Add(new BlockStep(step, section));
        }

        return new Block(owner, kept.ToImmutable());
    }

    private int AddSection(string lockName, Block section)
    {
        sections.TryAdd(lockName, []);
        sections[lockName].Add(section);
        return sections[lockName].Count;
    }
}
