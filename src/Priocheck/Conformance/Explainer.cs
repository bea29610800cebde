using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Conformance;

/// <summary>Says who should have run at the first difference, and why, by watching the model reach it.</summary>
internal sealed class Explainer : IScheduleObserver
{
    private readonly HashSet<TaskState> started = [];
    private readonly bool inherits;
    private readonly LogEvent? actual;
    private readonly int index;
    private int logged;
    private int agreedUntil;
    private (int Time, string Text, bool IsSameTask)? expectation;

    private Explainer(Protocol protocol, LogEvent? actual, int index) =>
        (inherits, this.actual, this.index) = (protocol is Protocol.Inheritance or Protocol.Ceiling, actual, index);

    public static string Explain(Protocol protocol, Scheduler model, Scenario scenario, EventLog log, int index)
    {
        LogEvent? actual = index < log.Events.Length ? log.Events[index] : null;
        var watcher = new Explainer(protocol, actual, index);
        var expected = model.Run(scenario, watcher);
        string instead = actual is { } other
            ? $"{Actor(other)} ran"
            : log.Ending switch
            {
                Ending.Deadlock => "the tasks deadlocked",
                Ending.Complete => "the test ended",
                _ => "the log stops",
            };
        if (index >= expected.Events.Length)
        {
            string end = expected.Ending == Ending.Complete ? "the test to end" : $"a deadlock ({Waits(model.Kernel)})";
            return $"t = {watcher.agreedUntil}: expected {end}, but {instead}";
        }

        var due = expected.Events[index];
        if (actual is { } same && same.SameAs(due))
        {
            return $"t = {due.TimeText}: expected {Actor(due)} to {Deed(due)}, but it did so at t = {same.TimeText}";
        }

        var (time, text, isSameTask) = watcher.expectation!.Value;
        return isSameTask
            ? $"t = {due.TimeText}: expected {Actor(due)} to {Deed(due)}, but first {Actor(actual!.Value)} came to {Deed(actual.Value)}"
            : $"t = {time}: expected {text}, but {instead}{watcher.Objection}";
    }

    /// <summary>Why, in the model, the task that ran could not.</summary>
    private string Objection { get; set; } = "";

    public void Passes(Kernel kernel, int until) => Watch(kernel, until);

    public void Logs(Kernel kernel, int index)
    {
        Watch(kernel, kernel.Now);
        started.Add(kernel.Running!);
        logged = index + 1;
        agreedUntil = index < this.index ? kernel.Now : agreedUntil;
    }

    private static string Actor(LogEvent logged) =>
        logged.Kind <= EventKind.EndsSuspension && logged.Subject is not null
            ? $"{logged.Task} (for {logged.Subject})"
            : logged.Task;

    private static string Deed(LogEvent logged) =>
        logged.Kind switch
        {
            EventKind.BeginsExecution => "begin a run",
            EventKind.EndsExecution => "end its run",
            EventKind.BeginsSuspension => "suspend",
            EventKind.EndsSuspension => "end its suspension",
            EventKind.CallsServer => $"call {logged.Subject}",
            EventKind.RequestsLock => $"ask for {logged.Subject}",
            EventKind.AcquiresLock => $"get {logged.Subject}",
            EventKind.ReleasesLock => $"release {logged.Subject}",
            EventKind.TimesOut => $"give up on {logged.Subject}",
            EventKind.SetsPriority => $"set the priority of {logged.Subject}",
            _ => $"return from {logged.Subject}",
        };

    private static string Name(Kernel kernel, TaskState task) => kernel.Script.Names[task.Index];

    private static string Name(Kernel kernel, ResourceState resource) => kernel.Script.Resources[resource.Index].Name;

    /// <summary>The client, or the server in which it is.</summary>
    private static string Actor(Kernel kernel, TaskState task) =>
        kernel.Script.Names[kernel.Script.Operations[task.Next].Actor];

    private static string Waits(Kernel kernel) =>
        string.Join(
            ", ",
            kernel
                .Tasks.ToArray()
                .Where(task => task.WaitsOn?.Holder is not null)
                .Take(6)
                .Select(task =>
                    $"{Name(kernel, task)} waits for {Name(kernel, task.WaitsOn!.Holder!)} in {Name(kernel, task.WaitsOn)}"
                )
        );

    /// <summary>"C1's priority (C1 waits for S1, S1 for S2)", or the ceiling at which the task runs.</summary>
    private string Boost(Kernel kernel, TaskState task)
    {
        var tasks = kernel.Tasks.ToArray();
        List<TaskState> chain = [task];
        while (
            inherits
            && chain[0].Priority > chain[0].BasePriority
            && tasks.FirstOrDefault(waiter =>
                waiter.WaitsOn?.Holder == chain[0] && waiter.Priority == task.Priority && !chain.Contains(waiter)
            )
                is { } lender
        )
        {
            chain.Insert(0, lender);
        }

        var held = kernel
            .Resources.ToArray()
            .Where(resource => resource.Holder == task)
            .MaxBy(resource => resource.Ceiling);
        if (chain.Count == 1)
        {
            return held is null ? "a raised priority"
                : held.Ceiling == task.Priority ? $"the ceiling of {Name(kernel, held)}"
                : $"a priority above every client's, since {Name(kernel, task)} holds {Name(kernel, held)}";
        }

        List<string> links = [];
        foreach (var (waiter, holder) in chain.Zip(chain.Skip(1)))
        {
            string resource = Name(kernel, waiter.WaitsOn!);
            links.Add(
                waiter.WaitsOn == waiter.Wants
                    ? $"{Actor(kernel, waiter)} {(links.Count == 0 ? "waits " : "")}for {resource}"
                    : $"{Actor(kernel, waiter)} is barred by the ceiling of {resource}"
            );
            if (Actor(kernel, holder) is var inner && inner != resource)
            {
                links.Add(waiter.WaitsOn!.IsServer ? $"{resource} for {inner}" : $"which {Name(kernel, holder)} holds");
            }
        }

        return $"{Name(kernel, chain[0])}'s priority ({string.Join(", ", links)})";
    }

    private string Reason(Kernel kernel, TaskState task, TaskState? rival) =>
        task.HasTimedOut ? ", its timeout being due"
        : task.Priority > task.BasePriority ? $" at {Boost(kernel, task)}"
        : rival is not { Activity: Activity.Ready } ? ""
        : rival.Priority == task.Priority ? $", being ahead of its equal {Name(kernel, rival)}"
        : rival.PreviousPriority > rival.Priority ? $", since {Name(kernel, rival)} has dropped below it"
        : $", being more urgent than {Name(kernel, rival)}";

    private static string ObjectionTo(Kernel kernel, TaskState? rival) =>
        rival switch
        {
            { Activity: Activity.Blocked, WaitsOn: { } barrier, Wants: { } wanted } when barrier != wanted => kernel
                .Running
                ?.Priority == rival.Priority
                ? ""
                : $", though the ceiling of {Name(kernel, barrier)} bars {Name(kernel, rival)} from {Name(kernel, wanted)}",
            { Activity: Activity.Blocked, WaitsOn: { } wanted } =>
                $", though {Name(kernel, rival)} must wait for {Name(kernel, wanted)}"
                    + (wanted.Holder is { } holder ? $" until {Name(kernel, holder)} has left it" : ""),
            { Activity: Activity.Suspended or Activity.NotStarted } =>
                $", though {Name(kernel, rival)} is not due until t = {rival.Due}",
            _ => "",
        };

    // Of the states between the last event that agrees and the first that does not, the last one before the actual event counts.
    private void Watch(Kernel kernel, int until)
    {
        // A run that ends took the time before it; any other event shows who ran at its own instant.
        var (then, tookTime) = (Math.Round(actual?.Time ?? -1), actual?.Kind == EventKind.EndsExecution);
        if (
            logged != index
            || ((kernel.Now > then || (kernel.Now == then && tookTime)) && expectation is { IsSameTask: false })
        )
        {
            return;
        }

        var rival = ClientOf(kernel);
        Objection = ObjectionTo(kernel, rival);
        int time =
            !tookTime && then >= kernel.Now && then <= until ? (int)then : Math.Max(kernel.RunningSince, agreedUntil);
        if (kernel.Running is not { } task)
        {
            expectation = (time, "nobody to run", false);
            return;
        }

        string verb =
            !started.Contains(task) ? "start"
            : kernel.RunningSince < time ? "go on"
            : "resume";
        expectation = (time, $"{Actor(kernel, task)} to {verb}{Reason(kernel, task, rival)}", task == rival);
    }

    /// <summary>The client that logged the actual event, perhaps from inside servers.</summary>
    private TaskState? ClientOf(Kernel kernel)
    {
        int IndexOf(string? name) => kernel.Script.Names.IndexOf(name!, 0, StringComparer.OrdinalIgnoreCase);

        int clients = kernel.Script.Clients.Length;
        int owner = IndexOf(actual?.Task);
        owner =
            owner >= clients && actual is { Kind: <= EventKind.EndsSuspension } served
                ? IndexOf(served.Subject)
                : owner;
        return owner < 0 ? null
            : owner < clients ? kernel.Tasks[owner]
            : kernel.Resources[owner - clients].Holder;
    }
}
