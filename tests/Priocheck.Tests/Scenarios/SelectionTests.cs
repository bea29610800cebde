using Priocheck.Scenarios;

namespace Priocheck.Tests.Scenarios;

public sealed class SelectionTests : IDisposable
{
    private const string Small = "clients: {C: {priority: 1, steps: [run 1]}}";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void Folder_gives_its_visible_yaml_files_in_order()
    {
        workspace.Write("b.YML", Small);
        workspace.Write("a.yaml", Small);
        workspace.Write("._a.yaml", "\0");
        workspace.Write("notes.txt", "no scenario");

        Assert.Equal(["a", "b"], ScenarioSelection.Resolve([workspace.Folder], []).Select(scenario => scenario.Name));
    }

    [Fact]
    public void Scenario_that_is_named_twice_runs_once() =>
        Assert.Equal(26, ScenarioSelection.Resolve(["BI_01", "bi_01"], ["Report"]).Count);

    [Fact]
    public void Nothing_named_means_every_suite()
    {
        string[] files = Directory.GetFiles(Repository.File("suites"), "*.yaml", SearchOption.AllDirectories);

        Assert.Equal(files.Length, ScenarioSelection.Resolve([], []).Count);
    }

    [Fact]
    public void Two_different_scenarios_may_not_share_a_name() =>
        Assert.Contains(
            "is also that of a built-in scenario",
            Refusal("bi_01", workspace.Write("BI_01.yaml", Small)),
            StringComparison.Ordinal
        );

    [Fact]
    public void Folder_without_scenarios_is_refused() =>
        Assert.EndsWith("has no .yaml or .yml file", Refusal(workspace.Folder), StringComparison.Ordinal);

    [Theory]
    [InlineData("bi-05", "did you mean bi_05?")]
    [InlineData("report", "for the suite, write --suite report")]
    public void Unknown_name_gets_a_hint(string name, string hint) =>
        Assert.EndsWith(hint, Refusal(name), StringComparison.Ordinal);

    private static string Refusal(params string[] names) =>
        Assert.Throws<InputException>(() => ScenarioSelection.Resolve(names, [])).Message;
}
