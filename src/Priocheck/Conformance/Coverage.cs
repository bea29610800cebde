using Priocheck.Diagnostics;
using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Conformance;

/// <summary>What a set of scenarios would show of a fault, found by running it on the model with that fault.</summary>
internal static class Coverage
{
    /// <summary>The names of the scenarios that fail on a runtime with the fault.</summary>
    public static IReadOnlyList<string> Failing(Fault fault, IReadOnlyList<Scenario> scenarios)
    {
        var results = new Judge(fault.DepartsFrom).GiveVerdicts(Observe(fault, scenarios)).Results;
        return [.. results.Where(result => result.Verdict == Verdict.Fail).Select(result => result.Name)];
    }

    /// <summary>What diagnosis names from these scenarios alone.</summary>
    public static IReadOnlyList<string> Diagnosis(Fault fault, IReadOnlyList<Scenario> scenarios)
    {
        var logs = Observe(fault, scenarios).Select(seen => (seen.Scenario!, seen.Trial.Log!));
        var suspects = Diagnoser.Explanations(new Claim(fault.DepartsFrom), logs).SelectMany(each => each.Suspects);
        return [.. suspects.Select(suspect => suspect.Name).Distinct()];
    }

    private static Observation[] Observe(Fault fault, IReadOnlyList<Scenario> scenarios)
    {
        var model = ReferenceModel.For(fault.DepartsFrom, default, [fault]);
        return [.. scenarios.Select(scenario => new Observation(scenario, Trial.Ran(model.Run(scenario))))];
    }
}
