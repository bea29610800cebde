using Priocheck.Logs;
using Priocheck.Scenarios;
using Scriban.Runtime;

namespace Priocheck.Targets.Ada;

/// <summary>The Ada source of one scenario: a root package, a child package for each client, server and lock, and a main procedure.</summary>
internal sealed class AdaTest(AdaTarget target, Scenario scenario, string stem, Clock clock)
{
    private const int CommentWidth = 75;

    private readonly Script script = scenario.Script;
    private readonly Regions regions = new(scenario);
    private readonly Identifiers actors = new();
    private readonly Identifiers entries = new();

    public string Name => scenario.Name;

    /// <summary>The root package, which is the first of the files.</summary>
    public string Unit { get; } = $"Test_{stem}";

    public string FilePrefix => FileName(Unit, "");

    public string MainFile => FileName($"{Unit}.Main", ".adb");

    public IEnumerable<GeneratedFile> Files()
    {
        ScriptObject[] named =
        [
            .. script.Names.Select(name => new ScriptObject { ["name"] = name, ["id"] = Id(name) }),
        ];
        ScriptObject[] clients = [.. regions.Clients.Zip(script.Clients, Client)];
        ScriptObject[] shared = [.. script.Resources.Select(Region)];
        var test = new ScriptObject
        {
            ["name"] = Name,
            ["unit"] = Unit,
            ["target"] = target.Name,
            ["purpose"] = Templates.List(CommentLines(scenario.Purpose)),
            ["actors"] = Templates.List(named),
            ["clients"] = Templates.List(clients),
            ["regions"] = Templates.List(shared),
            ["servers_are_tasks"] = target.ServersAreTasks,
            ["nests_below_ceiling"] = target.LocksAtCeiling && Nesting.GoesBelowCeiling(script),
            ["suspends_in_object"] = !target.ServersAreTasks && Nesting.SuspendsInside(script),
            ["hash"] = $"{script.Hash:x8}",
            ["clock"] = clock.ToString(),
            ["most_events"] = script.MostEvents,
            ["most_time"] = script.MostTime,
        };
        return
        [
            new(FileName(Unit, ".ads"), AdaHarness.Render("test.ads", test)),
            new(MainFile, AdaHarness.Render("main.adb", test)),
            .. clients.SelectMany(client => PackageFiles("client", client)),
            .. shared.SelectMany(region => PackageFiles("region", region)),
        ];
    }

    private static string FileName(string unitName, string extension) =>
        unitName.ToLowerInvariant().Replace('.', '-') + extension;

    // A comment ends at any line break that the compiler knows, and the compiler's character set is not the user's.
    private static IEnumerable<string> CommentLines(string text)
    {
        string plain = string.Concat(
            text.Select(c =>
                char.IsWhiteSpace(c) ? ' '
                : char.IsBetween(c, '!', '~') ? c
                : '?'
            )
        );
        string line = "";
        foreach (
            string word in plain
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(word => word.Chunk(CommentWidth))
                .Select(letters => new string(letters))
        )
        {
            if (line.Length + word.Length > CommentWidth)
            {
                yield return line.TrimEnd();
                line = "";
            }

            line += word + " ";
        }

        if (line.Length > 0)
        {
            yield return line.TrimEnd();
        }
    }

    private GeneratedFile[] PackageFiles(string template, ScriptObject values)
    {
        GeneratedFile Part(string extension) =>
            new(
                FileName($"{Unit}.{values["package"]}", extension),
                AdaHarness.Render(template + extension, values).TrimStart()
            );

        return [Part(".ads"), Part(".adb")];
    }

    private string Id(string name) => $"Id_{actors[name]}";

    private bool IsClient(string name) => script.Names.IndexOf(name) < script.Clients.Length;

    private string PackageOf(string name) =>
        (
            IsClient(name) ? "Client_"
            : script.Resources.First(resource => resource.Name == name).IsServer ? "Server_"
            : "Lock_"
        ) + actors[name];

    private string ObjectOf(string name) =>
        (IsClient(name) || target.ServersAreTasks ? "Task_" : "Object_") + actors[name];

    private string EntryName(string? entry) => entry is null ? "Hold" : $"Entry_{entries[entry]}";

    private ScriptObject Package(string name, IEnumerable<Block> blocks)
    {
        Step[] steps = [.. blocks.SelectMany(block => block.Steps).Select(step => step.Step)];
        return new()
        {
            ["unit"] = Unit,
            ["name"] = name,
            ["stem"] = actors[name],
            ["id"] = Id(name),
            ["package"] = PackageOf(name),
            ["object"] = ObjectOf(name),
            ["callees"] = Templates.List(
                steps
                    .Where(step => step.Kind is StepKind.Call or StepKind.Lock)
                    .Select(step => PackageOf(step.Name!))
                    .Distinct()
            ),
            ["has_steps"] = steps.Length > 0,
        };
    }

    private ScriptObject Client(Block block, Routine routine)
    {
        var values = Package(block.Owner, [block]);
        values["level"] = routine.Level;
        values["start"] = routine.Start;
        values["statements"] = Statements(block);
        return values;
    }

    private ScriptObject Region(Resource resource)
    {
        // A server's steps always concern its caller, but those of a client in a lock's section never do.
        ScriptObject Entry(string? name, string statements, IEnumerable<Block> blocks) =>
            new()
            {
                ["name"] = EntryName(name),
                ["statements"] = statements,
                ["uses_origin"] = blocks.Any(block =>
                    !IsClient(block.Owner)
                    && block.Steps.Any(step => step.Step is not { Kind: StepKind.Priority, Name: not null })
                ),
            };

        var blocks = resource.IsServer
            ? [.. regions.EntriesOf(resource.Name).Select(entry => entry.Block)]
            : regions.SectionsOf(resource.Name);
        var values = Package(resource.Name, blocks);
        values["ceiling"] = resource.Ceiling;
        values["servers_are_tasks"] = target.ServersAreTasks;
        values["is_lock"] = !resource.IsServer;
        values["section_count"] = blocks.Count;
        values["entries"] = resource.IsServer
            ? Templates.List(
                regions
                    .EntriesOf(resource.Name)
                    .Select(entry => Entry(entry.Name, Statements(entry.Block), [entry.Block]))
            )
            : Templates.List([Entry(null, Sections(blocks, resource.Name), blocks)]);
        return values;
    }

    private string Sections(IEnumerable<Block> blocks, string lockName) =>
        AdaHarness
            .Render(
                "sections",
                new() { ["sections"] = Templates.List(blocks.Select(block => Statements(block, lockName))) }
            )
            .TrimEnd();

    private string Statements(Block block, string? heldLock = null) =>
        AdaHarness
            .Render(
                "statements",
                new()
                {
                    ["actor"] = Id(block.Owner),
                    ["in_server"] = !IsClient(block.Owner),
                    ["held"] = heldLock is null ? null : Id(heldLock),
                    ["steps"] = Templates.List(block.Steps.Select(Statement)),
                }
            )
            .TrimEnd();

    private ScriptObject Statement(BlockStep placed)
    {
        var step = placed.Step;
        return new()
        {
            ["kind"] = step.Kind.ToString(),
            ["amount"] = step.Kind == StepKind.Priority ? script.Priorities.IndexOf(step.Amount) + 1 : step.Amount,
            ["subject"] = step.Name is null ? null : Id(step.Name),
            ["callee"] = step.Kind is StepKind.Call or StepKind.Lock
                ? $"{PackageOf(step.Name!)}.{ObjectOf(step.Name!)}.{EntryName(step.Entry)}"
                : null,
            ["section"] = placed.Section,
        };
    }
}
