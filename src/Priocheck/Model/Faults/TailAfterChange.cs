namespace Priocheck.Model.Faults;

/// <summary>ThreadX. Always keeping the place is permitted, and so is always going behind; this is neither.</summary>
internal sealed class TailAfterChange()
    : Fault(
        "tail-after-change",
        "a task whose priority is set goes behind its equals, even inside a critical region, unless it lowers itself and keeps the processor",
        "it can be delayed by each task of its own priority once more for each change"
    )
{
    public override Rules Apply(Rules rules)
    {
        // A running task that goes behind its equals runs on until something interrupts it.
        TaskState? runsOn = null;

        int Revise(Review review)
        {
            if (review.Cause == Cause.BaseSet)
            {
                review.Kernel.GoBehindEquals(review.Task);
                runsOn = review.Task == review.Kernel.Running ? review.Task : runsOn;
            }

            return rules.Revise(review);
        }

        TaskState? Dispatch(Kernel kernel)
        {
            var next = rules.Dispatch(kernel);
            runsOn = runsOn is { Activity: Activity.Ready } && runsOn.Priority == next?.Priority ? runsOn : null;
            return runsOn ?? next;
        }

        return rules with
        {
            EndsWhenDispatched = true,
            Started = rules.Started + (_ => runsOn = null),
            Revise = Revise,
            LoweredStaysInFront = review =>
                review.Cause == Cause.BaseSet
                    ? TailAfterDisinherit.KeepsProcessor(review)
                    : rules.LoweredStaysInFront(review),
            Interrupted = rules.Interrupted + ((_, _) => runsOn = null),
            Dispatch = Dispatch,
        };
    }
}
