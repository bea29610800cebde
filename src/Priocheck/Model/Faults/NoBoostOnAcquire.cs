using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>FreeRTOS and ThreadX. Such waiters count again once the holder's priority is worked out afresh, at a release or a timeout.</summary>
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
        bool[] overlooked = new bool[Limits.Clients];
        bool acquires = false;

        void Overlook(Kernel kernel, ResourceState resource)
        {
            acquires = true;
            foreach (var waiter in kernel.Tasks)
            {
                if (waiter.WaitsOn == resource)
                {
                    (overlooked[waiter.Index], waiter.PriorityOnArrival) = (true, waiter.Priority);
                }
            }
        }

        int Revise(Review review)
        {
            var (kernel, holder) = (review.Kernel, review.Task);
            foreach (var waiter in review.Cause is Cause.Release or Cause.WaiterTimedOut ? kernel.Tasks : [])
            {
                overlooked[waiter.Index] &= waiter.WaitsOn?.Holder != holder;
            }

            int most =
                acquires ? holder.Priority
                : review.Cause == Cause.Boost && kernel.Running is { Activity: Activity.Blocked } newcomer
                    ? Math.Max(holder.Priority, newcomer.Priority)
                : int.MaxValue;
            acquires = false;
            return Math.Min(most, rules.Revise(review));
        }

        return rules with
        {
            Queued = rules.Queued + ((_, waiter, _) => overlooked[waiter.Index] = false),
            Granted = rules.Granted + Overlook,
            Lends = waiter => overlooked[waiter.Index] ? 0 : rules.Lends(waiter),
            Revise = Revise,
        };
    }
}
