namespace Priocheck.Model.Faults;

internal sealed class OneStepDown()
    : Fault(
        "one-step-down",
        "a task that was boosted twice is lowered only once",
        "it goes on delaying more urgent tasks after its critical region, without bound"
    )
{
    public override Rules Apply(Rules rules) =>
        rules with
        {
            Revise = review =>
                review is { Cause: Cause.Release, Task: var task } && task.PreviousPriority < task.Priority
                    ? Math.Max(rules.Revise(review), task.PreviousPriority)
                    : rules.Revise(review),
        };
}
