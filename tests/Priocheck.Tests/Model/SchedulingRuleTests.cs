using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Model;

public sealed class SchedulingRuleTests
{
    [Fact]
    public void Most_urgent_ready_task_runs() =>
        Assert.Equal(
            "High@3 Middle@5 Low@7",
            Ends(Protocol.None, "Low 1 0: run 3", "Middle 2 1: run 3", "High 3 2: run 1")
        );

    [Fact]
    public void Wake_up_comes_before_the_end_of_a_run_at_the_same_instant() =>
        Assert.Equal("High@3 Low@3", Ends(Protocol.None, "Low 1 0: run 2", "High 2 2: run 1"));

    [Fact]
    public void Equals_are_not_time_sliced() =>
        Assert.Equal("A@1000 B@1001", Ends(Protocol.None, "B 1 1: run 1", "A 1 0: run 1000"));

    [Fact]
    public void Task_that_resumes_goes_behind_its_equals() =>
        Assert.Equal("B@3 C@4 A@5", Ends(Protocol.None, "A 1 0: suspend 2, run 1", "B 1 0: run 3", "C 1 1: run 1"));

    [Fact]
    public void Preempted_task_stays_in_front_of_its_equals() =>
        Assert.Equal("High@3 A@4 B@5", Ends(Protocol.None, "B 1 1: run 1", "A 1 0: run 3", "High 2 2: run 1"));

    [Fact]
    public void Raised_task_goes_behind_its_equals() =>
        Assert.Equal(
            "Peer@2 Low@3",
            Ends(
                Protocol.Inheritance,
                "Low 1 0: lock M, run 2, unlock M",
                "High 2 1: lock M, unlock M",
                "Peer 2 1: run 1"
            )
        );

    [Fact]
    public void Lowered_task_stays_in_front_of_its_equals() =>
        Assert.Equal(
            "Low@3 Low@4 Peer@5",
            Ends(
                Protocol.Inheritance,
                "Low 1 0: lock M, run 3, unlock M, run 1",
                "Peer 1 1: run 1",
                "High 2 2: lock M, unlock M"
            )
        );

    [Fact]
    public void Wake_ups_at_one_instant_go_in_order_of_declaration() =>
        Assert.Equal("Z@3 A@4 M@5", Ends(Protocol.None, "Z 1 2: run 1", "A 1 0: suspend 2, run 1", "M 1 2: run 1"));

    [Fact]
    public void Waiters_are_served_by_priority_and_then_by_arrival() =>
        Assert.Equal(
            "Holder@0 Urgent@5 Early@5 Late@5",
            Schedule
                .Of(
                    "Holder 1 0: lock M, suspend 5, unlock M",
                    "Late 2 2: lock M, unlock M",
                    "Early 2 1: lock M, unlock M",
                    "Urgent 3 3: lock M, unlock M"
                )
                .Under(Protocol.None)
                .Acquisitions()
        );

    [Theory]
    [InlineData(Protocol.None, "Holder@6 Middle@7 Low@8")]
    [InlineData(Protocol.Inheritance, "Holder@6 Low@7 Middle@8")]
    public void Waiters_are_served_by_their_effective_priority(Protocol protocol, string ends) =>
        Assert.Equal(
            ends,
            Ends(
                protocol,
                "Holder 1 0: lock M, suspend 5, run 1, unlock M",
                "Low 2 1: lock N, lock M, run 1, unlock M, unlock N",
                "Middle 3 2: lock M, run 1, unlock M",
                "High 4 3: lock N, unlock N"
            )
        );

    // High shares M with Low. Middle and Top share nothing, and are below and above M's ceiling.
    [Theory]
    [InlineData(Protocol.None, "Top@4 Middle@5 Low@8 High@9")]
    [InlineData(Protocol.Inheritance, "Top@4 Low@6 High@7 Middle@9")]
    [InlineData(Protocol.Ceiling, "Top@4 Low@6 High@7 Middle@9")]
    [InlineData(Protocol.ImmediateCeiling, "Top@4 Low@5 High@6 Middle@9")]
    [InlineData(Protocol.NonPreemptive, "Low@4 Top@5 High@6 Middle@9")]
    public void Protocol_decides_who_may_preempt_a_holder(Protocol protocol, string ends) =>
        Assert.Equal(
            ends,
            Ends(
                protocol,
                "Low 1 0: lock M, run 4, unlock M",
                "Middle 2 1: run 3",
                "High 3 2: lock M, run 1, unlock M",
                "Top 4 3: run 1"
            )
        );

    [Fact]
    public void Inheritance_passes_along_a_chain() =>
        Assert.Equal(
            "Low@5 Bystander@6",
            Ends(
                Protocol.Inheritance,
                "Low 1 0: lock A, run 5, unlock A",
                "Link 2 1: lock B, lock A, unlock A, unlock B",
                "Bystander 3 3: run 1",
                "High 4 2: lock B, unlock B"
            )
        );

    [Fact]
    public void Boost_drops_at_once_to_what_is_still_owed() =>
        Assert.Equal(
            "Low@4 Upper@5 Low@6 Lower@7 Low@8",
            Ends(
                Protocol.Inheritance,
                "Low 1 0: lock A, lock B, run 4, unlock A, run 1, unlock B, run 1",
                "Lower 2 3: run 1",
                "WantsB 3 1: lock B, unlock B",
                "Upper 4 3: run 1",
                "WantsA 5 2: lock A, unlock A"
            )
        );

    // A's ceiling is 3. Low inherits from the task that it bars, so the bystander waits.
    [Theory]
    [InlineData(3, "Low@3 Asker@4 Bystander@5")]
    [InlineData(4, "Asker@2 Bystander@3 Low@5")]
    public void Free_lock_is_granted_only_above_the_ceilings_that_others_hold(int priority, string ends) =>
        Assert.Equal(
            ends,
            Ends(
                Protocol.Ceiling,
                "Low 1 0: lock A, run 3, unlock A",
                "Bystander 2 2: run 1",
                $"Asker {priority} 1: lock B, run 1, unlock B",
                "User 3 9: lock A, unlock A"
            )
        );

    [Fact]
    public void Barred_task_waits_on_the_holder_of_the_highest_ceiling() =>
        Assert.Equal(
            "Upper@4 Low@7",
            Ends(
                Protocol.Ceiling,
                "Low 1 0: lock A, run 4, unlock A",
                "Upper 4 1: lock B, priority 2, run 3, unlock B",
                "Asker 3 2: lock C, unlock C, lock A, unlock A"
            )
        );

    [Fact]
    public void Timeout_ends_the_boost_and_skips_past_the_unlock()
    {
        var log = Schedule
            .Of(
                "Low 1 0: lock M, run 5, unlock M",
                "Middle 2 2: run 1",
                "High 3 1: lock M timeout 2, run 9, unlock M, run 1"
            )
            .Under(Protocol.Inheritance);

        Assert.Equal(("High@3", "High@4 Middle@5 Low@7"), (log.Times(EventKind.TimesOut), log.Ends()));
    }

    [Fact]
    public void Setting_a_base_priority_keeps_a_boost_and_shows_after_the_unlock() =>
        Assert.Equal(
            "Holder@3 Holder@4 Middle@5 Holder@6",
            Ends(
                Protocol.Inheritance,
                "Holder 3 0: lock M, run 3, priority 1, run 1, unlock M, run 1",
                "Middle 2 1: run 1",
                "High 4 1: lock M, unlock M"
            )
        );

    [Fact]
    public void Raising_a_waiter_raises_the_holder() =>
        Assert.Equal(
            "Low@4 Boss@5",
            Ends(
                Protocol.Inheritance,
                "Low 1 0: lock M, run 4, unlock M",
                "Waiter 2 1: lock M, unlock M",
                "Boss 3 2: priority 4 of Waiter, run 1"
            )
        );

    [Fact]
    public void Deadlock_is_logged_once_everybody_else_has_finished()
    {
        var log = Schedule
            .Of(
                "A 1 0: lock M, run 2, lock N, unlock N, unlock M",
                "B 2 1: lock N, lock M, unlock M, unlock N",
                "Late 1 9: run 1"
            )
            .Under(Protocol.Inheritance);

        Assert.Equal(("A@2 Late@10", Ending.Deadlock), (log.Ends(), log.Ending));
    }

    private static string Ends(Protocol protocol, params string[] clients) =>
        Schedule.Of(clients).Under(protocol).Ends();
}
