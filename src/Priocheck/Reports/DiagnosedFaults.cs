using Priocheck.Conformance;
using Priocheck.Diagnostics;
using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Reports;

/// <summary>
/// The faults in a baseline's diagnosis. A later release has more built-in scenarios, and those that fail by these
/// faults show nothing new.
/// </summary>
internal sealed class DiagnosedFaults(IEnumerable<string> names, RunResult run)
{
    private Scheduler[] Models => field ??= BestExcuse()?.Models() ?? [];

    /// <summary>
    /// Whether the result is of a built-in scenario, and these faults give each log of it that fails.
    /// </summary>
    public bool Give(ScenarioResult result)
    {
        var failures = result.Others.Prepend(result).Where(each => each.Verdict == Verdict.Fail);
        return result.Verdict == Verdict.Fail && IsBuiltIn(result.Scenario) && failures.All(IsGiven);
    }

    private static bool IsBuiltIn(Scenario? scenario) =>
        scenario is not null && Suite.Find(scenario.Name)?.Script.Hash == scenario.Script.Hash;

    private bool IsGiven(ScenarioResult failure) =>
        failure.IsKnown || (failure.HasWholeLog && Models.AnyReproduces(failure.Scenario!, failure.Actual!));

    /// <summary>
    /// A diagnosis lists the names of all its alternatives together, so it may have several protocols.
    /// </summary>
    private Excuse? BestExcuse()
    {
        Suspect[] suspects = [.. names.Select(Suspect.Find).OfType<Suspect>()];
        var judged = run.Results.Where(result => result.HasWholeLog);
        (Scenario, EventLog)[] logs = [.. judged.Select(result => (result.Scenario!, result.Actual!))];
        if (suspects.Length == 0 || logs.Length == 0 || run.Claim is not { } claim)
        {
            return null;
        }

        var faults = suspects.Where(suspect => suspect.Fault is not null);
        var protocols = suspects.Where(suspect => suspect.Protocol is not null);
        var sets = protocols.Select(faults.Append).Prepend(faults);
        var claims = sets.Select(set => new Claim(claim.Protocol, claim.Permitted) { Known = new([.. set]) });
        return claims.Select(each => new Excuse(each, logs)).MinBy(excuse => excuse.Fewest.Rank);
    }
}
