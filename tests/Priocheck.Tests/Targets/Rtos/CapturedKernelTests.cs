using System.IO.Compression;
using Priocheck.Conformance;
using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Targets.Rtos;

/// <summary>What FreeRTOS and ThreadX really logged, and what priocheck makes of it.</summary>
public sealed class CapturedKernelTests : IDisposable
{
    private const string FreeRtos = "freertos-V11.1.0+";
    private const string ThreadX = "threadx-6.4.2";

    private static readonly Dictionary<string, string[]> Faults = new()
    {
        [FreeRtos] =
        [
            "one-hop",
            "late-disinherit",
            "no-boost-on-acquire",
            "change-ignores-waiters",
            "stale-wait-order",
            "late-timeout",
            "missed-preemption",
            "rotates-equals",
        ],
        [ThreadX] =
        [
            "one-hop",
            "stale-after-timeout",
            "no-boost-on-acquire",
            "tail-after-disinherit",
            "tail-after-change",
        ],
    };

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData(FreeRtos, "FreeRTOS V11.1.0+", "bi_10", "pc_12")]
    [InlineData(ThreadX, "ThreadX 6.4.2")]
    public void The_console_alone_gives_the_kernels_version_verdicts_and_faults(
        string capture,
        string runtime,
        params string[] failingOfReport
    )
    {
        workspace
            .Run(
                "/bin/sh",
                [
                    "-c",
                    "gzip -dc \"$0\" | \"$@\"",
                    PathOf(capture),
                    Workspace.Program,
                    "check",
                    "-",
                    "--json",
                    "run.json",
                    .. Findings(capture),
                ]
            )
            .Expect(1);

        var json = workspace.Json("run.json");
        var run = json["runs"]![0]!;
        var byVerdict = json["results"]!
            .AsArray()
            .ToLookup(result => (string)result!["verdict"]!, result => (string)result!["scenario"]!);
        Assert.Equal(runtime, (string)run["runtime"]!);
        Assert.Empty(run["problems"]!.AsArray());
        Assert.True(
            !byVerdict.Contains("inconclusive"),
            $"the capture is stale for {byVerdict["inconclusive"].FirstOrDefault()}; see Data/captured/README.md"
        );
        Assert.Equal(
            failingOfReport,
            byVerdict["fail"].Intersect(Suite.Load("report").Select(scenario => scenario.Name))
        );
        Assert.Equal(Faults[capture].Order(), run["diagnosis"]!.AsArray().Select(name => (string)name!).Order());
    }

    /// <summary>The tables of docs/results.md.</summary>
    [Theory]
    [InlineData(FreeRtos, "rotates-equals", "freertos-rotates-equals")]
    [InlineData(FreeRtos, "late-disinherit", "freertos-late-disinherit")]
    [InlineData(FreeRtos, "stale-wait-order", "ex_boosted_waiter")]
    [InlineData(FreeRtos, "one-hop", "ex_chain")]
    [InlineData(FreeRtos, "change-ignores-waiters", "ex_set_below_waiter")]
    [InlineData(FreeRtos, "missed-preemption", "freertos-missed-preemption")]
    [InlineData(FreeRtos, "missed-preemption", "ex_unlock_preempts")]
    [InlineData(FreeRtos, "no-boost-on-acquire", "freertos-no-boost-on-acquire")]
    [InlineData(FreeRtos, "late-timeout", "to_busy_holder")]
    [InlineData(ThreadX, "tail-after-disinherit", "ex_place_after_boost")]
    [InlineData(ThreadX, "tail-after-change", "ex_set_twice")]
    [InlineData(ThreadX, "one-hop", "ex_chain")]
    [InlineData(ThreadX, "no-boost-on-acquire", "threadx-no-boost-on-acquire")]
    [InlineData(ThreadX, "stale-after-timeout", "to_boost_ends")]
    public void The_scenario_of_a_deviation_fails_and_its_log_needs_that_fault(
        string capture,
        string fault,
        string name
    )
    {
        var scenario = Suite.Find(name) ?? Scenario.Load(Repository.File($"docs/findings/{name}.yaml"));
        var log = LogOf(capture, name);
        var choices = new Choices { Release = capture == ThreadX ? ReleaseChoice.HandOver : ReleaseChoice.Compete };
        bool Gives(IEnumerable<string> faults) =>
            ReferenceModel
                .For(Protocol.Inheritance, choices, faults.Select(each => Fault.Find(each)!))
                .Reproduces(scenario, log);

        Assert.False(new Judge(Protocol.Inheritance).Accepts(scenario, log));
        Assert.True(Gives(Faults[capture]));
        Assert.False(Gives(Faults[capture].Except([fault])));
    }

    [Fact]
    public void Four_findings_alone_get_all_that_fit_and_are_called_thin_evidence()
    {
        var scenarios = Findings(FreeRtos).Select(Scenario.Load);
        Observation[] seen =
        [
            .. scenarios.Select(each => new Observation(each, Trial.Ran(LogOf(FreeRtos, each.Name)))),
        ];

        var diagnosis = new Judge(Protocol.Inheritance).Decide(seen).Diagnosis!;

        Assert.Equal(4, seen.Length);
        Assert.Contains(diagnosis.Explanations, names => names.All(Faults[FreeRtos].Contains));
        Assert.DoesNotContain("time-slicing", diagnosis.Summary);
        Assert.StartsWith("The evidence is thin", diagnosis.Summary);
    }

    private static string PathOf(string capture) => Repository.Data($"captured/{capture}.log.gz");

    private static IEnumerable<string> Findings(string capture) =>
        Faults[capture]
            .Select(fault => Repository.File($"docs/findings/{capture.Split('-')[0]}-{fault}.yaml"))
            .Where(File.Exists);

    private static EventLog LogOf(string capture, string name)
    {
        using var text = new StreamReader(new GZipStream(File.OpenRead(PathOf(capture)), CompressionMode.Decompress));
        var reader = new CaptureReader(text);
        return Enumerable
            .InfiniteSequence(0, 1)
            .Select(_ => reader.Next()!)
            .First(section => section.Name == name)
            .Trial.Log!;
    }
}
