using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>
/// FreeRTOS and ThreadX. Such waiters count again once the holder's priority is worked out afresh, at a release or a
/// timeout.
/// </summary>
internal sealed class NoBoostOnAcquire()
    : Fault(
        "no-boost-on-acquire",
        "a task that gets a lock inherits nothing from those who already wait for it",
        "their blocking is unbounded once the new holder is less urgent than they are"
    )
{
    public override bool CanAffect(Protocol protocol) => protocol == Protocol.Inheritance;

    public override Rules Apply(Rules rules)
    {
        var waiters = new OldWaiters(rules);
        return rules with
        {
            Started = rules.Started + waiters.Start,
            Queued = rules.Queued + waiters.Notice,
            Granted = rules.Granted + waiters.Overlook,
            Lends = waiters.Lends,
            Revise = waiters.Revise,
        };
    }

    private sealed class OldWaiters(Rules inner)
    {
        private readonly PerTask<bool> isOverlooked = new();

        /// <summary>Whether the next review is that of a task that has just got a lock.</summary>
        private bool acquires;

        public void Start(Kernel kernel) => isOverlooked.Clear(kernel);

        public void Notice(Kernel kernel, TaskState newcomer, ResourceState queue) => isOverlooked[newcomer] = false;

        public void Overlook(Kernel kernel, ResourceState taken)
        {
            acquires = true;
            foreach (var waiter in kernel.PossibleWaiters)
            {
                if (waiter.WaitsOn == taken)
                {
                    isOverlooked[waiter] = true;

                    // The new holder never saw the priority with which the waiter came.
                    kernel.Rules.Arrived?.Invoke(waiter);
                }
            }
        }

        public int Lends(TaskState waiter) => isOverlooked[waiter] ? 0 : inner.Lends(waiter);

        public int Revise(Review review)
        {
            if (review.Cause is Cause.Release or Cause.WaiterTimedOut)
            {
                NoticeWaitersOf(review.Kernel, review.Task);
            }

            int most = HighestAllowed(review);
            acquires = false;
            return Math.Min(most, inner.Revise(review));
        }

        private void NoticeWaitersOf(Kernel kernel, TaskState holder)
        {
            foreach (var waiter in kernel.PossibleWaiters)
            {
                if (waiter.WaitsOn?.Holder == holder)
                {
                    isOverlooked[waiter] = false;
                }
            }
        }

        private int HighestAllowed(Review review)
        {
            var holder = review.Task;
            if (acquires)
            {
                return holder.Priority;
            }

            // A task that blocks lends its own priority, and not that of those who waited before it.
            if (review.Cause == Cause.Boost && review.Kernel.Running is { Activity: Activity.Blocked } newcomer)
            {
                return Math.Max(holder.Priority, newcomer.Priority);
            }

            return int.MaxValue;
        }
    }
}
