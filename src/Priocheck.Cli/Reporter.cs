using Priocheck.Conformance;
using Priocheck.Input;
using Priocheck.Reports;

namespace Priocheck.Cli;

/// <summary>Writes the reports that were asked for, says what a baseline changes, and settles the exit code.</summary>
internal sealed class Reporter(
    IReadOnlyList<(OutputFile File, Func<Report, string> Write)> outputs,
    Baseline? baseline,
    bool isChosenByName
)
{
    public int Finish(
        IReadOnlyList<RunResult> runs,
        string commandLine,
        Func<RunResult, ScenarioResult, string> repeatCommand
    )
    {
        var changes = baseline is null ? null : new Changes(baseline, runs, isChosenByName);
        if (changes is not null)
        {
            Print(changes, namesTargets: runs.Count > 1);
        }

        foreach (var (file, write) in outputs)
        {
            file.Write(write(new(runs, commandLine, repeatCommand, changes)));
        }

        return changes is null ? ExitCode.Of(runs)
            : changes.IsWorse ? ExitCode.Deviates
            : changes.IsComplete ? ExitCode.Conforms
            : ExitCode.CouldNotTest;
    }

    private static void Print(Changes changes, bool namesTargets)
    {
        Console.WriteLine($"\n{changes.Headline}");
        foreach (var change in changes.All)
        {
            Console.WriteLine(
                $"  {change.TrendName, -7}  {Wording.OneLine(change.Scenario)}{(namesTargets ? $" on {change.Run.Target}" : "")}: {change.Text}"
            );
        }

        foreach (string remark in changes.Remarks)
        {
            Console.WriteLine($"  {remark}");
        }
    }
}
