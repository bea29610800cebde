namespace Priocheck.Logs;

/// <summary>What a line of a log reports.</summary>
// The numbers are part of a frame's checksum, so a new kind goes last.
public enum EventKind
{
    /// <summary>A <c>run</c> step starts.</summary>
    BeginsExecution,

    /// <summary>A <c>run</c> step has used its time.</summary>
    EndsExecution,

    /// <summary>A <c>suspend</c> step starts.</summary>
    BeginsSuspension,

    /// <summary>The task runs again after a <c>suspend</c> step.</summary>
    EndsSuspension,

    /// <summary>The task is about to call a server.</summary>
    CallsServer,

    /// <summary>The task is about to ask for a lock.</summary>
    RequestsLock,

    /// <summary>The task runs on, holding the lock.</summary>
    AcquiresLock,

    /// <summary>The task is about to release a lock.</summary>
    ReleasesLock,

    /// <summary>The task runs on, having given up on the lock.</summary>
    TimesOut,

    /// <summary>The task is about to set a client's base priority.</summary>
    SetsPriority,

    /// <summary>A call has returned. The report defines it, but no expected log has it.</summary>
    EndsCall,
}

/// <summary>How one kind of event is printed and read. Tests hold the C and Ada harnesses to this table.</summary>
/// <param name="Kind">The kind.</param>
/// <param name="Phrase">What follows the task's name.</param>
/// <param name="IsOnBehalf">Its subject is a server's caller, after "on behalf of:"; a client's has none.</param>
internal sealed record EventDefinition(EventKind Kind, string Phrase, bool IsOnBehalf = false)
{
    /// <summary>In the order of <see cref="EventKind"/>.</summary>
    public static ImmutableArray<EventDefinition> All { get; } =
    [
        new(EventKind.BeginsExecution, "Begins execution", IsOnBehalf: true),
        new(EventKind.EndsExecution, "Ends execution", IsOnBehalf: true),
        new(EventKind.BeginsSuspension, "Begins Suspension", IsOnBehalf: true),
        new(EventKind.EndsSuspension, "Ends Suspension", IsOnBehalf: true),
        new(EventKind.CallsServer, "Calls server:"),
        new(EventKind.RequestsLock, "Requests lock:"),
        new(EventKind.AcquiresLock, "Acquires lock:"),
        new(EventKind.ReleasesLock, "Releases lock:"),
        new(EventKind.TimesOut, "Times out on lock:"),
        new(EventKind.SetsPriority, "Sets priority:"),
        new(EventKind.EndsCall, "Ends Call with server:"),
    ];

    public static EventDefinition Of(EventKind kind) => All[(int)kind];
}
