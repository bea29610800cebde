using System.CommandLine;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Cli;

/// <summary>The rules that the model follows.</summary>
internal sealed class ProtocolOptions
{
    private readonly Option<string> protocol = new("--protocol") { HelpName = "name" };
    private readonly Option<string[]> choices = new("--choice")
    {
        Description = "Fix one of the permitted choices, such as hand-over",
        HelpName = "option",
    };

    public ProtocolOptions(Command command, string otherwise)
    {
        string names = string.Join(", ", ProtocolNames.All);
        protocol.Description = $"{names} [default: {otherwise}]";
        command.Add(protocol);
        command.Add(choices);
    }

    public Protocol? Protocol(ParseResult parsed) =>
        parsed.GetValue(protocol) is { } name ? ProtocolNames.Parse(name) : null;

    public IReadOnlyList<string> FixedChoices(ParseResult parsed) => parsed.GetValue(choices) ?? [];

    /// <summary>The choices that were fixed, and the default for the others.</summary>
    public Choices Choices(ParseResult parsed, Protocol under) =>
        Model.Choices.Permitted(under, FixedChoices(parsed))[0];
}
