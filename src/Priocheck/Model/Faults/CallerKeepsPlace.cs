using Priocheck.Model.Release;
using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>
/// GNAT's Wait_For_Completion, which yields before it sleeps: until the caller gets its turn, it is still ready.
/// </summary>
internal sealed class CallerKeepsPlace()
    : Fault(
        "caller-keeps-place",
        "a caller yields to its server instead of blocking, "
            + "and after the call runs before equals that became ready meanwhile",
        "a task can be delayed by one more turn of an equal"
    )
{
    public override Protocol DepartsFrom => Protocol.Rendezvous;

    public override Rules Apply(Rules rules)
    {
        var callers = new YieldingCallers(rules);
        return rules with { Release = () => callers, Dispatch = callers.Dispatch };
    }

    private sealed class YieldingCallers(Rules inner) : ReturnToSelect
    {
        private const long Asleep = 0;

        private readonly PerResource<Call> calls = new();

        /// <summary>For each server, where its caller stands among the ready tasks.</summary>
        private readonly PerResource<long> places = new();

        public override Rules Subscribe(Rules rules) =>
            base.Subscribe(rules with { Started = rules.Started + Start, Granting = rules.Granting + NoteCall });

        public override void Granted(Kernel kernel, TaskState task, ResourceState resource)
        {
            base.Granted(kernel, task, resource);
            places[resource] = calls[resource].WasQueued ? Asleep : kernel.Stamp();
        }

        public override TaskState? Released(Kernel kernel, TaskState task, ResourceState resource)
        {
            var woken = base.Released(kernel, task, resource);
            if (places[resource] != Asleep)
            {
                task.Place = places[resource];
            }

            return woken;
        }

        /// <summary>Every caller whose turn comes before that of the next task uses it to fall asleep.</summary>
        public TaskState? Dispatch(Kernel kernel)
        {
            var next = inner.Dispatch(kernel);
            foreach (var server in kernel.Resources)
            {
                if (next is null || CallerComesBefore(server, next))
                {
                    places[server] = Asleep;
                }
            }

            return next;
        }

        private bool CallerComesBefore(ResourceState server, TaskState next)
        {
            int priority = calls[server].Priority;
            return priority > next.Priority || (priority == next.Priority && places[server] < next.Place);
        }

        private void Start(Kernel kernel)
        {
            calls.Clear(kernel);
            places.Clear(kernel);
        }

        private void NoteCall(TaskState caller, ResourceState server) =>
            calls[server] = new Call(caller.Priority, WasQueued: caller.WaitsOn is not null);
    }

    /// <summary>A call, as it was when the server accepted it.</summary>
    private readonly record struct Call(int Priority, bool WasQueued);
}
