using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Diagnostics;

/// <summary>Chooses scenarios on which hypotheses give different logs. All have names that any command takes.</summary>
internal sealed class Probes(Scope scope, IEnumerable<string> alreadyRun)
{
    private const int Seed = 1992;
    private const int RandomCount = 5000;
    private const int RandomCountWithTimeouts = 1000;

    private static readonly Lazy<Scenario[]> Pool = new(MakePool);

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
        var open = fits.Where(fit => !AreAlike(best.Hypothesis, fit.Hypothesis)).DistinctBy(fit => fit.Hypothesis);
        List<Contender[]> groups =
        [
            [.. open.Select(fit => new Contender(fit, best.Choices))],
        ];
        List<Scenario> chosen = [];
        foreach (var scenario in Candidates())
        {
            groups.RemoveAll(group => group.Length < 2);
            if (groups.Count == 0 || chosen.Count == most)
            {
                return chosen;
            }

            List<Contender[]> split = [.. groups.SelectMany(group => Split(group, scenario))];
            if (split.Count > groups.Count)
            {
                chosen.Add(scenario);
                groups = split;
            }
        }

        foreach (var group in groups)
        {
            alike.UnionWith(group[1..].Select(other => (group[0].Hypothesis, other.Hypothesis)));
        }

        return chosen;
    }

    /// <summary>Built-in scenarios are small, and known to suit real kernels. Timeouts take real time.</summary>
    private static Scenario[] MakePool()
    {
        static IEnumerable<Scenario> Random(Features features, int count) =>
            Enumerable.Range(0, count).Select(index => RandomScenario.Make(features, Seed, index));

        var random = Random(Features.Usual, RandomCount);
        var timed = Random(Features.Usual | Features.Timeouts, RandomCountWithTimeouts);
        var builtIn = Suite.All.OrderBy(scenario => scenario.Script.Operations.Length);
        return [.. builtIn.Concat(random).Concat(timed).OrderBy(scenario => scenario.Script.HasTimeouts)];
    }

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

    private IEnumerable<Scenario> Candidates()
    {
        var unused = Pool.Value.Where(scenario => !used.Contains(scenario.Name));
        var usable = unused.Where(scenario => scope.HasTimeouts || !scenario.Script.HasTimeouts);
        var beyond = KeepToScope ? [] : usable.Where(scenario => !scope.Includes(scenario));
        return usable.Where(scope.Includes).Concat(beyond);
    }

    /// <summary>A fit, if possible under the best fit's choices, so that only its suspects make a difference.</summary>
    private sealed class Contender(Fit fit, ImmutableArray<Choices> preferred)
    {
        public Hypothesis Hypothesis => fit.Hypothesis;

        public Scheduler Model { get; } =
            fit.Hypothesis.Model(preferred.FirstOrDefault(fit.Choices.Contains, fit.Choices[0]));
    }
}
