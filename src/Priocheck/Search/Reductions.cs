using Priocheck.Scenarios;

namespace Priocheck.Search;

/// <summary>Scenarios that are one step smaller than a given one, the largest cuts first. They have locks, not servers.</summary>
internal static class Reductions
{
    public static IEnumerable<Scenario> Of(Scenario scenario) =>
        Smaller(scenario.Clients)
            .Select(clients => With(scenario, clients.RemoveAll(client => client.Steps.IsEmpty)))
            .Where(candidate =>
                !candidate.Clients.IsEmpty
                && NamesOnlyItsClients(candidate)
                && ScenarioValidator.FirstProblem(candidate) is null
            );

    /// <summary>Orders scenarios by how hard they are to follow. Up to 4 clients and 2 locks, plain steps count for more than size.</summary>
    public static (int Excess, int Oddities, int Parts, int Steps, int Time) Size(Scenario scenario)
    {
        var script = scenario.Script;
        return (
            Math.Max(0, script.Clients.Length - 4) + Math.Max(0, script.Resources.Length - 2),
            script.Operations.Sum(step =>
                step.Kind switch
                {
                    OperationKind.SetPriority => 2,
                    OperationKind.Suspend => 1,
                    _ => 0,
                }
            ),
            script.Clients.Length + script.Resources.Length,
            script.Operations.Length,
            script.MostTime
        );
    }

    /// <summary>The same scenario with names and priorities numbered from 1.</summary>
    public static Scenario Tidy(Scenario scenario, string name, string purpose, Protocol protocol)
    {
        var script = scenario.Script;
        string Renamed(string old) =>
            script.Names.IndexOf(old) is var i && i < script.Clients.Length
                ? $"C{i + 1}"
                : $"M{i - script.Clients.Length + 1}";
        int Level(int priority) => script.Priorities.IndexOf(priority) + 1;
        Step Tidied(Step step) =>
            step with
            {
                Name = step.Name is null ? null : Renamed(step.Name),
                Amount = step.Kind == StepKind.Priority ? Level(step.Amount) : step.Amount,
            };

        return new(
            name,
            purpose,
            protocol,
            [
                .. scenario.Clients.Select(client => new Client(
                    Renamed(client.Name),
                    Level(client.Priority),
                    client.Start,
                    [.. client.Steps.Select(Tidied)]
                )),
            ],
            []
        );
    }

    private static Scenario With(Scenario scenario, ImmutableArray<Client> clients) =>
        new(scenario.Name, scenario.Purpose, scenario.Protocol, clients, []);

    private static bool NamesOnlyItsClients(Scenario scenario) =>
        scenario
            .Clients.SelectMany(client => client.Steps)
            .All(step =>
                step is not { Kind: StepKind.Priority, Name: { } name }
                || scenario.Clients.Any(client => client.Name == name)
            );

    private static IEnumerable<ImmutableArray<Client>> Smaller(ImmutableArray<Client> clients)
    {
        string[] locks =
        [
            .. clients
                .SelectMany(client => client.Steps)
                .Where(step => step.Kind == StepKind.Lock)
                .Select(step => step.Name!)
                .Distinct(),
        ];
        var places = clients
            .SelectMany((client, i) => client.Steps.Select((step, at) => (Client: i, At: at, Step: step)))
            .ToArray();
        ImmutableArray<Client> Edit(int client, Func<ImmutableArray<Step>, ImmutableArray<Step>> edit) =>
            clients.SetItem(client, clients[client] with { Steps = edit(clients[client].Steps) });
        ImmutableArray<Client> Shorten(int client, int at) =>
            Edit(client, steps =>
                steps[at].Amount > 1
                    ? steps.SetItem(at, steps[at] with { Amount = steps[at].Amount - 1 })
                    : steps.RemoveAt(at)
            );

        var timed = places
            .Where(place =>
                place.Step.Kind is StepKind.Run or StepKind.Suspend || place.Step is { IsTimed: true, Amount: > 1 }
            )
            .ToArray();
        int[] starts = [.. clients.Select(client => client.Start).Where(start => start > 0).Distinct().Order()];
        IEnumerable<ImmutableArray<Client>>[] groups =
        [
            clients.Select(gone => Without(clients.Remove(gone), gone.Name)),
            locks.Select(gone => Without(clients, gone)),
            from kept in locks
            from gone in locks
            where kept != gone
            select EditSteps(clients, step => step.Name == gone ? step with { Name = kept } : step),
            places
                .Where(place => place.Step.Kind != StepKind.Unlock)
                .Select(place => Edit(place.Client, steps => Remove(steps, place.At))),
            places
                .Where(place => place.Step.IsTimed)
                .Select(place => Edit(place.Client, steps => steps.SetItem(place.At, place.Step with { Amount = 0 }))),
            // Two runs in a row often matter only by their sum.
            places
                .Where(place =>
                    place.At > 0
                    && place.Step.Kind is StepKind.Run or StepKind.Suspend
                    && clients[place.Client].Steps[place.At - 1].Kind == place.Step.Kind
                )
                .Select(place =>
                    Edit(place.Client, steps =>
                        steps
                            .SetItem(
                                place.At,
                                place.Step with
                                {
                                    Amount = place.Step.Amount + steps[place.At - 1].Amount,
                                }
                            )
                            .RemoveAt(place.At - 1)
                    )
                ),
            starts.Select(start => Advance(clients, start)),
            timed.Select(place => Shorten(place.Client, place.At)),
            clients
                .Where(client => client.Start > 0)
                .Select(client => clients.Replace(client, client with { Start = client.Start - 1 })),
            // A unit can often go only if all that comes later moves up with it.
            from place in timed
            from start in starts
            select Advance(Shorten(place.Client, place.At), start),
            // A client may be there only to delay another, which a later start does as well.
            from gone in clients
            from late in clients
            where late != gone
            from delay in Enumerable.Range(1, 4)
            select Without(clients.Replace(late, late with { Start = late.Start + delay }).Remove(gone), gone.Name),
        ];
        return groups.SelectMany(group => group);
    }

    /// <summary>Removes a step, and with a lock its unlock.</summary>
    private static ImmutableArray<Step> Remove(ImmutableArray<Step> steps, int at) =>
        (
            steps[at].Kind == StepKind.Lock ? steps.RemoveAt(steps.IndexOf(Step.Unlock(steps[at].Name!), at)) : steps
        ).RemoveAt(at);

    private static ImmutableArray<Client> Without(ImmutableArray<Client> clients, string name) =>
        [.. clients.Select(client => client with { Steps = client.Steps.RemoveAll(step => step.Name == name) })];

    private static ImmutableArray<Client> EditSteps(ImmutableArray<Client> clients, Func<Step, Step> edit) =>
        [.. clients.Select(client => client with { Steps = [.. client.Steps.Select(edit)] })];

    private static ImmutableArray<Client> Advance(ImmutableArray<Client> clients, int from) =>
        [.. clients.Select(client => client.Start >= from ? client with { Start = client.Start - 1 } : client)];
}
