using Priocheck.Conformance;
using Priocheck.Diagnostics;
using Priocheck.Model;
using Priocheck.Scenarios;
using Priocheck.Search;
using Priocheck.Targets.Simulation;

namespace Priocheck.Benchmarks;

/// <summary>Whether a further fault is still reported, on the model with FreeRTOS's faults known.</summary>
internal static class Gating
{
    private const Protocol Claimed = Protocol.Inheritance;
    private const Features Drawn = Features.Usual;

    private static readonly Terms FreeRtos = new()
    {
        Known = KnownFaults.Parse([
            "one-hop,late-disinherit,no-boost-on-acquire,change-ignores-waiters",
            "stale-wait-order,late-timeout,missed-preemption,rotates-equals",
        ]),
    };

    public static void Report()
    {
        var known = FreeRtos.Known.On(new Claim(Claimed));
        Console.WriteLine("| further fault | changes a log | run reports it | search reports it |\n|---|---|---|---|");
        List<Row> rows = [];
        foreach (var fault in known.AbsentFaults())
        {
            var row = Try(known, fault);
            rows.Add(row);
            Console.WriteLine($"| {fault} | {row.ChangesALog} | {row.IsRunReported} | {row.IsSearchReported} |");
        }

        Row[] changing = [.. rows.Where(row => row.ChangesALog)];
        Console.WriteLine($"\nOf {changing.Length} that change a log:");
        Console.WriteLine($"  run reports {changing.Count(row => row.IsRunReported)}");
        Console.WriteLine($"  search reports {changing.Count(row => row.IsSearchReported)}");
        Console.WriteLine($"  one or the other {changing.Count(row => row.IsRunReported || row.IsSearchReported)}");
    }

    private static Row Try(Hypothesis known, Fault further)
    {
        var target = new ModelTarget("further", "", Claimed, known.With(further).Faults);
        var plan = new SearchPlan(target, Claimed) { Terms = FreeRtos, Features = Drawn };
        SearchPlan[] plans = [plan, plan with { Features = Drawn | Features.Timeouts }];
        var searched = plans.SelectMany(each => Enumerable.Range(0, (int)each.Count).Select(i => each.ScenarioAt(i)));
        var without = known.Model(default);
        var with = known.With(further).Model(default);
        bool changes = Suite.All.Concat(searched).Any(scenario => !without.Reproduces(scenario, with.Run(scenario)));
        var run = Execution.Run(target, new(), Suite.All, new Judge(plan.Claim()));
        return new Row(changes, run.HasNewFailure, plans.Any(each => RandomSearch.Run(each).Findings.Count > 0));
    }

    private sealed record Row(bool ChangesALog, bool IsRunReported, bool IsSearchReported);
}
