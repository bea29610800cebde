using Priocheck.Model.Release;
using Priocheck.Scenarios;

namespace Priocheck.Model;

/// <summary>The state of the simulated runtime, and what locking and setting priorities do to it.</summary>
internal sealed class Kernel(Rules rules, Choices choices)
{
    private TaskState[] tasks = [];
    private ResourceState[] resources = [];
    private int taskCount;
    private int resourceCount;
    private long stamp;

    public Rules Rules { get; } = rules;

    public Choices Choices { get; } = choices;

    public ReleaseRule ReleaseRule { get; } = rules.Release ?? ReleaseRule.For(choices.Release);

    public Script Script { get; private set; } = null!;

    public ReadOnlySpan<TaskState> Tasks => new(tasks, 0, taskCount);

    public ReadOnlySpan<ResourceState> Resources => new(resources, 0, resourceCount);

    public int Now { get; set; }

    /// <summary>The task that was dispatched last; null while the processor is idle.</summary>
    public TaskState? Running { get; set; }

    /// <summary>When <see cref="Running"/> was dispatched.</summary>
    public int RunningSince { get; set; }

    public int WaiterCount { get; private set; }

    /// <summary>During a release: the waiter that it has made ready, if any.</summary>
    public TaskState? Woken { get; private set; }

    /// <summary>Starts a simulation. States are reused, since a search runs millions.</summary>
    public void Reset(Script script)
    {
        (Script, taskCount, resourceCount) = (script, script.Clients.Length, script.Resources.Length);
        if (tasks.Length < script.Clients.Length)
        {
            tasks = [.. script.Clients.Select((_, index) => new TaskState(index))];
        }

        if (resources.Length < script.Resources.Length)
        {
            resources = [.. script.Resources.Select((_, index) => new ResourceState(index))];
        }

        foreach (var task in Tasks)
        {
            task.Reset(script.Clients[task.Index]);
        }

        foreach (var resource in Resources)
        {
            resource.Reset(script.Resources[resource.Index]);
        }

        (Now, Running, WaiterCount, stamp) = (0, null, 0, 0);
        Rules.Started?.Invoke(this);
    }

    /// <summary>A number larger than any before it.</summary>
    public long Stamp() => ++stamp;

    /// <summary>The ready task with the highest effective priority, and among equals the one in front.</summary>
    public TaskState? MostUrgent()
    {
        TaskState? best = null;
        foreach (var task in Tasks)
        {
            if (
                task.Activity == Activity.Ready
                && (
                    best is null
                    || task.Priority > best.Priority
                    || (task.Priority == best.Priority && task.Place < best.Place)
                )
            )
            {
                best = task;
            }
        }

        return best;
    }

    public void MakeReady(TaskState task)
    {
        task.Activity = Activity.Ready;
        task.Due = TaskState.Never;
        Woken = task;
        GoBehindEquals(task);
    }

    public void GoBehindEquals(TaskState task) => task.Place = Stamp();

    public bool IsServedBefore(TaskState first, TaskState second)
    {
        int difference = Rules.Rank(first) - Rules.Rank(second);
        return difference > 0 || (difference == 0 && first.Arrival < second.Arrival);
    }

    public TaskState? BestWaiter(ResourceState resource, bool asleepOnly = false)
    {
        TaskState? best = null;
        foreach (var task in WaiterCount == 0 ? [] : Tasks)
        {
            if (
                task.WaitsOn == resource
                && (!asleepOnly || task.Activity == Activity.Blocked)
                && (best is null || IsServedBefore(task, best))
            )
            {
                best = task;
            }
        }

        return best;
    }

    /// <summary>What keeps a task from the resource that it wants: its holder, or the highest ceiling that bars it.</summary>
    public ResourceState? Obstacle(TaskState task, ResourceState wanted)
    {
        if (wanted.Holder is not null)
        {
            return wanted;
        }

        ResourceState? highest = null;
        foreach (var held in Resources)
        {
            if (
                held.Holder is not null
                && held.Holder != task
                && held.Ceiling > (highest?.Ceiling ?? 0)
                && Rules.Bars(task, held)
            )
            {
                highest = held;
            }
        }

        return highest;
    }

    /// <summary>The running task asks for a resource, or asks again after being woken. It gets it, gives up, or blocks.</summary>
    public void Attempt(TaskState task, ResourceState wanted)
    {
        if (task.Wants is null)
        {
            task.Wants = wanted;
            Revise(task, Cause.Request);
        }

        if (task.WaitsOn is null || !ReleaseRule.BeatenWaiterKeepsPlace)
        {
            task.Arrival = Stamp();
            task.PriorityOnArrival = task.Priority;
        }

        var obstacle = Obstacle(task, wanted);
        if (obstacle is null && ReleaseRule.MayTake(this, task, wanted))
        {
            Grant(task, wanted);
        }
        else if (Now >= task.Deadline)
        {
            GiveUp(task);
        }
        else
        {
            task.Activity = Activity.Blocked;
            task.Due = task.Deadline;
            wanted.WaiterCameDuringHold = true;
            Rules.Queued?.Invoke(this, task, obstacle ?? wanted);
            WaitOn(task, obstacle ?? wanted);
        }

        ReleaseRule.Reconsider(this);
    }

    public void Grant(TaskState task, ResourceState resource)
    {
        resource.HolderHadWaited = task.WaitsOn is not null;
        resource.WaiterCameDuringHold = false;
        resource.PriorityAtEntry = task.Priority;
        WaitOn(task, null);
        resource.Holder = task;
        task.Wants = null;
        task.HeldCount++;
        Rules.Granted?.Invoke(this, resource);
        resource.NotedWaiter = null;
        Revise(task, Cause.Boost, resource);
        ReleaseRule.Granted(this, task, resource);
    }

    public void Release(TaskState task, ResourceState resource)
    {
        var heir = Rules.Heir(resource);
        resource.Holder = null;
        resource.PreviousHolder = task;
        task.HeldCount--;
        int priorityAtEntry = resource.PriorityAtEntry;
        Woken = null;
        ReleaseRule.Released(this, resource);
        Revise(task, Cause.Release, resource, priorityAtEntry);
        if (heir is not null && heir != task)
        {
            Revise(heir, Cause.WaiterLowered);
        }

        ReleaseRule.Reconsider(this);
    }

    public void GiveUp(TaskState task)
    {
        task.HasTimedOut = true;
        task.Wants = null;
        WaitOn(task, null, Cause.WaiterTimedOut);
        Revise(task, Cause.WaiterLowered);
    }

    public void SetBasePriority(TaskState task, int priority)
    {
        (task.PreviousBasePriority, task.BasePriority) = (task.BasePriority, priority);
        Revise(task, Cause.BaseSet);
        if (Choices.SetPriorityGoesBehind && task.HeldCount == 0)
        {
            GoBehindEquals(task);
        }

        ReleaseRule.Reconsider(this);
    }

    /// <summary>Moves a task into a queue, out of one, or between two, and lets the holders feel it.</summary>
    public void WaitOn(TaskState task, ResourceState? queue, Cause leaving = Cause.WaiterLowered)
    {
        var left = task.WaitsOn;
        task.WaitsOn = queue;
        WaiterCount += (queue is null ? 0 : 1) - (left is null ? 0 : 1);
        ReviseHeir(queue, Cause.Boost);
        if (left != queue)
        {
            ReviseHeir(left, leaving);
        }
    }

    private void ReviseHeir(ResourceState? resource, Cause cause)
    {
        if (resource?.Holder is not null && Rules.Heir(resource) is { } heir)
        {
            Revise(heir, cause, resource);
        }
    }

    // The recursion is what makes inheritance transitive. It ends where a priority stays as it is.
    private void Revise(TaskState task, Cause cause, ResourceState? resource = null, int priorityAtEntry = 0)
    {
        var review = new Review(this, task, cause, resource, priorityAtEntry);
        int priority = Rules.Revise(review);
        if (priority == task.Priority)
        {
            return;
        }

        bool raised = priority > task.Priority;
        int lent = Rules.Lends(task);
        (task.PreviousPriority, task.Priority) = (task.Priority, priority);
        task.Place = raised || !Rules.LoweredStaysInFront(review) ? Stamp() : -Stamp();
        if (task.WaitsOn is null)
        {
            return;
        }

        if (Choices.ChangedWaiterRejoins && Rules.Rank(task) == priority)
        {
            task.Arrival = Stamp();
        }

        if (Rules.Lends(task) != lent)
        {
            ReviseHeir(task.WaitsOn, raised ? Cause.Boost : Cause.WaiterLowered);
        }
    }
}
