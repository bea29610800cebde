using Priocheck.Conformance;
using Priocheck.Model;
using Priocheck.Scenarios;
using Priocheck.Targets;

namespace Priocheck.Tests.Conformance;

public sealed class StandardsTests : IDisposable
{
    private const string AnyChange = "keeps-place goes-behind holder-in-front deferred";

    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("posix-inherit", "keeps-arrival rejoins", "keeps-place holder-in-front")]
    [InlineData("posix-protect", "keeps-arrival rejoins", "keeps-place holder-in-front")]
    [InlineData("posix-none", "keeps-arrival rejoins", "keeps-place")]
    [InlineData("ada-ceiling", "keeps-arrival rejoins", "deferred")]
    [InlineData("ada-inheritance", "keeps-arrival rejoins", "deferred")]
    [InlineData("ada-rendezvous", "requeued", "deferred")]
    [InlineData("freertos", "keeps-arrival rejoins", "keeps-place goes-behind")]
    [InlineData("threadx", "keeps-arrival rejoins", "keeps-place goes-behind")]
    [InlineData("custom", "keeps-arrival rejoins requeued", AnyChange)]
    public void Target_has_the_options_that_its_standard_leaves(string name, string changedWaiter, string setPriority)
    {
        var target = TargetCatalog.Find(name, new TargetSettings());

        var permitted = Standards.Permitted(target.Name, target.Claims, []);

        Assert.Equal(changedWaiter, OptionsOf("changed-waiter", permitted));
        Assert.Equal(setPriority, OptionsOf("set-priority", permitted));
    }

    [Theory]
    [InlineData("posix-inherit", "goes-behind", "keeps-arrival rejoins", "goes-behind")]
    [InlineData("ada-rendezvous", "keeps-place", "keeps-arrival rejoins", "keeps-place")]
    [InlineData("ada-rendezvous", "rejoins", "rejoins", "deferred")]
    [InlineData("ada-rendezvous", "hand-over", "requeued", "deferred")]
    public void Fixed_choice_overrides_the_standard_and_leaves_the_rest_of_it(
        string target,
        string choice,
        string changedWaiter,
        string setPriority
    )
    {
        var permitted = Standards.Permitted(target, Protocol.Inheritance, [choice]);

        Assert.Equal(changedWaiter, OptionsOf("changed-waiter", permitted));
        Assert.Equal(setPriority, OptionsOf("set-priority", permitted));
    }

    [Theory]
    [InlineData("deferred", "immediate-ceiling", "deferred")]
    [InlineData("raised_holder", "inheritance", "holder-in-front")]
    public void Log_of_no_known_target_passes_if_some_standard_permits_it(string name, string protocol, string option)
    {
        string[] check = ["check", Data($"{name}.log"), Data($"{name}.yaml"), "--protocol", protocol];

        Assert.Contains($"set-priority is {option}", workspace.Priocheck(check).Expect(0).Output);
        workspace.Priocheck([.. check, "--choice", "keeps-place"]).Expect(1);
    }

    [Theory]
    [InlineData("posix-inherit", "keeps-place", true)]
    [InlineData("posix-inherit", "goes-behind", false)]
    [InlineData("ada-inheritance", "keeps-place", false)]
    [InlineData("ada-inheritance", "goes-behind", true)]
    public void Same_order_conforms_on_one_target_and_not_on_another(string target, string order, bool conforms)
    {
        var scenario = Scenario.Load(Data("lowered.yaml"));
        var log = ReferenceModel
            .For(Protocol.Inheritance, Choices.Permitted(Protocol.Inheritance, [order])[0])
            .Run(scenario);

        Assert.Equal(conforms, new Terms().ClaimOn(target, Protocol.Inheritance).Accepts(scenario, log));
    }

    [Fact]
    public void Generated_Ada_tests_expect_what_the_manual_says()
    {
        workspace.Priocheck("generate", Data("lowered.yaml"), "--target", "ada-inheritance", "--out", ".").Expect(0);

        Assert.Matches("(?s)C Begins.*B Begins", workspace.Read("expected/lowered.out"));
    }

    private static string Data(string name) => Repository.Data($"standards/{name}");

    private static string OptionsOf(string name, IEnumerable<Choices> permitted)
    {
        var question = Choices.Questions.Single(each => each.Name == name);
        return string.Join(' ', question.Options.Intersect(permitted.Select(question.OptionOf)));
    }
}
