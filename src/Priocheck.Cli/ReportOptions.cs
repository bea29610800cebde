using System.CommandLine;
using Priocheck.Reports;

namespace Priocheck.Cli;

/// <summary>
/// The files that <c>run</c> and <c>check</c> write their results to, and the baseline that they compare them with.
/// </summary>
internal sealed class ReportOptions
{
    private readonly (Option<string> Option, Func<FileKind> Kind, Func<Report, string> Write)[] outputs =
    [
        (FileOption("--json", "Write the results as JSON"), () => JsonReport.Kind, JsonReport.Write),
        (
            FileOption("--junit", "Write the results as JUnit XML, for a CI server"),
            () => JUnitReport.Kind,
            JUnitReport.Write
        ),
        (
            FileOption("--html", "Write a self-contained page with the timelines"),
            () => HtmlReport.Kind,
            HtmlReport.Write
        ),
    ];

    private readonly Option<string> baseline = FileOption(
        "--baseline",
        "An earlier --json: only a change for the worse gives exit 1"
    );
    private readonly Command command;

    public ReportOptions(Command command)
    {
        this.command = command;
        Array.ForEach(outputs, output => command.Add(output.Option));
        command.Add(baseline);
    }

    /// <summary>Loads the baseline and refuses a bad or unsafe output, before anything runs.</summary>
    public Reporter Prepare(ParseResult parsed, IEnumerable<string> inputFiles)
    {
        var earlier = parsed.GetValue(baseline) is { } name ? Baseline.Load(name) : null;
        List<(string Path, string Role)> taken = [.. inputFiles.Select(input => (input, "an input"))];
        if (earlier is not null)
        {
            taken.Add((earlier.Path, "the baseline"));
        }

        List<(OutputFile File, Func<Report, string> Write)> files = [];
        foreach (var (option, kind, write) in outputs)
        {
            if (parsed.GetValue(option) is { } path)
            {
                files.Add((new(path, kind(), taken), write));
                taken.Add((path, $"the file for {option.Name}"));
            }
        }

        files.ForEach(output => output.File.Probe());
        return new(files, earlier, IsChosenByName(parsed));
    }

    private static Option<string> FileOption(string name, string description) =>
        new(name) { Description = description, HelpName = "file" };

    /// <summary>
    /// A folder, a capture or the default can lose a scenario without a word. A list of names and suites cannot.
    /// </summary>
    private bool IsChosenByName(ParseResult parsed)
    {
        var lists = command.Arguments.OfType<Argument<string[]>>();
        string[] names = [.. lists.SelectMany(list => parsed.GetValue(list) ?? [])];
        var suite = command.Options.FirstOrDefault(option => option.Name == "--suite");
        bool hasSuite = suite is not null && parsed.GetResult(suite)?.Tokens.Count > 0;
        return (hasSuite || names.Length > 0) && !names.Any(Directory.Exists);
    }
}
