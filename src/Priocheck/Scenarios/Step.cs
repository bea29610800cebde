namespace Priocheck.Scenarios;

internal enum StepKind
{
    Run,
    Suspend,
    Call,
    Lock,
    Unlock,
    Priority,
}

/// <summary>One thing that a client or an entry does.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Amount">The duration, the timeout of a lock (0 for none), or the new priority.</param>
/// <param name="Name">The server, the lock, or the client whose priority is set (null for the one that runs the step).</param>
/// <param name="Entry">The entry that is called.</param>
internal readonly record struct Step(StepKind Kind, int Amount = 0, string? Name = null, string? Entry = null)
{
    public bool IsTimed => Kind == StepKind.Lock && Amount > 0;

    public static Step Run(int units) => new(StepKind.Run, units);

    public static Step Suspend(int units) => new(StepKind.Suspend, units);

    public static Step Call(string server, string entry) => new(StepKind.Call, 0, server, entry);

    public static Step Lock(string name, int timeout = 0) => new(StepKind.Lock, timeout, name);

    public static Step Unlock(string name) => new(StepKind.Unlock, 0, name);

    public static Step SetPriority(int priority, string? client = null) => new(StepKind.Priority, priority, client);

    public override string ToString() =>
        Kind switch
        {
            StepKind.Run => $"run {Amount}",
            StepKind.Suspend => $"suspend {Amount}",
            StepKind.Call => $"call {Name}.{Entry}",
            StepKind.Lock => IsTimed ? $"lock {Name} timeout {Amount}" : $"lock {Name}",
            StepKind.Unlock => $"unlock {Name}",
            _ => FormattableString.Invariant($"priority {Amount}") + (Name is null ? "" : $" of {Name}"),
        };
}
