namespace Priocheck.Model.Faults.Common;

/// <summary>For kernels such as ThreadX, where a lowered task's place depends on whether it goes on running.</summary>
internal static class Lowering
{
    /// <summary>Whether the lowered task runs, and none is more urgent.</summary>
    public static bool KeepsProcessor(in Review review)
    {
        var lowered = review.Task;

        // A waiter that is handed a lock becomes ready only afterwards.
        var handed = review.Woken is { Wants: null } ? review.Woken : null;
        foreach (var task in review.Kernel.Tasks)
        {
            if (task.Activity == Activity.Ready && task != handed && task.Priority > lowered.Priority)
            {
                return false;
            }
        }

        return lowered == review.Kernel.Running;
    }
}
