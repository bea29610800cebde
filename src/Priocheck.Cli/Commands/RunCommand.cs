using System.CommandLine;
using Priocheck.Conformance;
using Priocheck.Scenarios;
using Priocheck.Targets;

namespace Priocheck.Cli.Commands;

internal sealed class RunCommand : Command
{
    private readonly Option<string[]> targetNames = new("--target")
    {
        Description = $"A target; give it several times, or all [default: {TargetCatalog.Default}]",
        HelpName = "name",
    };

    private readonly Option<string> logs = new("--logs")
    {
        Description = "Write the runtime's logs into this folder",
        HelpName = "folder",
    };
    private readonly ScenarioOptions scenarios;
    private readonly ProtocolOptions rules;
    private readonly SettingsOptions settingsOptions;
    private readonly ReportOptions reports;

    public RunCommand()
        : base("run", "Build the harness, run scenarios on a runtime, and judge them")
    {
        scenarios = new(this);
        Add(targetNames);
        rules = new(this, "the one that the target claims");
        settingsOptions = new(this);
        Add(logs);
        reports = new(this);
        SetAction(Execute);
    }

    private int Execute(ParseResult parsed)
    {
        var chosen = scenarios.Read(parsed);
        var settings = settingsOptions.Read(parsed);
        var targets = Targets(parsed, settings);
        Judge[] judges =
        [
            .. targets.Select(target => new Judge(rules.Protocol(parsed) ?? target.Claims, rules.FixedChoices(parsed))),
        ];
        var reporter = reports.Prepare(
            parsed,
            chosen.Select(scenario => scenario.Path).Append(settings.Path).OfType<string>().Concat(settings.Port)
        );
        LogFolder?[] folders =
        [
            .. targets.Select(target => OpenLogs(parsed, chosen, targets.Length > 1 ? target : null)),
        ];
        string Repeat(RunResult run, ScenarioResult result) =>
            CommandText.Of([
                "run",
                CommandText.Word(result.Scenario!),
                "--target",
                run.Target,
                .. CommandText.Rules(run.Protocol, run.Choices, result),
                .. settingsOptions.Given(parsed),
            ]);

        List<RunResult> runs = [];
        foreach (var (target, judge, folder) in targets.Zip(judges, folders))
        {
            var run = Run(target, settings, chosen, judge);
            runs.Add(run);
            foreach (var scenario in chosen)
            {
                folder?.Write(scenario.Name, run.Results.FirstOrDefault(result => result.Scenario == scenario)?.Actual);
            }

            if (run.Results.Count > 0)
            {
                RunPrinter.Print(run, Repeat);
                Console.Write(targets.Length > 1 ? "\n" : "");
            }
        }

        if (runs.Count > 1)
        {
            RunPrinter.PrintTable(runs);
        }

        return reporter.Finish(runs, CommandText.Current, Repeat);
    }

    private Target[] Targets(ParseResult parsed, TargetSettings settings)
    {
        string[] names = parsed.GetValue(targetNames) is [_, ..] given
            ? given
            : [SettingsOptions.DefaultTarget(settings)];
        return
        [
            .. names
                .SelectMany(name =>
                    name.Equals("all", StringComparison.OrdinalIgnoreCase)
                        ? TargetCatalog.Local(settings)
                        : [TargetCatalog.Find(name, settings)]
                )
                .DistinctBy(target => target.Name),
        ];
    }

    private LogFolder? OpenLogs(ParseResult parsed, IReadOnlyList<Scenario> chosen, Target? subfolder) =>
        parsed.GetValue(logs) is { } folder
            ? new LogFolder(
                subfolder is null ? folder : Path.Combine(folder, subfolder.Name.Replace(':', '-')),
                chosen.Select(scenario => scenario.Name)
            )
            : null;

    // A target that cannot be tested still gets its reports, so that an earlier run's are not taken for this one's.
    private static RunResult Run(Target target, TargetSettings settings, IReadOnlyList<Scenario> chosen, Judge judge)
    {
        try
        {
            int done = 0;
            return Terminal.WithProgress(target.Name, report =>
                Execution.Run(target, settings, chosen, judge, _ => report(++done / (double)chosen.Count))
            );
        }
        catch (CannotTestException error)
        {
            Console.Error.WriteLine($"Could not test {target.Name}: {error.Message}");
            return new RunResult(target.Name, "unknown", judge.Protocol, [])
            {
                Clock = settings.Clock,
                Problems = [error.Message],
            };
        }
    }
}
