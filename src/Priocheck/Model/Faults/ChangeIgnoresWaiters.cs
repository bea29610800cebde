using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>FreeRTOS takes a task for boosted only while it runs above its base, and writes a new base into its queue entry even then.</summary>
internal sealed class ChangeIgnoresWaiters()
    : Fault(
        "change-ignores-waiters",
        "setting a holder's base priority takes no account of its waiters: it falls below them unless it is boosted already, and then it queues for locks at the new base",
        "blocking is unbounded once a holder is lowered"
    )
{
    public override bool CanAffect(Protocol protocol) => protocol is Protocol.Inheritance or Protocol.Ceiling;

    public override Rules Apply(Rules rules)
    {
        // Lasts until the effective priority changes.
        bool[] queuesAtBase = new bool[Limits.Clients];

        int Revise(Review review)
        {
            var task = review.Task;
            if (review.Cause != Cause.BaseSet)
            {
                int priority = rules.Revise(review);
                queuesAtBase[task.Index] &= priority == task.Priority;
                return priority;
            }

            queuesAtBase[task.Index] |= task.BasePriority != task.PreviousBasePriority;
            return task.Priority == task.PreviousBasePriority
                ? task.BasePriority
                : Math.Max(task.Priority, task.BasePriority);
        }

        return rules with
        {
            Started = rules.Started + (kernel => Array.Clear(queuesAtBase, 0, kernel.Tasks.Length)),
            Revise = Revise,
            Rank = waiter => queuesAtBase[waiter.Index] ? waiter.BasePriority : rules.Rank(waiter),
        };
    }
}
