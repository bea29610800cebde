using Priocheck.Scenarios;

namespace Priocheck.Tests.Releases;

public sealed class ReleasedScenarioTests
{
    /// <summary>An edit would make every stored capture stale. To test something else, add a scenario.</summary>
    [Fact]
    public void No_released_scenario_has_been_edited_or_removed()
    {
        var released = Release.BuiltIn;

        Assert.Equal(57, released.Length);
        Assert.All(released, stored => Assert.Equal(stored.Hash, $"{Suite.Scenario(stored.Scenario).Script.Hash:x8}"));
    }

    [Fact]
    public void A_scenario_that_search_saved_still_shows_its_fault()
    {
        using var workspace = new Workspace();
        string found = Release.File("found/late-disinherit-1-33.yaml");

        workspace.Priocheck("run", found, "--target", "model:late-disinherit", "--json", "faulty.json").Expect(1);
        workspace.Priocheck("run", found, "--target", "model:inheritance").Expect(0);

        Assert.Equal(["late-disinherit-1-33"], workspace.WithVerdict("faulty.json", "fail"));
    }
}
