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
        var (observer, scheduler) = (
            new ModelTimeline(scenario, protocol),
            ReferenceModel.For(protocol, choices, faults)
        );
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
            if (
                task.Activity is Activity.NotStarted or Activity.Finished
                || task.Next == kernel.Script.Clients[task.Index].End
            )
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
                lane.Standings.Add(
                    kernel.Now,
                    until,
                    new(task.Priority > priorities.Length ? null : priorities[task.Priority - 1], raised)
                );
            }
        }
    }

    private Doing DoingOf(Kernel kernel, TaskState task)
    {
        string? NameOf(ResourceState? resource) =>
            resource is null ? null : kernel.Script.Resources[resource.Index].Name;
        var holds = holdings[task.Next];
        return task switch
        {
            { Activity: Activity.Suspended } => new(State.Suspended, holds),
            { Activity: Activity.Blocked } when task.WaitsOn == task.Wants => new(
                State.DirectlyBlocked,
                holds,
                NameOf(task.Wants)
            ),
            { Activity: Activity.Blocked } => new(
                State.CeilingBlocked,
                holds,
                NameOf(task.Wants),
                NameOf(task.WaitsOn)
            ),
            _ when task == kernel.Running => Doing.Runs(holds),
            _ => IsInverted(kernel, task) ? new(heldBack, holds) : Doing.IsPreempted(holds),
        };
    }

    private void Close(Kernel kernel, EventLog log)
    {
        Record(kernel, double.PositiveInfinity);
        foreach (var (logged, owner) in log.Events.Zip(owners))
        {
            // A last call to an empty entry logs nothing when it returns.
            var lane = lanes[owner];
            lane.Finish =
                kernel.Tasks[owner].Activity != Activity.Finished ? double.PositiveInfinity
                : logged.Kind == EventKind.CallsServer && lane.States is [.., var last] ? Math.Max(logged.Time, last.To)
                : logged.Time;
        }
    }
}
