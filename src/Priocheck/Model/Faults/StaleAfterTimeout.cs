using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>As in ThreadX, where a lock remembers its most urgent waiter until it is released.</summary>
internal sealed class StaleAfterTimeout()
    : Fault(
        "stale-after-timeout",
        "a boost outlives the timeout of the waiter that gave it",
        "a timeout does not bound blocking, and bystanders wait for the whole critical region"
    )
{
    public override bool CanAffect(Protocol protocol) => protocol is Protocol.Inheritance or Protocol.Ceiling;

    public override Rules Apply(Rules rules)
    {
        int[] stale = new int[Limits.Resources];

        int Remember(Review review)
        {
            foreach (var waiter in review.Kernel.Tasks)
            {
                if (
                    waiter.HasTimedOut
                    && review.Resource is { } resource
                    && review.Kernel.Script.Operations[waiter.Next].Subject
                        == review.Kernel.Tasks.Length + resource.Index
                )
                {
                    stale[resource.Index] = Math.Max(stale[resource.Index], rules.Lends(waiter));
                }
            }

            return review.Task.Priority;
        }

        int Owed(Kernel kernel, TaskState task)
        {
            int priority = rules.Owed(kernel, task);
            foreach (var resource in kernel.Resources)
            {
                priority = Math.Max(priority, resource.Holder == task ? stale[resource.Index] : 0);
            }

            return priority;
        }

        return rules with
        {
            Granted = rules.Granted + ((_, resource) => stale[resource.Index] = 0),
            Owed = Owed,
            Revise = review => review.Cause == Cause.WaiterTimedOut ? Remember(review) : rules.Revise(review),
        };
    }
}
