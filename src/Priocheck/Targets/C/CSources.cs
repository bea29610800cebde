using System.Text.Json;
using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Scenarios;
using Scriban.Runtime;

namespace Priocheck.Targets.C;

/// <summary>
/// The C harness for one target: the portable core, its configuration, and scenarios as constant tables.
/// </summary>
/// <param name="target">The target that the log will name.</param>
/// <param name="settings">The user's customisation.</param>
/// <param name="portDefines">Macros that the target's port reads from pc_config.h.</param>
internal sealed class CSources(Target target, TargetSettings settings, params (string Name, string Value)[] portDefines)
{
    /// <summary>The self-test needs this many clients and locks.</summary>
    private const int Least = 2;

    private static readonly string[] Actions = [.. StepKinds.Operations.Select(operation => Constant(operation.Kind))];

    /// <summary>The name that the C harness has for a kind of operation or event, as PC_SET_PRIORITY.</summary>
    public static string Constant(Enum kind) => "PC_" + JsonNamingPolicy.SnakeCaseUpper.ConvertName(kind.ToString());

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
        var values = new ScriptObject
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
            ["defines"] = Templates.List(Defines()),
        };
        return new("pc_config.h", Templates.Render("harness/c/templates/pc_config.h.sbn", values));
    }

    private static ScriptObject Define(string name, string value) => new() { ["name"] = name, ["value"] = value };

    private static ScriptObject ClientRow(Routine client, string name) =>
        new()
        {
            ["name"] = name,
            ["level"] = client.Level,
            ["start"] = client.Start,
            ["first"] = client.First,
            ["stop"] = client.End,
        };

    private static ScriptObject StepRow(Operation step, Script script)
    {
        string action = Actions[(int)step.Kind];
        FormattableString fields = $"{action}, {step.Actor}, {step.Subject}, {step.Resume}, {step.Amount}";
        string meaning = step.Definition.Describe(step, script);
        return new()
        {
            ["fields"] = FormattableString.Invariant(fields),
            ["meaning"] = $"{script.Names[step.Actor]}: {meaning}",
        };
    }

    private IEnumerable<ScriptObject> Defines()
    {
        foreach (var (name, value) in portDefines)
        {
            yield return Define(name, value);
        }

        if (settings.MainPriority is { } main)
        {
            yield return Define("PC_MAIN_PRIORITY", $"({main})");
        }

        if (settings.LoggerPriority is { } logger)
        {
            yield return Define("PC_CLOCK_PRIORITY", $"({logger})");
        }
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
            ["clients"] = Templates.List(script.Clients.Zip(script.Names, ClientRow)),
            ["steps"] = Templates.List(script.Operations.Select(step => StepRow(step, script))),
        };
    }
}
