using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Scenarios;
using Scriban.Runtime;

namespace Priocheck.Targets.Ada;

/// <summary>
/// What <c>generate</c> writes: the harness, the tests, two ways to build them, and what the comparator needs.
/// </summary>
internal static class AdaProject
{
    /// <summary>It lies among the logs, so that joining them takes it along. No scenario's name has a plus.</summary>
    private const string PlanFile = "actual/+plan.out";

    public static IEnumerable<GeneratedFile> Files(
        AdaTarget target,
        IReadOnlyList<Scenario> scenarios,
        Func<Scenario, EventLog> expected
    )
    {
        // One library can hold all the tests, as in the report, so their units have distinct names.
        var units = new Identifiers();
        AdaTest TestOf(Scenario scenario) =>
            new(target, scenario, units[scenario.Name], target.Settings.ClockFor(scenario));

        AdaTest[] tests = [.. scenarios.Select(TestOf)];
        var values = new ScriptObject
        {
            ["target"] = target.Name,
            ["gnatmake"] = Wording.MakeWord(target.Compiler.Command),
            ["triple"] = target.Compiler.Triple,
            ["flags"] = Templates.List(Gnat.Flags),
            ["plan"] = PlanFile,
            ["tests"] = Templates.List(tests.Select(Row)),
        };
        GeneratedFile Rendered(string name) => new(name, AdaHarness.Render(name, values));
        GeneratedFile ExpectedLog(Scenario scenario) => new($"{scenario.Name}.out", expected(scenario).ToString());

        return
        [
            Rendered("Makefile"),
            Rendered("tests.gpr"),
            Rendered("compare.dat"),
            new(PlanFile, Plan.Of(scenarios.Select(scenario => scenario.Name))),
            .. In("harness", AdaHarness.Files(target, AdaHarness.SizeFor(target, scenarios))),
            .. In("portable", [AdaHarness.PortableVendorBody]),
            .. tests.SelectMany(test => In($"tests/{test.Name}", test.Files())),
            .. In("expected", scenarios.Select(ExpectedLog)),
        ];
    }

    private static ScriptObject Row(AdaTest test) =>
        new()
        {
            ["name"] = test.Name,
            ["unit"] = test.FilePrefix,
            ["main"] = test.MainFile,
        };

    private static IEnumerable<GeneratedFile> In(string folder, IEnumerable<GeneratedFile> files) =>
        files.Select(file => file with { Path = $"{folder}/{file.Path}" });
}
