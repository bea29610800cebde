using System.CommandLine;
using Priocheck.Input;
using Priocheck.Scenarios;

namespace Priocheck.Cli;

/// <summary>The scenarios that a command works on.</summary>
internal sealed class ScenarioOptions
{
    private readonly Argument<string[]> names = new("scenario")
    {
        Description = "A built-in name, a file or a folder",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string[]> suites = new("--suite")
    {
        Description = "A built-in suite: " + string.Join(", ", Suite.Names),
        HelpName = "name",
    };
    private readonly Command command;

    public ScenarioOptions(Command command)
    {
        this.command = command;
        command.Add(names);
        command.Add(suites);
    }

    public bool AreGiven(ParseResult parsed) =>
        parsed.GetValue(names)?.Length > 0 || parsed.GetValue(suites)?.Length > 0;

    /// <summary>With none given, every built-in scenario.</summary>
    public IReadOnlyList<Scenario> Read(ParseResult parsed)
    {
        string[] given = parsed.GetValue(names) ?? [];

        // The parser takes an unknown option for one more name.
        if (given.FirstOrDefault(name => name.StartsWith('-') && !Path.Exists(name)) is { } option)
        {
            var known = command.Options.Select(other => other.Name);
            throw new InputException(Wording.Unknown("option", option, known));
        }

        return ScenarioSelection.Resolve(given, parsed.GetValue(suites) ?? []);
    }
}
