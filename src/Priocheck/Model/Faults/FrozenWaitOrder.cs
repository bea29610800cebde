using Priocheck.Model.Faults.Common;

namespace Priocheck.Model.Faults;

/// <summary>Linux's plain futexes. Even a newcomer is compared with a waiter's old priority.</summary>
internal sealed class FrozenWaitOrder()
    : Fault(
        "frozen-wait-order",
        "waiters are served by the priority that each had when it came",
        "a waiter that is raised can be blocked by every less urgent one, even by those who come later"
    )
{
    public override Rules Apply(Rules rules)
    {
        var onArrival = new ArrivalPriorities();
        return onArrival.Subscribe(rules) with { Rank = onArrival.Of };
    }
}
