using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Priocheck.Conformance;
using Priocheck.Model;

namespace Priocheck.Search;

/// <summary>
/// Streams random scenarios through one runner a processor. It starts with every permitted choice in question, and drops
/// those that the logs refute between rounds whose sizes are fixed, so the number of processors cannot change the result.
/// </summary>
internal sealed class RandomSearch : IDisposable
{
    private const int FirstRound = 128;
    private const int LongestRound = 1 << 16;
    private const int MostWorkers = 16;

    /// <summary>A faulty runtime can make a wrong choice look better by chance, so a choice is dropped only this far behind.</summary>
    private const int Margin = 8;

    /// <summary>Each hang costs a watchdog's time, so the search stops after this many.</summary>
    private const int MostHangs = 3;

    private readonly SearchPlan plan;
    private readonly ImmutableArray<Choices> permitted;
    private readonly List<Sweeper> sweepers = [];
    private readonly Tally tally = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Action<double> progress;
    private List<int> inQuestion;
    private long next;
    private int hangs;
    private ExceptionDispatchInfo? error;

    private RandomSearch(SearchPlan plan, Action<double> progress)
    {
        (this.plan, this.progress) = (plan, progress);
        permitted = Choices.Permitted(plan.Protocol, plan.FixedChoices);
        inQuestion = [.. Enumerable.Range(0, permitted.Length)];
    }

    private bool MustStop => error is not null || hangs >= MostHangs || (clock.Elapsed > plan.Budget && next > 0);

    /// <exception cref="CannotTestException">The target cannot run here.</exception>
    public static SearchResult Run(SearchPlan plan, Action<double>? progress = null)
    {
        using var search = new RandomSearch(plan, progress ?? (_ => { }));
        return search.Run();
    }

    public void Dispose() => sweepers.ForEach(sweeper => sweeper.Runner.Dispose());

    private SearchResult Run()
    {
        for (int worker = 0; worker < (plan.Target.RunsInParallel ? Math.Min(plan.Workers, MostWorkers) : 1); worker++)
        {
            sweepers.Add(new Sweeper(plan, plan.Target.Open(worker), permitted));
        }

        clock.Restart();
        for (
            long size = Math.Max(FirstRound, sweepers[0].Runner.BatchSize);
            next < plan.OwnCount && !MustStop;
            size = Math.Min(2 * size, LongestRound)
        )
        {
            RunRound(next + Math.Min(size, plan.OwnCount - next));
            inQuestion = [.. inQuestion.Where(IsStillPlausible)];
        }

        int best = inQuestion.MinBy(Standing);
        var fitting = inQuestion
            .Where(choice => Standing(choice) == Standing(best))
            .Select(choice => permitted[choice]);
        string runtime = sweepers.Select(sweeper => sweeper.Runner.Runtime).MaxBy(name => name != "unknown")!;
        var triage = new Triage(plan, sweepers[0].Runner, permitted[best]);
        return new SearchResult(
            runtime,
            tally,
            permitted[best],
            Judge.Narrowed(permitted, [.. fitting]),
            triage.Group([.. tally.FailingUnder(best)])
        )
        {
            Failed = Standing(best).Failed,
            Combined = triage.Combined,
            Unexamined = triage.Unexamined,
        };
    }

    /// <summary>The best choice leaves the fewest failures without a cause, and then the fewest failures.</summary>
    private (long Unexplained, long Failed) Standing(int choice) =>
        (
            tally.FailingUnder(choice).Where(failure => failure.Causes == 0).Sum(failure => failure.Bucket.Count),
            tally.FailingUnder(choice).Sum(failure => failure.Bucket.Count)
        );

    private bool IsStillPlausible(int choice)
    {
        var (own, best) = (Standing(choice), inQuestion.Min(Standing));
        return own.Unexplained < best.Unexplained + Margin
            && own.Failed < best.Failed + (best.Failed == 0 ? 1 : Margin);
    }

    private void RunRound(long end)
    {
        uint choices = inQuestion.Aggregate(0u, (set, choice) => set | (1u << choice));
        Thread[] threads = [.. sweepers.Select(sweeper => new Thread(() => Work(sweeper, end, choices)))];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());
        error?.Throw();
    }

    private void Work(Sweeper sweeper, long end, uint choices)
    {
        var own = new Tally();
        try
        {
            // Stretches grow while they are quick, so that a slow target still keeps to a time budget.
            for (
                int stretch = 1;
                Claim(Math.Max(stretch, sweeper.Runner.BatchSize), end) is (var first, > 0 and var count);

            )
            {
                long began = Stopwatch.GetTimestamp();
                Interlocked.Add(ref hangs, sweeper.Sweep(first, count, choices, own));
                stretch =
                    Stopwatch.GetElapsedTime(began).TotalMilliseconds < 100
                        ? Math.Min(4 * stretch, 64)
                        : Math.Max(1, stretch / 4);
            }
        }
        catch (Exception caught)
            when (caught is CannotTestException or InputException or IOException or UnauthorizedAccessException)
        {
            error = ExceptionDispatchInfo.Capture(caught);
        }

        lock (tally)
        {
            tally.Add(own);
        }
    }

    private (long First, int Count) Claim(int wanted, long end)
    {
        lock (tally)
        {
            int count = MustStop ? 0 : (int)Math.Min(wanted, end - next);
            next += count;
            progress(Math.Max(next / (double)plan.OwnCount, clock.Elapsed / plan.Budget ?? 0));
            return (next - count, count);
        }
    }
}
