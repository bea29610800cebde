using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Diagnostics;

/// <summary>
/// What the known faults account for in one runtime's logs. Some may have been mended, so beside all of them together
/// it has the fewest that fit the logs best. It has no other subset, since a new fault could pass for one.
/// </summary>
internal sealed class Excuse
{
    private readonly Evidence evidence;

    public Excuse(Claim claim, IEnumerable<(Scenario Scenario, EventLog Log)> logs)
    {
        evidence = new Evidence(logs.Select(seen => new Exhibit(claim, seen.Scenario, seen.Log)));
        All = claim.Known.On(claim);
        Fewest = Pruned(evidence.Weigh(All));
        Absent = [.. claim.Known.Suspects.Except(Fewest.Hypothesis.Suspects)];
    }

    public Hypothesis All { get; }

    /// <summary>The known faults that show.</summary>
    public Fit Fewest { get; }

    /// <summary>The others.</summary>
    public ImmutableArray<Suspect> Absent { get; }

    /// <summary>The models whose logs are known, all under one set of choices. Use them from one thread.</summary>
    public Scheduler[] Models()
    {
        ImmutableArray<Choices> choices = [Fewest.Choices[0]];
        return [.. Fewest.Hypothesis.Models(choices), .. All.Models(choices)];
    }

    /// <summary>A scenario whose log an absent fault would have changed, or null if none tests for it.</summary>
    public Scenario? Refutation(Suspect absent)
    {
        var with = Fewest.Hypothesis.With(absent);
        var explained = evidence.Where(Fewest.Gives());
        var fit = explained.Weigh(with);
        return explained.MissedBy(fit).FirstOrDefault()?.Scenario;
    }

    private Fit Pruned(Fit fit)
    {
        var smaller = fit.Hypothesis.Reductions().Select(reduced => evidence.Weigh(reduced, fit.Cost));
        return smaller.OfType<Fit>().MinBy(each => each.Cost) is { } best ? Pruned(best) : fit;
    }
}
