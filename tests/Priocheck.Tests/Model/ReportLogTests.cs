using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Model;

public sealed class ReportLogTests
{
    public static TheoryData<string> Names => [.. Suite.Load("report").Select(scenario => scenario.Name)];

    [Fact]
    public void Suite_has_one_scenario_for_each_log_of_the_report() =>
        Assert.Equal(
            Directory.GetFiles(Repository.Data("report"), "*.out").Select(Path.GetFileNameWithoutExtension).Order(),
            Suite.Load("report").Select(scenario => scenario.Name).Order()
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Model_gives_the_reports_log_under_every_permitted_choice(string name)
    {
        var scenario = Suite.Scenario(name);
        using var text = TextFile.Open(Repository.ReportLog(name));
        string printed = string.Concat(LogReader.Lines(text).Select(line => line + "\n"));

        Assert.All(Choices.Permitted(scenario.Protocol), choices =>
            Assert.Equal(printed, ReferenceModel.For(scenario.Protocol, choices).Run(scenario).ToString())
        );
    }
}
