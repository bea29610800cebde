using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>
/// The ready lists of FreeRTOS, for <see cref="RotatesEquals"/>. Each priority has a ring with an end marker (null) and a
/// cursor, kept here as a list that ends at the cursor. A newcomer goes just before the cursor.
/// </summary>
internal sealed class ReadyRings
{
    private readonly List<List<TaskState?>> rings = [];
    private readonly List<TaskState> moved = [];

    // For each task: the ring that it is in, or 0, and the place that the kernel had given it when it went in.
    private readonly (int Ring, long Place)[] entries = new (int, long)[Limits.Clients];

    public void Reset(Kernel kernel)
    {
        Array.Clear(entries, 0, kernel.Tasks.Length);
        foreach (var ring in rings)
        {
            ring.Clear();
            ring.Add(null);
        }
    }

    /// <summary>Follows what the kernel has done since the last dispatch, in the order in which FreeRTOS does it.</summary>
    public void Update(Kernel kernel)
    {
        moved.Clear();
        foreach (var task in kernel.Tasks)
        {
            if (task.Activity == Activity.Ready && task.Place != entries[task.Index].Place)
            {
                moved.Add(task);
            }
        }

        if (moved.Count > 1)
        {
            SortMoved(kernel.Running);
        }

        foreach (var task in moved)
        {
            Remove(task);
            Insert(task);
        }

        if (kernel.Running is { Activity: not Activity.Ready } stopped)
        {
            Remove(stopped);
        }
    }

    /// <summary>Moves the cursor of a ring, which must not be empty, to its next task.</summary>
    public TaskState Turn(int priority)
    {
        var ring = rings[priority];
        do
        {
            ring.Add(ring[0]);
            ring.RemoveAt(0);
        } while (ring[^1] is null);

        return ring[^1]!;
    }

    private void SortMoved(TaskState? running)
    {
        long Order(TaskState task) => task == running && entries[task.Index].Ring > 0 ? 0 : Math.Abs(task.Place);

        moved.Sort((first, second) => Order(first).CompareTo(Order(second)));
    }

    private void Insert(TaskState task)
    {
        while (rings.Count <= task.Priority)
        {
            rings.Add([null]);
        }

        rings[task.Priority].Insert(rings[task.Priority].Count - 1, task);
        entries[task.Index] = (task.Priority, task.Place);
    }

    private void Remove(TaskState task)
    {
        if (entries[task.Index].Ring is > 0 and var ring)
        {
            rings[ring].Remove(task);
            entries[task.Index] = default;
        }
    }
}
