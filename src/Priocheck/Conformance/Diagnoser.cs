using Priocheck.Input;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Conformance;

/// <summary>Looks for the fewest changes to the claimed protocol with which the model gives every log that was seen.</summary>
internal sealed class Diagnoser(Protocol claimed, IReadOnlyList<Observation> failed, IReadOnlyList<Observation> passed)
{
    private const int MostFaults = 12;
    private const int BeamWidth = 6;
    private const int MostListed = 6;

    /// <summary>Failures first, since they refute soonest.</summary>
    private readonly Observation[] all = [.. failed, .. passed];
    private readonly Observation[] sample = [.. failed.Take(80), .. passed.Take(80)];

    public Diagnosis Diagnose()
    {
        Hypothesis[] protocols =
        [
            .. Enum.GetValues<Protocol>()
                .Where(protocol => protocol != claimed)
                .Select(protocol => new Hypothesis(protocol, [])),
        ];
        Hypothesis[] singles = [.. new Hypothesis(claimed, []).Extensions()];
        Hypothesis[] faults = [.. singles.Where(Fits)],
            others = [.. protocols.Where(Fits)];
        if (faults.Length + others.Length > 0)
        {
            // A protocol that fits as well as one fault is that fault by another name.
            string aside =
                faults.Length > 0 && others.Length > 0
                    ? $"\nThe logs are also those of protocol {Wording.Series(others.Select(other => other.Protocol.Name()), "or")}."
                    : "";
            return Report(faults.Length > 0 ? faults : others, aside);
        }

        Hypothesis[] pairs =
        [
            .. singles.Concat(protocols).SelectMany(single => single.Extensions()).Distinct().Where(Fits),
        ];
        return pairs.Length > 0 ? Report(pairs) : SearchLargerSets(singles.Concat(protocols));
    }

    // Too many to try all: grow the sets that miss the fewest logs of a sample.
    private Diagnosis SearchLargerSets(IEnumerable<Hypothesis> candidates)
    {
        var closest = new Hypothesis(claimed, []);
        var logs = sample;
        for (int size = 1, stalled = 0; size <= MostFaults && stalled < 2; size++)
        {
            var ranked = Ranked(candidates, logs);
            Hypothesis[] fitting = [.. ranked.Where(pair => pair.Misses == 0).Select(pair => pair.Set).Where(Fits)];
            if (fitting.Length > 0)
            {
                return Report([.. fitting.Select(WithoutNeedless).Distinct()]);
            }

            if (ranked.Count == 0)
            {
                break;
            }

            bool improves = ranked[0].Misses < Misses(closest, logs).Count;
            (closest, stalled) = improves ? (ranked[0].Set, 0) : (closest, stalled + 1);
            logs = [.. logs.Union(Misses(closest, all).Take(20))];
            candidates = [.. ranked.Take(BeamWidth).SelectMany(pair => pair.Set.Extensions()).Distinct()];
        }

        var missed = Misses(closest, all);
        string nearest = closest.Faults.IsEmpty
            ? ""
            : $"\nIt comes closest with {Title(closest)}: all but {missed.Count:N0} of the {all.Length:N0} logs (not {Wording.Listed([.. missed.Select(seen => seen.Name)])}).";
        return new Diagnosis([], $"No known protocol or set of faults makes the model reproduce every log.{nearest}");
    }

    /// <summary>Fewest misses first. Counting stops where a set can no longer enter the beam.</summary>
    private static List<(Hypothesis Set, int Misses)> Ranked(IEnumerable<Hypothesis> candidates, Observation[] logs)
    {
        List<(Hypothesis Set, int Misses)> ranked = [];
        foreach (var candidate in candidates)
        {
            int misses = Misses(
                candidate,
                logs,
                ranked.Count < BeamWidth ? logs.Length : Math.Max(1, ranked[BeamWidth - 1].Misses)
            ).Count;
            ranked.Insert(ranked.FindLastIndex(pair => pair.Misses <= misses) + 1, (candidate, misses));
        }

        return ranked;
    }

    private Hypothesis WithoutNeedless(Hypothesis set) =>
        set.Faults.Select(fault => set with { Faults = set.Faults.Remove(fault) }).FirstOrDefault(Fits) is { } smaller
            ? WithoutNeedless(smaller)
            : set;

    private bool Fits(Hypothesis hypothesis) =>
        hypothesis.Models().Any(model => all.All(seen => model.Reproduces(seen.Scenario!, seen.Trial.Log!)));

    /// <summary>The logs that it does not give, under the choices that suit it best.</summary>
    private static List<Observation> Misses(Hypothesis hypothesis, Observation[] logs, int most = int.MaxValue)
    {
        List<Observation>? fewest = null;
        foreach (var model in hypothesis.Models())
        {
            List<Observation> missed =
            [
                .. logs.Where(seen => !model.Reproduces(seen.Scenario!, seen.Trial.Log!)).Take(fewest?.Count ?? most),
            ];
            fewest = fewest is null || missed.Count < fewest.Count ? missed : fewest;
        }

        return fewest!;
    }

    private Diagnosis Report(Hypothesis[] fitting, string aside = "")
    {
        string lead =
            fitting.Length == 1
                ? $"The model reproduces every log seen with {Title(fitting[0])}.\n{string.Join('\n', Sentences(fitting[0]))}"
                : $"{fitting.Length} explanations each reproduce every log seen, and more scenarios would tell them apart: "
                    + string.Join("; ", fitting.Take(MostListed).Select(Title))
                    + (fitting.Length > MostListed ? "; ...\n" : ".\n")
                    + string.Join('\n', fitting.Take(MostListed).SelectMany(Sentences).Distinct());
        return new Diagnosis([.. fitting.Select(hypothesis => Names(hypothesis).ToImmutableArray())], lead + aside);
    }

    private IEnumerable<string> Names(Hypothesis hypothesis) =>
        hypothesis
            .Faults.Select(fault => fault.Name)
            .Concat(hypothesis.Protocol == claimed ? [] : [hypothesis.Protocol.Name()]);

    private string Title(Hypothesis hypothesis)
    {
        string faults =
            $"the fault{(hypothesis.Faults.Length == 1 ? "" : "s")} {Wording.Series(hypothesis.Faults.Select(fault => fault.Name))}";
        return hypothesis.Protocol == claimed
            ? faults
            : $"protocol {hypothesis.Protocol.Name()}{(hypothesis.Faults.IsEmpty ? "" : $" and {faults}")}";
    }

    private IEnumerable<string> Sentences(Hypothesis hypothesis) =>
        hypothesis
            .Faults.Select(fault => fault.Sentence)
            .Concat(hypothesis.Protocol == claimed ? [] : [ProtocolRules.Of(hypothesis.Protocol).Sentence]);

    /// <summary>A protocol with faults, which stand in the order of <see cref="Fault.All"/>.</summary>
    private sealed record Hypothesis(Protocol Protocol, ImmutableArray<Fault> Faults)
    {
        public IEnumerable<Hypothesis> Extensions() =>
            Fault
                .All.Where(fault => fault.CanAffect(Protocol) && !Faults.Contains(fault))
                .Select(added =>
                    this with
                    {
                        Faults = Fault.All.RemoveAll(fault => fault != added && !Faults.Contains(fault)),
                    }
                );

        public IEnumerable<Scheduler> Models() =>
            Choices.Permitted(Protocol).Select(choices => ReferenceModel.For(Protocol, choices, Faults));

        public bool Equals(Hypothesis? other) => other?.Protocol == Protocol && other.Faults.SequenceEqual(Faults);

        public override int GetHashCode() => Faults.Aggregate((int)Protocol, HashCode.Combine);
    }
}
