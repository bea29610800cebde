using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Conformance;

/// <summary>Which choices are open to a target.</summary>
internal static class Standards
{
    /// <summary>The choices that the protocol permits, and that have the options that the user fixed.</summary>
    public static ImmutableArray<Choices> Permitted(string? target, Protocol protocol, IEnumerable<string> options) =>
        Choices.Permitted(protocol, options);
}
