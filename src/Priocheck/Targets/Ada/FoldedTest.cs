using Scriban.Runtime;

namespace Priocheck.Targets.Ada;

/// <summary>
/// A test's packages, nested in one library package. Its tasks are still at library level, and it needs one run of the
/// compiler instead of one for each package, which halves the time that <c>run</c> takes to build.
/// </summary>
internal static class FoldedTest
{
    public const string MainFile = "start.adb";
    public const string BodyFile = "whole.adb";

    /// <summary>
    /// The package's specification and the main procedure are the same for every test, so they are compiled with the
    /// harness.
    /// </summary>
    public static IEnumerable<GeneratedFile> Shell => AdaHarness.EmbeddedFiles("folded");

    public static GeneratedFile Body(AdaTest test)
    {
        var specificationsFirst = test.Files().OrderBy(file => file.Path.EndsWith(".adb", StringComparison.Ordinal));
        string[] units = [.. specificationsFirst.Select(file => Nested(file.Text, test.Unit))];
        var values = new ScriptObject
        {
            ["unit"] = test.Unit,
            ["root"] = units[0],
            ["parts"] = Templates.List(units[1..]),
        };
        return new(BodyFile, AdaHarness.Render(BodyFile, values));
    }

    /// <summary>A unit without its context clause, and without the name of its parent.</summary>
    private static string Nested(string unit, string parent)
    {
        string WithoutParent(string line) =>
            line.StartsWith(' ') ? line : line.Replace($" {parent}.", " ", StringComparison.Ordinal);

        var lines = unit.TrimEnd().Split('\n').SkipWhile(line => !StartsUnit(line));
        return string.Join('\n', lines.Select(WithoutParent));
    }

    private static bool StartsUnit(string line) =>
        line.StartsWith("package ", StringComparison.Ordinal)
        || line.StartsWith("procedure ", StringComparison.Ordinal);
}
