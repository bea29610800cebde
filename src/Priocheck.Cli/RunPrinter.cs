using Priocheck.Conformance;
using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Search;

namespace Priocheck.Cli;

/// <summary>The result of a run, for a person: verdicts, each failure with its place in the log, and the diagnosis.</summary>
internal static class RunPrinter
{
    private const int Context = 3;
    private const int MostListed = 200;
    private const int MostShown = 30;

    public static void Print(RunResult run, Func<RunResult, ScenarioResult, string> repeatCommand)
    {
        string wall = run.Unit is { } unit ? $"wall clock, unit {Durations.Text(unit)}" : "wall clock";
        string clock =
            run.Clock == Clock.Wall ? wall
            : run.Unit is null ? "logical clock"
            : $"logical clock, and for timeouts {wall}";
        Console.WriteLine(run.Results.Count == 0 ? run.Target : $"{run.Target} ({run.Runtime}), {clock}");
        ScenarioResult[] listed =
        [
            .. run.Results.Where(result => run.Results.Count <= MostListed || result.Verdict != Verdict.Pass),
        ];
        int width = listed.Take(MostListed).Select(result => result.Name.Length).DefaultIfEmpty().Max();
        foreach (var result in listed.Take(MostListed))
        {
            string note = result.Failure ?? result.Explanation;
            Console.Write($"  {result.Name.PadRight(width)}  ");
            Terminal.Write(result.Verdict.Name(), result.Verdict);
            Console.WriteLine(note.Length == 0 ? "" : $"  {note}");
        }

        if (listed.Length > MostListed)
        {
            Console.WriteLine($"  and {listed.Length - MostListed:N0} more that do not pass; --json lists all");
        }

        foreach (var failure in run.Results.Where(result => result.Verdict == Verdict.Fail).Take(MostShown))
        {
            Console.WriteLine();
            Terminal.Write($"{failure.Name}: {failure.Failure}", Verdict.Fail);
            Console.WriteLine();
            PrintDifference(failure, repeatCommand(run, failure));
        }

        Console.WriteLine();
        foreach (string problem in run.Problems)
        {
            Console.WriteLine(problem);
        }

        PrintChoices(run.ChoicesSeen, run.Deviates);
        if (run.Diagnosis is { } diagnosis)
        {
            Console.WriteLine($"Diagnosis: {diagnosis.Summary.Replace("\n", "\n  ", StringComparison.Ordinal)}");
        }

        Console.WriteLine(run.Headline);
    }

    public static void PrintChoices(
        IReadOnlyList<(string Question, ImmutableArray<string> Options)> seen,
        bool deviates
    )
    {
        if (seen.Count > 0)
        {
            Console.WriteLine(
                $"Choices{(deviates ? " that excuse most logs" : "")}: {string.Join("; ", seen.Select(choice => $"{choice.Question} is {Wording.Series(choice.Options, "or")}"))}"
            );
        }
    }

    public static void PrintFinding(Finding finding, string path, string repeatCommand)
    {
        Console.WriteLine();
        Terminal.Write(finding.Meaning, Verdict.Fail);
        Console.WriteLine(
            $"\n  {(finding.Count > 0 ? $"{finding.Count:N0} failed this way" : "Counted above")}. From {finding.Origin}, saved as {path}:"
        );
        foreach (string line in finding.Result.Scenario!.ToYaml().Split('\n').Where(line => line.StartsWith(' ')))
        {
            Console.WriteLine($"  {line}");
        }

        PrintDifference(finding.Result, repeatCommand);
    }

    private static void PrintDifference(ScenarioResult failure, string repeatCommand)
    {
        Console.Write(failure.Explanation.Length == 0 ? "" : $"  {failure.Explanation}\n");
        if (failure is { FirstDifference: { } index, Expected: { } expected, Actual: { } actual })
        {
            PrintLines("", actual, index - Context, index);
            PrintLines("expected", expected, index, index + Context);
            PrintLines("actual", actual, index, index + Context);
        }

        Console.WriteLine($"  Repeat: {repeatCommand}");
    }

    /// <summary>Scenarios down, targets across.</summary>
    public static void PrintTable(IReadOnlyList<RunResult> runs)
    {
        var verdicts = runs.Select(run =>
                run.Results.ToDictionary(result => result.Name, result => result.Verdict.Name())
            )
            .ToList();
        Terminal.WriteTable([
            ["scenario", .. runs.Select(run => run.Target)],
            .. verdicts
                .SelectMany(column => column.Keys)
                .Distinct()
                .Select(name => (string[])[name, .. verdicts.Select(column => column.GetValueOrDefault(name, "-"))]),
        ]);
        Console.WriteLine();
        foreach (var run in runs)
        {
            Console.WriteLine(run.Headline);
        }
    }

    private static void PrintLines(string label, EventLog log, int first, int end)
    {
        for (int i = Math.Max(0, first); i < end && i <= log.Events.Length; i++)
        {
            Console.WriteLine($"    {(i == first ? label : ""), -9} {log.Line(i)}");
        }
    }
}
