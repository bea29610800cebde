using System.CommandLine;
using Priocheck.Conformance;
using Priocheck.Diagnostics;
using Priocheck.Targets;

namespace Priocheck.Cli;

/// <summary>How a command that gives verdicts is to judge.</summary>
internal sealed class TermsOptions
{
    private readonly ProtocolOptions rules;
    private readonly Option<string[]> known = new("--known")
    {
        Description = "Faults that are accepted: a failure that the model gives with them does not cause exit 1",
        HelpName = "fault,fault",
    };

    public TermsOptions(Command command, string otherwise)
    {
        rules = new(command, otherwise);
        command.Add(known);
    }

    public Terms Read(ParseResult parsed, TargetSettings settings)
    {
        string[] lists = parsed.GetValue(known) ?? [];
        return new Terms
        {
            Protocol = rules.Protocol(parsed),
            FixedChoices = rules.FixedChoices(parsed),
            Known = lists.Length > 0 ? KnownFaults.Parse(lists) : Terms.KnownIn(settings),
        };
    }

    /// <summary>The known faults as they were given, for a command that repeats a run.</summary>
    public IEnumerable<string> Given(ParseResult parsed) =>
        (parsed.GetValue(known) ?? []).SelectMany(list => new[] { known.Name, list });
}
