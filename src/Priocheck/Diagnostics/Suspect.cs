using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Diagnostics;

/// <summary>One possible cause of failures: a fault, or a protocol other than the claimed one.</summary>
internal sealed record Suspect(string Name, string Sentence, Fault? Fault, Protocol? Protocol)
{
    public static Suspect? Find(string name)
    {
        if (Fault.Find(name) is { } fault)
        {
            return Of(fault);
        }

        return ProtocolNames.Find(name) is { } protocol ? Of(protocol) : null;
    }

    public static Suspect Of(Fault fault) => new(fault.Name, fault.Sentence, fault, null);

    public static Suspect Of(Protocol protocol) =>
        new(protocol.Name(), ProtocolRules.Of(protocol).Sentence, null, protocol);
}
