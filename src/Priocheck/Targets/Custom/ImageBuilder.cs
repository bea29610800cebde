using Priocheck.Input;

namespace Priocheck.Targets.Custom;

/// <summary>The scratch folder in which the user's commands run. It lasts for all batches, so a build can be incremental.</summary>
internal sealed class ImageBuilder(TargetSettings settings) : IDisposable
{
    private const int LinesShownAtEachEnd = 20;
    private const int LongestLine = 400;

    private readonly ScratchFolder folder = new();
    private GeneratedFile[] built = [];

    /// <exception cref="CannotTestException">The build fails, or passes its time limit.</exception>
    public void Build(IEnumerable<GeneratedFile> sources)
    {
        GeneratedFile[] files = [.. sources];
        if (files.SequenceEqual(built))
        {
            return;
        }

        if (built.Length == 0)
        {
            CopyPort(files);
        }

        ScratchFolder.Write(folder.Path, files.Except(built));
        built = [];
        if (settings.Build is { } command)
        {
            RunBuild(command);
        }

        built = files;
    }

    public ShellCommand StartRun() => Start("run", settings.Run!);

    public void Dispose() => folder.Dispose();

    /// <summary>A compiler names the cause first, and make last, so both ends of a long output are kept.</summary>
    private static string Excerpt(TextReader output)
    {
        List<string> lines = [];
        List<char> line = [];
        long leftOut = 0;
        for (int next = 0; next >= 0; )
        {
            next = output.Read();
            if (next is not ('\n' or -1))
            {
                line.AddRange(line.Count < LongestLine ? [(char)next] : []);
            }
            else if (line.Count > 0)
            {
                lines.Add(Wording.OneLine(new string([.. line])));
                line.Clear();
            }

            if (lines.Count > 2 * LinesShownAtEachEnd)
            {
                lines.RemoveAt(LinesShownAtEachEnd);
                leftOut++;
            }
        }

        if (leftOut > 0)
        {
            lines.Insert(LinesShownAtEachEnd, $"... {Wording.Count(leftOut, "line")} left out ...");
        }

        return string.Concat(lines.Select(text => "\n  " + text));
    }

    private void CopyPort(GeneratedFile[] generated)
    {
        var taken = generated.Select(file => file.Path).ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (string path in settings.Port)
        {
            string name = Path.GetFileName(path);
            File.Copy(
                path,
                taken.Add(name)
                    ? Path.Combine(folder.Path, name)
                    : throw new InputException(
                        $"{settings.Path}: the port file {Wording.Quote(name)} has the name of a generated file, or of another port file; rename it"
                    ),
                overwrite: true
            );
        }
    }

    private void RunBuild(string command)
    {
        using var build = Start("build", command);
        build.Output.Allow(settings.BuildLimit);
        string output = Excerpt(build.Output);
        if (build.Output.TimedOut)
        {
            throw new CannotTestException(
                $"the build command did not end within {Durations.Text(settings.BuildLimit)} (build-limit){output}"
            );
        }

        if (build.Finish() is not 0 and var code)
        {
            throw new CannotTestException($"the build command failed with {ChildProcess.Describe(code)}{output}");
        }
    }

    private ShellCommand Start(string kind, string command) =>
        new(kind, command, folder.Path, Path.GetDirectoryName(Path.GetFullPath(settings.Path!))!);
}
