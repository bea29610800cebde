using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;
using Priocheck.Scenarios.Ways;
using Priocheck.Search.Exhaustive;

namespace Priocheck.Tests.Search;

public sealed class WalkTests
{
    private const Features Everything = Features.Usual | Features.OfRandom2 | Features.Timeouts;

    public static TheoryData<string> Protocols => [.. ProtocolNames.All];

    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 1)]
    [InlineData(3, 2)]
    [InlineData(4, 2)]
    [InlineData(3, 3)]
    public void States_and_transitions_are_those_of_a_brute_force_count(int clients, int locks)
    {
        var theme = new Theme("locks", clients, locks, Features.Suspend) { HasHistory = false };
        var handOver = Choices.Permitted(Protocol.Inheritance, ["hand-over"])[0];
        var walk = new Walk([theme], Protocol.Inheritance, handOver, _ => null);

        walk.Reach(long.MaxValue);

        Assert.Equal(BruteForce.Count(clients, locks), (walk.Themes[0].States, walk.Themes[0].Transitions));
    }

    [Theory]
    [MemberData(nameof(Protocols))]
    public void Scenarios_are_valid_end_come_smallest_first_and_are_made_again_from_their_names(string name)
    {
        var protocol = ProtocolNames.Find(name)!.Value;
        var themes = new Syllabus(new(MostClients: 2, MostLocks: 2), Everything).Themes();
        var walk = new Walk(themes, protocol, default, _ => null);
        var model = ReferenceModel.For(protocol);

        walk.Reach(long.MaxValue);

        Way[] ways = [.. Enumerable.Range(0, walk.Count).Where(index => index % 7 == 0).Select(walk.WayAt)];
        Assert.Equal(ways.Select(way => way.Moves.Length).Order(), ways.Select(way => way.Moves.Length));
        var verbs = ways.SelectMany(way => way.Moves, (_, move) => move.Verb);
        Assert.Empty(Enum.GetValues<Verb>().Except([.. verbs, Verb.Lapse]));
        Assert.All(ways.Select(way => way.ToScenario()), scenario =>
        {
            Assert.Equal(scenario.Script.Hash, MadeScenario.Find(scenario.Name)?.Script.Hash);
            Assert.True(model.Run(scenario).Ending == Ending.Complete, scenario.Name);
        });
    }

    [Fact]
    public void Focus_keeps_just_the_transitions_in_which_time_is_up()
    {
        var theme = new Theme("timed locks", 3, 2, Features.Timeouts) { HasHistory = false };
        var expiries = WaysOf(theme).Where(way => way.Moves[^1].Verb == Verb.Expire).ToList();

        var firsts = WaysOf(theme with { Focus = Focus.LoneExpiry });

        Assert.Equal(expiries.Select(WayNames.Of), WaysOf(theme with { Focus = Focus.Expiries }).Select(WayNames.Of));
        Assert.InRange(firsts.Length, 1, expiries.Count - 1);
        Assert.All(firsts, way => Assert.Equal([way.Moves[^1]], way.Moves.Where(move => move.Verb == Verb.Expire)));
    }

    [Fact]
    public void Aftermath_adds_the_requests_that_wait_after_a_lone_timeout()
    {
        var theme = new Theme("timed locks", 3, 2, Features.Timeouts) { HasHistory = false };
        var lone = WaysOf(theme with { Focus = Focus.LoneExpiry });

        var added = WaysOf(theme with { Focus = Focus.Aftermath })
            .ExceptBy(lone.Select(WayNames.Of), WayNames.Of)
            .ToList();

        Assert.NotEmpty(added);
        Assert.All(added, way =>
        {
            Assert.Equal(Verb.Lock, way.Moves[^1].Verb);
            Assert.Single(way.Moves, move => move.Verb == Verb.Expire);
        });
    }

    [Fact]
    public void Boosted_holder_is_set_to_every_priority_and_to_those_between()
    {
        var theme = new Theme("boosted", 3, 1, Features.Priority) { PrioritySteps = 1, Focus = Focus.BoostedChange };
        var state = new State(Protocol.Inheritance, default);

        var ways = WaysOf(theme);

        Assert.Equal([5, 3, 1], ways[0].Cast.Ranks.ToArray());
        Assert.Equal([1, 2, 3, 4, 5], ways.Select(way => (int)way.Moves[^1].Rank).Distinct().Order());
        Assert.All(ways, way =>
        {
            state.MoveTo(way with { Moves = way.Moves[..^1] });
            var changed = state.TaskOf(way.Moves[^1].Subject)!;
            Assert.True(changed.Priority > changed.BasePriority);
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Only_a_theme_with_cycles_has_one_and_a_timeout_ends_it(bool hasCycles)
    {
        var theme = new Theme("cycles", 2, 2, Features.Timeouts) { Focus = Focus.Expiries, HasCycles = hasCycles };
        var faulty = Simulated.Model("timeout-keeps-deadlock");

        Scenario[] scenarios = [.. WaysOf(theme).Select(way => way.ToScenario())];

        Assert.All(scenarios, each =>
            Assert.Equal(Ending.Complete, ReferenceModel.Expect(each, Protocol.Inheritance).Ending)
        );
        Assert.Equal(hasCycles, scenarios.Any(each => faulty.Run(each).Ending == Ending.Deadlock));
    }

    [Fact]
    public void Theme_without_bystanders_has_clients_on_neighbouring_levels_and_lacks_no_probe()
    {
        var theme = new Syllabus(new(), Features.Usual).Themes().First(theme => theme.Bystanders == 0);
        var walk = new Walk([theme], Protocol.Inheritance, default, _ => null);

        walk.Reach(long.MaxValue);

        int[] all = [.. Enumerable.Range(0, walk.Count)];
        Assert.Equal(3, all.Max(index => walk.WayAt(index).ToScenario().Script.Priorities.Length));
        Assert.All(all, index => Assert.True(walk.HasFullProbe(index)));
    }

    [Theory]
    [InlineData(null, 3)]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    public void Only_the_default_goes_beyond_the_locks_of_plain_locking(int? given, int most) =>
        Assert.Equal(most, new Syllabus(new(MostLocks: given), Everything).Themes().Max(theme => theme.Locks));

    [Theory]
    [InlineData(null, 5)]
    [InlineData(2, 2)]
    [InlineData(4, 4)]
    public void Only_the_default_goes_beyond_the_clients_of_plain_locking(int? given, int most) =>
        Assert.Equal(most, new Syllabus(new(MostClients: given), Everything).Themes().Max(theme => theme.Clients));

    [Theory]
    [InlineData("way1-321-u0u0-w33a1w2-9")]
    [InlineData("way1-21-u0-w22d-9")]
    [InlineData("way1-21-u0-w22b-9")]
    [InlineData("way1-21-u0-w3-9")]
    [InlineData("way1-21-u0-w22x2-9")]
    [InlineData("way1-21-u0-w22aa-9")]
    [InlineData("way1-21-u0-w22r-9")]
    [InlineData("way1-21-u0--9")]
    public void Name_of_no_valid_way_is_no_scenario(string name) => Assert.Null(MadeScenario.Find(name));

    [Theory]
    [InlineData(Protocol.Inheritance, "C3 C1 B2 C2 B1")]
    [InlineData(Protocol.None, "B2 C2 B1 C3 C1")]
    public void Probe_shows_every_effective_priority(Protocol protocol, string order)
    {
        // The least of three holds a lock for which the most urgent waits.
        var log = ReferenceModel.Expect(MadeScenario.Find("way1-321-u0-w33aw22w11a-9")!, protocol);

        Assert.Equal(order, string.Join(' ', log.Events.Where(e => e.Time >= 3).Select(e => e.Task).Distinct()));
    }

    [Fact]
    public void Names_mean_the_same_in_every_release()
    {
        string[] names =
        [
            "way1-321-u0u0-w11w2abs2zb0w11ezx2-9",
            "way1-321-u0-w22zt0w11vvvt-9",
            "way1-321-u0u0-w22abw11za2x11zb2s0x11zb-9",
            "way1-321-u0u0-w33abw22a3w11j-1",
            "way1-321-u0u0-w11w2w3as2a3bs0w11dg-9",
            "way1-221-u0-w22w1w3ay1a2dy1y2s-9",
            "way1-21-u0-w22aw11a2vvmmur-9",
            "way1-321-u3-w11w2w3ap32s3p33-0",
            "way1-321-r0p0-w22aabd-9",
            "way1-321-u0-w11aq0w22azq0w33no-9",
        ];

        Assert.Equal(1474782455u, names.Aggregate(0u, (sum, name) => sum + MadeScenario.Find(name)!.Script.Hash));
    }

    private static Way[] WaysOf(Theme theme)
    {
        var walk = new Walk([theme], Protocol.Inheritance, default, _ => null);
        walk.Reach(long.MaxValue);
        return [.. Enumerable.Range(0, walk.Count).Select(walk.WayAt)];
    }
}
