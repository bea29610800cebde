using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Priocheck.Tests.Releases;

/// <summary>What a JSON report says of one scenario, but for its wording.</summary>
internal sealed record StoredResult(string Scenario, string Verdict, string? Failure, string? Hash);

/// <summary>The files that commit 260f9b0 wrote. The README beside them says how.</summary>
internal static class Release
{
    /// <summary>The built-in scenarios of the release. Those added later are not among them.</summary>
    public static StoredResult[] BuiltIn => Results(File("baselines/one-hop.json"));

    public static string File(string path) => Repository.Data($"release-260f9b0/{path}");

    public static string Capture(string name)
    {
        using var packed = System.IO.File.OpenRead(File($"captures/{name}.log.gz"));
        using var text = new StreamReader(new GZipStream(packed, CompressionMode.Decompress));
        return text.ReadToEnd();
    }

    public static StoredResult[] Results(string report)
    {
        var results = JsonNode.Parse(System.IO.File.ReadAllText(report))!["results"]!.AsArray();
        return [.. results.Select(result => ResultOf(result!))];
    }

    private static StoredResult ResultOf(JsonNode result) =>
        new(
            (string)result["scenario"]!,
            (string)result["verdict"]!,
            (string?)result["failure"],
            (string?)result["hash"]
        );
}
