using System.ComponentModel;
using CliWrap;
using CliWrap.Buffered;
using Priocheck.Input;

namespace Priocheck.Targets;

/// <summary>A compiler or other program that runs to its end without real-time priority.</summary>
internal sealed class Tool
{
    private const int MostLinesShown = 30;

    private Tool(string path) => Path = path;

    public string Path { get; }

    /// <summary>Changes when the program is replaced, and costs no process to learn.</summary>
    public string Identity
    {
        get
        {
            var file = new FileInfo(File.ResolveLinkTarget(Path, returnFinalTarget: true)?.FullName ?? Path);
            return $"{Path} {file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}";
        }
    }

    /// <summary>Finds a program by its path, or on PATH.</summary>
    public static Tool? Find(string name)
    {
        string[] folders = name.Contains('/', StringComparison.Ordinal)
            ? ["."]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(
                System.IO.Path.PathSeparator,
                StringSplitOptions.RemoveEmptyEntries
            );
        return folders.Select(folder => System.IO.Path.Combine(folder, name)).FirstOrDefault(IsProgram) is { } path
            ? new Tool(System.IO.Path.GetFullPath(path))
            : null;
    }

    /// <summary>Runs it, and returns all that it printed.</summary>
    /// <exception cref="CannotTestException">It failed, or did not end in time.</exception>
    public string Run(IEnumerable<string> arguments, string folder, TimeSpan limit, string purpose)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(Shutdown.Token);
        deadline.CancelAfter(limit);
        try
        {
            var command = Cli.Wrap(Path)
                .WithArguments(arguments)
                .WithWorkingDirectory(folder)
                .WithValidation(CommandResultValidation.None);
            var result = command.ExecuteBufferedAsync(deadline.Token).GetAwaiter().GetResult();
            string output = result.StandardOutput + result.StandardError;
            string shown = string.Concat(
                output
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Take(MostLinesShown)
                    .Select(line => "\n  " + Wording.OneLine(line))
            );
            return result.IsSuccess
                ? output
                : throw new CannotTestException($"{Path} could not {purpose} (exit code {result.ExitCode}){shown}");
        }
        catch (OperationCanceledException)
        {
            throw new CannotTestException($"{Path} did not {purpose} within {Durations.Text(limit)}");
        }
        catch (Win32Exception error)
        {
            throw new CannotTestException($"{Path} cannot be started: {(error.InnerException ?? error).Message}");
        }
    }

    private static bool IsProgram(string path) =>
        File.Exists(path)
        && File.ResolveLinkTarget(path, returnFinalTarget: true) is null or { Exists: true }
        && (
            OperatingSystem.IsWindows()
            || (
                File.GetUnixFileMode(path)
                & (UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute)
            ) != 0
        );
}
