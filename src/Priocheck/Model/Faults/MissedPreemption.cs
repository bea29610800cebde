using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>FreeRTOS. Under inheritance it shows only beside another fault, since a correct boost ends by waking a more urgent waiter.</summary>
internal sealed class MissedPreemption()
    : Fault(
        "missed-preemption",
        "an unlock that wakes a waiter reschedules only if that waiter is more urgent, even when it ends a boost",
        "the task runs on at its own priority while a more urgent one is ready, until something else reschedules"
    )
{
    public override Protocol DepartsFrom => Protocol.ImmediateCeiling;

    /// <summary>Whether FreeRTOS calls its scheduler after a review that gives this priority.</summary>
    public static bool Reschedules(Review review, int priority) =>
        review switch
        {
            { Cause: Cause.Release, Kernel.Woken: { } woken } => woken.Priority > priority,
            { Cause: Cause.Release, Task: var task } => priority < task.Priority,
            { Cause: Cause.BaseSet, Task: var task } when task == review.Kernel.Running => task.BasePriority
                < task.PreviousBasePriority,
            { Cause: Cause.BaseSet, Task: var task } => task.BasePriority
                > Math.Max(task.PreviousBasePriority, review.Kernel.Running!.Priority),
            _ => false,
        };

    public override bool CanAffect(Protocol protocol) => protocol is Protocol.Inheritance or Protocol.ImmediateCeiling;

    public override Rules Apply(Rules rules)
    {
        TaskState? runsOn = null;

        int Revise(Review review)
        {
            int priority = rules.Revise(review);
            runsOn =
                Reschedules(review, priority) ? null
                : review.Cause == Cause.Release && priority < review.Task.Priority ? review.Task
                : runsOn;
            return priority;
        }

        TaskState? Dispatch(Kernel kernel)
        {
            runsOn = runsOn?.Activity == Activity.Ready ? runsOn : null;
            var next = rules.Dispatch(kernel);
            return next?.Priority > runsOn?.Priority ? runsOn : next;
        }

        return rules with
        {
            EndsWhenDispatched = true,
            Started = rules.Started + (_ => runsOn = null),
            Revise = Revise,
            Interrupted = rules.Interrupted + ((_, _) => runsOn = null),
            Dispatch = Dispatch,
        };
    }
}
