using System.IO.Compression;

namespace Priocheck.Input;

/// <summary>
/// Unpacks the gzip data that comes next, and leaves what follows it unread. GZipStream alone swallows what follows,
/// and takes data that is cut off for whole; either could hide a failure.
/// </summary>
internal sealed class GzipMember : ForwardStream
{
    private readonly Feed feed;
    private readonly GZipStream gzip;
    private bool hasEnded;

    public GzipMember(Lookahead input)
    {
        feed = new Feed(input);
        gzip = new GZipStream(feed, CompressionMode.Decompress);
    }

    /// <exception cref="InvalidDataException">The data is damaged or cut off.</exception>
    public override int Read(Span<byte> buffer)
    {
        int count = hasEnded ? 0 : gzip.Read(buffer);
        hasEnded = count == 0;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            gzip.Dispose();
            feed.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>
    /// Hands out one byte at a time, and takes it from the input only when the next is asked for. GZipStream reads one
    /// byte past its data, to see whether another member starts, so that byte stays in the input.
    /// </summary>
    private sealed class Feed(Lookahead input) : ForwardStream
    {
        private bool hasLent;
        private bool isPastEnd;

        public override int Read(Span<byte> buffer)
        {
            if (isPastEnd)
            {
                throw new InvalidDataException();
            }

            input.Skip(hasLent ? 1 : 0);
            var next = input.Peek(1);
            hasLent = !next.IsEmpty;
            isPastEnd = next.IsEmpty;

            // Whole data is content with one more byte that starts no member; cut-off data asks again.
            buffer[0] = isPastEnd ? byte.MaxValue : next[0];
            return 1;
        }
    }
}
