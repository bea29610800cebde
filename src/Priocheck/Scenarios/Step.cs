using Priocheck.Scenarios.Steps;

namespace Priocheck.Scenarios;

/// <summary>One thing that a client or an entry does.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Amount">The duration, the timeout of a lock (0 for none), or the new priority.</param>
/// <param name="Name">The server, the lock, or the client whose priority is set (null for the running one).</param>
/// <param name="Entry">The entry that is called.</param>
internal readonly record struct Step(StepKind Kind, int Amount = 0, string? Name = null, string? Entry = null)
{
    public StepDefinition Definition => StepKinds.All[(int)Kind];

    /// <summary>The units by which the step itself can lengthen a run.</summary>
    public int MostTime => Definition.Operations.Any(operation => operation.AmountIsTime) ? Amount : 0;

    public bool IsTimed => Kind == StepKind.Lock && Amount > 0;

    public static Step Run(int units) => new(StepKind.Run, units);

    public static Step Suspend(int units) => new(StepKind.Suspend, units);

    public static Step Call(string server, string entry) => new(StepKind.Call, 0, server, entry);

    public static Step Lock(string name, int timeout = 0) => new(StepKind.Lock, timeout, name);

    public static Step Unlock(string name) => new(StepKind.Unlock, 0, name);

    public static Step SetPriority(int priority, string? client = null) => new(StepKind.Priority, priority, client);

    public override string ToString() => Definition.Write(this);
}
