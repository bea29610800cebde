using System.CommandLine;
using Priocheck.Conformance;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Cli.Commands;

internal sealed class CoverageCommand : Command
{
    private readonly ScenarioOptions scenarios;

    public CoverageCommand()
        : base("coverage", "Show which suite, or which of your scenarios, catches which fault")
    {
        scenarios = new(this);
        SetAction(Execute);
    }

    private static string Cell(IReadOnlyList<string> failing) =>
        failing.Count == 0 ? "-"
        : failing.Count == 1 ? failing[0]
        : $"{failing[0]} and {failing.Count - 1} more";

    private static string Verdict(Fault fault, IReadOnlyList<string> diagnosis) =>
        diagnosis.Count == 0 ? "-"
        : diagnosis is [var only] && only == fault.Name ? "yes"
        : $"not from {string.Join(", ", diagnosis.Where(name => name != fault.Name))}";

    // The table is Markdown, so that it can go into a review as it is.
    private int Execute(ParseResult parsed)
    {
        (string Title, IReadOnlyList<Scenario> Scenarios)[] columns = scenarios.AreGiven(parsed)
            ? [("caught by", scenarios.Read(parsed))]
            : [.. Suite.Names.Select(name => (name, Suite.Load(name)))];
        Scenario[] all = [.. columns.SelectMany(column => column.Scenarios)];
        var rows = Fault
            .All.Select(fault =>
                (
                    Fault: fault,
                    Cells: columns.Select(column => Coverage.Of(fault, column.Scenarios).Failing).ToArray(),
                    Whole: Coverage.Of(fault, all)
                )
            )
            .ToArray();
        string Share(int count) => $"{count} of {rows.Length}";

        string[][] table =
        [
            ["fault", .. columns.Select(column => column.Title), "told from the others"],
            .. rows.Select(row =>
                (string[])[row.Fault.Name, .. row.Cells.Select(Cell), Verdict(row.Fault, row.Whole.Diagnosis)]
            ),
            [
                "total",
                .. columns.Select((_, i) => Share(rows.Count(row => row.Cells[i].Count > 0))),
                Share(rows.Count(row => Verdict(row.Fault, row.Whole.Diagnosis) == "yes")),
            ],
        ];
        int[] widths = [.. table[0].Select((_, column) => table.Max(row => row[column].Length))];
        foreach (
            string[] row in (string[][])[table[0], [.. widths.Select(width => new string('-', width))], .. table[1..]]
        )
        {
            Console.WriteLine($"| {string.Join(" | ", row.Select((cell, column) => cell.PadRight(widths[column])))} |");
        }

        Console.WriteLine($"\nTogether they catch {Share(rows.Count(row => row.Whole.Failing.Count > 0))} faults.");
        return ExitCode.Conforms;
    }
}
