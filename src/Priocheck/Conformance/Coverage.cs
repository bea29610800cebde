using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Conformance;

/// <summary>Which faults a set of scenarios would catch, found by running it on the model with each fault.</summary>
internal static class Coverage
{
    /// <summary>The scenarios that fail on a runtime with the fault, and what diagnosis makes of them.</summary>
    public static (IReadOnlyList<string> Failing, IReadOnlyList<string> Diagnosis) Of(
        Fault fault,
        IReadOnlyList<Scenario> scenarios
    )
    {
        var run = Execution.Run(
            Targets.Simulation.ModelTarget.Of(fault),
            new(),
            scenarios,
            new Judge(fault.DepartsFrom)
        );
        return (
            [.. run.Results.Where(result => result.Verdict == Verdict.Fail).Select(result => result.Name)],
            run.Diagnosis?.Names ?? []
        );
    }
}
