namespace Priocheck.Model.Release;

/// <summary>How a released resource reaches its waiters.</summary>
internal abstract class ReleaseRule
{
    /// <summary>Whether a woken waiter that finds the resource taken keeps its arrival time, or queues afresh.</summary>
    public virtual bool BeatenWaiterKeepsPlace => false;

    public static ReleaseRule For(ReleaseChoice choice) =>
        choice switch
        {
            ReleaseChoice.Compete => new Compete(),
            ReleaseChoice.CompeteInTurn => new CompeteInTurn(),
            ReleaseChoice.CompeteLazily => new CompeteLazily(),
            _ => new HandOver(),
        };

    /// <summary>Whether the running task may take a resource that nobody holds.</summary>
    public virtual bool MayTake(Kernel kernel, TaskState task, ResourceState free) => true;

    public virtual void Granted(Kernel kernel, TaskState task, ResourceState resource) { }

    public virtual void Released(Kernel kernel, ResourceState resource) { }

    /// <summary>Follows every change of holders or priorities: the best waiter for a free resource must not sleep.</summary>
    public virtual void Reconsider(Kernel kernel)
    {
        foreach (var resource in kernel.WaiterCount == 0 ? [] : kernel.Resources)
        {
            if (
                resource is { Holder: null, ReturningSince: 0 }
                && kernel.BestWaiter(resource) is { Activity: Activity.Blocked } best
            )
            {
                kernel.MakeReady(best);
            }
        }
    }

    /// <summary>Does work that waits until no client is ready. Returns whether there was any.</summary>
    public virtual bool UseIdleTime(Kernel kernel) => false;

    protected static void HandToBestWaiter(Kernel kernel, ResourceState resource)
    {
        if (kernel.BestWaiter(resource, asleepOnly: true) is { } best)
        {
            kernel.Grant(best, resource);
            kernel.MakeReady(best);
        }
    }
}
