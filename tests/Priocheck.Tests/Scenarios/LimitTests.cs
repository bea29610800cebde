using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Scenarios;

public sealed class LimitTests
{
    private static readonly Dictionary<string, Func<int, string>> OfSize = new()
    {
        ["clients"] = count => "clients:\n" + Repeat(count, i => $"  C{i}: {{priority: {i}, steps: [run 1]}}\n"),
        ["locks"] = count => OneClient(Repeat(count, i => $"lock M{i}, unlock M{i}, ")),
        ["entries"] = count => OneClient("call S.E0") + "servers:\n  S:\n" + Repeat(count, i => $"    E{i}: []\n"),
        ["name"] = count => $"clients: {{{new string('C', count)}: {{priority: 1, steps: [run 1]}}}}",
        ["depth"] = count => Chain(count, calls: 1),
        ["steps"] = count => OneClient(Repeat(count, _ => "run 1,")),
        ["time"] = count => OneClient($"run 1, suspend {count - 1}"),
        ["aliases"] = count => OneClient("&step run 1" + Repeat(count, _ => ", *step")),
        ["bytes"] = count => (OneClient("run 1") + "#").PadRight(count),
    };

    [Theory]
    [InlineData("clients", Limits.Clients, "more clients than the limit of 256")]
    [InlineData("locks", Limits.Resources, "more servers and locks than the limit of 256")]
    [InlineData("entries", Limits.Entries, "more entries in one server than the limit of 1,000")]
    [InlineData("name", Limits.NameLength, "at most 64")]
    [InlineData("depth", Limits.CallDepth, "calls nest deeper than the limit of 32")]
    [InlineData("steps", Limits.Steps, "more steps than the limit of 50,000")]
    [InlineData("time", Limits.Time, "more time than the limit of 2,000,000,000")]
    [InlineData("aliases", YamlReader.MaxAliases, "more aliases than the limit of 1,000")]
    [InlineData("bytes", TextFile.MaxBytes, "larger than the limit of 1 MiB")]
    public void Scenario_at_a_limit_runs_and_one_past_it_is_refused(string what, int limit, string cause)
    {
        Assert.Equal(Ending.Complete, ReferenceModel.Expect(Scenario.Parse(OfSize[what](limit))).Ending);
        Assert.Matches($@"^scenario:\d+:\d+: .*{cause}", BadScenarioTests.Refusal(OfSize[what](limit + 1)));
    }

    // This test and the next would not end if the reader wrote things out before it counted them.
    [Fact]
    public void Calls_that_would_expand_to_10_to_the_30_steps_are_refused() =>
        Assert.Contains(
            "more steps than the limit",
            BadScenarioTests.Refusal(Chain(31, calls: 10)),
            StringComparison.Ordinal
        );

    [Fact]
    public void Aliases_that_would_expand_to_10_to_the_30_values_are_refused()
    {
        static string TenOfTheLast(int level)
        {
            string aliases = Repeat(10, _ => $"*a{level},");
            return $"a{level + 1}: &a{level + 1} [{aliases}]\n";
        }

        string yaml = "a0: &a0 [x]\n" + Repeat(30, TenOfTheLast);

        Assert.Contains("more values than the limit", BadScenarioTests.Refusal(yaml), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("[")]
    [InlineData("{a: ")]
    [InlineData("- ")]
    public void Nesting_that_would_overflow_the_stack_is_refused(string opening) =>
        Assert.Contains(
            "nests deeper than the limit",
            BadScenarioTests.Refusal(Repeat(200_000, _ => opening)),
            StringComparison.Ordinal
        );

    [Fact]
    public void Time_counts_the_latest_start_and_every_client() =>
        Assert.Contains(
            "more time than the limit",
            BadScenarioTests.Refusal(
                "clients: {A: {priority: 1, start: 1000000000, steps: [run 600000000]}, "
                    + "B: {priority: 1, steps: [run 600000000]}}"
            ),
            StringComparison.Ordinal
        );

    [Fact]
    public void Endless_input_is_refused()
    {
        using var workspace = new Workspace();

        Assert.Contains(
            "larger than the limit of 1 MiB",
            workspace.Shell("yes | priocheck expect /dev/stdin").Expect(2).Errors,
            StringComparison.Ordinal
        );
    }

    private static string Repeat(int count, Func<int, string> text) =>
        string.Concat(Enumerable.Range(0, count).Select(text));

    private static string OneClient(string steps) => $"clients: {{C: {{priority: 1, steps: [{steps}]}}}}\n";

    private static string Chain(int servers, int calls)
    {
        string Steps(int server) => server == servers - 1 ? "run 1" : Repeat(calls, _ => $"call S{server + 1}.E, ");

        return OneClient("call S0.E") + "servers:\n" + Repeat(servers, i => $"  S{i}: {{E: [{Steps(i)}]}}\n");
    }
}
