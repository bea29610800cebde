using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>
/// GNAT's Set_Priority, which acts and yields at once even inside a protected action, where RM D.5.1(10) defers both.
/// </summary>
internal sealed class ChangeYields()
    : Fault(
        "change-yields",
        "a new priority takes effect even inside a critical region, "
            + "and a task that sets its own goes behind its equals there",
        "an equal can start while the lock is held, and then block on it"
    )
{
    public override Protocol DepartsFrom => Protocol.ImmediateCeiling;

    public override bool CanAffect(Protocol protocol) => protocol is Protocol.ImmediateCeiling or Protocol.Inheritance;

    public override Rules Apply(Rules rules)
    {
        bool SetPriority(Kernel kernel, TaskState setter, TaskState subject, int priority)
        {
            bool isDone = rules.SetPriority(kernel, setter, subject, priority);
            if (isDone && subject == setter)
            {
                kernel.GoBehindEquals(setter);
            }

            return isDone;
        }

        return rules with
        {
            DefersChange = (_, _) => false,
            SetPriority = SetPriority,
        };
    }
}
