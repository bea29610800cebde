namespace Priocheck.Model.Faults.Common;

/// <summary>The priority that each waiter had when it came, for kernels that never look at it again.</summary>
internal sealed class ArrivalPriorities
{
    private readonly PerTask<int> priorities = new();

    /// <summary>Adds the notifications that keep this record.</summary>
    public Rules Subscribe(Rules rules) =>
        rules with
        {
            Started = rules.Started + priorities.Clear,
            Arrived = rules.Arrived + Note,
        };

    public int Of(TaskState waiter) => priorities[waiter];

    private void Note(TaskState task) => priorities[task] = task.Priority;
}
