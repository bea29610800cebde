using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Model;

/// <summary>
/// An event with the client behind it, what that client holds at it, and which of its outermost critical regions that
/// is.
/// </summary>
internal sealed record Moment(Client Client, LogEvent Event, ImmutableArray<string> Held, int Region)
{
    /// <summary>What the client holds both at this event and at its next.</summary>
    public ImmutableArray<string> Kept { get; init; } = [];
}

/// <summary>
/// Follows each client through a log, from the scenario's steps alone: it shares no code with the model.
/// </summary>
internal sealed class Replay
{
    private readonly Scenario scenario;
    private readonly Client client;
    private readonly Queue<Moment> ahead = [];
    private ImmutableArray<string> held = [];
    private int region;

    private Replay(Scenario scenario, Client client)
    {
        this.scenario = scenario;
        this.client = client;
        Expect(client.Steps, client.Name, null);
    }

    /// <summary>
    /// Also asserts that each client keeps to its own steps, and that the log is complete only if all have ended.
    /// </summary>
    public static List<Moment> Of(Scenario scenario, EventLog log)
    {
        Replay[] clients = [.. scenario.Clients.Select(client => new Replay(scenario, client))];
        List<Moment> moments =
        [
            .. log.Events.Select(entry => Assert.Single(clients, client => client.IsAt(entry)).Take(entry)),
        ];
        Assert.Equal(log.Ending == Ending.Complete, clients.All(client => client.ahead.Count == 0));
        return moments;
    }

    private bool IsAt(LogEvent entry)
    {
        // A timeout comes where the acquisition would have.
        var kind = entry.Kind == EventKind.TimesOut ? EventKind.AcquiresLock : entry.Kind;
        return ahead.TryPeek(out var next) && next.Event.SameAs(new LogEvent(kind, entry.Task, entry.Subject, 0));
    }

    private Moment Take(LogEvent entry)
    {
        var moment = ahead.Dequeue() with { Event = entry };
        if (entry.Kind == EventKind.TimesOut)
        {
            moment = moment with { Held = moment.Held.Remove(entry.Subject!) };
            var unlock = new LogEvent(EventKind.ReleasesLock, entry.Task, entry.Subject, 0);
            while (!ahead.Dequeue().Event.SameAs(unlock))
            {
                // The task skips its critical region.
            }
        }

        return moment with
        {
            Kept = ahead.TryPeek(out var next) ? [.. moment.Held.Intersect(next.Held)] : [],
        };
    }

    private void Expect(ImmutableArray<Step> steps, string task, string? caller)
    {
        void Add(EventKind kind, string? subject) =>
            ahead.Enqueue(new Moment(client, new LogEvent(kind, task, subject, 0), held, region));

        foreach (var step in steps)
        {
            region += held.IsEmpty ? 1 : 0;
            switch (step.Kind)
            {
                case StepKind.Run:
                    Add(EventKind.BeginsExecution, caller);
                    Add(EventKind.EndsExecution, caller);
                    break;
                case StepKind.Suspend:
                    Add(EventKind.BeginsSuspension, caller);
                    Add(EventKind.EndsSuspension, caller);
                    break;
                case StepKind.Call:
                    Add(EventKind.CallsServer, step.Name);
                    held = held.Add(step.Name!);
                    Expect(scenario.EntryOf(step).Steps, step.Name!, task);
                    held = held.Remove(step.Name!);
                    break;
                case StepKind.Lock:
                    Add(EventKind.RequestsLock, step.Name);
                    held = held.Add(step.Name!);
                    Add(EventKind.AcquiresLock, step.Name);
                    break;
                case StepKind.Unlock:
                    Add(EventKind.ReleasesLock, step.Name);
                    held = held.Remove(step.Name!);
                    break;
                default:
                    Add(EventKind.SetsPriority, step.Name ?? client.Name);
                    break;
            }
        }
    }
}
