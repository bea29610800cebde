namespace Priocheck.Targets.Ada;

/// <summary>
/// A test's packages, nested in one library package. Its tasks are still at library level, and it needs one run of the
/// compiler instead of one for each package, which halves the time that <c>run</c> takes to build.
/// </summary>
internal static class FoldedTest
{
    public const string MainFile = "start.adb";
    public const string BodyFile = "whole.adb";

    /// <summary>The package's specification and the main procedure are the same for every test, so they are compiled with the harness.</summary>
    public static IEnumerable<GeneratedFile> Shell => AdaHarness.EmbeddedFiles("folded");

    public static GeneratedFile Body(AdaTest test)
    {
        // Each unit loses its context clause, and the name of its parent.
        string Nested(GeneratedFile file) =>
            string.Join(
                '\n',
                file.Text.TrimEnd()
                    .Split('\n')
                    .SkipWhile(line =>
                        !line.StartsWith("package ", StringComparison.Ordinal)
                        && !line.StartsWith("procedure ", StringComparison.Ordinal)
                    )
                    .Select(line =>
                        line.StartsWith(' ') ? line : line.Replace($" {test.Unit}.", " ", StringComparison.Ordinal)
                    )
            );

        string[] units =
        [
            .. test.Files().OrderBy(file => file.Path.EndsWith(".adb", StringComparison.Ordinal)).Select(Nested),
        ];
        return new(
            BodyFile,
            AdaHarness.Render(
                BodyFile,
                new()
                {
                    ["unit"] = test.Unit,
                    ["root"] = units[0],
                    ["parts"] = Templates.List(units[1..]),
                }
            )
        );
    }
}
