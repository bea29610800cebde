namespace Priocheck.Model.Faults;

/// <summary>FreeRTOS, even with time slicing off: each call of its scheduler takes the next task from a ring of equals.</summary>
internal sealed class RotatesEquals()
    : Fault(
        "rotates-equals",
        "equals take turns at every reschedule, so a task that is preempted or lowered loses its place among them",
        "it can be delayed by each task of its own priority once more for each preemption"
    )
{
    public override Rules Apply(Rules rules)
    {
        var rings = new ReadyRings();
        TaskState? current = null;
        bool reschedules = false;

        int Revise(Review review)
        {
            int priority = rules.Revise(review);
            reschedules |= MissedPreemption.Reschedules(review, priority);
            if (review is { Cause: Cause.BaseSet, Task: var task } && task.BasePriority != task.PreviousBasePriority)
            {
                review.Kernel.GoBehindEquals(task);
            }

            return priority;
        }

        TaskState? Dispatch(Kernel kernel)
        {
            rings.Update(kernel);
            var wanted = rules.Dispatch(kernel);
            if (reschedules || current?.Activity != Activity.Ready || current.Priority != wanted?.Priority)
            {
                current = wanted is null ? null : rings.Turn(wanted.Priority);
            }

            reschedules = false;
            return current;
        }

        return rules with
        {
            EndsWhenDispatched = true,
            Started =
                rules.Started
                + (
                    kernel =>
                    {
                        rings.Reset(kernel);
                        (current, reschedules) = (null, false);
                    }
                ),
            Revise = Revise,
            Interrupted = rules.Interrupted + ((_, task) => reschedules |= task == current),
            Dispatch = Dispatch,
        };
    }
}
