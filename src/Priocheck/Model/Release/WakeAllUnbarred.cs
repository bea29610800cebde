namespace Priocheck.Model.Release;

/// <summary>
/// The ceiling protocol's rule: every waiter that nothing bars any more is woken, and asks again when it runs.
/// A hand-over would give a resource to a task that is not the most urgent, and so block that one a second time.
/// </summary>
internal sealed class WakeAllUnbarred : ReleaseRule
{
    public override void Released(Kernel kernel, ResourceState resource) => Reconsider(kernel);

    public override void Reconsider(Kernel kernel)
    {
        while (FirstWhoseObstacleHasGone(kernel) is { } waiter)
        {
            var obstacle = kernel.Obstacle(waiter, waiter.Wants!);
            kernel.WaitOn(waiter, obstacle);
            if (obstacle is null)
            {
                kernel.MakeReady(waiter);
            }
        }
    }

    private static TaskState? FirstWhoseObstacleHasGone(Kernel kernel)
    {
        TaskState? first = null;
        foreach (var task in kernel.WaiterCount == 0 ? [] : kernel.Tasks)
        {
            if (
                task is { Activity: Activity.Blocked, WaitsOn: { } obstacle }
                && (obstacle.Holder is null || (obstacle != task.Wants && !kernel.Rules.Bars(task, obstacle)))
                && (first is null || kernel.IsServedBefore(task, first))
            )
            {
                first = task;
            }
        }

        return first;
    }
}
