using Priocheck.Model.Faults.Common;
using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>
/// FreeRTOS. Under inheritance it shows only beside another fault, since a correct boost ends by waking a more urgent
/// waiter.
/// </summary>
internal sealed class MissedPreemption()
    : Fault(
        "missed-preemption",
        "an unlock that wakes a waiter reschedules only if that waiter is more urgent, even when it ends a boost",
        "the task runs on at its own priority while a more urgent one is ready, until something else reschedules"
    )
{
    public override Protocol DepartsFrom => Protocol.ImmediateCeiling;

    public override bool CanAffect(Protocol protocol) => protocol is Protocol.Inheritance or Protocol.ImmediateCeiling;

    public override Rules Apply(Rules rules)
    {
        var dispatcher = new Dispatcher(rules);
        return rules with
        {
            EndsWhenDispatched = true,
            Started = rules.Started + dispatcher.Start,
            Revise = dispatcher.Revise,
            Interrupted = rules.Interrupted + dispatcher.Interrupt,
            Dispatch = dispatcher.Dispatch,
        };
    }

    private sealed class Dispatcher(Rules inner)
    {
        /// <summary>The task that has lost a boost without a call of the scheduler.</summary>
        private TaskState? runsOn;

        public void Start(Kernel kernel) => runsOn = null;

        public void Interrupt(Kernel kernel, TaskState task) => runsOn = null;

        public int Revise(Review review)
        {
            int priority = inner.Revise(review);
            if (Rescheduling.Follows(review, priority))
            {
                runsOn = null;
            }
            else if (review.Cause == Cause.Release && priority < review.Task.Priority)
            {
                runsOn = review.Task;
            }

            return priority;
        }

        public TaskState? Dispatch(Kernel kernel)
        {
            if (runsOn is { Activity: not Activity.Ready })
            {
                runsOn = null;
            }

            var next = inner.Dispatch(kernel);
            bool missesPreemption = next?.Priority > runsOn?.Priority;
            return missesPreemption ? runsOn : next;
        }
    }
}
