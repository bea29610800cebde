using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Model;

/// <summary>Small scenarios in, and the part of the log that matters out.</summary>
internal static class Schedule
{
    /// <summary>Each client is written "NAME PRIORITY START: STEP, STEP".</summary>
    public static Scenario Of(params string[] clients) =>
        Scenario.Parse("clients:\n" + string.Concat(clients.Select(ToYaml)));

    public static EventLog Under(this Scenario scenario, Protocol protocol, params string[] choices) =>
        ReferenceModel.For(protocol, Choices.Permitted(protocol, choices)[0]).Run(scenario);

    /// <summary>Who logged the events of one kind, and when: "Low@0 High@2".</summary>
    public static string Times(this EventLog log, EventKind kind)
    {
        var ofKind = log.Events.Where(entry => entry.Kind == kind);
        return string.Join(' ', ofKind.Select(entry => $"{entry.Task}@{entry.TimeText}"));
    }

    public static string Ends(this EventLog log) => log.Times(EventKind.EndsExecution);

    public static string Acquisitions(this EventLog log) => log.Times(EventKind.AcquiresLock);

    private static string ToYaml(string client)
    {
        string[] words = client.Split(' ', 4);
        string start = words[2].TrimEnd(':');
        return $"  {words[0]}: {{priority: {words[1]}, start: {start}, steps: [{words[3]}]}}\n";
    }
}
