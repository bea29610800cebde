namespace Priocheck.Logs;

/// <summary>How far a time on the wall clock may be from the expected one. docs/logs.md states these rules.</summary>
internal static class WallTolerance
{
    /// <summary>The report's allowance for the time of the last event. Beyond it a pass gets a warning.</summary>
    public const double MostDrift = 0.05;

    /// <summary>Within this, an event is nearer to its own instant than to any other.</summary>
    public const double HalfAUnit = 0.5;

    /// <summary>Keeps a time that is just on a limit from being rounded over it.</summary>
    public const double Rounding = 1e-9;

    /// <summary>Whether a time, or a length of time, is off by at most half a unit and 10%.</summary>
    public static bool Allows(double due, double actual) =>
        Math.Abs(actual - due) <= HalfAUnit + (2 * MostDrift * due) + Rounding;

    /// <summary>Why an event's time cannot be trusted, as a clause; null if it can.</summary>
    /// <param name="number">Its place in the log, from 1.</param>
    /// <param name="actual">The event.</param>
    /// <param name="before">The time of the event before it.</param>
    /// <param name="due">Its expected time; null once the log has left the expected order.</param>
    public static string? Doubt(long number, in LogEvent actual, double before, LogEvent? due)
    {
        if (actual.Time < before)
        {
            return $"time goes backwards at event {number}, to t = {actual.TimeText}";
        }

        return due is { } expected && !Allows(expected.Time, actual.Time)
            ? $"event {number} is at t = {actual.TimeText} rather than {expected.TimeText}, "
                + "which is off by more than half a unit and 10%"
            : null;
    }
}
