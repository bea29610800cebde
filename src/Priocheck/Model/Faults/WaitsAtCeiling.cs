using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>glibc's PTHREAD_PRIO_PROTECT.</summary>
internal sealed class WaitsAtCeiling()
    : Fault(
        "waits-at-ceiling",
        "a task is raised to the ceiling before it has the lock, and waits there",
        "when a holder suspends, an urgent task can be blocked by every waiter that came before it"
    )
{
    public override Protocol DepartsFrom => Protocol.ImmediateCeiling;

    public override Rules Apply(Rules rules) =>
        rules with
        {
            Owed = (kernel, task) => Math.Max(rules.Owed(kernel, task), task.Wants?.Ceiling ?? 0),
            Revise = review =>
                review.Cause == Cause.Request ? Math.Max(review.Task.Priority, review.Owed) : rules.Revise(review),
        };
}
