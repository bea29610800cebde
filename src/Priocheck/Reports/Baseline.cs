using System.Text.Json;
using Priocheck.Conformance;
using Priocheck.Input;
using Priocheck.Scenarios;

namespace Priocheck.Reports;

/// <summary>An earlier JSON report. Only a result's scenario and verdict must be there; what is absent is not compared.</summary>
internal sealed class Baseline
{
    private const int MostCharacters = 1 << 26;

    private readonly List<Record> records;
    private readonly List<(string? Target, string? Protocol)> runs;

    private Baseline(string path, JsonElement root)
    {
        Path = path;
        if (root.ValueKind != JsonValueKind.Object || !root.TryGetProperty("results", out _))
        {
            throw Error("it has no \"results\"");
        }

        if (
            root.TryGetProperty("format", out var field)
            && (!int.TryParse(field.ToString(), out int format) || format is < 1 or > JsonReport.Format)
        )
        {
            throw field.ValueKind == JsonValueKind.Number && field.GetDouble() > JsonReport.Format
                ? new InputException(
                    $"{path}: the baseline has format {field}, and this priocheck reads up to {JsonReport.Format}; use a newer one"
                )
                : Error($"its \"format\" is {Wording.Quote(field.GetRawText())}, not {JsonReport.Format}");
        }

        runs = [.. Objects(root, "runs").Select(run => (Text(run, "target"), Text(run, "protocol")))];
        records = [.. Objects(root, "results").Select(ReadRecord)];
    }

    public string Path { get; }

    public IEnumerable<string> Targets =>
        runs.Select(run => run.Target)
            .Concat(records.Select(record => record.Target))
            .OfType<string>()
            .Distinct(StringComparer.OrdinalIgnoreCase);

    public static Baseline Load(string path)
    {
        using var file = TextFile.Open(path);
        var text = new System.Text.StringBuilder();
        char[] block = new char[1 << 14];
        while (file.Read(block) is > 0 and var length)
        {
            _ =
                text.Length < MostCharacters
                    ? text.Append(block, 0, length)
                    : throw new InputException($"{path}:1: the baseline is larger than the limit of 64 MiB");
        }

        try
        {
            using var document = JsonDocument.Parse(
                text.ToString(),
                new()
                {
                    AllowTrailingCommas = true,
                    CommentHandling = JsonCommentHandling.Skip,
                    AllowDuplicateProperties = false,
                }
            );
            return new(path, document.RootElement);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            throw new InputException(
                $"{path}:{((error as JsonException)?.LineNumber ?? 0) + 1}: this is not valid JSON; a baseline is a file that --json wrote"
            );
        }
    }

    /// <summary>Why the baseline says nothing about a run, as a clause; null if it does.</summary>
    public string? WhyNotFor(RunResult run)
    {
        var protocols = runs.Where(earlier => IsOpenOr(earlier.Target, run.Target))
            .Select(earlier => earlier.Protocol)
            .ToList();
        return protocols.Count > 0 && !protocols.Exists(protocol => IsOpenOr(protocol, run.Protocol.Name()))
                ? $"it was judged under {Wording.OneLine(protocols[0]!)}, not {run.Protocol.Name()}"
            : protocols.Count == 0 && Targets.Any() && !RecordsOf(run).Any()
                ? $"it is of {Wording.OneLine(Wording.Listed([.. Targets]))}"
            : null;
    }

    public IEnumerable<Record> RecordsOf(RunResult run) => records.Where(record => IsOpenOr(record.Target, run.Target));

    /// <summary>Whether the baseline leaves a field out, or has this value in it.</summary>
    public static bool IsOpenOr(string? earlier, string? now) =>
        earlier is null || earlier.Equals(now, StringComparison.OrdinalIgnoreCase);

    private Record ReadRecord(JsonElement result, int index)
    {
        string Required(string key) => Text(result, key) ?? throw Error($"result {index + 1} has no \"{key}\"");
        string[] verdicts = [.. Enum.GetValues<Verdict>().Select(verdict => verdict.Name())];
        return Array.FindIndex(verdicts, name => IsOpenOr(Required("verdict"), name)) is >= 0 and var verdict
            ? new(
                Text(result, "target"),
                Wording.OneLine(Required("scenario")),
                (Verdict)verdict,
                Text(result, "failure"),
                Text(result, "hash"),
                Text(result, "order"),
                Text(result, "times")
            )
            : throw new InputException(
                $"{Path}: result {index + 1}: {Wording.Unknown("verdict", Required("verdict"), verdicts)}"
            );
    }

    private List<JsonElement> Objects(JsonElement parent, string key) =>
        !parent.TryGetProperty(key, out var list) ? []
        : list.ValueKind == JsonValueKind.Array
        && list.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Object)
            ? [.. list.EnumerateArray()]
        : throw Error($"\"{key}\" is not a list of objects");

    private string? Text(JsonElement parent, string key) =>
        !parent.TryGetProperty(key, out var value) ? null
        : value.ValueKind == JsonValueKind.String ? value.GetString()
        : throw Error($"a \"{key}\" is not a string");

    private InputException Error(string cause) => new($"{Path}: {cause}; a baseline is a file that --json wrote");
}
