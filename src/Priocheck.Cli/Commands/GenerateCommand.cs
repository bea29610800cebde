using System.CommandLine;
using Priocheck.Input;
using Priocheck.Model;
using Priocheck.Scenarios;
using Priocheck.Targets;

namespace Priocheck.Cli.Commands;

internal sealed class GenerateCommand : Command
{
    private readonly Option<string> targetName = new("--target")
    {
        Description = "The target",
        HelpName = "name",
        Required = true,
    };
    private readonly Option<string> output = new("--out")
    {
        Description = "The folder for the sources",
        HelpName = "folder",
        Required = true,
    };
    private readonly Option<int> randomCount = new("--random")
    {
        Description = "Add this many random scenarios",
        HelpName = "count",
    };
    private readonly ScenarioOptions scenarios;
    private readonly ProtocolOptions rules;
    private readonly SettingsOptions settingsOptions;
    private readonly RandomOptions random;

    public GenerateCommand()
        : base("generate", "Write stand-alone test sources that need no .NET")
    {
        scenarios = new(this);
        Add(targetName);
        Add(output);
        rules = new(this, "the one that the target claims");
        settingsOptions = new(this);
        Add(randomCount);
        random = new(this);
        SetAction(Execute);
    }

    private int Execute(ParseResult parsed)
    {
        var settings = settingsOptions.Read(parsed);
        var target = TargetCatalog.Find(
            parsed.GetValue(targetName)!,
            settings with
            {
                Protocol = rules.Protocol(parsed) ?? settings.Protocol,
            }
        );
        int count = parsed.GetValue(randomCount) is >= 0 and <= RandomScenario.MostInAnImage and var asked
            ? asked
            : throw new InputException(
                $"--random must be from 0 to {RandomScenario.MostInAnImage:N0}; for more, generate several images with different seeds"
            );
        var (features, seed) = (random.Drawn(parsed), random.Seed(parsed));
        var byReason = scenarios
            .Read(parsed)
            .Concat(Enumerable.Range(0, count).Select(index => RandomScenario.Make(features, seed, index)))
            .ToLookup(target.WhyUnsupported);
        foreach (var left in byReason.Where(group => group.Key is not null))
        {
            Console.WriteLine(
                $"unsupported, and left out: {Wording.Listed([.. left.Select(scenario => scenario.Name)])}: {left.Key}"
            );
        }

        Scenario[] supported = byReason.Contains(null)
            ? [.. byReason[null]]
            : throw new CannotTestException($"{target.Name} supports none of the scenarios");
        var protocol = rules.Protocol(parsed) ?? target.Claims;
        var model = ReferenceModel.For(protocol, rules.Choices(parsed, protocol));
        string folder = parsed.GetValue(output)!;
        foreach (
            string kept in new SourceFolder(folder).Write([
                .. target.Generate(supported, scenario => model.Run(scenario)),
            ])
        )
        {
            Console.WriteLine($"Kept your {kept}");
        }

        Console.WriteLine(
            $"Wrote {Wording.Count(supported.Length, "scenario")} for {target.Name} to {folder}\nNext: {target.NextStep}"
        );
        return ExitCode.Conforms;
    }
}
