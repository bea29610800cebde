using Priocheck.Input;

namespace Priocheck.Comparison;

/// <summary>The six outcomes of the report's Figure 5, and three that its comparator did not meet.</summary>
internal enum FindingKind
{
    Passed,
    PassedWithDrift,
    Mismatch,
    UnreadableLine,
    CannotOpen,
    EarlyEnd,

    /// <summary>
    /// The order is right, which is all that the report asks, but the times are beyond the tolerance.
    /// </summary>
    TimesInDoubt,

    /// <summary>The harness says that it could not run the test.</summary>
    NotTested,

    /// <summary>The entry in the data file is malformed.</summary>
    BadEntry,
}

/// <summary>What the comparator says of one test.</summary>
internal sealed record Finding(FindingKind Kind, params ImmutableArray<string> Details)
{
    public bool Passed => Kind is FindingKind.Passed or FindingKind.PassedWithDrift;

    /// <summary>Whether it says nothing about the runtime, either way.</summary>
    public bool IsInconclusive => Kind is FindingKind.NotTested or FindingKind.TimesInDoubt;

    /// <summary>The lines as the report prints them.</summary>
    public IEnumerable<string> Lines(string test)
    {
        string verdict = Kind switch
        {
            FindingKind.Passed => "Passed",
            FindingKind.PassedWithDrift or FindingKind.TimesInDoubt => "Passed {check times}",
            FindingKind.UnreadableLine or FindingKind.BadEntry => "FAILED ** ERROR -- Data_Error unexpected **",
            FindingKind.CannotOpen => "FAILED ** ERROR -- Name_Error unexpected **",
            FindingKind.EarlyEnd => "FAILED ** ERROR -- End-Of-File unexpected **",
            FindingKind.NotTested => "FAILED ** ERROR -- could not be tested **",
            _ => "FAILED",
        };
        return Details.Prepend($"Test: {test} => {verdict}").Select(Wording.OneLine);
    }
}
