using System.Globalization;

namespace Priocheck.Logs;

/// <summary>What a line of a log reports.</summary>
// The order is that of enum pc_event_kind in the C harness, and is part of a frame's checksum.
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

/// <summary>One line of a log.</summary>
public readonly record struct LogEvent
{
    internal LogEvent(EventKind kind, string task, string? subject, double time)
    {
        Kind = kind;
        Task = task;
        Subject = subject;
        Time = time;
    }

    /// <summary>What happened.</summary>
    public EventKind Kind { get; }

    /// <summary>The client or server that logged it.</summary>
    public string Task { get; }

    /// <summary>The server, lock or client that the event names, or the caller on whose behalf a server works.</summary>
    public string? Subject { get; }

    /// <summary>When, in the scenario's units.</summary>
    public double Time { get; }

    internal static ImmutableArray<string> Phrases { get; } =
    [
        "Begins execution",
        "Ends execution",
        "Begins Suspension",
        "Ends Suspension",
        "Calls server:",
        "Requests lock:",
        "Acquires lock:",
        "Releases lock:",
        "Times out on lock:",
        "Sets priority:",
        "Ends Call with server:",
    ];

    internal string TimeText => Time.ToString("0.###", CultureInfo.InvariantCulture);

    /// <summary>The line as the report prints it.</summary>
    public override string ToString()
    {
        string behalf = Kind <= EventKind.EndsSuspension && Subject is not null ? " on behalf of:" : "";
        return $"{$"[Task: {Task} {Phrases[(int)Kind]}{behalf}", -42} {Subject, -3} at t = {TimeText}]";
    }

    /// <summary>The same event, at whatever time.</summary>
    internal bool SameAs(in LogEvent other) =>
        Kind == other.Kind
        && string.Equals(Task, other.Task, StringComparison.OrdinalIgnoreCase)
        && string.Equals(Subject, other.Subject, StringComparison.OrdinalIgnoreCase);
}
