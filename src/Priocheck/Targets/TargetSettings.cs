using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Targets;

/// <summary>
/// The customisation of the report's section 3.2, and the commands of a custom target.
/// Null leaves a matter to the target.
/// </summary>
internal sealed record TargetSettings
{
    /// <summary>The C compiler.</summary>
    public string? Cc { get; init; }

    /// <summary>The gnatmake of the Ada compiler, which for a cross compiler has a prefix.</summary>
    public string? Gnatmake { get; init; }

    public Clock Clock { get; init; }

    /// <summary>The length of one unit on the wall clock.</summary>
    public TimeSpan Unit { get; init; } = TimeSpan.FromMilliseconds(10);

    /// <summary>
    /// The runtime's own priority for each level of a scenario, least urgent first; empty for the target's default.
    /// </summary>
    public ImmutableArray<int> Priorities { get; init; } = [];

    /// <summary>The priority of the harness's most urgent tasks: logger and clock.</summary>
    public int? LoggerPriority { get; init; }

    /// <summary>The priority of Ada's server tasks.</summary>
    public int? ServerPriority { get; init; }

    /// <summary>The priority of the main program.</summary>
    public int? MainPriority { get; init; }

    /// <summary>How long the runtime may settle before time 0 on the wall clock.</summary>
    public TimeSpan? SettlingTime { get; init; }

    /// <summary>Whether events are printed as they happen, rather than after the run.</summary>
    public bool Trace { get; init; }

    /// <summary>The protocol that a custom target claims.</summary>
    public Protocol? Protocol { get; init; }

    /// <summary>The names of the faults that are accepted, each with its place in the file.</summary>
    public ImmutableArray<YamlNode> Known { get; init; } = [];

    /// <summary>The user's port: full paths of the files to put beside the generated ones.</summary>
    public ImmutableArray<string> Port { get; init; } = [];

    public string? Build { get; init; }

    public string? Run { get; init; }

    public TimeSpan BuildLimit { get; init; } = TimeSpan.FromMinutes(5);

    public TimeSpan? RunLimit { get; init; }

    /// <summary>The most scenarios that fit in one image of a custom target.</summary>
    public int? Batch { get; init; }

    /// <summary>The file that the settings came from.</summary>
    public string? Path { get; init; }

    /// <summary>A timeout needs the runtime's own timer, so its scenario always runs on the wall clock.</summary>
    public Clock ClockFor(Scenario scenario) =>
        Clock == Clock.Wall || scenario.Script.HasTimeouts ? Clock.Wall : Clock.Logical;
}
