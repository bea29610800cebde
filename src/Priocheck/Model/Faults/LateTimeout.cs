namespace Priocheck.Model.Faults;

/// <summary>Linux's priority-inheritance futexes on one processor.</summary>
internal sealed class LateTimeout()
    : Fault(
        "late-timeout",
        "a waiter gives up only when it next runs, which the holder that it boosted prevents",
        "a timeout does not bound blocking"
    )
{
    public override Rules Apply(Rules rules) => rules with { GivesUpOnTime = false };
}
