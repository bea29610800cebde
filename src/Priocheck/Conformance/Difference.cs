using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Conformance;

/// <summary>Where a runtime's log leaves the model's.</summary>
internal static class Difference
{
    /// <summary>The report's allowance for the time of the last event.</summary>
    private const double MostDrift = 0.05;

    /// <summary>Whether the scheduler gives this log for the scenario.</summary>
    public static bool Reproduces(this Scheduler scheduler, Scenario scenario, EventLog actual)
    {
        var ending = scheduler.Simulate(scenario.Script);
        return scheduler.Events.Length == actual.Events.Length && First(scheduler.Events, ending, actual) is null;
    }

    /// <summary>The index of the first event that differs; the number of events for the last line; null if none does.</summary>
    public static int? First(ReadOnlySpan<LogEvent> expected, Ending ending, EventLog actual)
    {
        var events = actual.Events.AsSpan();
        int common = Math.Min(expected.Length, events.Length);
        for (int i = 0; i < common; i++)
        {
            bool isOnTime =
                actual.Clock == Clock.Logical
                    ? events[i].Time == expected[i].Time
                    : events[i].Kind != EventKind.TimesOut || WaitedAsLong(expected, events, i);
            if (!isOnTime || !events[i].SameAs(expected[i]))
            {
                return i;
            }
        }

        return expected.Length == events.Length && ending == actual.Ending ? null : common;
    }

    /// <summary>For logs in the same order: why the times deserve a warning, if they do.</summary>
    public static string? Drift(EventLog expected, EventLog actual) =>
        (expected.Events, actual.Events) is ([.., var due], [.., var last])
        && Math.Abs(last.Time - due.Time) > (MostDrift * Math.Max(1, due.Time)) + 1e-9
            ? $"the order is right, but the last event is at t = {last.TimeText} rather than {due.TimeText}, which is off by more than 5%"
            : null;

    // Elsewhere a wrong time shows as a wrong order, but a timeout can be early or late with nobody there to see it.
    private static bool WaitedAsLong(ReadOnlySpan<LogEvent> expected, ReadOnlySpan<LogEvent> actual, int index)
    {
        int request = index - 1;
        while (
            request > 0
            && !(expected[request].Kind == EventKind.RequestsLock && expected[request].Task == expected[index].Task)
        )
        {
            request--;
        }

        double due = request < 0 ? 0 : expected[index].Time - expected[request].Time;
        return request < 0 || Math.Abs(actual[index].Time - actual[request].Time - due) <= 0.5 + (2 * MostDrift * due);
    }
}
