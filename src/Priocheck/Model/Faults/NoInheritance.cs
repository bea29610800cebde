namespace Priocheck.Model.Faults;

/// <summary>As with GNAT's Ceiling_Locking on Linux without privilege.</summary>
internal sealed class NoInheritance()
    : Fault(
        "no-inheritance",
        "the protocol is silently absent, and holders keep their own priority",
        "blocking is unbounded, since any task of middle priority can delay a holder"
    )
{
    public override Rules Apply(Rules rules) =>
        rules with
        {
            Owed = (_, task) => task.BasePriority,
            Bars = (_, _) => false,
        };
}
