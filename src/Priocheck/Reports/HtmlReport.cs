using System.Text.RegularExpressions;
using Priocheck.Conformance;
using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Reports.Pictures;
using Priocheck.Scenarios;
using Priocheck.Targets;
using Scriban.Runtime;

namespace Priocheck.Reports;

/// <summary>The results as one page that needs no other file and no script. Every text is escaped here, before it reaches the template.</summary>
internal sealed partial class HtmlReport
{
    private const int MostEvents = 120;

    /// <summary>Beyond so many, a browser becomes slow. Failures come first, so they are the last to go without.</summary>
    private const int MostPictures = 400;

    private static readonly Verdict[] WorstFirst =
    [
        Verdict.Fail,
        Verdict.Inconclusive,
        Verdict.Warn,
        Verdict.Pass,
        Verdict.Unsupported,
    ];

    private readonly Report report;

    // Targets that did exactly the same in a scenario share one section.
    private readonly List<List<(RunResult Run, ScenarioResult Result)>> sections;
    private readonly Dictionary<ScenarioResult, string> anchors = [];
    private readonly OrderedDictionary<string, ScenarioResult> scenarios = new(StringComparer.OrdinalIgnoreCase);

    private HtmlReport(Report report)
    {
        this.report = report;
        var all = report.Runs.SelectMany(run => run.Results.Select(result => (Run: run, Result: result))).ToList();
        all.ForEach(pair => scenarios.TryAdd(pair.Result.Name, pair.Result));
        sections =
        [
            .. all.GroupBy(pair =>
                    (
                        pair.Run.Protocol,
                        Verdict: pair.Result.ToString(),
                        pair.Result.Expected?.ToString(),
                        pair.Result.Actual?.ToString(),
                        report.Changes?.Of(pair.Result)?.Text
                    )
                )
                .Select(group => group.ToList())
                .OrderBy(section => report.Changes?.Of(section[0].Result)?.Trend != Trend.Worse)
                .ThenBy(section => Array.IndexOf(WorstFirst, section[0].Result.Verdict))
                .ThenBy(section => scenarios.IndexOf(section[0].Result.Name)),
        ];
        foreach (var (index, section) in sections.Index())
        {
            section.ForEach(pair => anchors[pair.Result] = $"result-{index + 1}");
        }
    }

    public static FileKind Kind { get; } = new("HTML report", Start());

    public static string Write(Report report) => Templates.Render("reports/page.html", new HtmlReport(report).Page());

    [GeneratedRegex("""<meta name="generator" content="priocheck """)]
    private static partial Regex Start();

    private static ScriptObject Fields(params (string Name, object? Value)[] fields)
    {
        var values = new ScriptObject();
        foreach (var (name, value) in fields)
        {
            values[name] = value is string text ? (text.Length == 0 ? null : Markup.Escaped(text)) : value;
        }

        return values;
    }

    private static ScriptArray Texts(IEnumerable<string> texts) => Templates.List(texts.Select(Markup.Escaped));

    private static ScriptObject Run(RunResult run) =>
        Fields(
            ("target", run.Label),
            ("headline", run.Headline),
            (
                "verdict",
                run.Deviates ? "fail"
                : run.Conforms ? "pass"
                : "inconclusive"
            ),
            ("diagnosis", Texts(run.Diagnosis?.Summary.Split('\n', StringSplitOptions.RemoveEmptyEntries) ?? [])),
            ("problems", Texts(run.Problems)),
            ("runtime", run.Runtime),
            ("protocol", run.Protocol.Name()),
            ("clock", ClockOf(run)),
            ("choices", run.Results.Count == 0 ? "" : Report.ChoicesOf(run))
        );

    private static string ClockOf(RunResult run)
    {
        string wall = run.Unit is { } unit ? $"wall, in units of {Durations.Text(unit)}" : "wall";
        int timed = run.Results.Count(result => result.Actual?.Clock == Clock.Wall);
        return run.Clock == Clock.Wall ? wall
            : timed > 0 ? $"logical; for {Wording.Count(timed, "scenario")} {wall}"
            : "logical";
    }

    private static ScriptObject Event(ScenarioResult result, int index) =>
        Fields(
            ("number", index + 1),
            ("expected", Report.Line(result.Expected, index)),
            ("actual", Report.Line(result.Actual, index)),
            ("differs", index == result.FirstDifference)
        );

    private ScriptObject Page()
    {
        int deviating = report.Runs.Count(run => run.Deviates),
            conforming = report.Runs.Count(run => run.Conforms);
        (int Count, string One, string Many)[] tally =
        [
            (deviating, "deviates", "deviate"),
            (conforming, "conforms", "conform"),
            (report.Runs.Count - deviating - conforming, "could not be tested", "could not be tested"),
        ];
        var page = Fields(
            ("version", Embedded.Version),
            ("command", report.Command),
            (
                "headline",
                report.Runs is [var only]
                    ? only.Headline
                    : $"Of {report.Runs.Count} targets, {Wording.Series(tally.Where(part => part.Count > 0).Select(part => $"{part.Count} {(part.Count == 1 ? part.One : part.Many)}"))}"
            ),
            (
                "verdict",
                deviating > 0 ? "fail"
                : conforming == report.Runs.Count ? "pass"
                : "inconclusive"
            ),
            ("runs", Templates.List(report.Runs.Select(Run))),
            ("baseline", report.Changes is null ? null : Baseline(report.Changes)),
            ("rows", Templates.List(Rows())),
            ("is_logical", report.Runs.Any(run => run.Clock == Clock.Logical)),
            ("figures", Legend.Figures),
            ("sections", Templates.List(sections.Select(Section)))
        );
        page["styles"] = Embedded.Read("reports/page.css") + SvgPicture.Styles;
        page["patterns"] = SvgPicture.Patterns;
        return page;
    }

    private ScriptObject Baseline(Changes changes) =>
        Fields(
            ("headline", changes.Headline),
            (
                "verdict",
                changes.IsWorse ? "fail"
                : changes.IsComplete ? "pass"
                : "inconclusive"
            ),
            ("remarks", Texts(changes.Remarks)),
            (
                "changes",
                Templates.List(
                    changes.All.Select(change =>
                        Fields(
                            ("trend", change.TrendName),
                            (
                                "scenario",
                                report.Runs.Count > 1 ? $"{change.Scenario} on {change.Run.Target}" : change.Scenario
                            ),
                            ("anchor", change.Result is null ? null : anchors[change.Result]),
                            ("text", change.Text)
                        )
                    )
                )
            )
        );

    private IEnumerable<ScriptObject> Rows()
    {
        var columns = report
            .Runs.Select(run => run.Results.ToLookup(result => result.Name, StringComparer.OrdinalIgnoreCase))
            .ToList();
        return scenarios.Keys.Select(name =>
            Fields(
                ("name", name),
                (
                    "cells",
                    Templates.List(
                        columns
                            .Select(column => column[name].MinBy(result => Array.IndexOf(WorstFirst, result.Verdict)))
                            .Select(result =>
                                Fields(
                                    ("verdict", result?.Verdict.Name()),
                                    ("anchor", result is null ? null : anchors[result])
                                )
                            )
                    )
                )
            )
        );
    }

    private ScriptObject Section(List<(RunResult Run, ScenarioResult Result)> members, int index)
    {
        var (run, result) = members[0];
        bool hasDetail = index < MostPictures && result is { Scenario: not null, Verdict: not Verdict.Unsupported };

        // Where the log is the expected one to the letter, one timeline and one list of events say it all.
        bool isAsExpected = result.Actual is not null && result.Actual.ToString() == result.Expected?.ToString();
        int[] lines = hasDetail ? [.. Report.LinesOf(result, MostEvents)] : [];
        int count = Report.LinesOf(result, int.MaxValue).Count();
        var section = Fields(
            ("anchor", anchors[result]),
            ("name", result.Name),
            ("verdict", result.Verdict.Name()),
            ("failure", result.Failure),
            (
                "targets",
                report.Runs.Count > 1
                    ? $"on {Wording.Series(members.Select(member => member.Run.Label))}, under {run.Protocol.Name()}"
                    : null
            ),
            ("purpose", result.Scenario?.Purpose),
            ("explanation", result.Explanation),
            ("change", report.Changes?.Of(result) is { } change ? $"{change.TrendName}: {change.Text}" : null),
            (
                "repeat",
                Texts(
                    result.Verdict is Verdict.Pass or Verdict.Unsupported
                        ? []
                        : members.Select(member => report.Repeat(member.Run, member.Result))
                )
            ),
            ("is_omitted", index >= MostPictures && result.Verdict != Verdict.Unsupported),
            ("is_as_expected", isAsExpected),
            (
                "range",
                lines.Length > 0 && lines.Length < count ? $"{lines[0] + 1} to {lines[^1] + 1} of {count}" : null
            ),
            ("events", Templates.List(lines.Select(line => Event(result, line))))
        );
        section["picture"] = hasDetail
            ? SvgPicture.Inline(new(result.Scenario!, run.Protocol, run.Choices, isAsExpected ? null : result.Actual))
            : null;
        return section;
    }
}
