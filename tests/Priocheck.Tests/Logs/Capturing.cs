using System.IO.Compression;
using System.Text;

namespace Priocheck.Tests.Logs;

/// <summary>What terminals, editors and shells do to a console's output on its way into a file.</summary>
internal sealed class Capturing(Random random)
{
    private static readonly Encoding[] Encodings =
    [
        Encoding.UTF8,
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
        Encoding.UTF32,
    ];

    private static readonly string[] Prefixes = ["", "", "[2026-03-01 12:00:01.123] ", "[Task: main] ", "board: "];
    private static readonly string[] LineEnds = ["\n", "\n", "\r\n", "\r", "^M\n", "\e[0m\r\r\n"];

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    /// <summary>Loses nothing, so the verdict must stay.</summary>
    public byte[] Faithfully(string capture)
    {
        string prefix = OneOf(Prefixes);
        string lineEnd = OneOf(LineEnds);
        int width = Sometimes ? random.Next(60, 100) : int.MaxValue;
        var lines = capture.TrimEnd().Split('\n').SelectMany(line => (prefix + line).Chunk(width));
        string text = string.Concat(lines.Select(line => new string(line) + lineEnd));

        var encoding = OneOf(Encodings);
        byte[] mark = Sometimes ? encoding.GetPreamble() : [];

        // Noise that starts as gzip data does could not be told from a member that is cut off.
        byte[] noise = Sometimes ? [0, .. Noise(), (byte)'\n'] : [];
        return MaybePacked([.. noise, .. mark, .. encoding.GetBytes(text)]);
    }

    /// <summary>May also cut it off after its first line, lose its line ends, or lose and add bytes.</summary>
    public byte[] Anyhow(string capture)
    {
        int firstLine = capture.IndexOf('\n', StringComparison.Ordinal);
        switch (random.Next(8))
        {
            case 0:
                return Faithfully(capture[..random.Next(firstLine, capture.Length)]);
            case 1:
                return Encoding.UTF8.GetBytes(capture.TrimEnd());
            case 2:
                return Encoding.UTF8.GetBytes(capture.Replace('\n', ' '));
            case 3:
                byte[] bytes = Faithfully(capture);
                int at = random.Next(bytes.Length / 2, bytes.Length);
                return [.. bytes[..at], .. Noise(), .. bytes[(at + 1)..]];
            default:
                return Faithfully(capture);
        }
    }

    public byte[] Joined(IEnumerable<byte[]> parts) => MaybePacked([.. parts.SelectMany(part => part)]);

    private bool Sometimes => random.Next(4) == 0;

    private byte[] MaybePacked(byte[] bytes) => Sometimes ? Gzip(bytes) : bytes;

    private byte[] Noise()
    {
        byte[] noise = new byte[random.Next(6)];
        random.NextBytes(noise);
        return noise;
    }

    private T OneOf<T>(T[] options) => options[random.Next(options.Length)];
}
