using System.Text;
using Priocheck.Input;
using Priocheck.Tests.Logs;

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

    [Fact]
    public void Encoding_of_a_capture_may_change_anywhere()
    {
        string greek = new('λ', 50_000);
        byte[] wide = Encoding.Unicode.GetBytes("\uFEFFé\u00A0b");

        Assert.Equal($"a{greek}é\u00A0bc", ReadCapture([.. Encoding.UTF8.GetBytes("a" + greek), .. wide, .. "c"u8]));
    }

    [Fact]
    public void Gzip_data_is_found_wherever_it_starts_and_what_follows_is_kept()
    {
        byte[] packed = Capturing.Gzip([.. "packed"u8]);
        foreach (int length in Enumerable.Range(0, 8).Concat(Enumerable.Range((1 << 16) - 40, 48)))
        {
            string plain = new('x', length);

            Assert.Equal(
                plain + "packedpackedplainpacked",
                ReadCapture([.. Encoding.UTF8.GetBytes(plain), .. packed, .. packed, .. "plain"u8, .. packed])
            );
        }
    }

    [Fact]
    public void Gzip_data_that_is_cut_off_anywhere_is_refused()
    {
        byte[] packed = Capturing.Gzip(File.ReadAllBytes(Repository.ReportLog("bi_05")));
        for (int length = 3; length < packed.Length; length++)
        {
            Assert.Throws<InputException>(() => ReadCapture(packed[..length]));
            Assert.Throws<InputException>(() => ReadCapture([.. packed, .. packed[..length]]));
        }
    }

    private static string ReadCapture(byte[] bytes)
    {
        using var text = TextFile.Open(new MemoryStream(bytes));
        return text.ReadToEnd();
    }

    private string Refusal(string file) =>
        Assert.Throws<InputException>(() => TextFile.Read(workspace[file])).Message[workspace[file].Length..];
}
