using Priocheck.Input;

namespace Priocheck.Comparison;

/// <summary>
/// Reads a compare.dat: a banner, then for each test the word Compare, two paths and a comment. Paths start at the
/// file's folder. A malformed entry becomes a failed test, so that it neither stops the rest nor goes unseen.
/// </summary>
internal sealed class DataFile
{
    public const string DefaultName = "compare.dat";

    private const string Form =
        "an entry is the word Compare, the expected log, the actual log and a comment, each on its own line";

    private readonly string path;
    private readonly (string Text, int Number)[] lines;

    /// <exception cref="InputException">The file cannot be read, or has no entry.</exception>
    public DataFile(string path)
    {
        this.path = path;
        lines =
        [
            .. TextFile
                .Read(path)
                .ReplaceLineEndings("\n")
                .Split('\n')
                .Select((text, i) => (text.Trim(), i + 1))
                .Where(line => line.Item1.Length > 0),
        ];
        if (!Enumerable.Range(0, lines.Length).Any(IsKeyword))
        {
            throw new InputException(
                $"{path}:1: there is nothing to compare; {Form}. For two logs, write: priocheck compare EXPECTED ACTUAL"
            );
        }
    }

    /// <summary>Compares the entries, one as each is asked for.</summary>
    public IEnumerable<(string Test, Finding Finding)> Compare()
    {
        int at = IsKeyword(0) ? 0 : 1;
        while (at < lines.Length)
        {
            int count = IsKeyword(at) ? LengthOfEntry(at) : LengthOfStrayText(at);
            if (!lines[at..(at + count)].All(line => IsRemark(line.Text)))
            {
                yield return IsKeyword(at) && count >= 3 ? CompareEntry(at, count) : Malformed(at, count);
            }

            at += count;
        }
    }

    private static bool IsRemark(string line) =>
        line.StartsWith('*') || line.StartsWith('#') || line.StartsWith("--", StringComparison.Ordinal);

    private bool IsKeyword(int at) =>
        at < lines.Length && lines[at].Text.Equals("Compare", StringComparison.OrdinalIgnoreCase);

    // The comment may be left out, or be the word Compare itself.
    private int LengthOfEntry(int at)
    {
        int count = 1 + Math.Min(3, LengthOfStrayText(at + 1));
        bool Follows(int next) => next < lines.Length && lines[next].Number == lines[next - 1].Number + 1;

        return count == 3 && IsKeyword(at + 3) && Follows(at + 3) && (!Follows(at + 4) || IsKeyword(at + 4))
            ? 4
            : count;
    }

    private int LengthOfStrayText(int at) =>
        Enumerable.Range(at, lines.Length - at).TakeWhile(i => !IsKeyword(i)).Count();

    private (string, Finding) CompareEntry(int at, int count)
    {
        var (expected, actual) = (Locate(lines[at + 1].Text), Locate(lines[at + 2].Text));
        return (
            count > 3 ? lines[at + 3].Text : Path.GetFileNameWithoutExtension(actual),
            Comparator.Compare(expected, actual)
        );
    }

    private (string, Finding) Malformed(int at, int count)
    {
        var (text, number) = lines[at];
        string problem = IsKeyword(at)
            ? $"this entry names {Wording.Count(count - 1, "log")}"
            : $"{Wording.Quote(text)} is in no entry";
        return ($"line {number}", new(FindingKind.BadEntry, $"** {path}:{number}: {problem}; {Form} **"));
    }

    private string Locate(string log)
    {
        string Beside(string name) => Path.Combine(Path.GetDirectoryName(path) ?? "", name);

        // The file may have been written on Windows.
        string turned = Beside(log.Replace('\\', '/'));
        return !File.Exists(Beside(log)) && File.Exists(turned) ? turned : Beside(log);
    }
}
