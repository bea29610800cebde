using Priocheck.Scenarios;
using Clients = System.Collections.Immutable.ImmutableArray<Priocheck.Scenarios.Client>;

namespace Priocheck.Search;

/// <summary>
/// Scenarios one step smaller than a given one, the largest cuts first. They have locks, not servers.
/// </summary>
internal static class Reductions
{
    private const int FewClients = 4;
    private const int FewLocks = 2;
    private const int LongestDelay = 4;

    private static readonly Func<Clients, IEnumerable<Clients>>[] Cuts =
    [
        DropClient,
        DropLock,
        MergeLocks,
        DropStep,
        DropTimeout,
        JoinSteps,
        AdvanceStarts,
        ShortenStep,
        StartEarlier,
        ShortenAndAdvance,
        ReplaceClientByDelay,
    ];

    public static IEnumerable<Scenario> Of(Scenario scenario) =>
        Cuts.SelectMany(cut => cut(scenario.Clients))
            .Select(clients => clients.RemoveAll(client => client.Steps.IsEmpty))
            .Where(clients => !clients.IsEmpty && NameOnlyEachOther(clients))
            .Select(clients => new Scenario(scenario.Name, scenario.Purpose, scenario.Protocol, clients, []))
            .Where(candidate => ScenarioValidator.FirstProblem(candidate) is null);

    /// <summary>
    /// Orders scenarios by how hard they are to follow. Among small ones, plain steps count for most.
    /// </summary>
    public static (int Excess, int Oddities, int Parts, int Steps, int Time) Size(Scenario scenario)
    {
        var script = scenario.Script;
        int excess = Math.Max(0, script.Clients.Length - FewClients) + Math.Max(0, script.Resources.Length - FewLocks);
        int oddities = script.Operations.Sum(Oddity);
        int parts = script.Clients.Length + script.Resources.Length;
        return (excess, oddities, parts, script.Operations.Length, script.MostTime);
    }

    /// <summary>The same scenario with names and priorities numbered from 1.</summary>
    public static Scenario Tidy(Scenario scenario, string name, string purpose, Protocol protocol)
    {
        var script = scenario.Script;
        int Level(int priority) => script.Priorities.IndexOf(priority) + 1;

        string Renamed(string old)
        {
            int number = script.Names.IndexOf(old) + 1;
            return number <= script.Clients.Length ? $"C{number}" : $"M{number - script.Clients.Length}";
        }

        Step TidyStep(Step step) =>
            step with
            {
                Name = step.Name is null ? null : Renamed(step.Name),
                Amount = step.Kind == StepKind.Priority ? Level(step.Amount) : step.Amount,
            };

        Client TidyClient(Client client) =>
            new(Renamed(client.Name), Level(client.Priority), client.Start, [.. client.Steps.Select(TidyStep)]);

        return new Scenario(name, purpose, protocol, [.. scenario.Clients.Select(TidyClient)], []);
    }

    private static int Oddity(Operation operation) =>
        operation.Kind switch
        {
            OperationKind.SetPriority => 2,
            OperationKind.Suspend => 1,
            _ => 0,
        };

    private static bool NameOnlyEachOther(Clients clients)
    {
        var subjects = PlacesOf(clients).Select(place => place.Step).Where(step => step.Kind == StepKind.Priority);
        return subjects.All(step => step.Name is null || clients.Any(client => client.Name == step.Name));
    }

    private static IEnumerable<Clients> DropClient(Clients clients) =>
        clients.Select(gone => WithoutMention(clients.Remove(gone), gone.Name));

    private static IEnumerable<Clients> DropLock(Clients clients) =>
        LocksOf(clients).Select(gone => WithoutMention(clients, gone));

    private static IEnumerable<Clients> MergeLocks(Clients clients) =>
        from kept in LocksOf(clients)
        from gone in LocksOf(clients)
        where kept != gone
        select EditEveryStep(clients, step => step.Name == gone ? step with { Name = kept } : step);

    private static IEnumerable<Clients> DropStep(Clients clients) =>
        PlacesOf(clients).Where(place => place.Step.Kind != StepKind.Unlock).Select(place => place.Dropped());

    private static IEnumerable<Clients> DropTimeout(Clients clients) =>
        PlacesOf(clients).Where(place => place.Step.IsTimed).Select(place => place.WithAmount(0));

    /// <summary>Two runs in a row often matter only by their sum.</summary>
    private static IEnumerable<Clients> JoinSteps(Clients clients) =>
        PlacesOf(clients).Where(place => place.ContinuesPrevious).Select(place => place.JoinedToPrevious());

    private static IEnumerable<Clients> AdvanceStarts(Clients clients) =>
        LateStartsOf(clients).Select(start => Advance(clients, start));

    private static IEnumerable<Clients> ShortenStep(Clients clients) =>
        PlacesOf(clients).Where(place => place.CanBeShortened).Select(place => place.Shortened());

    private static IEnumerable<Clients> StartEarlier(Clients clients) =>
        clients.Where(client => client.Start > 0).Select(client => Delay(clients, client, -1));

    /// <summary>A unit can often go only if all that comes later moves up with it.</summary>
    private static IEnumerable<Clients> ShortenAndAdvance(Clients clients) =>
        from shortened in ShortenStep(clients)
        from start in LateStartsOf(clients)
        select Advance(shortened, start);

    /// <summary>A client may be there only to delay another, which a later start does as well.</summary>
    private static IEnumerable<Clients> ReplaceClientByDelay(Clients clients) =>
        from gone in clients
        from late in clients
        where late != gone
        from units in Enumerable.Range(1, LongestDelay)
        select WithoutMention(Delay(clients, late, units).Remove(gone), gone.Name);

    private static IEnumerable<StepPlace> PlacesOf(Clients clients) =>
        clients.SelectMany((client, i) => client.Steps.Select((_, at) => new StepPlace(clients, i, at)));

    private static IEnumerable<string> LocksOf(Clients clients)
    {
        var locks = clients.SelectMany(client => client.Steps).Where(step => step.Kind == StepKind.Lock);
        return locks.Select(step => step.Name!).Distinct();
    }

    private static IEnumerable<int> LateStartsOf(Clients clients) =>
        clients.Select(client => client.Start).Where(start => start > 0).Distinct().Order();

    private static Clients WithoutMention(Clients clients, string name) =>
        [.. clients.Select(client => client with { Steps = client.Steps.RemoveAll(step => step.Name == name) })];

    private static Clients EditEveryStep(Clients clients, Func<Step, Step> edit) =>
        [.. clients.Select(client => client with { Steps = [.. client.Steps.Select(edit)] })];

    private static Clients Delay(Clients clients, Client client, int units) =>
        clients.Replace(client, client with { Start = client.Start + units });

    private static Clients Advance(Clients clients, int from) =>
        [.. clients.Select(client => client.Start >= from ? client with { Start = client.Start - 1 } : client)];
}
