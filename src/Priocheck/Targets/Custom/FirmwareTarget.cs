using Priocheck.Logs;
using Priocheck.Scenarios;
using Priocheck.Targets.C;

namespace Priocheck.Targets.Custom;

/// <summary>A target whose image is built and started by the user, or by the commands in the user's settings.</summary>
internal abstract class FirmwareTarget(string name, string summary, TargetSettings settings)
    : Target(name, summary, settings.Protocol ?? Protocol.Inheritance)
{
    public override bool RunsInParallel => false;

    protected TargetSettings Settings { get; } = settings;

    /// <summary>The files of the port that priocheck supplies.</summary>
    protected virtual IEnumerable<GeneratedFile> Port => [];

    /// <summary>All that priocheck adds to the user's build.</summary>
    public IEnumerable<GeneratedFile> Image(IReadOnlyList<Scenario> scenarios) =>
        [.. new CSources(this, Settings).Image(scenarios), .. Port];

    public override IEnumerable<GeneratedFile> Generate(
        IReadOnlyList<Scenario> scenarios,
        Func<Scenario, EventLog> expected
    ) => Image(scenarios);

    public override Runner Open(int? worker = null) =>
        Settings.Run is null ? throw WithoutRunCommand() : new CommandRunner(this, Settings);

    /// <summary>The error that says how to proceed.</summary>
    protected abstract Exception WithoutRunCommand();
}
