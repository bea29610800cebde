using Priocheck.Logs;

namespace Priocheck.Scenarios.Steps;

/// <summary>What one kind of operation logs, and what its amount means.</summary>
/// <param name="Kind">The kind.</param>
/// <param name="Describe">Puts an operation into words, for a comment in generated source.</param>
internal sealed record OperationDefinition(OperationKind Kind, Func<Operation, Script, string> Describe)
{
    /// <summary>Logged before the task acts; null if the operation logs nothing.</summary>
    public EventKind? Before { get; init; }

    /// <summary>Logged when the task runs on.</summary>
    public EventKind? After { get; init; }

    /// <summary>Logged in place of <see cref="After"/>; the task goes on at <see cref="Operation.Resume"/>.</summary>
    public EventKind? OnTimeout { get; init; }

    /// <summary>Whether the amount is a duration or a timeout, which can lengthen a run.</summary>
    public bool AmountIsTime { get; init; }

    public IEnumerable<EventKind> Events => new[] { Before, After, OnTimeout }.OfType<EventKind>();

    public int MostEvents
    {
        get
        {
            int before = Before is null ? 0 : 1;
            int after = (After ?? OnTimeout) is null ? 0 : 1;
            return before + after;
        }
    }
}
