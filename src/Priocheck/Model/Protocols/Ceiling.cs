using Priocheck.Scenarios;

namespace Priocheck.Model.Protocols;

internal sealed class Ceiling()
    : ProtocolRules(
        Protocol.Ceiling,
        "inheritance, and a task gets a free resource only if its priority is above the ceiling of all that "
            + "others hold",
        "a task is blocked by at most one lower critical region, and deadlock is impossible"
    )
{
    public override Rules Rules { get; } =
        new()
        {
            Owed = Inheritance.HighestBlocked,
            Bars = (task, held) => task.Priority <= held.Ceiling,
            Release = () => new Release.WakeAllUnbarred(),
        };
}
