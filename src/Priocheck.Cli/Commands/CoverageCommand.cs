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
        failing.Count switch
        {
            0 => "-",
            1 => failing[0],
            _ => $"{failing[0]} and {failing.Count - 1} more",
        };

    private static string Share(int count) => $"{count} of {Fault.All.Length}";

    // The table is Markdown, so that it can go into a review as it is.
    private static void PrintTable(string[] head, string[][] body)
    {
        string[][] rows = [head, .. body];
        int[] widths = [.. head.Select((_, column) => rows.Max(row => row[column].Length))];
        string[] rule = [.. widths.Select(width => new string('-', width))];
        foreach (string[] row in body.Prepend(rule).Prepend(head))
        {
            var cells = row.Select((cell, column) => cell.PadRight(widths[column]));
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }
    }

    private int Execute(ParseResult parsed)
    {
        Column[] columns = scenarios.AreGiven(parsed)
            ? [new("caught by", scenarios.Read(parsed))]
            : [.. Suite.Names.Select(name => new Column(name, Suite.Load(name)))];
        Row[] rows = [.. Fault.All.Select(fault => new Row(fault, columns))];
        var caught = columns.Select((_, i) => Share(rows.Count(row => row.Failing[i].Count > 0)));
        string[] total = ["total", .. caught, Share(rows.Count(row => row.IsToldApart))];
        string[] head = ["fault", .. columns.Select(column => column.Title), "told from the others"];
        PrintTable(head, [.. rows.Select(row => row.Cells), total]);
        Console.WriteLine($"\nTogether they catch {Share(rows.Count(row => row.IsCaught))} faults.");
        return ExitCode.Conforms;
    }

    private sealed record Column(string Title, IReadOnlyList<Scenario> Scenarios);

    private sealed class Row
    {
        private readonly Fault fault;
        private readonly IReadOnlyList<string> diagnosis;

        public Row(Fault fault, Column[] columns)
        {
            Scenario[] all = [.. columns.SelectMany(column => column.Scenarios)];
            this.fault = fault;
            diagnosis = Coverage.Diagnosis(fault, all);
            Failing = [.. columns.Select(column => Coverage.Failing(fault, column.Scenarios))];
            IsCaught = Coverage.Failing(fault, all).Count > 0;
        }

        public IReadOnlyList<string>[] Failing { get; }

        public bool IsCaught { get; }

        public bool IsToldApart => diagnosis.SequenceEqual([fault.Name]);

        public string[] Cells => [fault.Name, .. Failing.Select(Cell), Verdict];

        private string Verdict =>
            (diagnosis.Count, IsToldApart) switch
            {
                (0, _) => "-",
                (_, true) => "yes",
                _ => $"not from {string.Join(", ", diagnosis.Except([fault.Name]))}",
            };
    }
}
