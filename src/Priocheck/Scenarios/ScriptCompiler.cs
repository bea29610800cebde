using System.Runtime.InteropServices;

namespace Priocheck.Scenarios;

/// <summary>Writes out calls, ranks priorities and computes ceilings.</summary>
internal sealed class ScriptCompiler
{
    // A search compiles millions, so each thread keeps its lists.
    [ThreadStatic]
    private static ScriptCompiler? reused;

    private readonly List<string> names = [];
    private readonly List<Operation> operations = [];
    private readonly List<int> priorities = [];
    private Scenario scenario = null!;

    public static Script Compile(Scenario scenario) => (reused ??= new()).Restart(scenario).Compile();

    private ScriptCompiler Restart(Scenario next)
    {
        scenario = next;
        names.Clear();
        operations.Clear();
        priorities.Clear();
        priorities.AddRange(next.StatedCeilings.IsEmpty ? [] : next.StatedCeilings.Values);
        foreach (var client in next.Clients)
        {
            names.Add(client.Name);
        }

        return this;
    }

    private ImmutableArray<int> DistinctPriorities()
    {
        priorities.Sort();
        var sorted = CollectionsMarshal.AsSpan(priorities);
        int count = 0;
        foreach (int priority in sorted)
        {
            if (count == 0 || priority != sorted[count - 1])
            {
                sorted[count++] = priority;
            }
        }

        return [.. sorted[..count]];
    }

    private Script Compile()
    {
        var clients = new Routine[scenario.Clients.Length];
        for (short i = 0; i < clients.Length; i++)
        {
            var client = scenario.Clients[i];
            int first = operations.Count;
            Expand(client.Steps, client: i, actor: i, caller: -1);
            clients[i] = new Routine(0, client.Start, first, operations.Count);
            priorities.Add(client.Priority);
        }

        var levels = DistinctPriorities();
        int Level(int priority) => levels.BinarySearch(priority) + 1;

        // The highest level that each client ever has, then that of the users of each resource.
        Span<int> highest = stackalloc int[names.Count];
        for (int i = 0; i < clients.Length; i++)
        {
            highest[i] = Level(scenario.Clients[i].Priority);
            clients[i] = clients[i] with { Level = highest[i] };
        }

        foreach (ref var operation in CollectionsMarshal.AsSpan(operations))
        {
            if (operation.Kind == OperationKind.SetPriority)
            {
                operation = operation with { Amount = Level(operation.Amount) };
                highest[operation.Subject] = Math.Max(highest[operation.Subject], operation.Amount);
            }
        }

        // Following operations follows entries, not whole servers, which a cycle of servers needs.
        var resources = new Resource[names.Count - clients.Length];
        for (int i = 0; i < clients.Length; i++)
        {
            foreach (
                var (kind, _, subject, _, _) in CollectionsMarshal.AsSpan(operations)[clients[i].First..clients[i].End]
            )
            {
                if (kind is OperationKind.Enter or OperationKind.Lock && highest[i] > highest[subject])
                {
                    int user = highest[subject] = highest[i];
                    int ceiling = scenario.StatedCeilings.TryGetValue(names[subject], out int stated)
                        ? Level(stated)
                        : user;
                    resources[subject - clients.Length] = new Resource(
                        names[subject],
                        kind == OperationKind.Enter,
                        ceiling,
                        user
                    );
                }
            }
        }

        return new Script(
            [.. names],
            ImmutableCollectionsMarshal.AsImmutableArray(clients),
            ImmutableCollectionsMarshal.AsImmutableArray(resources),
            [.. operations],
            levels
        );
    }

    private void Expand(ImmutableArray<Step> steps, short client, short actor, short caller)
    {
        foreach (var step in steps)
        {
            short subject = step.Name is null ? client : IndexOf(step.Name);
            switch (step.Kind)
            {
                case StepKind.Run:
                    operations.Add(new(OperationKind.Run, actor, caller, step.Amount));
                    break;
                case StepKind.Suspend:
                    operations.Add(new(OperationKind.Suspend, actor, caller, step.Amount));
                    break;
                case StepKind.Call:
                    var entry = scenario.EntryOf(step);
                    operations.Add(new(OperationKind.Enter, actor, subject) { Entry = PlaceOf(entry, step.Name!) });
                    Expand(entry.Steps, client, subject, actor);
                    operations.Add(new(OperationKind.Leave, actor, subject));
                    break;
                case StepKind.Lock:
                    operations.Add(new(OperationKind.Lock, actor, subject, step.Amount));
                    break;
                case StepKind.Unlock:
                    operations.Add(new(OperationKind.Unlock, actor, subject));
                    PointTimeoutHere(subject);
                    break;
                default:
                    operations.Add(new(OperationKind.SetPriority, actor, subject, step.Amount));
                    priorities.Add(step.Amount);
                    break;
            }
        }
    }

    private short PlaceOf(Entry entry, string server) =>
        (short)scenario.Servers.First(declared => declared.Name == server).Entries.IndexOf(entry);

    private void PointTimeoutHere(short resource)
    {
        int index = operations.Count - 1;
        while (operations[index].Kind != OperationKind.Lock || operations[index].Subject != resource)
        {
            index--;
        }

        if (operations[index].Amount > 0)
        {
            operations[index] = operations[index] with { Resume = operations.Count };
        }
    }

    private short IndexOf(string name)
    {
        int index = names.IndexOf(name);
        if (index < 0)
        {
            index = names.Count;
            names.Add(name);
        }

        return (short)index;
    }
}
