using Priocheck.Input;
using Priocheck.Logs;

namespace Priocheck.Cli;

/// <summary>Writes logs as NAME.out. It replaces an earlier log, and no other file.</summary>
internal sealed class LogFolder
{
    private readonly string folder;

    /// <summary>Looks at every file first, so that a refusal comes before any work.</summary>
    public LogFolder(string folder, IEnumerable<string> names)
    {
        this.folder = folder;
        string? taken = names.Select(PathOf).FirstOrDefault(path => Path.Exists(path) && !IsPlainLog(path));
        if (taken is not null)
        {
            throw new InputException(
                $"{taken}: this is not a log that priocheck wrote, so it stays; move it, or name another folder"
            );
        }

        OutputFolder.Prepare(folder);
    }

    /// <summary>Without a log, an earlier one is emptied, so that it cannot be taken for this run's.</summary>
    public void Write(string name, EventLog? log)
    {
        if (log is not null || File.Exists(PathOf(name)))
        {
            File.WriteAllText(PathOf(name), log?.ToString());
        }
    }

    private static bool IsPlainLog(string path)
    {
        using var text = TextFile.Open(path);
        return LogReader.Lines(text).All(line => line.Kind is LineKind.Event or LineKind.Ending);
    }

    private string PathOf(string name) => Path.Combine(folder, name + ".out");
}
