using Priocheck.Scenarios;

namespace Priocheck.Model.Faults;

/// <summary>A queue that is sorted only by insertion, as in FreeRTOS: a newcomer goes before the first who is less urgent now.</summary>
internal sealed class StaleWaitOrder()
    : Fault(
        "stale-wait-order",
        "a waiter whose priority changes keeps its place in the queue",
        "an urgent task can be blocked by every less urgent waiter ahead of it"
    )
{
    public override Rules Apply(Rules rules)
    {
        int[] ranks = new int[Limits.Clients];
        List<TaskState> queue = [];

        // The kernel serves by rank and then by arrival, so both are set to give the order of the queue.
        void Insert(Kernel kernel, TaskState newcomer, ResourceState resource)
        {
            queue.Clear();
            foreach (var task in kernel.Tasks)
            {
                if (task != newcomer && task.WaitsOn == resource && task.Activity == Activity.Blocked)
                {
                    queue.Add(task);
                }
            }

            queue.Sort(
                (first, second) =>
                    first == second ? 0
                    : kernel.IsServedBefore(first, second) ? -1
                    : 1
            );
            int rank = ranks[newcomer.Index] = rules.Rank(newcomer);
            int place = queue.FindIndex(waiter => rules.Rank(waiter) < rank) is >= 0 and var found
                ? found
                : queue.Count;
            queue.Insert(place, newcomer);
            for (int i = 0; i < queue.Count; i++)
            {
                ranks[queue[i].Index] =
                    i < place ? Math.Max(ranks[queue[i].Index], rank) : Math.Min(ranks[queue[i].Index], rank);
                queue[i].Arrival = kernel.Stamp();
            }
        }

        return rules with
        {
            Queued = rules.Queued + Insert,
            Rank = task => task.WaitsOn is null ? rules.Rank(task) : ranks[task.Index],
        };
    }
}
