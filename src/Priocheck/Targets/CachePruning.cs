using System.Text.RegularExpressions;

namespace Priocheck.Targets;

/// <summary>
/// Keeps the build cache small. The folder may be the user's, so only what priocheck named is deleted.
/// </summary>
internal static partial class CachePruning
{
    public const long MostBytes = 256L << 20;

    /// <summary>Another process may still be running what it took from the cache since then.</summary>
    private static readonly TimeSpan MayBeInUse = TimeSpan.FromDays(1);

    private static readonly TimeSpan Forgotten = TimeSpan.FromDays(30);

    /// <summary>Deletes the builds that were used longest ago, until the rest are few and recent enough.</summary>
    public static void Prune(string root, long mostBytes = MostBytes)
    {
        var ours = new DirectoryInfo(root).EnumerateDirectories().Where(folder => OurName().IsMatch(folder.Name));
        long kept = 0;
        foreach (var folder in ours.Where(each => each.LinkTarget is null).OrderByDescending(LastUse))
        {
            Quietly(() =>
            {
                var age = DateTime.UtcNow - LastUse(folder);
                kept += folder.EnumerateFiles("*", SearchOption.AllDirectories).Sum(file => file.Length);
                if (age > Forgotten || (age > MayBeInUse && kept > mostBytes))
                {
                    folder.Delete(recursive: true);
                }
            });
        }
    }

    public static void MarkUsed(string folder) => Quietly(() => Directory.SetLastWriteTimeUtc(folder, DateTime.UtcNow));

    private static DateTime LastUse(DirectoryInfo folder) => folder.LastWriteTimeUtc;

    private static void Quietly(Action upkeep)
    {
        try
        {
            upkeep();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another process is pruning too, or the folder is another user's.
        }
    }

    /// <summary>A build, or the scratch folder of a process that was killed.</summary>
    [GeneratedRegex("^((ada|posix)-[a-z]+-[0-9a-f]{32}|scratch-[a-z0-5]{8}\\.[a-z0-5]{3})$")]
    private static partial Regex OurName();
}
