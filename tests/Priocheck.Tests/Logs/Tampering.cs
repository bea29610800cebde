using System.Text.RegularExpressions;
using Priocheck.Logs;

namespace Priocheck.Tests.Logs;

/// <summary>Changes what one scenario of a capture did, so that the capture must no longer be accepted.</summary>
internal sealed partial class Tampering(Random random)
{
    /// <summary>The tolerance that docs/logs.md states, and enough for the log's own distance from the model.</summary>
    private static double Tolerance(double time) => 0.5 + (0.1 * time) + 0.2;

    /// <param name="capture">A capture, or a log without frames.</param>
    /// <param name="scenarios">How many of its first scenarios may be chosen.</param>
    public string Change(string capture, int scenarios)
    {
        var found = LogAndEnd().Matches(capture)[random.Next(scenarios)];
        var lines = LogReader.Lines(new StringReader(found.Value)).ToArray();
        LogEvent[] events = [.. lines.Where(line => line.Kind == LineKind.Event).Select(line => line.Event)];
        var ending = lines.Single(line => line.Kind == LineKind.Ending).Ending;
        var end = found.Groups["end"];
        bool isExact = end.Success && capture[..found.Index].TrimEnd().EndsWith("logical", StringComparison.Ordinal);
        var original = new EventLog([.. events], ending, isExact ? Clock.Logical : Clock.Wall);

        var changed = Change(original);
        while (changed.ToString() == original.ToString())
        {
            changed = Change(original);
        }

        // With a new checksum it is the kernel's doing; with the old one, the wire's.
        bool hasNewSum = end.Success && random.Next(3) > 0;
        string last = hasNewSum ? EndFrame(changed) : end.Value;
        return capture[..found.Index] + changed + last + capture[(found.Index + found.Length)..];
    }

    private static string EndFrame(EventLog log) =>
        $"priocheck: end events={log.Events.Length} sum={Frame.Checksum(log.Events.AsSpan()):x8}\n";

    private static LogEvent At(LogEvent logged, double time) => new(logged.Kind, logged.Task, logged.Subject, time);

    [GeneratedRegex(@"(?:\[Task.*\n)+\*{5}.*\n(?<end>priocheck: end.*\n)?")]
    private static partial Regex LogAndEnd();

    private EventLog Change(EventLog log)
    {
        var events = log.Events;
        int at = random.Next(events.Length);
        int other = random.Next(events.Length);
        var one = events[at];
        double shift = Shift(one.Time, log.Clock);
        Func<ImmutableArray<LogEvent>>[] changes =
        [
            () => events.RemoveAt(at),
            () => events.Insert(at, At(events[other], one.Time)),
            () => [.. events.Take(at)],
            () => Swapped(events, at, other),
            () => events.SetItem(at, new(one.Kind, "Stranger", one.Subject, one.Time)),
            () => events.SetItem(at, new(one.Kind, one.Task, "Stranger", one.Time)),
            () => events.SetItem(at, At(one, one.Time + shift)),
            () => one.Time >= shift ? events.SetItem(at, At(one, one.Time - shift)) : events,
            () => [.. events.Select((logged, i) => i < at ? logged : At(logged, logged.Time + shift))],
            () => [.. events.Select((logged, i) => i == events.Length - 1 ? logged : At(logged, 0))],
            () => Backwards(events, at),
        ];
        int choice = random.Next(changes.Length + 1);
        var otherEnding = log.Ending == Ending.Complete ? Ending.Deadlock : Ending.Complete;
        return choice < changes.Length
            ? new(changes[choice](), log.Ending, log.Clock)
            : new(events, random.Next(2) == 0 ? otherEnding : Ending.CutOff, log.Clock);
    }

    private double Shift(double time, Clock clock)
    {
        double least = clock == Clock.Logical ? 0.001 : Tolerance(time);
        double[] more = [0, 1, 500];
        return least + more[random.Next(more.Length)];
    }

    /// <summary>The times stay in their places, so only the order gives it away.</summary>
    private static ImmutableArray<LogEvent> Swapped(ImmutableArray<LogEvent> events, int at, int other) =>
        events.SetItem(at, At(events[other], events[at].Time)).SetItem(other, At(events[at], events[other].Time));

    private static ImmutableArray<LogEvent> Backwards(ImmutableArray<LogEvent> events, int at) =>
        at > 0 && events[at - 1].Time >= 0.001
            ? events.SetItem(at, At(events[at], events[at - 1].Time - 0.001))
            : events;
}
