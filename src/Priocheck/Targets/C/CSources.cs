using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Scenarios;
using Scriban.Runtime;

namespace Priocheck.Targets.C;

/// <summary>The C harness for one target: the portable core, its configuration, and scenarios as constant tables.</summary>
/// <param name="target">The target that the log will name.</param>
/// <param name="settings">The user's customisation.</param>
/// <param name="portDefines">Macros that the target's port reads from pc_config.h.</param>
internal sealed class CSources(Target target, TargetSettings settings, params (string Name, string Value)[] portDefines)
{
    /// <summary>The self-test needs this many clients and locks.</summary>
    private const int Least = 2;

    private static readonly string[] Actions =
    [
        "PC_RUN",
        "PC_SUSPEND",
        "PC_ENTER",
        "PC_LEAVE",
        "PC_LOCK",
        "PC_UNLOCK",
        "PC_SET_PRIORITY",
    ];

    /// <summary>The files of a folder under harness/c.</summary>
    public static IEnumerable<GeneratedFile> Folder(string name) =>
        Embedded
            .Under($"harness/c/{name}")
            .Select(path => new GeneratedFile(Path.GetFileName(path), Embedded.Read(path)));

    /// <summary>Everything but the port, for an image that holds these scenarios.</summary>
    public IEnumerable<GeneratedFile> Image(IReadOnlyList<Scenario> scenarios)
    {
        int Most(Func<Script, int> size) => Math.Max(Least, scenarios.Max(scenario => size(scenario.Script)));

        var tables = new ScriptObject
        {
            ["version"] = Embedded.Version,
            ["scenarios"] = Templates.List(scenarios.Select(Tables)),
        };
        return
        [
            .. Folder("core"),
            Config(
                scenarios.Count,
                Most(script => script.Clients.Length),
                Most(script => script.Resources.Length),
                Most(script => script.MostEvents)
            ),
            new("pc_scenarios.c", Templates.Render("harness/c/templates/pc_scenarios.c.sbn", tables)),
        ];
    }

    public GeneratedFile Config(int count, int clients, int locks, int events)
    {
        (string Name, string? Value)[] defines =
        [
            .. portDefines,
            ("PC_MAIN_PRIORITY", settings.MainPriority is { } main ? $"({main})" : null),
            ("PC_CLOCK_PRIORITY", settings.LoggerPriority is { } logger ? $"({logger})" : null),
        ];
        return new(
            "pc_config.h",
            Templates.Render(
                "harness/c/templates/pc_config.h.sbn",
                new ScriptObject
                {
                    ["version"] = Embedded.Version,
                    ["target"] = target.Name,
                    ["protocol"] = target.Claims.Name(),
                    ["count"] = count,
                    ["clients"] = clients,
                    ["locks"] = locks,
                    ["events"] = events,
                    ["unit"] = (long)settings.Unit.TotalMicroseconds,
                    ["settling"] = (long)(settings.SettlingTime?.TotalMicroseconds ?? 0),
                    ["trace"] = settings.Trace ? 1 : 0,
                    ["priorities"] = Templates.List(settings.Priorities),
                    ["defines"] = Templates.List(
                        defines
                            .Where(define => define.Value is not null)
                            .Select(define => new ScriptObject { ["name"] = define.Name, ["value"] = define.Value })
                    ),
                }
            )
        );
    }

    // Names are letters, digits and a few marks, and stand only in strings and comments: none can be taken for C.
    private ScriptObject Tables(Scenario scenario, int index)
    {
        var script = scenario.Script;
        return new ScriptObject
        {
            ["number"] = index + 1,
            ["name"] = scenario.Name,
            ["hash"] = $"{script.Hash:x8}",
            ["most_time"] = script.MostTime,
            ["on_wall_clock"] = settings.ClockFor(scenario) == Clock.Wall,
            ["levels"] = script.Priorities.Length,
            ["names"] = Templates.List(script.Names),
            ["ceilings"] = Templates.List(script.Resources.Select(resource => resource.Ceiling)),
            ["clients"] = Templates.List(
                script.Clients.Select(
                    (client, i) =>
                        new ScriptObject
                        {
                            ["name"] = script.Names[i],
                            ["level"] = client.Level,
                            ["start"] = client.Start,
                            ["first"] = client.First,
                            ["stop"] = client.End,
                        }
                )
            ),
            ["steps"] = Templates.List(
                script.Operations.Select(step => new ScriptObject
                {
                    ["fields"] = FormattableString.Invariant(
                        $"{Actions[(int)step.Kind]}, {step.Actor}, {step.Subject}, {step.Resume}, {step.Amount}"
                    ),
                    ["meaning"] = $"{script.Names[step.Actor]}: {Meaning(step, script)}",
                })
            ),
        };
    }

    private static string Meaning(Operation step, Script script) =>
        step.Kind switch
        {
            OperationKind.Run => Step.Run(step.Amount).ToString(),
            OperationKind.Suspend => Step.Suspend(step.Amount).ToString(),
            OperationKind.Enter => $"call {script.Names[step.Subject]}",
            OperationKind.Leave => $"return from {script.Names[step.Subject]}",
            OperationKind.Lock => Step.Lock(script.Names[step.Subject], step.Amount).ToString(),
            OperationKind.Unlock => Step.Unlock(script.Names[step.Subject]).ToString(),
            _ => Step.SetPriority(script.Priorities[step.Amount - 1], script.Names[step.Subject]).ToString(),
        };
}
