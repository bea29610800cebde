using Priocheck.Scenarios;
using Priocheck.Scenarios.Ways;
using static Priocheck.Scenarios.Features;
using static Priocheck.Search.Exhaustive.ThemeWords;

namespace Priocheck.Search.Exhaustive;

/// <summary>
/// The themes that an exhaustive search walks. They are chosen to catch the model's faults, and mutants of FreeRTOS.
/// </summary>
/// <param name="bounds">The bounds.</param>
/// <param name="allowed">The features that may be used. Some timeouts are without it.</param>
internal sealed class Syllabus(Bounds bounds, Features allowed)
{
    private const string OfBoosted = "a boosted holder set to any priority";

    public IEnumerable<Theme> Themes()
    {
        Theme[] untimed = [.. OfLocks(), .. OfServices()];
        return untimed
            .Select(Suspending)
            .Concat(Widest())
            .Concat(bounds.HasTimeouts ? new TimedSyllabus(bounds, allowed).Themes() : [])
            .Where(theme => (allowed | Timeouts).HasFlag(theme.Features))
            .Distinct();
    }

    private Theme Suspending(Theme theme) => theme with { Features = theme.Features | Any(Suspend) };

    /// <summary>Those of the features that are allowed, for a theme that can do without them.</summary>
    private Features Any(Features features) => allowed & features;

    private IEnumerable<Theme> OfLocks()
    {
        var (clients, few, locks, fewLocks) = (bounds.Clients, bounds.FewClients, bounds.Locks, bounds.FewLocks);
        yield return Of("locks", clients, locks, None);
        if (bounds.ManyLocks > locks)
        {
            yield return Forgetful(Of("locks", few, bounds.ManyLocks, Any(Equal), Verb.Lock));
            yield return Forgetful(Of("priority steps", 2, bounds.ManyLocks, Priority | Any(Equal), Verb.SetPriority));
        }

        yield return Of("equal priorities", few, locks, Equal);
        yield return Of("equal priorities", clients, fewLocks, Equal);
        yield return Forgetful(Of("neighbouring priorities", few, fewLocks, Any(Priority)) with { Bystanders = 0 });
        yield return Of("priority steps", few, fewLocks, Priority, Verb.SetPriority) with
        {
            PrioritySteps = 2,
        };
        yield return Forgetful(Of("priority steps", few, locks, Priority | Any(Equal), Verb.SetPriority));
        yield return Forgetful(Of(OfBoosted, clients, fewLocks, Priority | Any(Equal), Verb.SetPriority)) with
        {
            Focus = Focus.BoostedChange,
        };
    }

    private IEnumerable<Theme> OfServices()
    {
        var (clients, few, locks, fewLocks) = (bounds.Clients, bounds.FewClients, bounds.Locks, bounds.FewLocks);
        var withDisabling = Preemption | Any(Semaphores | Priority | Equal);
        return
        [
            Of("a semaphore", few, fewLocks, Semaphores | Any(Equal), Verb.Give),
            Forgetful(Of("a semaphore", few, bounds.ManyLocks, Semaphores, Verb.Give)),
            Forgetful(Of("a semaphore", clients, fewLocks, Semaphores, Verb.Give)),
            Forgetful(Of("a semaphore with priority steps", few, fewLocks, Semaphores | Priority, Verb.Give)),
            Of("a condition", few, fewLocks, Conditions | Any(Equal), Verb.Signal),
            Forgetful(Of("a condition", clients, fewLocks, Conditions, Verb.Signal)),
            Of("yield", few, fewLocks, Yield | Equal, Verb.Yield),
            Of("disabled preemption", 2, fewLocks, withDisabling, Verb.Disable),
            Forgetful(Of("disabled preemption", 2, locks, withDisabling, Verb.Disable)),
            Forgetful(Of("disabled preemption", few, locks, Preemption | Any(Equal), Verb.Disable)),
            Forgetful(Of("disabled preemption", few, fewLocks, withDisabling & ~Equal, Verb.Disable)),
            Forgetful(Of("disabled preemption", few, 0, withDisabling | Semaphores, Verb.Disable)),
            Of("tries", few, locks, Tries, Verb.TryLock),
            Forgetful(Of("a recursive lock", few, locks, Recursion, Verb.Lock)),
            Forgetful(Of("a recursive lock", clients, fewLocks, Recursion, Verb.Lock)),
            Of("tries of a recursive lock", few, fewLocks, Tries | Recursion, Verb.TryLock),
            Forgetful(Of("tries of a recursive lock", clients, fewLocks, Tries | Recursion, Verb.TryLock)),
            Forgetful(Of("tries of a recursive lock", few, locks, Tries | Recursion, Verb.TryLock)),
            Forgetful(Of("a lock without a protocol", clients, locks, PlainLocks, Verb.Lock)),
        ];
    }

    /// <summary>Those with many clients or locks for their features. Without suspension they stay small.</summary>
    private IEnumerable<Theme> Widest()
    {
        var (clients, few, many) = (bounds.Clients, bounds.FewClients, bounds.ManyClients);
        var (locks, fewLocks, manyLocks) = (bounds.Locks, bounds.FewLocks, bounds.ManyLocks);
        var withDisabling = Preemption | Any(Semaphores);
        yield return Forgetful(Of("priority steps", clients, fewLocks, Priority | Any(Equal), Verb.SetPriority));
        yield return Forgetful(Of("priority steps", clients, locks, Priority, Verb.SetPriority));
        yield return Forgetful(Of("disabled preemption", clients, fewLocks, withDisabling, Verb.Disable));
        if (manyLocks > locks)
        {
            yield return Forgetful(Of("priority steps", few, manyLocks, Priority, Verb.SetPriority));
            yield return Forgetful(Of("disabled preemption", few, manyLocks, withDisabling, Verb.Disable));
        }

        if (many > clients)
        {
            yield return Crowded(Of("locks", many, locks, None));
            yield return Crowded(Of("a recursive lock", many, 1, Recursion | Any(Tries), Verb.Lock));
            yield return Crowded(Of("a semaphore", many, 1, Semaphores, Verb.Give));
        }
    }
}
