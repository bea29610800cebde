namespace Priocheck.Tests.Support;

/// <summary>Reads what <c>--json</c> wrote.</summary>
internal static class Verdicts
{
    public static string[] WithVerdict(this Workspace workspace, string file, string verdict) =>
        [
            .. workspace.Json(file)["results"]!
                .AsArray()
                .Where(result => (string?)result!["verdict"] == verdict)
                .Select(result => (string)result!["scenario"]!),
        ];

    public static string[] Diagnosis(this Workspace workspace, string file) =>
        [.. workspace.Json(file)["diagnosis"]!.AsArray().Select(name => (string)name!)];
}
