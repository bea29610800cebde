using Priocheck.Scenarios;

namespace Priocheck.Reports.Timelines;

/// <summary>The servers and locks that a client holds as it comes to each operation, in the order in which it took them.</summary>
internal static class Holdings
{
    public static ImmutableArray<ImmutableList<string>> Of(Script script)
    {
        var before = ImmutableArray.CreateBuilder<ImmutableList<string>>(script.Operations.Length);
        ImmutableList<string> held = [];
        foreach (var operation in script.Operations)
        {
            before.Add(held);
            held = operation.Kind switch
            {
                OperationKind.Enter or OperationKind.Lock => held.Add(script.Names[operation.Subject]),
                OperationKind.Leave or OperationKind.Unlock => held.Remove(script.Names[operation.Subject]),
                _ => held,
            };
        }

        return before.MoveToImmutable();
    }

    /// <summary>A client's call structure: each different nest of servers and locks that it holds at its deepest.</summary>
    public static IEnumerable<ImmutableList<string>> Nests(
        ImmutableArray<ImmutableList<string>> holdings,
        Routine client
    ) =>
        Enumerable
            .Range(client.First + 1, client.End - client.First - 1)
            .Where(at => holdings[at].Count > holdings[at - 1].Count)
            .Where(at =>
                holdings.Take(client.End).Skip(at).FirstOrDefault(later => later.Count != holdings[at].Count)
                    is not { } next
                || next.Count < holdings[at].Count
            )
            .Select(at => holdings[at])
            .DistinctBy(nest => string.Join(' ', nest));
}
