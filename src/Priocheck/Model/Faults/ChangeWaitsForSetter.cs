namespace Priocheck.Model.Faults;

/// <summary>
/// pthread_setschedprio in glibc and musl, which holds a plain lock of the thread's across the system call.
/// </summary>
internal sealed class ChangeWaitsForSetter()
    : Fault(
        "change-waits-for-setter",
        "setting a priority waits, without inheritance, "
            + "for an earlier setter of that priority who was preempted by its own change",
        "a task that sets a priority can be blocked without bound"
    )
{
    public override Rules Apply(Rules rules)
    {
        var guards = new Guards(rules);
        return rules with { Started = rules.Started + guards.Start, SetPriority = guards.SetPriority };
    }

    /// <summary>The lock that guards each task's priority.</summary>
    private sealed class Guards(Rules inner)
    {
        private readonly PerTask<TaskState?> holders = new();
        private readonly PerTask<Wait> waits = new();

        public void Start(Kernel kernel)
        {
            holders.Clear(kernel);
            waits.Clear(kernel);
        }

        // A setter lets go of the guard only when it runs again after its change.
        public bool SetPriority(Kernel kernel, TaskState setter, TaskState subject, int priority)
        {
            if (holders[subject] == setter)
            {
                holders[subject] = null;
                WakeOne(kernel, subject);
                return true;
            }

            if (holders[subject] is null)
            {
                holders[subject] = setter;
                inner.SetPriority(kernel, setter, subject, priority);
            }
            else
            {
                setter.Activity = Activity.Blocked;
                waits[setter] = new Wait(subject, setter.BasePriority, kernel.Stamp());
            }

            return false;
        }

        private void WakeOne(Kernel kernel, TaskState subject)
        {
            TaskState? best = null;
            foreach (var task in kernel.Tasks)
            {
                var wait = waits[task];
                if (wait.Subject == subject && (best is null || wait.IsServedBefore(waits[best])))
                {
                    best = task;
                }
            }

            if (best is not null)
            {
                waits[best] = default;
                kernel.MakeReady(best);
            }
        }
    }

    /// <summary>Whose guard a setter waits for, if anybody's, and its priority and turn when it came.</summary>
    private readonly record struct Wait(TaskState? Subject, int Priority, long Arrival)
    {
        public bool IsServedBefore(Wait other) =>
            Priority > other.Priority || (Priority == other.Priority && Arrival < other.Arrival);
    }
}
