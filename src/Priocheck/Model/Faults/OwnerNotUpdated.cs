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

    public override Rules Apply(Rules rules) =>
        rules with
        {
            Heir = resource => resource.HolderHadWaited ? resource.PreviousHolder : resource.Holder,
        };
}
