using Priocheck.Reports.Timelines;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Reports;

public sealed class ModelTimelineTests
{
    // The marks in the event lists of the report's Appendix A. A test that is absent here has none.
    private static readonly Dictionary<string, string> Marks = new()
    {
        ["bi_01"] = "3 C1 DIRECTLY, 4 C2 INHERITANCE",

        // The list is damaged from t = 5 on. The second mark is C1's call in Appendix B, while S1 works for C5.
        ["bi_02"] = "4 C3 DIRECTLY, 7 C1 DIRECTLY",
        ["bi_05"] = "7 C1 DIRECTLY",
        ["bi_09"] = "7 C2 DIRECTLY, 9 C1 DIRECTLY, 10 C4 DIRECTLY",
        ["bi_10"] = "7 C4 DIRECTLY, 15 C1 DIRECTLY",
        ["pc_01"] = "3 C1 CEILING",
        ["pc_02"] = "4 C1 CEILING",
        ["pc_03"] = "3 C2 CEILING, 5 C1 CEILING",
        ["pc_04"] = "3 C2 CEILING, 5 C1 DIRECTLY",
        ["pc_06"] = "3 C2 DIRECTLY",
        ["pc_07"] = "4 C2 CEILING",
        ["pc_08"] = "3 C2 CEILING",
        ["pc_09"] = "3 C2 CEILING, 6 C1 DIRECTLY",
        ["pc_10"] = "3 C1 CEILING",
        ["pc_11"] = "4 C4 CEILING, 7 C2 DIRECTLY",
        ["pc_12"] = "7 C4 DIRECTLY, 11 C2 CEILING, 15 C1 DIRECTLY",
        ["pc_13"] = "5 C3 CEILING, 8 C1 DIRECTLY",
    };

    public static TheoryData<string> Report => [.. Suite.Load("report").Select(scenario => scenario.Name)];

    [Theory]
    [MemberData(nameof(Report))]
    public void Blocking_agrees_with_the_marks_in_the_report(string name)
    {
        var scenario = Suite.Scenario(name);
        var drawn =
            from lane in ModelTimeline.Of(scenario, scenario.Protocol).Lanes
            from stretch in lane.States
            let mark = stretch.Value.State switch
            {
                State.DirectlyBlocked => "DIRECTLY",
                State.CeilingBlocked => "CEILING",

                // The report marks it where a client becomes ready, and not where a preempted client meets it.
                State.InheritanceBlocked when stretch.From == lane.Start => "INHERITANCE",
                _ => null,
            }
            where mark is not null
            orderby stretch.From
            select $"{stretch.From} {lane.Name} {mark}";

        Assert.Equal(Marks.GetValueOrDefault(name, ""), string.Join(", ", drawn));
    }

    [Fact]
    public void A_preempted_client_is_blocked_while_a_lower_one_runs_at_an_inherited_priority()
    {
        var lanes = ModelTimeline.Of(Suite.Scenario("bi_05"), Protocol.Inheritance).Lanes;

        Assert.Equal(
            [(7d, 10d)],
            lanes[1]
                .States.Where(stretch => stretch.Value.State == State.InheritanceBlocked)
                .Select(stretch => (stretch.From, stretch.To))
        );
        Assert.Equal([new(7, 10, new(10, IsRaised: true))], lanes[2].Standings);
        Assert.Equal(["3 6", "3 8", "0 13"], lanes.Select(lane => $"{lane.BlockedText} {lane.ResponseText}"));
    }

    [Fact]
    public void Waiting_counts_as_blocked_only_while_no_higher_client_runs() =>
        Assert.Equal("2", ModelTimeline.Of(Suite.Scenario("bi_10"), Protocol.Inheritance).Lanes[3].BlockedText);

    [Theory]
    [InlineData(Protocol.ImmediateCeiling, 10)]
    [InlineData(Protocol.NonPreemptive, null)]
    public void Under_the_emulation_methods_a_ceiling_keeps_a_client_from_starting(Protocol protocol, int? raisedTo)
    {
        var lanes = ModelTimeline.Of(Suite.Scenario("pc_01"), protocol).Lanes;

        Assert.Equal(
            (2, 3, State.CeilingBlocked),
            (lanes[0].States[0].From, lanes[0].States[0].To, lanes[0].States[0].Value.State)
        );
        Assert.Equal([new(1, 3, new(raisedTo, IsRaised: true))], lanes[1].Standings);
    }

    [Fact]
    public void A_deadlock_never_ends() =>
        Assert.All(ModelTimeline.Of(Suite.Scenario("pc_02"), Protocol.Inheritance).Lanes, lane =>
            Assert.Equal(
                (State.DirectlyBlocked, double.PositiveInfinity, "never"),
                (lane.States[^1].Value.State, lane.States[^1].To, lane.ResponseText)
            )
        );
}
