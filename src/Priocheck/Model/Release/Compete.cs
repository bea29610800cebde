namespace Priocheck.Model.Release;

/// <summary>Each release wakes the best sleeping waiter, which asks afresh when it next runs.</summary>
internal class Compete : ReleaseRule
{
    public override TaskState? Released(Kernel kernel, TaskState task, ResourceState resource)
    {
        var best = kernel.BestWaiter(resource, asleepOnly: true);
        if (best is not null)
        {
            kernel.MakeReady(best);
        }

        return best;
    }
}
