using System.Runtime.InteropServices;
using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Model;

/// <summary>Watches a simulation, to draw or explain it.</summary>
internal interface IScheduleObserver
{
    /// <summary>The kernel stays as it is now until the given time.</summary>
    void Passes(Kernel kernel, int until);

    /// <summary>The running task logs the event with this index.</summary>
    void Logs(Kernel kernel, int index);
}

/// <summary>The reference scheduler: one processor, preemptive, no time slicing. Time jumps from event to event.</summary>
internal sealed class Scheduler(Rules rules, Choices choices)
{
    private readonly Kernel kernel = new(rules, choices);
    private readonly List<LogEvent> events = [];
    private IScheduleObserver? observer;

    // No wake-up is due before this time. It may be early, when a waiter with a timeout got its lock.
    private int nextDue;

    /// <summary>The events of the last simulation.</summary>
    public ReadOnlySpan<LogEvent> Events => CollectionsMarshal.AsSpan(events);

    /// <summary>Whether a timeout fell due together with the wake-up of an equal. No standard orders two timers.</summary>
    public bool HadTimerTie { get; private set; }

    /// <summary>The state in which the last simulation ended.</summary>
    public Kernel Kernel => kernel;

    public EventLog Run(Scenario scenario, IScheduleObserver? watcher = null)
    {
        var ending = Simulate(scenario.Script, watcher);
        return new EventLog([.. events], ending, Clock.Logical);
    }

    /// <summary>Like <see cref="Run"/>, but leaves the log in <see cref="Events"/>.</summary>
    public Ending Simulate(Script script, IScheduleObserver? watcher = null)
    {
        kernel.Reset(script);
        events.Clear();
        (observer, nextDue, HadTimerTie) = (watcher, 0, false);
        while (true)
        {
            if (kernel.Now >= nextDue)
            {
                WakeThoseDue();
            }

            var task = Dispatch();
            if (task is not null && rules.EndsWhenDispatched && task.Next == script.Clients[task.Index].End)
            {
                task.Activity = Activity.Finished;
            }
            else if (task is not null)
            {
                Perform(task, script.Operations[task.Next]);
            }
            else if (kernel.ReleaseRule.UseIdleTime(kernel))
            {
                continue;
            }
            else if (FindNextDue() != TaskState.Never)
            {
                PassTime(nextDue - kernel.Now);
            }
            else
            {
                return kernel.WaiterCount == 0 ? Ending.Complete : Ending.Deadlock;
            }
        }
    }

    private TaskState? Dispatch()
    {
        var task = rules.Dispatch(kernel);
        if (task != kernel.Running)
        {
            if (kernel.Running is { Activity: Activity.Ready } preempted)
            {
                rules.Interrupted(kernel, preempted);
            }

            (kernel.Running, kernel.RunningSince) = (task, kernel.Now);
        }

        return task;
    }

    // Wake-ups at one instant come before all else at that instant, in order of declaration.
    private void WakeThoseDue()
    {
        bool any = false;
        var running = kernel.Running is { Activity: Activity.Ready } ? kernel.Running : null;
        foreach (var task in kernel.Tasks)
        {
            if (task.Due == kernel.Now && task.Activity == Activity.Blocked)
            {
                HadTimerTie |= HasEqualDue(task);
            }
        }

        foreach (var task in kernel.Tasks)
        {
            if (task.Due == kernel.Now)
            {
                bool timesOut = task.Activity == Activity.Blocked;
                any |= !timesOut;
                kernel.MakeReady(task);
                if (timesOut && rules.GivesUpOnTime)
                {
                    kernel.GiveUp(task);
                }
            }
        }

        kernel.ReleaseRule.Reconsider(kernel);
        if (any && running is not null)
        {
            rules.Interrupted(kernel, running);
        }

        FindNextDue();
    }

    private bool HasEqualDue(TaskState waiter)
    {
        foreach (var other in kernel.Tasks)
        {
            if (other != waiter && other.Due == waiter.Due && other.Priority == waiter.Priority)
            {
                return true;
            }
        }

        return false;
    }

    private int FindNextDue()
    {
        nextDue = TaskState.Never;
        foreach (var task in kernel.Tasks)
        {
            nextDue = Math.Min(nextDue, task.Due);
        }

        return nextDue;
    }

    private void Perform(TaskState task, in Operation operation)
    {
        bool begins = !task.HasBegun;
        task.HasBegun = true;
        switch (operation.Kind)
        {
            case OperationKind.Run:
                Execute(task, operation, begins);
                break;
            case OperationKind.Suspend when begins:
                Log(EventKind.BeginsSuspension, operation);
                task.Activity = Activity.Suspended;
                task.Due = kernel.Now + operation.Amount;
                nextDue = Math.Min(nextDue, task.Due);
                kernel.ReleaseRule.Reconsider(kernel);
                break;
            case OperationKind.Suspend:
                Log(EventKind.EndsSuspension, operation);
                GoOn(task, task.Next + 1);
                break;
            case OperationKind.Enter or OperationKind.Lock:
                Request(task, operation, begins);
                break;
            case OperationKind.SetPriority:
                SetPriority(task, operation, begins);
                break;
            default:
                if (operation.Kind == OperationKind.Unlock)
                {
                    Log(EventKind.ReleasesLock, operation);
                }

                kernel.Release(task, ResourceOf(operation));
                GoOn(task, task.Next + 1);
                break;
        }
    }

    private void Execute(TaskState task, in Operation operation, bool begins)
    {
        if (begins)
        {
            Log(EventKind.BeginsExecution, operation);
            task.Remaining = operation.Amount;
        }

        if (task.Remaining == 0)
        {
            Log(EventKind.EndsExecution, operation);
            GoOn(task, task.Next + 1);
            return;
        }

        int units = Math.Min(task.Remaining, Math.Min(nextDue - kernel.Now, rules.Slice(kernel)));
        task.Remaining -= units;
        PassTime(units);
    }

    private void SetPriority(TaskState task, in Operation operation, bool begins)
    {
        if (begins)
        {
            Log(EventKind.SetsPriority, operation);
        }

        if (rules.SetPriority(kernel, task, kernel.Tasks[operation.Subject], operation.Amount))
        {
            GoOn(task, task.Next + 1);
        }
    }

    private void Request(TaskState task, in Operation operation, bool begins)
    {
        var resource = ResourceOf(operation);
        if (begins)
        {
            Log(operation.Kind == OperationKind.Lock ? EventKind.RequestsLock : EventKind.CallsServer, operation);
            task.Deadline = operation.Amount > 0 ? kernel.Now + operation.Amount : TaskState.Never;
        }

        if (task.HasTimedOut)
        {
            Log(EventKind.TimesOut, operation);
            task.HasTimedOut = false;
            GoOn(task, operation.Resume);
        }
        else if (resource.Holder == task)
        {
            if (operation.Kind == OperationKind.Lock)
            {
                Log(EventKind.AcquiresLock, operation);
            }

            GoOn(task, task.Next + 1);
        }
        else
        {
            kernel.Attempt(task, resource);
            nextDue = Math.Min(nextDue, task.Due);
        }
    }

    private void GoOn(TaskState task, int next)
    {
        task.Next = next;
        task.HasBegun = false;
        if (next == kernel.Script.Clients[task.Index].End && !rules.EndsWhenDispatched)
        {
            task.Activity = Activity.Finished;
        }
    }

    private void PassTime(int units)
    {
        observer?.Passes(kernel, kernel.Now + units);
        kernel.Now += units;
    }

    private ResourceState ResourceOf(in Operation operation) =>
        kernel.Resources[operation.Subject - kernel.Script.Clients.Length];

    private void Log(EventKind kind, in Operation operation)
    {
        var names = kernel.Script.Names;
        observer?.Logs(kernel, events.Count);
        events.Add(
            new LogEvent(
                kind,
                names[operation.Actor],
                operation.Subject < 0 ? null : names[operation.Subject],
                kernel.Now
            )
        );
    }
}
