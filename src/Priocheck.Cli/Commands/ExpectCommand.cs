using System.CommandLine;
using Priocheck.Input;
using Priocheck.Model;

namespace Priocheck.Cli.Commands;

internal sealed class ExpectCommand : Command
{
    private readonly ScenarioOptions scenarios;
    private readonly ProtocolOptions rules;
    private readonly Option<string> output = new("--out")
    {
        Description = "Write NAME.out files into this folder",
        HelpName = "folder",
    };

    public ExpectCommand()
        : base("expect", "Print the log that a correct runtime gives")
    {
        scenarios = new(this);
        rules = new(this, "the scenario's own");
        Add(output);
        SetAction(Execute);
    }

    private int Execute(ParseResult parsed)
    {
        var chosen = scenarios.Read(parsed);
        var folder = parsed.GetValue(output) is { } path
            ? new LogFolder(path, chosen.Select(scenario => scenario.Name))
            : null;
        foreach (var scenario in chosen)
        {
            var protocol = rules.Protocol(parsed) ?? scenario.Protocol;
            var log = ReferenceModel.For(protocol, rules.Choices(parsed, protocol)).Run(scenario);
            if (folder is null)
            {
                Console.Write(chosen.Count > 1 ? $"# {scenario.Name}\n{log}" : log.ToString());
            }

            folder?.Write(scenario.Name, log);
        }

        if (folder is not null)
        {
            Console.WriteLine($"Wrote {Wording.Count(chosen.Count, "log")} to {parsed.GetValue(output)}");
        }

        return ExitCode.Conforms;
    }
}
