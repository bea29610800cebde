namespace Priocheck.Reports.Timelines;

/// <summary>
/// A <c>run</c> step that is under way during the gaps from <paramref name="First"/> up to <paramref name="End"/>.
/// </summary>
internal sealed record Work(int Client, int Amount, int First, int End, bool HasEnded);

/// <summary>The time between two instants at which a log has events.</summary>
/// <param name="From">The earlier instant.</param>
/// <param name="To">The later one.</param>
/// <param name="Begun">The client whose <c>run</c> step begins with the last event before it.</param>
/// <param name="Ended">The client whose <c>run</c> step ends with the first event after it.</param>
internal sealed record Gap(double From, double To, int? Begun, int? Ended)
{
    public double Length => To - From;
}

/// <summary>
/// Works out who has the processor between events. A log does not say when a preempted client resumes, but the lengths
/// of the <c>run</c> steps mostly leave one answer. Priorities and protocols play no part, since they are what is on
/// trial.
/// </summary>
internal sealed class Processor
{
    private const int MostRounds = 16;

    private readonly IReadOnlyList<Gap> gaps;
    private readonly IReadOnlyList<Work> works;
    private readonly bool isExact;
    private readonly List<int>[] candidates;
    private readonly bool[] isSettled;

    public Processor(IReadOnlyList<Gap> gaps, IReadOnlyList<Work> works, bool isExact)
    {
        this.gaps = gaps;
        this.works = works;
        this.isExact = isExact;
        candidates = new List<int>[gaps.Count];
        isSettled = new bool[gaps.Count];

        // A switch of tasks comes with an event, unless the sums say otherwise, as they do under time slicing.
        if (!Solve(switchesAreLogged: true))
        {
            Solve(switchesAreLogged: false);
        }
    }

    /// <summary>
    /// The clients that may have run in a gap, and whether the only one surely did. None means an idle processor.
    /// </summary>
    public (List<int> Clients, bool IsSettled) During(int gap) => (candidates[gap], isSettled[gap]);

    private static IEnumerable<int> GapsOf(Work work) => Enumerable.Range(work.First, work.End - work.First);

    /// <summary>Returns whether the answer agrees with the length of every step.</summary>
    private bool Solve(bool switchesAreLogged)
    {
        Reset();
        foreach (var (index, gap) in gaps.Index())
        {
            bool hidesSwitch = gap is { Begun: not null, Ended: not null } && gap.Begun != gap.Ended;
            if (switchesAreLogged && hidesSwitch)
            {
                return false;
            }

            int? witnessed = gap.Begun ?? gap.Ended;
            if (witnessed is { } client && (switchesAreLogged || candidates[index].Count == 1))
            {
                Settle(index, client);
            }
        }

        bool hasLearnt = true;
        for (int round = 0; hasLearnt && round < MostRounds; round++)
        {
            hasLearnt = NarrowAll() || SettleSoleCandidates();
        }

        return works.All(AddsUp);
    }

    /// <summary>At first, every client whose step is under way in a gap may have run in it.</summary>
    private void Reset()
    {
        Array.Clear(isSettled);
        for (int gap = 0; gap < gaps.Count; gap++)
        {
            candidates[gap] = [];
        }

        foreach (var work in works)
        {
            foreach (int gap in GapsOf(work))
            {
                candidates[gap].Add(work.Client);
            }
        }
    }

    private bool AddsUp(Work work)
    {
        var (needs, available) = Balance(work);
        bool hadTooMuch = needs < -Slack(work);
        bool endedTooSoon = work.HasEnded && needs > available + Slack(work);
        return !hadTooMuch && !endedTooSoon;
    }

    private bool NarrowAll()
    {
        bool hasLearnt = false;
        foreach (var work in works)
        {
            hasLearnt |= Narrow(work);
        }

        return hasLearnt;
    }

    /// <summary>
    /// A step that has had its time gets no more, and one that needs every gap left to it gets them all.
    /// </summary>
    private bool Narrow(Work work)
    {
        var (needs, available) = Balance(work);
        bool isDone = needs <= Slack(work);
        bool needsAll = work.HasEnded && needs >= available - Slack(work);
        if (available == 0 || isDone == needsAll)
        {
            return false;
        }

        foreach (int gap in GapsOf(work).Where(gap => !isSettled[gap]))
        {
            bool wasCandidate = candidates[gap].Remove(work.Client);
            if (wasCandidate && needsAll)
            {
                Settle(gap, work.Client);
            }
        }

        return true;
    }

    /// <summary>If the steps need all the time that is still open, the processor never idles in it.</summary>
    private bool SettleSoleCandidates()
    {
        int[] open = [.. Enumerable.Range(0, gaps.Count).Where(gap => !isSettled[gap] && candidates[gap].Count > 0)];
        double openTime = open.Sum(gap => gaps[gap].Length);
        var balances = works.Where(work => work.HasEnded).Select(Balance);
        double needed = balances.Where(balance => balance.Available > 0).Sum(balance => balance.Needs);
        double slack = isExact ? 0 : 0.5;
        if (needed < openTime - slack)
        {
            return false;
        }

        int[] sole = [.. open.Where(gap => candidates[gap].Count == 1)];
        Array.ForEach(sole, gap => isSettled[gap] = true);
        return sole.Length > 0;
    }

    private (double Needs, double Available) Balance(Work work)
    {
        double needs = work.Amount;
        double available = 0;
        foreach (int gap in GapsOf(work).Where(gap => candidates[gap].Contains(work.Client)))
        {
            if (isSettled[gap])
            {
                needs -= gaps[gap].Length;
            }
            else
            {
                available += gaps[gap].Length;
            }
        }

        return (needs, available);
    }

    // The wall clock drifts by up to the report's 5%, and each event is a little late.
    private double Slack(Work work) => isExact ? 0 : 0.4 + (0.05 * work.Amount);

    private void Settle(int gap, int client)
    {
        candidates[gap] = [client];
        isSettled[gap] = true;
    }
}
