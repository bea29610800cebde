using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Conformance;

/// <summary>Judges a console log that was captured elsewhere.</summary>
/// <param name="source">The log's name, for messages.</param>
/// <param name="given">Scenarios that the log must hold. Built-in and random ones are known by name.</param>
internal sealed class LogCheck(string source, IReadOnlyList<Scenario> given)
{
    /// <summary>A board that resets repeats its logs. This many different ones of a scenario are kept.</summary>
    private const int MostTrials = 4;

    private readonly OrderedDictionary<string, List<Observation>> seen = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> problems = [];

    public RunResult Check(TextReader text, Terms terms)
    {
        var capture = new CaptureReader(text);
        ReadSections(capture);
        problems.AddRange(capture.Problems.Select(problem => $"{source}:{problem}"));
        if (capture.Refusal is { } refusal)
        {
            problems.Add($"{source}: the harness did not run: {refusal.Detail}");
        }

        if (capture.Unframed is { } plain)
        {
            Add(new Observation(OnlyScenario(), plain));
        }

        if (seen.Count == 0 && problems.Count == 0)
        {
            problems.Add($"{source}: no event and no frame of a harness is in it");
        }

        foreach (var missing in given.Where(scenario => !seen.ContainsKey(scenario.Name)))
        {
            Add(new Observation(missing, Trial.Inconclusive("it is not in the log")));
        }

        var judge = new Judge(terms.ClaimOn(capture.Header?.Target, terms.Protocol ?? Claimed(capture.Header)));
        var judgement = judge.Decide([.. seen.Values.SelectMany(observations => observations)]);
        ScenarioResult[] results = [.. judgement.Results.GroupBy(result => result.Name).Select(ScenarioResult.WorstOf)];
        string target = capture.Header?.Target ?? "captured log";
        return new RunResult(target, capture.Header?.Runtime ?? "unknown", judgement with { Results = results })
        {
            Clock = results.Any(result => result.Actual?.Clock == Clock.Logical) ? Clock.Logical : Clock.Wall,
            Problems = problems,
        };
    }

    private string Command => $"priocheck check {Wording.ShellWord(source)}";

    private Scenario OnlyScenario() =>
        given.Count == 1
            ? given[0]
            : throw new InputException(
                $"{source}:1: the log names no scenario, so give exactly one, as in: {Command} bi_01"
            );

    private Trial TrialOf(Section section, Scenario? scenario)
    {
        if (scenario is null)
        {
            return Trial.Inconclusive(
                $"no scenario of this name is built in; give its file, as in: {Command} FILE.yaml"
            );
        }

        if (scenario.Script.Hash != section.Hash)
        {
            string hashes = $"hash {section.Hash:x8}, not {scenario.Script.Hash:x8}";
            return Trial.Inconclusive(
                $"the image is stale: it holds another version of the scenario ({hashes}); generate and build again"
            );
        }

        return section.Trial;
    }

    private void ReadSections(CaptureReader capture)
    {
        while (capture.Next() is { } section)
        {
            var earlier = seen.GetValueOrDefault(section.Name)?[0];
            if (earlier is null && seen.Count > 2 * RandomScenario.MostInAnImage)
            {
                problems.Add($"{source}:{section.Line}: more scenarios than any image holds; the rest is not read");
                return;
            }

            var scenario = earlier is null ? Find(section.Name) : earlier.Scenario;
            string name = earlier?.Name ?? scenario?.Name ?? section.Name;
            Add(new Observation(name, scenario, TrialOf(section, scenario)));
        }

        if (capture.NewerFormat is { } format)
        {
            string limit = $"this priocheck reads up to {Frame.Format}";
            throw new InputException($"{source}:1: the log has format {format}, and {limit}; use a newer one");
        }
    }

    private Scenario? Find(string name) =>
        given.FirstOrDefault(scenario => scenario.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? RandomScenario.Find(name)
        ?? Suite.Find(name);

    private void Add(Observation observation)
    {
        if (!seen.TryGetValue(observation.Name, out var observations))
        {
            seen[observation.Name] = [observation];
        }
        else if (observations.Count < MostTrials && !observations.Any(other => other.Trial.SameAs(observation.Trial)))
        {
            observations.Add(observation);
        }
    }

    private Protocol Claimed(RunHeader? header)
    {
        var ofScenario = given is [var only] ? only.Protocol : Protocol.Inheritance;
        var claimed = header is null ? ofScenario : ProtocolNames.Find(header.Protocol);
        bool headerIsLost = header is null && problems.Count > 0;
        if (seen.Count > 0 && (claimed is null || headerIsLost))
        {
            // Judging under a guessed protocol would raise false alarms.
            problems.Add($"{source}: the log does not say which protocol the target claims; give --protocol");
            seen.Clear();
        }

        return claimed ?? Protocol.Inheritance;
    }
}
