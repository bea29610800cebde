namespace Priocheck.Logs;

internal enum LineKind
{
    Event,

    /// <summary>Test Complete, or Deadlock.</summary>
    Ending,

    /// <summary>A line by which the harness says what it runs.</summary>
    Frame,

    /// <summary>The report's "Unexpected exception in ... Task".</summary>
    Exception,

    /// <summary>Part of an event or of a last line, but not readable as one.</summary>
    Damaged,

    /// <summary>Anything else that a console shows.</summary>
    Noise,
}

/// <summary>One line of captured output.</summary>
/// <param name="Kind">What the line is.</param>
/// <param name="Number">Its number in the file, from 1.</param>
/// <param name="Event">The event, for that kind.</param>
/// <param name="Ending">The ending, for that kind.</param>
/// <param name="Text">
/// The line without colour codes, or for a frame what follows its mark; empty for an event or an ending.
/// </param>
internal readonly record struct LogLine(
    LineKind Kind,
    long Number,
    LogEvent Event = default,
    Ending Ending = default,
    string Text = ""
)
{
    public override string ToString() =>
        Kind switch
        {
            LineKind.Event => Event.ToString(),
            LineKind.Ending => EventLog.LastLine(Ending),
            _ => Text,
        };
}
