using System.Text;
using Priocheck.Input;

namespace Priocheck.Targets;

/// <summary>
/// UTF-8 from a pipe. Unlike StreamReader it returns what has arrived, and never waits for more while it has some.
/// </summary>
internal sealed class PipeReader(Stream pipe) : BufferedText(Encoding.UTF8.GetMaxCharCount(Size))
{
    private const int Size = 1 << 16;

    private readonly Decoder decoder = Encoding.UTF8.GetDecoder();
    private readonly byte[] bytes = new byte[Size];

    protected override int? ReadPiece(char[] piece)
    {
        int count = pipe.Read(bytes);
        return count == 0 ? null : decoder.GetChars(bytes, 0, count, piece, 0);
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            pipe.Dispose();
        }

        base.Dispose(disposing);
    }
}
