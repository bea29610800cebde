using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>
/// GNAT's Set_Priority, which yields at once even inside a protected action, where RM D.5.1 defers the change.
/// </summary>
internal sealed class ChangeYields()
    : Fault(
        "change-yields",
        "a task that sets its own priority goes behind its equals, even while it runs at a ceiling",
        "a task at that ceiling can start while the lock is held, and then block on it"
    )
{
    public override Protocol DepartsFrom => Protocol.ImmediateCeiling;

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
            SetPriority = SetPriority,
        };
    }
}
