using Priocheck.Scenarios;

namespace Priocheck.Search;

/// <summary>Cuts a failing scenario down until no task, step or unit of time can go.</summary>
internal static class Shrinker
{
    /// <param name="scenario">One that fails.</param>
    /// <param name="stillFail">For each candidate, whether it fails in the same way.</param>
    /// <param name="batchSize">How many candidates to try at once. The first that fails is taken, so the result does not depend on it.</param>
    public static Scenario Shrink(Scenario scenario, Func<IReadOnlyList<Scenario>, bool[]> stillFail, int batchSize = 1)
    {
        Scenario? FirstFailing(Scenario[] batch) =>
            Array.IndexOf(stillFail(batch), true) is >= 0 and var index ? batch[index] : null;

        // What has passed once is not run again.
        var tried = new HashSet<string>();
        while (
            Reductions
                .Of(scenario)
                .Where(candidate => tried.Add(candidate.ToYaml()))
                .Chunk(batchSize)
                .Select(Keep)
                .FirstOrDefault(found => found is not null)
                is { } smaller
        )
        {
            scenario = smaller;
        }

        return scenario;

        Scenario? Keep(Scenario[] batch)
        {
            var found = FirstFailing(batch);
            tried.ExceptWith(batch.SkipWhile(candidate => candidate != found).Select(candidate => candidate.ToYaml()));
            return found;
        }
    }
}
