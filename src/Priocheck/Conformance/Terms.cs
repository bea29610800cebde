using Priocheck.Diagnostics;
using Priocheck.Scenarios;

namespace Priocheck.Conformance;

/// <summary>What the user says about how a runtime is to be judged.</summary>
internal sealed record Terms
{
    /// <summary>The protocol to judge under, rather than the one that the target claims.</summary>
    public Protocol? Protocol { get; init; }

    /// <summary>Options, as <c>--choice</c> takes them.</summary>
    public IReadOnlyList<string> FixedChoices { get; init; } = [];

    /// <summary>What a target is held to.</summary>
    /// <param name="target">Its name, which a log may not give.</param>
    /// <param name="claimed">The protocol that it claims.</param>
    public Claim ClaimOn(string? target, Protocol claimed)
    {
        var protocol = Protocol ?? claimed;
        return new Claim(protocol, Standards.Permitted(target, protocol, FixedChoices));
    }
}
