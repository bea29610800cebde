using System.CommandLine;
using Priocheck.Conformance;
using Priocheck.Input;
using Priocheck.Scenarios;
using Priocheck.Targets;

namespace Priocheck.Cli.Commands;

/// <summary>Tries each target with one small scenario, since only running shows what a machine allows.</summary>
internal sealed class DoctorCommand : Command
{
    private readonly SettingsOptions settingsOptions;

    public DoctorCommand()
        : base("doctor", "Show what this machine can run, and how to mend what it cannot")
    {
        settingsOptions = new(this);
        SetAction(Execute);
    }

    private static (bool IsReady, string Note) Try(Target target, TargetSettings settings)
    {
        try
        {
            var run = Execution.Run(target, settings, [Suite.Scenario("ps_01")], new Judge(target.Claims));
            return run.Results[0] is { Actual: null } result ? (false, result.Explanation) : (true, run.Runtime);
        }
        catch (CannotTestException error)
        {
            return (false, error.Message);
        }
    }

    private int Execute(ParseResult parsed)
    {
        var settings = settingsOptions.Read(parsed);
        string main = SettingsOptions.DefaultTarget(settings);
        Console.WriteLine(
            $"priocheck {Embedded.Version}, {Wording.Count(Environment.ProcessorCount, "processor")}, builds are kept in {BuildCache.Root}"
        );
        bool mainIsReady = false;
        foreach (
            var target in TargetCatalog
                .Local(settings)
                .Append(TargetCatalog.Find(main, settings))
                .DistinctBy(target => target.Name)
        )
        {
            var (isReady, note) = Try(target, settings);
            mainIsReady |= isReady && target.Name == main;
            Console.Write($"  {target.Name, -16} ");
            Terminal.Write(isReady ? "ready" : "cannot run", isReady ? Verdict.Pass : Verdict.Fail);
            Console.WriteLine($": {note}");
        }

        Console.WriteLine("Simulations, generate and check need no privilege and no compiler.");
        return mainIsReady ? ExitCode.Conforms : ExitCode.CouldNotTest;
    }
}
