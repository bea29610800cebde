using Priocheck.Conformance;
using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;
using Priocheck.Targets;

namespace Priocheck.Search;

/// <summary>Groups the failures of a sweep by cause, repeats them, and shrinks each group to one scenario.</summary>
internal sealed class Triage(SearchPlan plan, Runner runner, Choices choices)
{
    private const int TriedOnModel = 12;
    private const int TriedOnTarget = 8;
    private const int RarityProbes = 2000;

    private readonly ImmutableArray<Suspect> suspects = Suspect.For(plan.Protocol);
    private readonly Scheduler reference = ReferenceModel.For(plan.Protocol, choices);
    private readonly Judge anyChoice = new(plan.Protocol, plan.FixedChoices);
    private readonly Judge thisChoice = new(plan.Protocol, choices.Options);
    private readonly List<Finding> findings = [];

    /// <summary>Whether a trial shows the failure in question.</summary>
    private delegate bool Symptom(Scenario scenario, Trial trial);

    public long Combined { get; private set; }

    public long Unexamined { get; private set; }

    public IReadOnlyList<Finding> Group(List<(ulong Causes, Bucket Bucket)> failures)
    {
        Bucket[] Take(Func<ulong, bool> wanted)
        {
            Bucket[] taken = [.. failures.Where(pair => wanted(pair.Causes)).Select(pair => pair.Bucket)];
            failures.RemoveAll(pair => wanted(pair.Causes));
            return taken;
        }

        List<Bucket> doubtful =
        [
            .. AddLogless("crash", Take(causes => causes == 1UL << Suspect.Crash), (_, trial) =>
                trial.Outcome is Outcome.Crashed or Outcome.Garbled
            ),
            .. AddLogless("hang", Take(causes => causes == 1UL << Suspect.Hang), (_, trial) =>
                trial.Outcome == Outcome.Hung
            ),
        ];

        // The suspect that gives the most failures takes them all, then the next.
        List<Suspect> found = [];
        while (failures.Any(pair => pair.Causes != 0))
        {
            long[] counts =
            [
                .. suspects.Select(
                    (_, i) => failures.Where(pair => (pair.Causes & (1UL << i)) != 0).Sum(pair => pair.Bucket.Count)
                ),
            ];
            int best =
                Enumerable.Range(0, counts.Length).Where(i => counts[i] == counts.Max()).ToArray() is var tied
                && tied.Length == 1
                    ? tied[0]
                    : tied.MinBy(FailuresPredicted);
            if (found.Count > 0 && IsRefuted(suspects[best]))
            {
                failures = [.. failures.Select(pair => (pair.Causes & ~(1UL << best), pair.Bucket))];
                continue;
            }

            var buckets = Take(causes => (causes & (1UL << best)) != 0);
            if (TryAdd(suspects[best], buckets, found))
            {
                found.Add(suspects[best]);
            }
            else
            {
                doubtful.AddRange(buckets);
            }
        }

        AddTheRest([.. doubtful, .. Take(_ => true)], found);
        return findings;
    }

    private static Scenario Smallest(IEnumerable<Scenario> scenarios) => scenarios.MinBy(Reductions.Size)!;

    private Scenario[] First(Bucket[] buckets, int most) =>
        [.. buckets.SelectMany(bucket => bucket.First).Order().Take(most).Select(plan.ScenarioAt)];

    /// <summary>Of suspects that give the same failures, the one that would cause the fewest others is the likeliest.</summary>
    private int FailuresPredicted(int suspect)
    {
        var model = suspects[suspect].Model(choices);
        return Enumerable
            .Range(0, RarityProbes)
            .Select(position => plan.ScenarioAt(position))
            .Count(scenario => !reference.Reproduces(scenario, model.Run(scenario)));
    }

    /// <summary>On a runtime with several faults, a stranger gives some logs by chance. The runtime then passes much that the stranger would fail.</summary>
    private bool IsRefuted(Suspect suspect)
    {
        var model = suspect.Model(choices);
        Scenario[] predicted =
        [
            .. Enumerable
                .Range(0, RarityProbes)
                .Select(position => plan.ScenarioAt(position))
                .Where(scenario => Deviates(scenario, Trial.Ran(model.Run(scenario))))
                .Take(2 * TriedOnModel),
        ];
        int passed = Show(predicted, (scenario, trial) =>
                trial.Outcome == Outcome.Ran && reference.Reproduces(scenario, trial.Log!)
            )
            .Count(passes => passes);
        return passed > 2 + (predicted.Length / 6);
    }

    private Trial[] Run(IReadOnlyList<Scenario> scenarios) =>
        Execution.Trials(plan.Target, runner, scenarios, reference.Reproduces);

    private bool[] Show(IReadOnlyList<Scenario> scenarios, Symptom symptom) =>
        [.. scenarios.Zip(Run(scenarios), (scenario, trial) => symptom(scenario, trial))];

    private Scenario Shrink(Scenario scenario, Symptom symptom) =>
        Shrinker.Shrink(scenario, candidates => Show(candidates, symptom), runner.BatchSize);

    private bool Differs(Scenario scenario, Trial trial) =>
        trial.Outcome == Outcome.Ran
        && !reference.Reproduces(scenario, trial.Log!)
        && !(reference.HadTimerTie && trial.Log!.Clock == Clock.Wall);

    /// <summary>No permitted choice excuses it, so the scenario fails when it is run on its own.</summary>
    private bool Deviates(Scenario scenario, Trial trial) =>
        Differs(scenario, trial) && !anyChoice.Accepts(scenario, trial.Log!);

    private Scheduler Together(IEnumerable<Suspect> found) =>
        ReferenceModel.For(plan.Protocol, choices, found.SelectMany(suspect => suspect.Faults));

    // Shrinking on the faulty model costs nothing, and leaves the target little more than to confirm the result.
    // A suspect is believed only if it shows something that those found before it, taken together, do not.
    private bool TryAdd(Suspect suspect, Bucket[] buckets, List<Suspect> earlier)
    {
        var (model, known) = (suspect.Model(choices), Together(earlier));
        bool Symptom(Scenario scenario, Trial trial) =>
            Deviates(scenario, trial)
            && model.Reproduces(scenario, trial.Log!)
            && !known.Reproduces(scenario, trial.Log!);
        bool OnModel(Scenario scenario) =>
            Symptom(scenario, Trial.Ran(model.Run(scenario))) && (plan.Target.IsSimulation || !reference.HadTimerTie);

        Scenario[] originals = [.. First(buckets, 4 * TriedOnModel).Where(OnModel).Take(TriedOnModel)];
        Scenario[] candidates =
        [
            .. originals
                .Select(scenario => Shrinker.Shrink(scenario, batch => [.. batch.Select(OnModel)]))
                .OrderBy(Reductions.Size),
            .. originals,
        ];
        if (
            candidates
                .Chunk(runner.BatchSize)
                .SelectMany(batch => batch.Zip(Show(batch, Symptom)))
                .FirstOrDefault(pair => pair.Second)
                .First
            is not { } confirmed
        )
        {
            return false;
        }

        Add(suspect.Name, suspect.Sentence, buckets.Sum(bucket => bucket.Count), Shrink(confirmed, Symptom));
        return true;
    }

    /// <summary>Returns the buckets if their failure does not repeat.</summary>
    private Bucket[] AddLogless(string cause, Bucket[] buckets, Symptom symptom)
    {
        if (First(buckets, 3).FirstOrDefault(scenario => Show([scenario], symptom)[0]) is not { } repeated)
        {
            return buckets;
        }

        // Each try of a hang costs a watchdog's time, so one is left as it is.
        Add(
            cause,
            $"{cause}: the harness did not get to the end of the scenario.",
            buckets.Sum(bucket => bucket.Count),
            cause == "hang" ? repeated : Shrink(repeated, symptom)
        );
        return [];
    }

    private void AddTheRest(Bucket[] buckets, List<Suspect> found)
    {
        List<Scheduler> known =
        [
            .. UnderEachChoice(found),
            .. found.Select(suspect => suspect.Model(choices)),
            .. found.Select(left => Together(found.Where(suspect => suspect != left))),
        ];
        bool IsExplained(Scenario scenario, Trial trial) => known.Any(model => model.Reproduces(scenario, trial.Log!));
        bool IsUnexplained(Scenario scenario, Trial trial) =>
            Deviates(scenario, trial) && !IsExplained(scenario, trial);
        bool IsMixed(Scenario scenario, Trial trial) =>
            Differs(scenario, trial) && !IsExplained(scenario, trial) && !Deviates(scenario, trial);

        var scenarios = First(buckets, 2000);
        var repeated = scenarios.Zip(Run(scenarios)).ToArray();
        Scenario[] Where(Symptom symptom) =>
            [.. repeated.Where(pair => symptom(pair.First, pair.Second)).Select(pair => pair.First)];

        Unexamined = buckets.Sum(bucket => bucket.Count) - scenarios.Length;
        Combined = Where((scenario, trial) => Differs(scenario, trial) && IsExplained(scenario, trial)).Length;

        // Some faults show only beside others.
        while (
            BestAddition(
                found,
                [.. repeated.Where(pair => IsUnexplained(pair.First, pair.Second)).Take(4 * TriedOnModel)]
            )
                is var (suspect, models)
        )
        {
            bool Needs(Scenario scenario, Trial trial) =>
                IsUnexplained(scenario, trial) && models.Any(model => model.Reproduces(scenario, trial.Log!));

            var shown = Where(Needs);
            Add(suspect.Name, suspect.Sentence, shown.Length, Shrink(Smallest(shown), Needs));
            found.Add(suspect);
            known.AddRange(models);
        }

        AddUnexplained(Where(IsUnexplained), IsUnexplained);
        if (Where(IsMixed) is [var mixed, ..] allMixed)
        {
            Add(
                "mixed-choices",
                "mixed-choices: the log is legal, but not under the choices that the runtime makes elsewhere.",
                allMixed.Length,
                Shrink(mixed, IsMixed)
            );
        }

        if (Where((scenario, trial) => !Differs(scenario, trial)) is [var fickle, ..] allFickle)
        {
            Add(
                Finding.NotRepeated,
                $"{Finding.NotRepeated}: it failed once, and not when it was run again.",
                allFickle.Length,
                fickle
            );
        }
    }

    /// <summary>The choice that fits a faulty runtime best need not be the one that it makes.</summary>
    private Scheduler[] UnderEachChoice(List<Suspect> found) =>
        found.Count == 0
            ? [reference]
            :
            [
                .. Choices
                    .Permitted(plan.Protocol, plan.FixedChoices)
                    .Select(each =>
                        ReferenceModel.For(plan.Protocol, each, found.SelectMany(suspect => suspect.Faults))
                    ),
            ];

    /// <summary>The fault that, added to those found, gives the most of these logs; null if none gives any.</summary>
    private (Suspect, Scheduler[])? BestAddition(List<Suspect> found, (Scenario Scenario, Trial Trial)[] logs) =>
        (
            from suspect in found.Count == 0 || logs.Length == 0 ? [] : suspects.Except(found)
            where !suspect.Faults.IsEmpty
            let models = UnderEachChoice([.. found, suspect])
            let count = logs.Count(pair => models.Any(model => model.Reproduces(pair.Scenario, pair.Trial.Log!)))
            where count > 0
            orderby count descending
            select ((Suspect, Scheduler[])?)(suspect, models)
        ).FirstOrDefault(addition => !IsRefuted(addition!.Value.Item1));

    // With no model of the cause, shrunk scenarios are told apart by the kinds of step that they still need.
    private void AddUnexplained(Scenario[] scenarios, Symptom symptom)
    {
        static string Needs(Scenario scenario) =>
            $"{scenario.Script.HasTimeouts} {string.Join(' ', scenario.Script.Operations.Select(step => step.Kind).Where(kind => kind != OperationKind.Run).Distinct().Order())}";

        bool isSlow = runner.BatchSize > 1 || (plan.Features.HasFlag(Features.Timeouts) && !plan.Target.IsSimulation);
        var shrunk = scenarios
            .OrderBy(Reductions.Size)
            .Take(isSlow ? TriedOnTarget / 4 : TriedOnTarget)
            .Select(scenario => Shrink(scenario, symptom))
            .GroupBy(Needs)
            .ToArray();
        foreach (var group in shrunk)
        {
            Add(
                "unexplained",
                "unexplained: no known fault gives this log.",
                group == shrunk[0] ? scenarios.Length : 0,
                Smallest(group)
            );
        }
    }

    private void Add(string cause, string meaning, long count, Scenario scenario)
    {
        string name = $"{cause}-{string.Join('-', scenario.Name.Split('-')[2..])}";
        var tidy = Reductions.Tidy(
            scenario,
            name,
            $"Found on {plan.Target.Name}, and shrunk from {scenario.Name}. Cause {meaning}",
            plan.Protocol
        );
        findings.Add(
            new Finding(
                cause,
                meaning,
                count,
                scenario.Name,
                thisChoice.DecideAlone(new Observation(tidy, Run([tidy])[0]))
            )
        );
    }
}
