namespace Priocheck.Model.Release;

/// <summary>
/// A server is a task, and so is a lock. After a call it falls to its own priority, below every client, and must run
/// there to reach its select again. A call and its return each make a task ready, behind its equals.
/// </summary>
internal class ReturnToSelect : ReleaseRule
{
    public override bool MayTake(Kernel kernel, TaskState task, ResourceState free) => free.ReturningSince == 0;

    public override void Granted(Kernel kernel, TaskState task, ResourceState resource) => kernel.GoBehindEquals(task);

    public override void Released(Kernel kernel, ResourceState resource)
    {
        resource.ReturningSince = kernel.Stamp();
        kernel.GoBehindEquals(resource.PreviousHolder!);
    }

    // A task that loses an inherited priority goes to the head of its queue (D.2.3), so the last to fall runs first.
    public override bool UseIdleTime(Kernel kernel)
    {
        ResourceState? last = null;
        foreach (var server in kernel.Resources)
        {
            last = server.ReturningSince > (last?.ReturningSince ?? 0) ? server : last;
        }

        if (last is null)
        {
            return false;
        }

        last.ReturningSince = 0;
        if (Select(kernel, last) is { } caller)
        {
            kernel.Grant(caller, last);
            kernel.MakeReady(caller);
        }

        return true;
    }

    // The most urgent call; among equals the one on the entry that is written first, and only then the oldest (D.4).
    private static TaskState? Select(Kernel kernel, ResourceState server)
    {
        (int, int, long) Order(TaskState caller) =>
            (-kernel.Rules.Rank(caller), kernel.Script.Operations[caller.Next].Entry, caller.Arrival);

        TaskState? best = null;
        foreach (var task in kernel.Tasks)
        {
            if (
                task.WaitsOn == server
                && task.Activity == Activity.Blocked
                && (best is null || Order(task).CompareTo(Order(best)) < 0)
            )
            {
                best = task;
            }
        }

        return best;
    }
}
