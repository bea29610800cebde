namespace Priocheck.Scenarios;

/// <summary>Names the steps of a client, or of one entry of a server.</summary>
internal readonly record struct StepList(string Owner, string? Entry = null)
{
    public override string ToString() => Entry is null ? Owner : $"{Owner}.{Entry}";
}

internal sealed record Problem(StepList List, int Index, string Message);

/// <summary>Checks the use of servers and locks, and the limits. It looks at each entry once, so nothing is expanded.</summary>
internal sealed class ScenarioValidator(Scenario scenario)
{
    private readonly Dictionary<StepList, ImmutableArray<Step>> entries = scenario
        .Servers.SelectMany(server =>
            server.Entries.Select(entry => (new StepList(server.Name, entry.Name), entry.Steps))
        )
        .ToDictionary();

    private readonly Dictionary<StepList, Footprint> footprints = [];
    private readonly List<string> inside = [];
    private Problem? problem;

    public static Problem? FirstProblem(Scenario scenario) => new ScenarioValidator(scenario).Check();

    private Problem? Check()
    {
        var total = new Footprint { Time = scenario.Clients.Max(client => client.Start) };
        foreach (var client in scenario.Clients)
        {
            Walk(new StepList(client.Name), client.Steps, total);
        }

        foreach (var entry in entries.Keys)
        {
            FootprintOf(entry);
        }

        return problem;
    }

    private Footprint FootprintOf(StepList entry)
    {
        if (!footprints.TryGetValue(entry, out var footprint))
        {
            footprint = new Footprint();
            inside.Add(entry.Owner);
            Walk(entry, entries[entry], footprint);
            inside.RemoveAt(inside.Count - 1);
            footprint.Takes.Add(entry.Owner);
            footprints[entry] = footprint;
        }

        return footprint;
    }

    private void Walk(StepList list, ImmutableArray<Step> steps, Footprint footprint)
    {
        var held = new Dictionary<string, int>();
        for (int i = 0; i < steps.Length && problem is null; i++)
        {
            var step = steps[i];
            footprint.Steps++;
            footprint.Time += step.Kind == StepKind.Priority ? 0 : step.Amount;
            string? message = step.Kind switch
            {
                StepKind.Call => CheckCall(list, step, held, footprint),
                StepKind.Lock when !held.TryAdd(step.Name!, i) =>
                    $"{list} already holds {step.Name}; a lock cannot be re-entered",
                StepKind.Unlock => CheckUnlock(list, steps, step.Name!, held),
                _ => null,
            };
            if (step.Kind == StepKind.Lock)
            {
                footprint.Takes.Add(step.Name!);
            }

            message ??=
                footprint.Steps > Limits.Steps
                    ? $"more steps than the limit of {Limits.Steps:N0}, with calls written out"
                : footprint.Time > Limits.Time
                    ? $"more time than the limit of {Limits.Time:N0} units, with calls written out"
                : null;
            problem ??= message is null ? null : new Problem(list, i, message);
        }

        foreach (var (name, index) in held)
        {
            problem ??= new Problem(list, index, $"{list} still holds {name} at its end; add: unlock {name}");
        }
    }

    private string? CheckCall(StepList list, Step call, Dictionary<string, int> held, Footprint footprint)
    {
        string tooDeep = $"calls nest deeper than the limit of {Limits.CallDepth}";
        if (inside.Contains(call.Name!))
        {
            return $"{call} re-enters {call.Name}, which the task is already inside ({string.Join(" > ", inside)})";
        }

        if (inside.Count >= Limits.CallDepth)
        {
            return tooDeep;
        }

        var callee = FootprintOf(new StepList(call.Name!, call.Entry));
        footprint.Takes.UnionWith(callee.Takes);
        footprint.Steps += callee.Steps + 1;
        footprint.Time += callee.Time;
        footprint.Depth = Math.Max(footprint.Depth, callee.Depth + 1);
        return held.Keys.Concat(inside).FirstOrDefault(callee.Takes.Contains) is { } again
                ? $"{call} re-enters {again}, which the task already holds in {list}"
            : footprint.Depth > Limits.CallDepth ? tooDeep
            : null;
    }

    // A task that times out skips to the unlock, so what lies between must leave its other locks as they were.
    private static string? CheckUnlock(
        StepList list,
        ImmutableArray<Step> steps,
        string name,
        Dictionary<string, int> held
    )
    {
        if (!held.Remove(name, out int taken))
        {
            return $"unlock {name} without its lock: {list} does not hold {name} here";
        }

        foreach (var (other, index) in held)
        {
            if (index > taken && (steps[index].IsTimed || steps[taken].IsTimed))
            {
                return $"unlock {other} before {name}: a lock with a timeout must nest with the others, since a timeout skips to its unlock";
            }
        }

        return null;
    }

    private sealed class Footprint
    {
        public HashSet<string> Takes { get; } = [];

        public long Steps { get; set; }

        public long Time { get; set; }

        public int Depth { get; set; }
    }
}
