using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Diagnostics;

/// <summary>Chooses scenarios on which hypotheses give different logs. All have names that any command takes.</summary>
internal sealed class Probes(Scope scope, IEnumerable<string> alreadyRun)
{
    private const int Seed = 1992;
    private const int RandomCount = 5000;
    private const int RandomCountWithTimeouts = 1000;

    // Built-in scenarios are small, and known to suit real kernels. Each part is made only if it is needed.
    private static readonly Lazy<Scenario[]> BuiltIn = new(() => [.. Suite.All.OrderBy(Length)]);
    private static readonly Lazy<Scenario[]> Plain = new(() => Random(Features.Usual, RandomCount));
    private static readonly Lazy<Scenario[]> Timed = new(() =>
        Random(Features.Usual | Features.Timeouts, RandomCountWithTimeouts)
    );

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

    private static Scenario[] Random(Features features, int count) =>
        [.. Enumerable.Range(0, count).Select(index => RandomScenario.Make(features, Seed, index))];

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

    /// <summary>Timeouts take real time, so they come last, and only if the user's scenarios have some.</summary>
    private IEnumerable<Scenario> Candidates()
    {
        var logical = Usable([BuiltIn, Plain], withTimeouts: false);
        return scope.HasTimeouts ? logical.Concat(Usable([BuiltIn, Timed], withTimeouts: true)) : logical;
    }

    private IEnumerable<Scenario> Usable(Lazy<Scenario[]>[] parts, bool withTimeouts)
    {
        var unused = parts.SelectMany(part => part.Value).Where(scenario => !used.Contains(scenario.Name));
        var usable = unused.Where(scenario => scenario.Script.HasTimeouts == withTimeouts);
        var beyond = KeepToScope ? [] : usable.Where(scenario => !scope.Includes(scenario));
        return usable.Where(scope.Includes).Concat(beyond);
    }

    /// <summary>A fit, if possible under the best fit's choices, so that only its suspects make a difference.</summary>
    private sealed class Contender(Fit fit, Choices[] preferred)
    {
        public Hypothesis Hypothesis => fit.Hypothesis;

        public Scheduler Model { get; } =
            fit.Hypothesis.Model(preferred.FirstOrDefault(fit.Choices.Contains, fit.Choices[0]));
    }
}
