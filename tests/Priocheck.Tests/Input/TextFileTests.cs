using System.Text;
using Priocheck.Input;

namespace Priocheck.Tests.Input;

public sealed class TextFileTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("a")]
    [InlineData("abc")]
    [InlineData("abcde")]
    public void Bytes_that_tell_the_encoding_are_not_lost(string text) =>
        Assert.Equal(text, TextFile.Read(workspace.Write("a", text)));

    [Fact]
    public void Legacy_code_page_is_refused_at_its_line_and_not_guessed()
    {
        File.WriteAllText(workspace["a"], "one\ntwo\nGröße\n", Encoding.Latin1);

        Assert.Equal(":3: this is not UTF-8 or UTF-16 text; save the file as UTF-8", Refusal("a"));
    }

    [Fact]
    public void Missing_file_and_folder_are_told_apart()
    {
        Directory.CreateDirectory(workspace["folder"]);

        Assert.Equal((": no such file", ": this is a folder, not a file"), (Refusal("missing"), Refusal("folder")));
    }

    private string Refusal(string file) =>
        Assert.Throws<InputException>(() => TextFile.Read(workspace[file])).Message[workspace[file].Length..];
}
