namespace Priocheck.Model.Faults;

/// <summary>pthread_setschedprio in glibc and musl, which holds a plain lock of the thread's across the system call.</summary>
internal sealed class ChangeWaitsForSetter()
    : Fault(
        "change-waits-for-setter",
        "setting a priority waits, without inheritance, for an earlier setter of that priority who was preempted by its own change",
        "a task that sets a priority can be blocked without bound"
    )
{
    public override Rules Apply(Rules rules) =>
        rules with
        {
            SetPriority = (kernel, task, subject, priority) =>
            {
                if (subject.GuardHolder == task)
                {
                    subject.GuardHolder = null;
                    WakeOne(kernel, subject);
                    return true;
                }

                if (subject.GuardHolder is null)
                {
                    subject.GuardHolder = task;
                    rules.SetPriority(kernel, task, subject, priority);
                }
                else
                {
                    (task.Activity, task.AwaitsGuardOf) = (Activity.Blocked, subject);
                    (task.Arrival, task.PriorityOnArrival) = (kernel.Stamp(), task.BasePriority);
                }

                return false;
            },
        };

    private static void WakeOne(Kernel kernel, TaskState subject)
    {
        TaskState? best = null;
        foreach (var task in kernel.Tasks)
        {
            if (
                task.AwaitsGuardOf == subject
                && (
                    best is null
                    || (task.PriorityOnArrival, -task.Arrival).CompareTo((best.PriorityOnArrival, -best.Arrival)) > 0
                )
            )
            {
                best = task;
            }
        }

        if (best is not null)
        {
            best.AwaitsGuardOf = null;
            kernel.MakeReady(best);
        }
    }
}
