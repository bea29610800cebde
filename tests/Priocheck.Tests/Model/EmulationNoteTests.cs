using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Model;

/// <summary>
/// What Appendix A of the report says of its two emulation methods, and the deadlocks that its ceiling tests avoid.
/// </summary>
public sealed class EmulationNoteTests
{
    private const Protocol AtCeiling = Protocol.ImmediateCeiling;
    private const Protocol AboveAll = Protocol.NonPreemptive;

    [Theory]
    [InlineData("pc_01", AtCeiling, "S2", "C2", "C1")]
    [InlineData("pc_01", AboveAll, "S2", "C2", "C1")]
    [InlineData("pc_02", AtCeiling, "S2", "C2", "C1")]
    [InlineData("pc_02", AboveAll, "S2", "C2", "C1")]
    [InlineData("pc_03", AtCeiling, "S2", "C3", "C1 C2")]
    [InlineData("pc_03", AboveAll, "S2", "C3", "C1 C2")]
    [InlineData("pc_04", AtCeiling, "S1", "C3", "C1 C2")]
    [InlineData("pc_04", AboveAll, "S1", "C3", "C1 C2")]
    [InlineData("pc_05", AboveAll, "S2", "C2", "C1")]
    [InlineData("pc_06", AtCeiling, "S2", "C3", "C2")]
    [InlineData("pc_06", AboveAll, "S2", "C3", "C1 C2")]
    [InlineData("pc_09", AboveAll, "S3", "C3", "C1 C2")]
    [InlineData("pc_11", AtCeiling, "S1", "C5", "C2 C3 C4")]
    [InlineData("pc_11", AboveAll, "S1", "C5", "C1 C2 C3 C4")]
    [InlineData("pc_12", AboveAll, "S1", "C5", "C1 C2 C3 C4")]
    public void Clients_do_not_execute_until_the_rendezvous_is_complete(
        string name,
        Protocol method,
        string server,
        string caller,
        string clients
    )
    {
        var scenario = Suite.Scenario(name);

        Assert.Empty(DuringRendezvous(scenario.Under(method), server, caller).Intersect(clients.Split(' ')));
        Assert.NotEmpty(
            DuringRendezvous(scenario.Under(Protocol.Ceiling), server, caller).Intersect(clients.Split(' '))
        );
    }

    [Fact]
    public void Pc_05_does_not_change_when_servers_run_at_their_ceiling() =>
        Assert.Equal(
            Suite.Scenario("pc_05").Under(Protocol.Ceiling).ToString(),
            Suite.Scenario("pc_05").Under(AtCeiling).ToString()
        );

    [Fact]
    public void Pc_06_lets_the_client_above_the_ceiling_preempt() =>
        Assert.Contains("C1", DuringRendezvous(Suite.Scenario("pc_06").Under(AtCeiling), "S2", "C3"));

    [Fact]
    public void Pc_07_does_not_block_the_call_to_S2_when_servers_run_at_their_ceiling()
    {
        Assert.Contains("S2", DuringRendezvous(Suite.Scenario("pc_07").Under(AtCeiling), "S1", "C1"));
        Assert.DoesNotContain("S2", DuringRendezvous(Suite.Scenario("pc_07").Under(Protocol.Ceiling), "S1", "C1"));
    }

    [Theory]
    [InlineData(AtCeiling, Ending.Deadlock)]
    [InlineData(Protocol.Ceiling, Ending.Complete)]
    public void Pc_07_with_each_client_going_on_to_the_other_server_deadlocks_under_emulation(
        Protocol protocol,
        Ending ending
    ) =>
        Assert.Equal(
            ending,
            Scenario
                .Parse(
                    """
                    clients:
                      C1: {priority: 10, start: 1, steps: [run 1, call S1.E1, run 1]}
                      C2: {priority: 9, start: 2, steps: [run 1, call S2.E1, run 1]}
                    servers:
                      S1: {E1: [run 1, suspend 2, call S2.E2], E2: [run 1]}
                      S2: {E1: [run 2, call S1.E2], E2: [run 1]}
                    """
                )
                .Under(protocol)
                .Ending
        );

    // These two notes let nobody run while a non-preemptible server is suspended, whereas section 2.3 does.
    [Theory]
    [InlineData("pc_07", "S1", "C1", "C2")]
    [InlineData("pc_10", "S2", "C2", "C1")]
    public void Notes_on_a_suspended_non_preemptible_server_hold_under_the_other_choice(
        string name,
        string server,
        string caller,
        string client
    )
    {
        Assert.DoesNotContain(
            client,
            DuringRendezvous(Suite.Scenario(name).Under(AboveAll, "nobody-runs"), server, caller)
        );
        Assert.Contains(client, DuringRendezvous(Suite.Scenario(name).Under(AboveAll), server, caller));
    }

    [Fact]
    public void Pc_09_runs_C1_first_after_the_rendezvous() =>
        Assert.StartsWith(
            "S3@1 S1@3 S3@5 C1@7",
            Suite.Scenario("pc_09").Under(AboveAll).Times(EventKind.BeginsExecution),
            StringComparison.Ordinal
        );

    // The note says "either method", which needs S3's ceiling at C1's priority. PC_08, with the same calls, needs it at
    // C2's.
    [Fact]
    public void Pc_09_note_holds_at_the_ceiling_only_with_a_ceiling_that_contradicts_the_expected_log()
    {
        var computed = Suite.Scenario("pc_09");
        var raised = Scenario.Parse(computed.ToYaml() + "ceilings: {S3: 10}");

        Assert.Equal(["C1"], DuringRendezvous(computed.Under(AtCeiling), "S3", "C3").Intersect(["C1", "C2"]));
        Assert.Empty(DuringRendezvous(raised.Under(AtCeiling), "S3", "C3").Intersect(["C1", "C2"]));
        Assert.NotEqual(computed.Under(Protocol.Ceiling).ToString(), raised.Under(Protocol.Ceiling).ToString());
    }

    [Fact]
    public void Pc_10_runs_C1_from_the_delay_of_S2_until_its_call_to_S2_blocks()
    {
        var log = Suite.Scenario("pc_10").Under(AtCeiling);

        Assert.StartsWith("S2@3", log.Times(EventKind.BeginsSuspension), StringComparison.Ordinal);
        Assert.Equal("C2@1 C1@4 S1@5", log.Times(EventKind.CallsServer));
        Assert.StartsWith("S2@1 C1@3 S1@4 S2@5 S2@7", log.Times(EventKind.BeginsExecution), StringComparison.Ordinal);
    }

    // The cases of Figures. The times are worked out from the scenario and the rules of section 2.3.
    [Theory]
    [InlineData(AboveAll, "C5@2 S1@5 C2@12 C1@15 S3@16 C3@20 S3@23 C4@31")]
    [InlineData(AtCeiling, "C5@2 S1@5 C3@9 S3@12 C1@19 S3@20 C2@24 C4@28")]
    public void Pc_12_never_queues_a_caller_under_either_method(Protocol method, string calls)
    {
        var log = Suite.Scenario("pc_12").Under(method);

        Assert.Equal(calls, log.Times(EventKind.CallsServer));
        var callsAndNext = log.Events.Zip(log.Events.Skip(1)).Where(pair => pair.First.Kind == EventKind.CallsServer);
        foreach (var (call, next) in callsAndNext)
        {
            Assert.Equal((call.Subject, call.Time), (next.Task, next.Time));
        }
    }

    [Theory]
    [InlineData(Protocol.None, "pc_02 pc_04 pc_08 pc_09")]
    [InlineData(Protocol.Inheritance, "pc_02 pc_04 pc_08 pc_09")]
    [InlineData(Protocol.Ceiling, "")]
    [InlineData(AtCeiling, "")]
    [InlineData(AboveAll, "")]
    public void Four_tests_deadlock_without_ceilings(Protocol protocol, string names) =>
        Assert.Equal(
            names,
            string.Join(' ', Suite.Load("report").Where(scenario => scenario.Under(protocol).Ending == Ending.Deadlock))
        );

    /// <summary>Who logs anything between the server's first and last event on behalf of the caller.</summary>
    private static List<string> DuringRendezvous(EventLog log, string server, string caller)
    {
        var events = log.Events.ToList();
        bool Serves(LogEvent entry) => entry.Task == server && entry.Subject == caller;

        return [.. events[events.FindIndex(Serves)..events.FindLastIndex(Serves)].Select(entry => entry.Task)];
    }
}
