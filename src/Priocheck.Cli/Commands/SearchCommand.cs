using System.CommandLine;
using System.Globalization;
using Priocheck.Conformance;
using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Scenarios;
using Priocheck.Search;
using Priocheck.Targets;

namespace Priocheck.Cli.Commands;

internal sealed class SearchCommand : Command
{
    private const int UsualCount = 10_000;
    private const int WallClockCount = 200;

    private readonly Option<string> targetName = new("--target")
    {
        Description = $"The target [default: {TargetCatalog.Default}]",
        HelpName = "name",
    };
    private readonly Option<long?> count = new("--count")
    {
        Description =
            $"How many scenarios [default: {UsualCount}; {WallClockCount} on the wall clock; no limit with --time]",
    };
    private readonly Option<string> budget = new("--time", "--budget")
    {
        Description = "Start no scenario after this long, as in 30s or 10m",
        HelpName = "time",
    };
    private readonly Option<string> shard = new("--shard")
    {
        Description = "Take only share I of N, from 1/N to N/N",
        HelpName = "I/N",
    };
    private readonly Option<string> output = new("--out")
    {
        Description = "The folder for shrunk failures",
        HelpName = "folder",
        DefaultValueFactory = _ => "findings",
    };
    private readonly ProtocolOptions rules;
    private readonly SettingsOptions settingsOptions;
    private readonly RandomOptions random;

    public SearchCommand()
        : base("search", "Run random scenarios, and shrink each kind of failure to a small one")
    {
        Add(targetName);
        rules = new(this, "the one that the target claims");
        foreach (var option in new Option[] { count, budget, shard, output })
        {
            Add(option);
        }

        random = new(this);
        settingsOptions = new(this);
        SetAction(Execute);
    }

    private static (int Shard, int Shards) ParseShard(string text) =>
        text.Split('/')
            .Select(part =>
                int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0
            )
            .ToArray()
            is [> 0 and var share, var all]
        && share <= all
            ? (share - 1, all)
            : throw new InputException($"--shard must be I/N with I from 1 to N, as in 2/4, not {Wording.Quote(text)}");

    /// <summary>Never replaces a file that differs.</summary>
    private static string Save(Scenario scenario, string folder)
    {
        Directory.CreateDirectory(folder);
        for (int copy = 1; ; copy++)
        {
            string name = copy == 1 ? scenario.Name : $"{scenario.Name}-{copy}";
            string path = Path.Combine(folder, name + ".yaml");
            string text = new Scenario(
                name,
                scenario.Purpose,
                scenario.Protocol,
                scenario.Clients,
                scenario.Servers
            ).ToYaml();
            if (!Path.Exists(path) || (File.Exists(path) && File.ReadAllText(path) == text))
            {
                File.WriteAllText(path, text);
                return path;
            }
        }
    }

    private int Execute(ParseResult parsed)
    {
        string folder = parsed.GetValue(output)!;
        var plan = Plan(parsed);
        OutputFolder.Prepare(folder, keep: parsed.GetResult(output)?.Implicit == false);
        var result = Terminal.WithProgress(plan.Target.Name, report => RandomSearch.Run(plan, report));
        var tally = result.Tally;
        Console.WriteLine(
            $"{plan.Target.Name} ({result.Runtime}), seed {plan.Seed}{(plan.Shards > 1 ? $", shard {plan.Shard + 1}/{plan.Shards}" : "")}"
        );
        foreach (var finding in result.Findings)
        {
            string path = Save(finding.Result.Scenario!, folder);
            string[] repeat =
            [
                "run",
                path,
                "--target",
                plan.Target.Name,
                .. CommandText.Rules(plan.Protocol, result.Choices, finding.Result),
                .. settingsOptions.Given(parsed),
            ];
            RunPrinter.PrintFinding(finding, path, CommandText.Of(repeat));
        }

        string[] remarks =
        [
            result.Combined > 0 ? $"{result.Combined:N0} more failed by several of these causes at once." : "",
            result.Unexamined > 0
                ? $"{result.Unexamined:N0} more failed by no single cause, and were not looked at."
                : "",
            tally.Total > tally.Judged
                ? $"{tally.Unsupported:N0} unsupported and {tally.Inconclusive:N0} inconclusive; for example, {tally.Excuse}."
                : "",
        ];
        Console.WriteLine(string.Concat(remarks.Where(remark => remark.Length > 0).Select(remark => "\n" + remark)));
        RunPrinter.PrintChoices(result.ChoicesSeen, result.Failed > 0);
        int code =
            result.Findings.Any(finding => finding.Cause != Finding.NotRepeated) ? ExitCode.Deviates
            : result.Failed > 0 || tally.Judged <= tally.Inconclusive ? ExitCode.CouldNotTest
            : ExitCode.Conforms;
        Console.WriteLine(
            $"{RunResult.HeadlineOf(plan.Target.Name, plan.Target.IsSimulation, code == ExitCode.Conforms, code == ExitCode.Deviates, plan.Protocol)}: "
                + $"{Wording.Count(tally.Judged, "scenario")} of {tally.Events / Math.Max(1.0, tally.Judged):0.0} events on average, {result.Failed:N0} fail"
        );
        return code;
    }

    private SearchPlan Plan(ParseResult parsed)
    {
        var settings = settingsOptions.Read(parsed);
        var target = TargetCatalog.Find(
            parsed.GetValue(targetName) ?? SettingsOptions.DefaultTarget(settings),
            settings
        );
        var features = random.Drawn(parsed);
        var (share, shares) = ParseShard(parsed.GetValue(shard) ?? "1/1");
        TimeSpan? time = parsed.GetValue(budget) is { } text
            ? Durations.Parse(
                text.All(char.IsAsciiDigit) ? text + "s" : text,
                "the time budget",
                TimeSpan.FromMilliseconds(1),
                TimeSpan.FromDays(365)
            )
            : null;
        bool isSlow = !target.IsSimulation && (settings.Clock == Clock.Wall || features.HasFlag(Features.Timeouts));
        long total = parsed.GetValue(count)
            ?? (
                time is not null ? long.MaxValue
                : isSlow ? WallClockCount
                : UsualCount
            );
        return new SearchPlan(target, rules.Protocol(parsed) ?? target.Claims)
        {
            FixedChoices = rules.FixedChoices(parsed),
            Features = features,
            Seed = random.Seed(parsed),
            Count =
                total >= shares
                    ? total
                    : throw new InputException(
                        $"--count must be at least {shares}{(shares > 1 ? ", the number of shards" : "")}"
                    ),
            Shard = share,
            Shards = shares,
            Budget = time,
        };
    }
}
