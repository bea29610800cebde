using System.Text.RegularExpressions;
using System.Xml.Linq;
using Priocheck.Conformance;
using Priocheck.Input;
using Priocheck.Scenarios;

namespace Priocheck.Reports;

/// <summary>The results as JUnit XML: a suite for each target. It has a failure or an error exactly when the exit code is not 0.</summary>
internal static partial class JUnitReport
{
    private const int MostLines = 9;

    public static FileKind Kind { get; } = new("JUnit report", Start());

    public static string Write(Report report)
    {
        List<XElement> suites = [.. report.Runs.Select(run => Suite(report, run))];
        var root = new XElement(
            "testsuites",
            Attribute("name", "priocheck"),
            Counts(suites.Elements("testcase")).Where(count => count.Name != "skipped"),
            suites
        );
        return $"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{Markup.Text(root)}";
    }

    private static XElement Suite(Report report, RunResult run)
    {
        var missing = report.Changes?.All.Where(change => change.Run == run && change.Result is null) ?? [];
        var problems =
            run.Problems.Count == 0 && run.Results.All(result => result.Verdict == Verdict.Unsupported)
                ? ["no scenario could be tested"]
                : run.Problems;
        List<XElement> cases =
        [
            .. run.Results.Select(result => Case(run, result.Name, Outcome(report, run, result))),
            .. missing.Select(change =>
                Case(run, change.Scenario, Finding("failure", "missing", $"{change.Scenario} {change.Text}"))
            ),
            .. problems
                .Take(1)
                .Select(first => Case(run, "(the run)", Finding("error", "could not test", first, problems))),
        ];
        (string Name, string Value)[] properties =
        [
            ("priocheck", Embedded.Version),
            ("runtime", run.Runtime),
            ("simulation", run.IsSimulation ? "true" : "false"),
            ("protocol", run.Protocol.Name()),
            ("clock", run.Clock.Name()),
            ("choices", Report.ChoicesOf(run)),
            ("command", report.Command),
        ];
        return new(
            "testsuite",
            Attribute("name", run.Label),
            Counts(cases),
            new XElement(
                "properties",
                properties.Select(property => new XElement(
                    "property",
                    Attribute("name", property.Name),
                    Attribute("value", property.Value)
                ))
            ),
            cases,
            new XElement("system-out", Markup.Legal($"{run.Headline}\n{run.Diagnosis?.Summary}".TrimEnd()))
        );
    }

    private static XElement Case(RunResult run, string name, XElement? outcome) =>
        new("testcase", Attribute("name", name), Attribute("classname", $"priocheck.{run.Target}"), outcome);

    private static XElement? Outcome(Report report, RunResult run, ScenarioResult result) =>
        (result.Verdict, report.Changes?.Of(result)) switch
        {
            (Verdict.Fail, { Trend: Trend.Known }) => Finding(
                "skipped",
                null,
                $"known deviation: {result.Explanation}"
            ),
            (Verdict.Fail, var change) => Finding(
                "failure",
                result.Failure,
                result.Explanation,
                Evidence(report, run, result, change)
            ),
            (_, { Trend: Trend.Worse } change) => Finding(
                "failure",
                result.Verdict.Name(),
                $"{change.Text}: {result.Explanation}"
            ),
            (Verdict.Inconclusive, _) => Finding("error", result.Verdict.Name(), result.Explanation),
            (Verdict.Unsupported, _) => Finding("skipped", null, $"unsupported: {result.Explanation}"),
            (Verdict.Warn, _) => new("system-out", Markup.Legal($"warn: {result.Explanation}")),
            _ => null,
        };

    private static IEnumerable<string> Evidence(Report report, RunResult run, ScenarioResult result, Change? change)
    {
        yield return result.ToString();
        if (change is not null)
        {
            yield return $"Against the baseline: {change.Text}";
        }

        foreach (
            var (title, log) in new[] { ("Expected:", result.Expected), ("Actual:", result.Actual) }.Where(_ =>
                result.Actual is not null
            )
        )
        {
            var lines = Report
                .LinesOf(result, MostLines)
                .Select(index => $"{(index == result.FirstDifference ? '>' : ' ')} {Report.Line(log, index)}");
            yield return string.Join('\n', lines.Prepend(title)).TrimEnd();
        }

        if (run.Diagnosis is not null)
        {
            yield return $"Diagnosis: {run.Diagnosis.Summary}";
        }

        yield return $"Repeat with: {report.Repeat(run, result)}";
    }

    private static XElement Finding(
        string element,
        string? type,
        string message,
        IEnumerable<string>? details = null
    ) =>
        new(
            element,
            Attribute("message", message),
            type is null ? null : Attribute("type", type),
            details is null ? null : Markup.Legal(string.Join('\n', details))
        );

    private static XAttribute[] Counts(IEnumerable<XElement> cases) =>
        [
            new("tests", cases.Count()),
            new("failures", cases.Elements("failure").Count()),
            new("errors", cases.Elements("error").Count()),
            new("skipped", cases.Elements("skipped").Count()),
        ];

    private static XAttribute Attribute(string name, string value) => new(name, Markup.Legal(value));

    [GeneratedRegex("""^<\?xml[^>]*>\s*<testsuites name="priocheck" """)]
    private static partial Regex Start();
}
