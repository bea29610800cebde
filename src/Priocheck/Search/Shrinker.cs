using Priocheck.Scenarios;

namespace Priocheck.Search;

/// <summary>Cuts a failing scenario down until no task, step or unit of time can go.</summary>
internal static class Shrinker
{
    /// <param name="scenario">One that fails.</param>
    /// <param name="stillFail">For each candidate, whether it fails in the same way.</param>
    /// <param name="batchSize">
    /// How many candidates to try at once. The first that fails is taken, so the result does not depend on it.
    /// </param>
    public static Scenario Shrink(Scenario scenario, Func<IReadOnlyList<Scenario>, bool[]> stillFail, int batchSize = 1)
    {
        HashSet<string> passed = [];
        while (FirstFailing(Reductions.Of(scenario)) is { } smaller)
        {
            scenario = smaller;
        }

        return scenario;

        Scenario? FirstFailing(IEnumerable<Scenario> candidates)
        {
            var untried = candidates
                .Select(candidate => (Scenario: candidate, Text: candidate.ToYaml()))
                .Where(candidate => !passed.Contains(candidate.Text))
                .DistinctBy(candidate => candidate.Text);
            foreach (var batch in untried.Chunk(batchSize))
            {
                int failing = Array.IndexOf(stillFail([.. batch.Select(candidate => candidate.Scenario)]), true);
                passed.UnionWith(batch.Take(failing < 0 ? batch.Length : failing).Select(candidate => candidate.Text));
                if (failing >= 0)
                {
                    return batch[failing].Scenario;
                }
            }

            return null;
        }
    }
}
