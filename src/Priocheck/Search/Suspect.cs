using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Search;

/// <summary>A possible cause of failures: one fault of the claimed protocol, or another protocol.</summary>
internal sealed record Suspect(string Name, string Sentence, Protocol Protocol, ImmutableArray<Fault> Faults)
{
    /// <summary>The bits of <see cref="Signature.Causes"/> for failures that leave no log.</summary>
    public const int Crash = 62;
    public const int Hang = 63;

    public static ImmutableArray<Suspect> For(Protocol claimed) =>
        [
            .. Fault
                .All.Where(fault => fault.CanAffect(claimed))
                .Select(fault => new Suspect(fault.Name, fault.Sentence, claimed, [fault])),
            .. ProtocolRules
                .All.Where(rules => rules.Protocol != claimed)
                .Select(rules => new Suspect(rules.Protocol.Name(), rules.Sentence, rules.Protocol, [])),
        ];

    public Scheduler Model(Choices choices) => ReferenceModel.For(Protocol, choices, Faults);
}
