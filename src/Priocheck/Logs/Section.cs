namespace Priocheck.Logs;

/// <summary>What a <c>run</c> frame says. A count of 0 is an open-ended stream.</summary>
internal sealed record RunHeader(int Count, string Protocol, string Target, string Runtime)
{
    /// <summary>The choices that <c>run</c> held the log to, if its verdict may depend on them.</summary>
    public ImmutableArray<string> Choices { get; init; } = [];

    public bool IsOf(string target, string protocol) =>
        Target.Equals(target, StringComparison.OrdinalIgnoreCase)
        && Protocol.Equals(protocol, StringComparison.OrdinalIgnoreCase);

    public bool EndsBefore(int index) => Count > 0 && index > Count;
}

/// <summary>One scenario's part of a framed log.</summary>
/// <param name="Name">The scenario's name.</param>
/// <param name="Hash">The hash of the content that the image was generated from.</param>
/// <param name="Line">Where it starts in the log.</param>
/// <param name="Trial">What came of it.</param>
/// <param name="IsSilent">
/// The harness announced the scenario, and printed nothing more: it crashed, hung or was reset.
/// </param>
internal sealed record Section(string Name, uint Hash, long Line, Trial Trial, bool IsSilent = false);
