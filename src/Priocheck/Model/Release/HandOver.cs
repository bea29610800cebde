namespace Priocheck.Model.Release;

/// <summary>The best waiter holds the resource from the moment of release.</summary>
internal sealed class HandOver : ReleaseRule
{
    public override TaskState? Released(Kernel kernel, TaskState task, ResourceState resource)
    {
        var best = kernel.BestWaiter(resource, asleepOnly: true);
        if (best is not null)
        {
            kernel.Grant(best, resource);
            kernel.MakeReady(best);
        }

        return best;
    }
}
