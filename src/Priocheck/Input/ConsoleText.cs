using System.Buffers;
using System.Text.Unicode;

namespace Priocheck.Input;

/// <summary>
/// Decodes captured output, whose encoding may change at any byte, since captures get joined. All that a harness prints
/// is ASCII, and UTF-16 and UTF-32 only put zeros between its letters. So the zeros are dropped, and no encoding is
/// ever guessed: a wrong guess would hide the rest of the file.
/// </summary>
internal sealed class ConsoleText(Stream source) : BufferedText(Size)
{
    private const int Size = 1 << 16;

    /// <summary>Padding, and a byte-order mark in any encoding.</summary>
    private static readonly SearchValues<char> Dropped = SearchValues.Create("\0\u00FE\u00FF\uFEFF");

    private readonly byte[] bytes = new byte[Size];
    private int undecoded;
    private bool hasEnded;

    protected override int? ReadPiece(char[] piece)
    {
        if (hasEnded)
        {
            return null;
        }

        int count = source.Read(bytes.AsSpan(undecoded));
        hasEnded = count == 0;
        int length = Decode(bytes.AsSpan(0, undecoded + count), piece);
        return DropPadding(piece.AsSpan(0, length));
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>Returns the length that remains.</summary>
    private static int DropPadding(Span<char> letters)
    {
        int kept = letters.IndexOfAny(Dropped);
        if (kept < 0)
        {
            return letters.Length;
        }

        foreach (char letter in letters[kept..])
        {
            if (!Dropped.Contains(letter))
            {
                letters[kept++] = letter;
            }
        }

        return kept;
    }

    /// <summary>A byte that is not UTF-8 counts as Latin-1, which is also the low half of such a UTF-16 unit.</summary>
    private int Decode(ReadOnlySpan<byte> rest, char[] text)
    {
        int length = 0;
        while (true)
        {
            var status = Utf8.ToUtf16(
                rest,
                text.AsSpan(length),
                out int read,
                out int written,
                replaceInvalidSequences: false,
                isFinalBlock: hasEnded
            );
            rest = rest[read..];
            length += written;
            if (status != OperationStatus.InvalidData)
            {
                break;
            }

            text[length++] = (char)rest[0];
            rest = rest[1..];
        }

        rest.CopyTo(bytes);
        undecoded = rest.Length;
        return length;
    }
}
