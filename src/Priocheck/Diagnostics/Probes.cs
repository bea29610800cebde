using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Diagnostics;

/// <summary>Chooses scenarios on which hypotheses give different logs. All have names that any command takes.</summary>
internal sealed class Probes(Scope scope, IEnumerable<string> alreadyRun)
{
    private const int Seed = 1992;
    private const int UsualCount = 2500;
    private const int TimedCount = 1000;

    /// <summary>
    /// Faults that others hide almost always still show after a change of priority, though only once in thousands.
    /// About a quarter of these have one.
    /// </summary>
    private const int DrawnForChanges = 60_000;

    // Built-in scenarios are small, and known to suit real kernels.
    private static readonly Lazy<Scenario[]> BuiltIn = new(() => [.. Suite.All.OrderBy(Length)]);

    private readonly HashSet<string> used = new(alreadyRun, StringComparer.OrdinalIgnoreCase);

    /// <summary>Pairs that no scenario of the pool tells apart. Finding that out is most of the work.</summary>
    private readonly HashSet<(Hypothesis, Hypothesis)> alike = [];

    /// <summary>
    /// Set once the target has refused a probe: from then on they ask no more than the user's scenarios.
    /// </summary>
    public bool KeepToScope { get; set; }

    public void MarkUsed(IEnumerable<Scenario> scenarios) => used.UnionWith(scenarios.Select(each => each.Name));

    /// <summary>Whether <see cref="Separating"/> has found no scenario to tell the second from the first.</summary>
    public bool AreAlike(Hypothesis first, Hypothesis second) => alike.Contains((first, second));

    /// <summary>Scenarios that together tell the fits from each other, as far as any in the pool do.</summary>
    public List<Scenario> Separating(IReadOnlyList<Fit> fits, int most)
    {
        var best = fits[0];
        var rivals = fits.Where(fit => !AreAlike(best.Hypothesis, fit.Hypothesis)).DistinctBy(fit => fit.Hypothesis);
        Choices[] shared = [.. best.Choices.OrderByDescending(each => rivals.Count(fit => fit.Choices.Contains(each)))];
        Contender[] all = [.. rivals.Select(fit => new Contender(fit, shared))];
        List<Contender[]> groups = [all];
        List<Scenario> chosen = [];
        using var candidates = Candidates().GetEnumerator();
        while (groups.Any(group => group.Length > 1) && candidates.MoveNext())
        {
            var open = groups.FindAll(group => group.Length > 1);
            groups = [.. open.SelectMany(group => Split(group, candidates.Current))];
            if (groups.Count > open.Count)
            {
                chosen.Add(candidates.Current);
            }

            if (chosen.Count == most)
            {
                return chosen;
            }
        }

        foreach (var group in groups)
        {
            alike.UnionWith(group[1..].Select(other => (group[0].Hypothesis, other.Hypothesis)));
        }

        return chosen;
    }

    private static int Length(Scenario scenario) => scenario.Script.Operations.Length;

    private static IEnumerable<Scenario> Random(Features features, int first, int count) =>
        Enumerable.Range(first, count).Select(index => RandomScenario.Make(features, Seed, index));

    /// <summary>It looks at the steps, since most scenarios are not worth compiling.</summary>
    private static bool ChangesPriority(Scenario scenario) =>
        scenario.Clients.Any(client => client.Steps.Any(step => step.Kind == StepKind.Priority));

    /// <summary>The members of the group, by the log that each gives.</summary>
    private static List<Contender[]> Split(Contender[] group, Scenario scenario)
    {
        List<Contender[]> parts = [];
        var rest = group;
        while (rest.Length > 0)
        {
            var log = rest[0].Model.Run(scenario);
            Contender[] others = [.. rest.Skip(1).Where(other => !other.Model.Reproduces(scenario, log))];
            parts.Add(others.Length == 0 ? rest : [.. rest.Except(others)]);
            rest = others;
        }

        // No standard orders two timers, so a real runtime's log would prove nothing.
        return parts.Count > 1 && group.Any(contender => contender.Model.HadTimerTie) ? [group] : parts;
    }

    /// <summary>
    /// Timeouts and rare cases cost time, so they are tried only if the user's scenarios have their steps.
    /// </summary>
    private IEnumerable<Scenario> Candidates()
    {
        var logical = BuiltIn.Value.Where(scenario => !scenario.Script.HasTimeouts);
        var candidates = InScopeFirst(logical.Concat(Random(Features.Usual, 0, UsualCount)));
        if (scope.HasTimeouts)
        {
            var timed = BuiltIn.Value.Concat(Random(Features.Usual | Features.Timeouts, 0, TimedCount));
            candidates = candidates.Concat(InScopeFirst(timed.Where(scenario => scenario.Script.HasTimeouts)));
        }

        if (scope.SetsPriorities)
        {
            candidates = candidates.Concat(Random(Features.Usual, UsualCount, DrawnForChanges).Where(ChangesPriority));
        }

        return candidates.Where(scenario =>
            !used.Contains(scenario.Name) && (!KeepToScope || scope.Includes(scenario))
        );
    }

    private IEnumerable<Scenario> InScopeFirst(IEnumerable<Scenario> scenarios)
    {
        List<Scenario> beyond = [];
        foreach (var scenario in scenarios)
        {
            if (scope.Includes(scenario))
            {
                yield return scenario;
            }
            else
            {
                beyond.Add(scenario);
            }
        }

        foreach (var scenario in beyond)
        {
            yield return scenario;
        }
    }

    /// <summary>A fit, if possible under the best fit's choices, so that only its suspects make a difference.</summary>
    private sealed class Contender(Fit fit, Choices[] preferred)
    {
        public Hypothesis Hypothesis => fit.Hypothesis;

        public Scheduler Model { get; } =
            fit.Hypothesis.Model(preferred.FirstOrDefault(fit.Choices.Contains, fit.Choices[0]));
    }
}
