namespace Priocheck.Scenarios.Steps;

/// <summary>How far the validator has come in the steps of one client or entry.</summary>
internal sealed class StepWalk(
    ScenarioValidator validator,
    StepList list,
    ImmutableArray<Step> steps,
    Footprint footprint
)
{
    public StepList List => list;

    public ImmutableArray<Step> Steps => steps;

    /// <summary>The step that is being checked.</summary>
    public int Index { get; set; }

    /// <summary>The locks that these steps hold, each with the index of the step that took it.</summary>
    public Dictionary<string, int> Held { get; } = [];

    /// <summary>The servers through which the steps were reached, outermost first.</summary>
    public IReadOnlyList<string> Inside => validator.Inside;

    public Footprint Footprint => footprint;

    /// <summary>Checks an entry, unless that has been done.</summary>
    public Footprint FootprintOf(StepList entry) => validator.FootprintOf(entry);
}

/// <summary>What steps take and cost, with their calls written out.</summary>
internal sealed class Footprint
{
    public HashSet<string> Takes { get; } = [];

    public long Steps { get; set; }

    public long Time { get; set; }

    public int Depth { get; private set; }

    /// <summary>Adds an entry, and the return from it.</summary>
    public void AddCall(Footprint callee)
    {
        Takes.UnionWith(callee.Takes);
        Steps += callee.Steps + 1;
        Time += callee.Time;
        Depth = Math.Max(Depth, callee.Depth + 1);
    }
}
