using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

internal sealed class OwnerNotUpdated()
    : Fault(
        "owner-not-updated",
        "after a hand-over, boosts go to the previous holder",
        "blocking behind the new holder is unbounded"
    )
{
    public override bool CanAffect(Protocol protocol) => protocol is Protocol.Inheritance or Protocol.Ceiling;

    public override Rules Apply(Rules rules)
    {
        var owners = new Owners();
        return rules with
        {
            Started = rules.Started + owners.Start,
            Granting = rules.Granting + owners.Note,
            Heir = owners.Of,
        };
    }

    private sealed class Owners
    {
        private readonly PerResource<TaskState?> lastHolders = new();

        /// <summary>Whom the kernel takes for the holder.</summary>
        private readonly PerResource<TaskState?> owners = new();

        public void Start(Kernel kernel)
        {
            lastHolders.Clear(kernel);
            owners.Clear(kernel);
        }

        public void Note(TaskState task, ResourceState resource)
        {
            bool hasWaited = task.WaitsOn is not null;
            owners[resource] = hasWaited ? lastHolders[resource] : task;
            lastHolders[resource] = task;
        }

        public TaskState? Of(ResourceState resource) => owners[resource];
    }
}
