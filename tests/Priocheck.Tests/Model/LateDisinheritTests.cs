using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Model;

public sealed class LateDisinheritTests
{
    // The orders in which runs end are those of FreeRTOS V11.1.0+.
    [Theory]
    [InlineData("to_raised_waiter", "C4 C2 C4 C2")]
    [InlineData("to_waiter_made_equal", "C2 C3")]
    [InlineData("to_waiter_made_lesser", "C2 C4 C5")]
    [InlineData("to_lowered_holder", "C5 C1")]
    public void Timeout_after_a_waiter_has_changed_leaves_the_boost_that_FreeRTOS_does(string name, string order)
    {
        var log = Simulated.Model(Simulated.FreeRtos).Run(Suite.Scenario(name));

        Assert.Equal(order.Split(' '), log.Events.Where(e => e.Kind == EventKind.EndsExecution).Select(e => e.Task));
    }
}
