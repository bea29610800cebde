using Priocheck.Conformance;
using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Model;

/// <summary>A scheduler runs many scenarios, and none may leave anything behind for the next.</summary>
public sealed class ReuseTests
{
    public static TheoryData<string> Faults => [.. Fault.All.Select(fault => fault.Name)];

    [Theory]
    [MemberData(nameof(Faults))]
    public void Used_scheduler_gives_the_logs_of_a_new_one(string name)
    {
        var fault = Fault.Find(name)!;
        Scheduler Create() => ReferenceModel.For(fault.DepartsFrom, faults: [fault]);

        var used = Create();
        for (int index = 0; index < 500; index++)
        {
            var scenario = RandomScenario.Make(Features.Usual | Features.Timeouts, seed: 3, index);
            Assert.Equal(Create().Run(scenario).Events, used.Run(scenario).Events.AsEnumerable());
        }
    }

    [Fact]
    public void Explanation_takes_no_time_from_the_scenario_before()
    {
        var model = ReferenceModel.For(Protocol.None);
        model.Run(Schedule.Of("Long 1 0: run 50"));
        var empty = new EventLog([], Ending.Complete, Clock.Logical);

        string text = Explainer.Explain(Protocol.None, model, Schedule.Of("Late 1 2: run 1"), empty, 0);

        Assert.StartsWith("t = 0: ", text, StringComparison.Ordinal);
    }
}
