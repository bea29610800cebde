namespace Priocheck.Model.Faults;

/// <summary>Known from FreeRTOS 1168.</summary>
internal sealed class LateDisinherit()
    : Fault(
        "late-disinherit",
        "a boost stays until the last lock is released",
        "a task can be blocked for a whole outer critical region that it has no part in"
    )
{
    public override Rules Apply(Rules rules)
    {
        int leaver = 0;
        bool leaverHadLent = false;
        var whenQueued = new PerTask<int>();
        var hadLent = new PerTask<bool>();
        void NoteQueued(Kernel kernel, TaskState task, ResourceState queue)
        {
            whenQueued[task] = task.Priority;
            hadLent[task] = task.Priority > (queue.Holder?.BasePriority ?? 0);
        }

        void NoteLeaver(TaskState task)
        {
            leaver = Math.Max(task.Priority, whenQueued[task]);
            leaverHadLent = hadLent[task];
        }

        int Revise(Review review)
        {
            if (KeepsBoost(review, leaver))
            {
                return review.Task.Priority;
            }

            // Nor does it raise a holder for those who are left, unless the one that gives up came above its base.
            int priority = Math.Max(rules.Revise(review), NextWaiter(review));
            bool mayRise = review.Cause != Cause.WaiterTimedOut || leaverHadLent;
            return mayRise ? priority : Math.Min(priority, review.Task.Priority);
        }

        return rules with
        {
            Started = rules.Started + whenQueued.Clear + hadLent.Clear,
            Queued = rules.Queued + NoteQueued,
            GivingUp = rules.GivingUp + NoteLeaver,
            Revise = Revise,
        };
    }

    /// <summary>After a timeout, a boosted holder gets the present priority of the first waiter that is left.</summary>
    private static int NextWaiter(Review review) =>
        review is { Cause: Cause.WaiterTimedOut, Resource: { } queue }
        && review.Task.Priority > review.Task.BasePriority
            ? review.Kernel.BestWaiter(queue)?.Priority ?? 0
            : 0;

    private static bool KeepsBoost(Review review, int leaver) =>
        review.Cause switch
        {
            Cause.Release => review.Task.HeldCount > 0,

            // With one lock held, such a kernel can tell whose boost it is; with more it cannot. It looks only after
            // a waiter that could have lent one.
            Cause.WaiterTimedOut => review.Task.HeldCount > 1 || leaver <= review.Task.BasePriority,

            // A task that gives up has released nothing.
            Cause.WaiterLowered => review.Task is { HasTimedOut: true, HeldCount: > 0 },
            _ => false,
        };
}
