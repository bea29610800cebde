namespace Priocheck.Input;

/// <summary>
/// The bytes of a capture with its gzip data unpacked, wherever that starts: <c>cat</c> joins packed files and plain
/// ones alike. Data packed in another way is refused, since to pass over it as noise could hide a failure.
/// </summary>
/// <param name="source">The capture.</param>
/// <param name="name">Its name, for messages.</param>
/// <param name="depth">How many layers of gzip lie around it.</param>
internal sealed class UnpackedStream(Stream source, string name, int depth = 0) : ForwardStream
{
    private const string Gzip = "gzip";
    private const int MostDepth = 3;
    private const int LongestSignature = 6;

    private static readonly (string Format, byte[] Signature)[] Packings =
    [
        (Gzip, [0x1F, 0x8B, 0x08]),
        ("xz", [0xFD, .. "7zXZ\0"u8]),
        ("zstd", [0x28, 0xB5, 0x2F, 0xFD]),
        ("bzip2", [.. "1AY&SY"u8]),
        ("lz4", [0x04, 0x22, 0x4D, 0x18]),
        ("zip", [.. "PK"u8, 0x03, 0x04]),
        ("7z", [.. "7z"u8, 0xBC, 0xAF, 0x27, 0x1C]),
    ];

    private readonly Lookahead input = new(source);
    private UnpackedStream? member;

    public override int Read(Span<byte> buffer)
    {
        while (true)
        {
            int unpacked = ReadMember(buffer);
            if (unpacked > 0)
            {
                return unpacked;
            }

            var ahead = input.Peek(LongestSignature);
            var (plain, format) = FindPacked(ahead);
            if (plain > 0 || format is null)
            {
                int count = Math.Min(plain, buffer.Length);
                ahead[..count].CopyTo(buffer);
                input.Skip(count);
                return count;
            }

            member = Open(format);
        }
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            member?.Dispose();
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>How many bytes are plain for certain, and the format that starts after them, if one does.</summary>
    private static (int Plain, string? Format) FindPacked(ReadOnlySpan<byte> ahead)
    {
        // A signature may lie across the end of what has been read.
        bool mayGoOn = ahead.Length >= LongestSignature;
        (int Plain, string? Format) first = (mayGoOn ? ahead.Length - LongestSignature + 1 : ahead.Length, null);
        foreach (var (format, signature) in Packings)
        {
            int at = ahead.IndexOf(signature);
            if (at >= 0 && at < first.Plain)
            {
                first = (at, format);
            }
        }

        return first;
    }

    private UnpackedStream Open(string format) =>
        format == Gzip && depth < MostDepth
            ? new UnpackedStream(new GzipMember(input), name, depth + 1)
            : throw new InputException($"{name}: it holds data packed with {format}; unpack that first");

    /// <summary>Returns 0 if no gzip data is open, or it has ended.</summary>
    private int ReadMember(Span<byte> buffer)
    {
        try
        {
            int count = member?.Read(buffer) ?? 0;
            if (count == 0)
            {
                member?.Dispose();
                member = null;
            }

            return count;
        }
        catch (InvalidDataException)
        {
            throw new InputException($"{name}: its gzip data is cut off or damaged; zcat prints what is left of it");
        }
    }
}
