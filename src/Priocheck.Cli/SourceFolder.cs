using Priocheck.Input;
using Priocheck.Targets;

namespace Priocheck.Cli;

/// <summary>Writes generated files. A manifest of their hashes tells which ones the user has not touched, and only those are replaced.</summary>
internal sealed class SourceFolder(string folder)
{
    private const string Manifest = ".priocheck-generated";

    /// <summary>Writes all the files or none, and returns those of the user's that it kept.</summary>
    public IReadOnlyList<string> Write(IReadOnlyList<GeneratedFile> files)
    {
        OutputFolder.Prepare(folder);
        var earlier = ReadManifest();
        bool IsOurs(string name) => HashOfFile(name) is { } hash && earlier.GetValueOrDefault(name) == hash;

        GeneratedFile[] taken =
        [
            .. files.Where(file =>
                Path.Exists(PathOf(file.Path))
                && !IsOurs(file.Path)
                && HashOfFile(file.Path) != Fingerprint.Of(file.Text)
            ),
        ];
        if (taken.FirstOrDefault(file => !file.IsUsers) is { } edited)
        {
            throw new InputException(
                $"{PathOf(edited.Path)}: this file is not as priocheck wrote it, so nothing is written; move it, or name another folder"
            );
        }

        // Sources of scenarios that are gone would be built, or compared, with the new ones.
        foreach (string stale in earlier.Keys.Except(files.Select(file => file.Path)).Where(IsOurs))
        {
            File.Delete(PathOf(stale));
        }

        // An unchanged file keeps its time, so make has less to do.
        ScratchFolder.Write(
            folder,
            files.Except(taken).Where(file => HashOfFile(file.Path) != Fingerprint.Of(file.Text))
        );
        File.WriteAllLines(PathOf(Manifest), files.Select(file => $"{Fingerprint.Of(file.Text)}  {file.Path}"));
        return [.. taken.Select(file => PathOf(file.Path))];
    }

    private string? HashOfFile(string name) =>
        File.Exists(PathOf(name)) ? Fingerprint.Of(File.ReadAllBytes(PathOf(name))) : null;

    private string PathOf(string name) => Path.Combine(folder, name);

    private Dictionary<string, string> ReadManifest() =>
        (File.Exists(PathOf(Manifest)) ? File.ReadLines(PathOf(Manifest)) : [])
            .Select(line => line.Split("  ", 2))
            .Where(parts => parts is [_, var name] && !Path.IsPathRooted(name) && !name.Split('/', '\\').Contains(".."))
            .DistinctBy(parts => parts[1])
            .ToDictionary(parts => parts[1], parts => parts[0]);
}
