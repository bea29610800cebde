using Priocheck.Input;

namespace Priocheck.Tests.Input;

public sealed class WordingTests
{
    [Theory]
    [InlineData("LOKC", "; did you mean lock?")]
    [InlineData("sus", "; did you mean suspend?")]
    [InlineData("banana", "")]
    [InlineData("", "")]
    public void Only_a_near_name_is_suggested(string name, string suggestion) =>
        Assert.Equal(suggestion, Wording.Suggestion(name, ["run", "suspend", "lock"]));

    [Fact]
    public void Shell_words_reach_a_program_unchanged()
    {
        string[] words = ["plain", "", "two words", "it's", "$HOME", "`id`", "a;b", "*", "~", "\"\\"];
        using var workspace = new Workspace();

        Assert.Equal(
            string.Concat(words.Select(word => $"<{word}>")),
            workspace.Shell($"printf '<%s>' {string.Join(' ', words.Select(Wording.ShellWord))}").Output
        );
    }
}
