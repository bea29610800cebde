using Priocheck.Model.Protocols;
using Priocheck.Scenarios;

namespace Priocheck.Model;

/// <summary>A protocol: its rules, and what they mean for blocking time.</summary>
internal abstract class ProtocolRules(Protocol protocol, string summary, string blocking)
{
    public static ImmutableArray<ProtocolRules> All { get; } =
    [new NoProtocol(), new Inheritance(), new Ceiling(), new ImmediateCeiling(), new NonPreemptive(), new Rendezvous()];

    public Protocol Protocol { get; } = protocol;

    public string Summary { get; } = summary;

    public string Blocking { get; } = blocking;

    public string Sentence => $"{Protocol.Name()}: {Summary}. So {Blocking}.";

    public bool LeavesReleaseOpen => Rules.Release is null;

    public abstract Rules Rules { get; }

    public static ProtocolRules Of(Protocol protocol) => All[(int)protocol];
}
