using Priocheck.Reports.Pictures;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Reports;

/// <summary>
/// The pictures in the manual are the product's own. With PRIOCHECK_RENEW=1 these tests write them anew.
/// </summary>
public sealed class GalleryTests
{
    private const string Renewal = "PRIOCHECK_RENEW=1 dotnet test --filter GalleryTests";

    private const string Introduction =
        "# Gallery\n\n"
        + "The 26 tests of CMU/SEI-92-TR-1, as `priocheck draw NAME --out NAME.svg` draws them. "
        + "[Pictures and reports](reports.md) explains the marks.\n"
        + $"A test fails when this page or a picture is stale. To renew them: `{Renewal}`.\n";

    private static readonly Dictionary<string, string> Groups = new()
    {
        ["ps"] = "Priority service",
        ["bi"] = "Basic inheritance",
        ["pc"] = "Priority ceiling",
    };

    private static readonly (string Group, string File, Picture Picture)[] Pictures =
    [
        .. Suite
            .Load("report")
            .Select(scenario => (Groups[scenario.Name[..2]], scenario.Name, new Picture(scenario, scenario.Protocol))),
        (
            "PC_12 with non-preemptible servers (the report's Figure A-31)",
            "pc_12-non-preemptive",
            new(Suite.Scenario("pc_12"), Protocol.NonPreemptive)
        ),
        (
            "PC_12 with servers at their ceilings (the report's Figure A-32)",
            "pc_12-immediate-ceiling",
            new(Suite.Scenario("pc_12"), Protocol.ImmediateCeiling)
        ),
    ];

    [Fact]
    public void The_gallery_is_up_to_date()
    {
        Assert.All(Pictures, entry => IsUpToDate($"docs/gallery/{entry.File}.svg", SvgPicture.Document(entry.Picture)));
        var groups = Pictures.GroupBy(
            entry => entry.Group,
            entry => $"\n![{entry.Picture.Title}: {entry.Picture.Purpose}](gallery/{entry.File}.svg)\n"
        );
        IsUpToDate(
            "docs/gallery.md",
            Introduction + string.Concat(groups.Select(group => $"\n## {group.Key}\n{string.Concat(group)}"))
        );
        Assert.Equal(Pictures.Length, Directory.GetFiles(Repository.File("docs/gallery")).Length);
    }

    [Fact]
    public void The_picture_of_a_real_failure_is_up_to_date()
    {
        using var workspace = new Workspace();
        workspace
            .Priocheck(
                "draw",
                "bi_05",
                "--log",
                Repository.Data("pictures/posix-none.log"),
                "--protocol",
                "inheritance",
                "--out",
                "failure.svg"
            )
            .Expect(0);
        IsUpToDate("docs/failure.svg", workspace.Read("failure.svg"));
    }

    private static void IsUpToDate(string path, string text)
    {
        string file = Repository.File(path);
        if (Environment.GetEnvironmentVariable("PRIOCHECK_RENEW") == "1")
        {
            Directory.CreateDirectory(Path.GetDirectoryName(file)!);
            File.WriteAllText(file, text);
        }

        Assert.True(File.Exists(file) && File.ReadAllText(file) == text, $"{path} is stale; renew it with: {Renewal}");
    }
}
