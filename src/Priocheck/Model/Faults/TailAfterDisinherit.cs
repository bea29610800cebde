namespace Priocheck.Model.Faults;

/// <summary>As in ThreadX, which puts the task back in front only if it would keep the processor.</summary>
internal sealed class TailAfterDisinherit()
    : Fault(
        "tail-after-disinherit",
        "a task that loses a boost, and with it the processor, goes behind its equals",
        "it can be delayed by each task of its own priority once more for each critical region"
    )
{
    public override Rules Apply(Rules rules) =>
        rules with
        {
            EndsWhenDispatched = true,
            LoweredStaysInFront = review =>
                review.Cause == Cause.BaseSet ? rules.LoweredStaysInFront(review) : KeepsProcessor(review),
        };

    /// <summary>Whether the lowered task runs, and none is more urgent. A waiter that is handed a lock becomes ready only afterwards.</summary>
    public static bool KeepsProcessor(Review review)
    {
        var (kernel, lowered) = (review.Kernel, review.Task);
        var handed = review.Cause == Cause.Release && kernel.Woken is { Wants: null } ? kernel.Woken : null;
        foreach (var task in kernel.Tasks)
        {
            if (task.Activity == Activity.Ready && task != handed && task.Priority > lowered.Priority)
            {
                return false;
            }
        }

        return lowered == kernel.Running;
    }
}
