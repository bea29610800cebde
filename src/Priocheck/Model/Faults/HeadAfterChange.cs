namespace Priocheck.Model.Faults;

/// <summary>
/// GNAT's Set_Priority on Linux, which yields for the caller and leaves any other task where the kernel puts it. RM
/// D.2.3(5) sends that one to the tail too.
/// </summary>
internal sealed class HeadAfterChange()
    : Fault(
        "head-after-change",
        "a task that sets its own priority goes behind its equals, "
            + "but one that another task lowers, or sets to the same value, does not",
        "a task can be delayed by one more turn of an equal for each change"
    )
{
    public override ImmutableArray<string> Breaks => ["goes-behind"];

    public override Rules Apply(Rules rules) =>
        rules with
        {
            GoesBehindWhenSet = (kernel, task) => task == kernel.Running && task.HeldCount == 0,
        };
}
