using Priocheck.Conformance;
using Priocheck.Model;
using Priocheck.Scenarios;
using Priocheck.Search;
using Priocheck.Targets.Simulation;

namespace Priocheck.Benchmarks;

/// <summary>How soon search finds each fault, and how small it gets it, at worst over ten seeds.</summary>
internal static class Detection
{
    private const int Seeds = 10;
    private const int Count = 20_000;

    public static void Report()
    {
        Console.WriteLine(
            "| fault | seeds that find and name it | first failure, at the latest | clients | locks |\n|---|---|---|---|---|"
        );
        foreach (var fault in Fault.All)
        {
            var features =
                Features.Usual | (fault.Name.Contains("timeout", StringComparison.Ordinal) ? Features.Timeouts : 0);
            SearchPlan[] plans =
            [
                .. Enumerable
                    .Range(1, Seeds)
                    .Select(seed => new SearchPlan(ModelTarget.Of(fault), fault.DepartsFrom)
                    {
                        Seed = seed,
                        Count = Count,
                        Features = features,
                    }),
            ];
            Script[] shrunk =
            [
                .. plans
                    .Select(plan => RandomSearch.Run(plan).Findings)
                    .Where(findings => findings is [var only] && only.Cause == fault.Name)
                    .Select(findings => findings[0].Result.Scenario!.Script),
            ];
            Console.WriteLine(
                $"| {fault.Name} | {shrunk.Length} | {plans.Max(plan => FirstFailure(plan, fault)):N0} "
                    + $"| {shrunk.Max(script => (int?)script.Clients.Length)} | {shrunk.Max(script => (int?)script.Resources.Length)} |"
            );
        }
    }

    private static int FirstFailure(SearchPlan plan, Fault fault)
    {
        var (faulty, judge) = (ReferenceModel.For(plan.Protocol, default, [fault]), new Judge(plan.Protocol));
        return 1
            + Enumerable
                .Range(0, Count)
                .Select(position => plan.ScenarioAt(position))
                .TakeWhile(scenario => judge.Accepts(scenario, faulty.Run(scenario)))
                .Count();
    }
}
