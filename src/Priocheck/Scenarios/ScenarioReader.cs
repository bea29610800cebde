using Priocheck.Input;

namespace Priocheck.Scenarios;

/// <summary>Turns YAML into a valid scenario, or says where and why it is not one.</summary>
internal sealed class ScenarioReader
{
    private readonly Declarations names = new();
    private readonly Dictionary<StepList, List<YamlNode>> places = [];

    public static Scenario Read(string text, string source, bool isFile) =>
        new ScenarioReader().Read(YamlReader.Read(text, source), source, isFile);

    private Scenario Read(YamlNode root, string source, bool isFile)
    {
        var fields = root.Fields("a scenario", "name", "purpose", "protocol", "clients", "servers", "ceilings");
        var clientNodes = fields.GetValueOrDefault("clients")?.Pairs("clients") ?? [];
        var serverNodes = fields.GetValueOrDefault("servers")?.Pairs("servers") ?? [];
        if (clientNodes.Count == 0)
        {
            throw root.Error("a scenario needs clients, as in clients: {C1: {priority: 1, start: 0, steps: [run 1]}}");
        }

        clientNodes.ForEach(pair => names.AddClient(pair.Key));
        serverNodes.ForEach(pair =>
            names.AddServer(
                pair.Key,
                pair.Value.Pairs($"server {Wording.OneLine(pair.Key.Text("a name"))}").Select(entry => entry.Key)
            )
        );
        ImmutableArray<Client> clients = [.. clientNodes.Select(pair => ReadClient(pair.Key, pair.Value))];
        ImmutableArray<Server> servers = [.. serverNodes.Select(pair => ReadServer(pair.Key, pair.Value))];
        var ceilings = (fields.GetValueOrDefault("ceilings")?.Pairs("ceilings") ?? []).ToImmutableDictionary(
            pair => names.Resource(pair.Key),
            pair => pair.Value.Integer("a ceiling", -Limits.Priority, Limits.Priority)
        );
        var scenario = new Scenario(
            ReadName(fields.GetValueOrDefault("name"), source),
            fields.GetValueOrDefault("purpose")?.Text("the purpose") ?? "",
            fields.TryGetValue("protocol", out var protocol) ? ProtocolNames.Parse(protocol) : Protocol.Inheritance,
            clients,
            servers,
            ceilings,
            isFile ? source : null
        );
        return ScenarioValidator.FirstProblem(scenario) is { } problem
            ? throw places[problem.List][problem.Index].Error(problem.Message)
            : scenario;
    }

    // The name becomes a file name, a word in a log's frame and a string in generated source.
    private static string ReadName(YamlNode? node, string source)
    {
        static bool Allowed(char c) => char.IsAsciiLetterOrDigit(c) || c is '_' or '-' or '.';

        if (node is null or { Scalar: "" })
        {
            string stem = string.Concat(
                    Path.GetFileNameWithoutExtension(source).Take(Limits.NameLength).Select(c => Allowed(c) ? c : '_')
                )
                .TrimStart('.', '-');
            return stem.Length > 0 ? stem : "scenario";
        }

        string name = node.Text("the name");
        return name.Length is > 0 and <= Limits.NameLength && name.All(Allowed) && name[0] is not ('.' or '-')
            ? name
            : throw node.Error(
                $"the name {Wording.Quote(name)} must be at most {Limits.NameLength} ASCII letters, digits, '_', '-' or '.', and not start with '-' or '.'"
            );
    }

    private Client ReadClient(YamlNode key, YamlNode node)
    {
        string name = key.Text("a name");
        var fields = node.Fields($"client {name}", "priority", "start", "steps");
        YamlNode Required(string field) =>
            fields.GetValueOrDefault(field) ?? throw key.Error($"client {name} has no {field}");

        var steps = ReadSteps(new StepList(name), Required("steps"));
        return new Client(
            name,
            Required("priority").Integer("a priority", -Limits.Priority, Limits.Priority),
            fields.GetValueOrDefault("start")?.Integer("start", 0, Limits.Time) ?? 0,
            steps.IsEmpty ? throw key.Error($"client {name} has no steps") : steps
        );
    }

    private Server ReadServer(YamlNode key, YamlNode node)
    {
        string name = key.Text("a name");
        Entry ReadEntry(string entry, YamlNode steps) => new(entry, ReadSteps(new StepList(name, entry), steps));

        return new Server(name, [.. node.Mapping!.Select(pair => ReadEntry(pair.Key.Text("a name"), pair.Value))]);
    }

    private ImmutableArray<Step> ReadSteps(StepList list, YamlNode node)
    {
        places[list] = node.Items($"the steps of {list}");
        return [.. places[list].Select(step => StepReader.Read(step, names))];
    }
}
