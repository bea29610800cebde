using Priocheck.Input;

namespace Priocheck.Scenarios;

/// <summary>The rule by which holding a server or lock changes priorities.</summary>
public enum Protocol
{
    /// <summary>Priorities never change.</summary>
    None,

    /// <summary>A holder runs at the highest priority of all whom it blocks, transitively.</summary>
    Inheritance,

    /// <summary>The original priority ceiling protocol.</summary>
    Ceiling,

    /// <summary>A holder runs at the ceiling, as with POSIX PRIO_PROTECT and Ada's Ceiling_Locking.</summary>
    ImmediateCeiling,

    /// <summary>A holder runs above every client.</summary>
    NonPreemptive,

    /// <summary>
    /// What the Ada manual promises for server tasks: a server inherits only from the caller that it serves.
    /// </summary>
    Rendezvous,
}

/// <summary>Protocols as files and commands spell them.</summary>
internal static class ProtocolNames
{
    public static ImmutableArray<string> All { get; } =
    ["none", "inheritance", "ceiling", "immediate-ceiling", "non-preemptive", "rendezvous"];

    public static string Name(this Protocol protocol) => All[(int)protocol];

    public static Protocol? Find(string name)
    {
        int index = All.IndexOf(name, 0, StringComparer.OrdinalIgnoreCase);
        return index < 0 ? null : (Protocol)index;
    }

    public static Protocol Parse(string name) =>
        Find(name) ?? throw new InputException(Wording.Unknown("protocol", name, All));

    public static Protocol Parse(YamlNode node)
    {
        string name = node.Text("the protocol");
        return Find(name) ?? throw node.Error(Wording.Unknown("protocol", name, All));
    }
}
