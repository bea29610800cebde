using System.Text.RegularExpressions;
using Priocheck.Conformance;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Conformance;

/// <summary>The capture is one that the harness printed in format 1, which every release must go on reading.</summary>
public sealed class LogCheckTests
{
    private static readonly string Capture = File.ReadAllText(Repository.Data("format-1/posix-inherit.log"));

    private static int SecondScenario => Capture.IndexOf("priocheck: scenario index=2", StringComparison.Ordinal);

    private static int ThirdScenario => Capture.IndexOf("priocheck: scenario index=3", StringComparison.Ordinal);

    [Fact]
    public void Capture_needs_nothing_but_itself()
    {
        var run = Check(Capture);

        Assert.True(run.Conforms, run.ToString());
        Assert.Equal(
            ["bi_05", "pc_02", "to_gives_up", "random1-23-1-0", "random1-23-1-1"],
            run.Results.Select(result => result.Name)
        );
        Assert.Equal(("posix-inherit", Protocol.Inheritance), (run.Target, run.Protocol));
    }

    [Fact]
    public void Capture_cut_anywhere_never_conforms()
    {
        for (int length = 0; length < Capture.TrimEnd().Length; length += 29)
        {
            Assert.False(Check(Capture[..length]).Conforms, $"cut at {length}");
        }
    }

    [Fact]
    public void Lost_line_never_conforms_and_blames_no_kernel()
    {
        string[] lines = Capture.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        foreach (var (index, line) in lines.Index().Where(pair => !pair.Item.Contains("self-test")))
        {
            var run = Check(string.Join('\n', lines.Where((_, other) => other != index)));

            Assert.True(!run.Conforms && !run.Deviates, $"without {line}:\n{run}");
        }
    }

    [Fact]
    public void Lost_character_blames_no_kernel_and_passes_only_if_it_meant_nothing()
    {
        string[] whole = [.. Check(Capture).Results.Select(result => $"{result.Actual}")];
        for (int at = Capture.IndexOf("priocheck: scenario", StringComparison.Ordinal); at < Capture.Length; at += 7)
        {
            var run = Check(Capture.Remove(at, 1));

            Assert.False(run.Deviates, $"without character {at}:\n{run}");
            Assert.True(
                !run.Conforms || whole.SequenceEqual(run.Results.Select(result => $"{result.Actual}")),
                $"without character {at}"
            );
        }
    }

    [Fact]
    public void Missing_scenario_is_named() =>
        Assert.Contains(Check(Capture[..SecondScenario] + Capture[ThirdScenario..]).Problems, problem =>
            problem.EndsWith("scenario 2 of 5 is missing", StringComparison.Ordinal)
        );

    [Fact]
    public void Reset_inside_a_scenario_fails_it_even_if_the_next_boot_passes()
    {
        var run = Check(Capture[..(Capture.IndexOf('\n', SecondScenario) + 1)] + "Booting...\n" + Capture);

        Assert.Equal(
            "pc_02: fail (crash): the target was reset inside it",
            Assert.Single(run.Results, result => result.Verdict != Verdict.Pass).ToString()
        );
    }

    [Fact]
    public void Stale_image_is_inconclusive()
    {
        var edited = Scenario.Parse(Suite.Scenario("bi_05").ToYaml().Replace("start: 6", "start: 7"));

        var result = Check(Capture, edited).Results[0];

        Assert.Equal(Verdict.Inconclusive, result.Verdict);
        Assert.Contains("stale", result.Explanation);
    }

    [Fact]
    public void Scenario_that_is_given_and_absent_or_present_and_unknown_is_inconclusive()
    {
        var run = Check(Capture.Replace("name=bi_05", "name=mine"), Suite.Scenario("ps_01"));

        Assert.Equal(
            ["mine", "ps_01"],
            run.Results.Where(result => result.Verdict == Verdict.Inconclusive).Select(result => result.Name)
        );
    }

    [Fact]
    public void Time_stamps_and_colour_on_every_line_change_nothing() =>
        Assert.True(Check(Regex.Replace(Capture, "(?m)^(.+)$", "[12:00:01.250] \e[32m$1\e[0m\r")).Conforms);

    [Fact]
    public void Newer_format_is_refused() =>
        Assert.Contains(
            "format 2",
            Assert.Throws<InputException>(() => Check(Capture.Replace("format=1", "format=2"))).Message
        );

    [Fact]
    public void Plain_log_needs_exactly_one_scenario()
    {
        using var workspace = new Workspace();

        workspace.Priocheck("check", Repository.ReportLog("pc_01"), "pc_01").Expect(0);
        workspace.Priocheck("check", Repository.ReportLog("pc_01"), "pc_01", "--protocol", "inheritance").Expect(1);
        workspace.Priocheck("check", Repository.ReportLog("pc_01")).Expect(2);
        workspace.Priocheck("check", Repository.ReportLog("pc_01"), "pc_01", "pc_02").Expect(2);
        workspace.Priocheck("check", workspace.Write("empty.log", ""), "pc_01").Expect(3);
    }

    private static RunResult Check(string log, params Scenario[] given) =>
        new LogCheck("console.log", given).Check(new StringReader(log), new Terms());
}
