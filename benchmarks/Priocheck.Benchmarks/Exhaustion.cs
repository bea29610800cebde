using Priocheck.Model;
using Priocheck.Scenarios;
using Priocheck.Search;
using Priocheck.Targets.Simulation;

namespace Priocheck.Benchmarks;

/// <summary>What an exhaustive search costs on Linux, and whether it names each fault of the model.</summary>
internal static class Exhaustion
{
    public static void Report(string priocheck)
    {
        // The default, and then one walk that is cut off at two lengths, to show how the costs grow.
        const string Longer = " --clients 5 --without timeouts --count";
        foreach (string options in (string[])["", $"{Longer} 400000", $"{Longer} 1600000"])
        {
            var search = Measurement.Of(priocheck, $"search --exhaustive{options}");
            Console.WriteLine($"search --exhaustive{options}: {search.Seconds:0} s, {search.Megabytes:0} MB");
            Console.WriteLine($"  {search.Output.TrimEnd().Split('\n')[^1]}");
        }
    }

    public static void ReportNaming()
    {
        int named = Fault.All.Count(IsNamed);
        Console.WriteLine($"{named} of {Fault.All.Length} faults are found and named");
    }

    private static bool IsNamed(Fault fault)
    {
        var plan = new SearchPlan(ModelTarget.Of(fault), fault.DepartsFrom)
        {
            Bounds = new(),
            Count = long.MaxValue,
            Features = Features.Usual | Features.OfRandom2,
        };
        var result = Searcher.Run(plan);
        string[] causes = [.. result.Findings.Select(finding => finding.Cause)];
        string share = $"{result.Failed:N0} of {result.Tally.Judged:N0}";
        Console.WriteLine($"{fault.Name}: {share} fail, by {string.Join(", ", causes)}");
        return causes.SequenceEqual([fault.Name]);
    }
}
