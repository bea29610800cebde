using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Priocheck.Input;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Scenarios;

public sealed class SchemaTests
{
    private static readonly string Text = File.ReadAllText(Repository.File("schema/scenario.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);

    [Fact]
    public void Schema_is_valid_draft_7() => Assert.True(MetaSchemas.Draft7.Evaluate(JsonElement.Parse(Text)).IsValid);

    [Fact]
    public void Built_in_scenarios_are_valid_as_stored_and_as_written()
    {
        Assert.All(Embedded.Under("suites"), path => Assert.True(IsValid(Embedded.Read(path))));
        Assert.All(Suite.All, scenario => Assert.True(IsValid(scenario.ToYaml())));
    }

    [Fact]
    public void Mistakes_of_form_are_invalid()
    {
        Assert.True(IsValid(BadScenarioTests.Good));
        Assert.All(BadScenarioTests.OfForm, row =>
            Assert.False(IsValid(BadScenarioTests.Spoil(row.Data.Item1, row.Data.Item2)))
        );
    }

    [Fact]
    public void Steps_that_editors_offer_make_a_valid_scenario()
    {
        var offered = JsonNode.Parse(Text)!["definitions"]!["step"]!["examples"]!
            .AsArray()
            .Select(step => (string)step!)
            .ToList();
        offered.Insert(offered.IndexOf("lock M") + 1, "unlock M");
        string yaml =
            $"clients: {{C1: {{priority: 1, steps: [{string.Join(", ", offered)}]}}}}\nservers: {{S1: {{E1: []}}}}";

        Assert.True(IsValid(yaml));
        Assert.Equal(
            Enum.GetValues<StepKind>(),
            Scenario.Parse(yaml).Clients[0].Steps.Select(step => step.Kind).Distinct()
        );
    }

    [Fact]
    public void Protocols_and_limits_are_those_of_the_reader()
    {
        var schema = JsonNode.Parse(Text)!;
        int Number(string path) => (int)path.Split('.').Aggregate(schema, (node, key) => node[key]!);

        Assert.Equal(
            ProtocolNames.All,
            schema["properties"]!["protocol"]!["enum"]!.AsArray().Select(name => (string)name!)
        );
        Assert.Equal(Limits.Clients, Number("properties.clients.maxProperties"));
        Assert.Equal(Limits.Resources, Number("properties.servers.maxProperties"));
        Assert.Equal(Limits.Entries, Number("definitions.server.maxProperties"));
        Assert.Equal(Limits.Priority, Number("definitions.priority.maximum"));
        Assert.Equal(Limits.Time, Number("definitions.client.properties.start.maximum"));
    }

    [Fact]
    public void Program_prints_the_schema()
    {
        using var workspace = new Workspace();

        Assert.Equal(Text, workspace.Priocheck("schema").Expect(0).Output);
    }

    [Fact]
    public void Examples_in_the_manual_are_valid()
    {
        var examples = Markdown.Blocks("docs/scenarios.md", "yaml");

        Assert.NotEmpty(examples);
        Assert.All(examples, yaml => Assert.True(IsValid(yaml) && Scenario.Parse(yaml).Script.Clients.Length > 1));
    }

    private static bool IsValid(string yaml) =>
        Schema.Evaluate(JsonElement.Parse(ToJson(YamlReader.Read(yaml, "scenario")).ToJsonString())).IsValid;

    private static JsonNode ToJson(YamlNode node) =>
        node switch
        {
            { Mapping: { } pairs } => new JsonObject(
                pairs.Select(pair => KeyValuePair.Create(pair.Key.Scalar!, (JsonNode?)ToJson(pair.Value)))
            ),
            { Sequence: { } items } => new JsonArray([.. items.Select(ToJson)]),
            _ => decimal.TryParse(node.Scalar, CultureInfo.InvariantCulture, out decimal number)
                ? JsonValue.Create(number)
                : JsonValue.Create(node.Scalar!),
        };
}
