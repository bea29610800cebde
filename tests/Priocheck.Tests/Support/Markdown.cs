namespace Priocheck.Tests.Support;

/// <summary>The examples in the manual, so that tests run what readers see.</summary>
internal static class Markdown
{
    /// <summary>The fenced blocks of one language on a page of the checkout.</summary>
    public static string[] Blocks(string page, string language) =>
        [
            .. File.ReadAllText(Repository.File(page))
                .Split("```")
                .Where((block, index) => index % 2 == 1 && block.StartsWith(language + "\n", StringComparison.Ordinal))
                .Select(block => block[(language.Length + 1)..]),
        ];
}
