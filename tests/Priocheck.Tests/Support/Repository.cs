namespace Priocheck.Tests.Support;

/// <summary>Files of the checkout.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string File(string path) => Path.Combine(Root, path);

    public static string Data(string path) => File($"tests/Priocheck.Tests/Data/{path}");

    /// <summary>The expected log that the report prints.</summary>
    public static string ReportLog(string scenario) => Data($"report/{scenario}.out");

    private static string FindRoot(string folder) =>
        System.IO.File.Exists(Path.Combine(folder, "Priocheck.slnx"))
            ? folder
            : FindRoot(Path.GetDirectoryName(folder)!);
}
