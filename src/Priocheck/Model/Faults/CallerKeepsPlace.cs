using Priocheck.Model.Release;
using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>GNAT's Wait_For_Completion, which yields before it sleeps: until the caller gets its turn, it is still ready.</summary>
internal sealed class CallerKeepsPlace()
    : Fault(
        "caller-keeps-place",
        "a caller yields to its server instead of blocking, and after the call runs before equals that became ready meanwhile",
        "a task can be delayed by one more turn of an equal"
    )
{
    public override Protocol DepartsFrom => Protocol.Rendezvous;

    public override Rules Apply(Rules rules)
    {
        var callers = new YieldingCallers();
        return rules with { Release = callers, Dispatch = kernel => callers.LetSleep(kernel, rules.Dispatch(kernel)) };
    }

    private sealed class YieldingCallers : ReturnToSelect
    {
        private const long Asleep = 0;

        /// <summary>For each server, where its caller stands among the ready tasks.</summary>
        private readonly long[] places = new long[Limits.Resources];

        public override void Granted(Kernel kernel, TaskState task, ResourceState resource)
        {
            base.Granted(kernel, task, resource);
            places[resource.Index] = resource.HolderHadWaited ? Asleep : kernel.Stamp();
        }

        public override void Released(Kernel kernel, ResourceState resource)
        {
            base.Released(kernel, resource);
            if (places[resource.Index] != Asleep)
            {
                resource.PreviousHolder!.Place = places[resource.Index];
            }
        }

        /// <summary>Every caller whose turn comes before that of the next task uses it to fall asleep.</summary>
        public TaskState? LetSleep(Kernel kernel, TaskState? next)
        {
            foreach (var server in kernel.Resources)
            {
                if (
                    next is null
                    || next.Priority < server.PriorityAtEntry
                    || (next.Priority == server.PriorityAtEntry && next.Place > places[server.Index])
                )
                {
                    places[server.Index] = Asleep;
                }
            }

            return next;
        }
    }
}
