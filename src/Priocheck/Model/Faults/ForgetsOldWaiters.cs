using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>Linux caches from whom a task inherits, and renews that when a best waiter changes or leaves, but not when the task takes a lock.</summary>
internal sealed class ForgetsOldWaiters()
    : Fault(
        "forgets-old-waiters",
        "a holder whose base priority is lowered does not inherit from those who already waited when it took the lock",
        "blocking is unbounded once such a holder is lowered"
    )
{
    public override bool CanAffect(Protocol protocol) => protocol == Protocol.Inheritance;

    public override Rules Apply(Rules rules) =>
        rules with
        {
            Revise = review =>
            {
                var task = review.Task;
                if (review.Resource is { } resource && IsNews(review, resource))
                {
                    task.Donor = BestWaiterOfAll(review.Kernel, task);
                    return rules.Revise(review);
                }

                return Math.Min(
                    rules.Revise(review),
                    review.Cause == Cause.BaseSet
                        ? Math.Max(task.BasePriority, task.Donor?.Priority ?? 0)
                        : task.Priority
                );
            },
        };

    private static bool IsNews(Review review, ResourceState resource)
    {
        var best = review.Kernel.BestWaiter(resource);
        if (review.Cause == Cause.Release)
        {
            return best is not null || resource.Holder is not null;
        }

        var noted = resource.NotedWaiter;
        resource.NotedWaiter = (best, best?.Priority ?? 0);
        return noted is not null && noted != resource.NotedWaiter;
    }

    private static TaskState? BestWaiterOfAll(Kernel kernel, TaskState holder)
    {
        TaskState? best = null;
        foreach (var waiter in kernel.Tasks)
        {
            best = waiter.WaitsOn?.Holder == holder && waiter.Priority > (best?.Priority ?? 0) ? waiter : best;
        }

        return best;
    }
}
