using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Reports.Timelines;

/// <summary>The timeline of a simulation. The model knows every priority, and why each client waits.</summary>
internal sealed class ModelTimeline : IScheduleObserver
{
    private readonly ImmutableArray<ImmutableList<string>> holdings;
    private readonly ImmutableArray<Lane> lanes;
    private readonly List<int> owners = [];
    private readonly State heldBack;

    private ModelTimeline(Scenario scenario, Protocol protocol)
    {
        holdings = Holdings.Of(scenario.Script);
        lanes = [.. scenario.Clients.Select(client => new Lane(client.Name, client.Priority, client.Start))];

        // A holder that cannot be preempted has a ceiling above every client.
        heldBack = protocol is Protocol.ImmediateCeiling or Protocol.NonPreemptive
            ? State.CeilingBlocked
            : State.InheritanceBlocked;
    }

    public static Timeline Of(
        Scenario scenario,
        Protocol protocol,
        Choices choices = default,
        IEnumerable<Fault>? faults = null
    )
    {
        var observer = new ModelTimeline(scenario, protocol);
        var scheduler = ReferenceModel.For(protocol, choices, faults);
        var log = scheduler.Run(scenario, observer);
        observer.Close(scheduler.Kernel, log);
        return new(log, observer.lanes, [.. observer.owners], scheduler.Kernel.Now);
    }

    public void Passes(Kernel kernel, int until) => Record(kernel, until);

    public void Logs(Kernel kernel, int index) => owners.Add(kernel.Running!.Index);

    private static bool IsInverted(Kernel kernel, TaskState task) =>
        task.Activity != Activity.Suspended
        && (kernel.Running is not { } running || running.BasePriority < task.BasePriority);

    private void Record(Kernel kernel, double until)
    {
        var priorities = kernel.Script.Priorities;
        foreach (var task in kernel.Tasks)
        {
            bool isActive = task.Activity is not (Activity.NotStarted or Activity.Finished);
            bool hasStepsLeft = task.Next != kernel.Script.Clients[task.Index].End;
            if (!isActive || !hasStepsLeft)
            {
                continue;
            }

            var lane = lanes[task.Index];
            lane.States.Add(kernel.Now, until, DoingOf(kernel, task));
            if (IsInverted(kernel, task))
            {
                lane.Inversions.Add(kernel.Now, until, true);
            }

            bool raised = task.Priority > task.BasePriority;
            if (raised || task.Priority != task.InitialPriority)
            {
                bool isAboveAll = task.Priority > priorities.Length;
                int? priority = isAboveAll ? null : priorities[task.Priority - 1];
                lane.Standings.Add(kernel.Now, until, new Standing(priority, raised));
            }
        }
    }

    private Doing DoingOf(Kernel kernel, TaskState task)
    {
        string? NameOf(ResourceState? resource) =>
            resource is null ? null : kernel.Script.Resources[resource.Index].Name;

        var holds = holdings[task.Next];
        if (task.Activity == Activity.Suspended)
        {
            return new(State.Suspended, holds);
        }

        if (task.Activity == Activity.Blocked)
        {
            return task.WaitsOn == task.Wants
                ? new(State.DirectlyBlocked, holds, NameOf(task.Wants))
                : new(State.CeilingBlocked, holds, NameOf(task.Wants), BarredBy: NameOf(task.WaitsOn));
        }

        if (task == kernel.Running)
        {
            return Doing.Runs(holds);
        }

        return IsInverted(kernel, task) ? new(heldBack, holds) : Doing.IsPreempted(holds);
    }

    private void Close(Kernel kernel, EventLog log)
    {
        Record(kernel, double.PositiveInfinity);
        foreach (var (logged, owner) in log.Events.Zip(owners))
        {
            bool hasFinished = kernel.Tasks[owner].Activity == Activity.Finished;
            lanes[owner].Finish = hasFinished ? FinishOf(lanes[owner], logged) : double.PositiveInfinity;
        }
    }

    private static double FinishOf(Lane lane, LogEvent last)
    {
        // A last call to an empty entry logs nothing when it returns.
        bool endsInCall = last.Kind == EventKind.CallsServer && lane.States.Count > 0;
        return endsInCall ? Math.Max(last.Time, lane.States[^1].To) : last.Time;
    }
}
