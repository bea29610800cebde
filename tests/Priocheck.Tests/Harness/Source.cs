using System.Text.RegularExpressions;

namespace Priocheck.Tests.Harness;

/// <summary>A part of a file of the checkout that repeats a list whose home is in C#.</summary>
internal sealed record Source(string Path, string Text)
{
    public static Source Read(string path) => new(path, File.ReadAllText(Repository.File(path)));

    /// <summary>What follows the opening, up to the first match of a pattern.</summary>
    public Source Between(string opening, string closing)
    {
        int start = Text.IndexOf(opening, StringComparison.Ordinal);
        Assert.True(start >= 0, $"In {Path}, write: {opening}");
        string rest = Text[(start + opening.Length)..];
        var end = Regex.Match(rest, closing);
        Assert.True(end.Success, $"In {Path}, nothing like {closing} follows {opening}");
        return new($"{Path}, after '{opening}'", rest[..end.Index]);
    }

    /// <summary>Every match, with each run of white space as one space.</summary>
    public IEnumerable<string> All(string pattern) =>
        Regex.Matches(Text, pattern).Select(match => Regex.Replace(match.Value, @"\s+", " "));

    /// <summary>Asserts that the matches of the pattern are these, in this order.</summary>
    public void MustList(string pattern, IEnumerable<string> expected) => MustBe(All(pattern), expected);

    /// <summary>Asserts that the matches of the pattern are these, in any order and however often.</summary>
    public void MustName(string pattern, IEnumerable<string> expected) =>
        MustBe(All(pattern).Distinct().Order(), expected.Distinct().Order());

    private void MustBe(IEnumerable<string> found, IEnumerable<string> expected)
    {
        string wanted = string.Join("\n    ", expected);
        string present = string.Join("\n    ", found);
        Assert.True(wanted == present, $"In {Path}, write:\n    {wanted}\nIt has:\n    {present}");
    }
}
