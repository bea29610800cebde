namespace Priocheck.Model.Faults;

internal sealed class RestoreSaved()
    : Fault(
        "restore-saved",
        "an unlock restores the priority seen at the lock, losing a boost that is still owed",
        "blocking behind nested locks is unbounded"
    )
{
    public override Rules Apply(Rules rules) =>
        rules with
        {
            Revise = review => review.Cause == Cause.Release ? review.PriorityAtEntry : rules.Revise(review),
        };
}
