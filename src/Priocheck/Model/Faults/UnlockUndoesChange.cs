namespace Priocheck.Model.Faults;

internal sealed class UnlockUndoesChange()
    : Fault(
        "unlock-undoes-change",
        "an unlock falls back to the priority given at creation",
        "a task whose priority was set runs at the wrong one, and delays or is delayed without bound"
    )
{
    public override Rules Apply(Rules rules) =>
        rules with
        {
            Revise = review =>
            {
                if (review.Cause == Cause.Release)
                {
                    review.Task.BasePriority = review.Task.InitialPriority;
                }

                return rules.Revise(review);
            },
        };
}
