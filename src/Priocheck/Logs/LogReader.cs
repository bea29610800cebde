namespace Priocheck.Logs;

/// <summary>
/// Reads captured console output line by line, and puts lines together again that a terminal has wrapped. Only a broken
/// line is joined, only with pieces that mean nothing alone, and only if the result is whole. So no line is lost, and
/// none is waited for after a whole one.
/// </summary>
internal sealed class LogReader(TextReader source)
{
    private const int MostPiecesAdded = 4;

    /// <summary>After so many vain tries, the log is damaged in another way, and more would only cost time.</summary>
    private const int MostFailures = 200;

    private readonly LineSplitter lines = new(source);
    private readonly LineClassifier classifier = new();
    private readonly List<LogLine> ahead = [];
    private int failures;

    /// <summary>The number of the line that is read next.</summary>
    public long Number => ahead.Count > 0 ? ahead[0].Number : lines.Number;

    public static IEnumerable<LogLine> Lines(TextReader source)
    {
        var reader = new LogReader(source);
        while (reader.TryRead(out var line))
        {
            yield return line;
        }
    }

    /// <summary>Reads the next line that is not blank.</summary>
    public bool TryRead(out LogLine line)
    {
        if (ahead.Count > 0)
        {
            line = ahead[0];
            ahead.RemoveAt(0);
        }
        else if (!TryClassify(out line))
        {
            return false;
        }

        if (IsBroken(line) && failures < MostFailures)
        {
            line = Mend(line);
        }

        return true;
    }

    private static bool IsBroken(in LogLine line) =>
        line.Kind == LineKind.Damaged || (line.Kind == LineKind.Frame && !new Frame(line.Text).IsWhole);

    private static bool IsWhole(LogLine line) =>
        line.Kind is LineKind.Event or LineKind.Ending or LineKind.Frame && !IsBroken(line);

    private LogLine Mend(LogLine head)
    {
        string[] texts = [head.Kind == LineKind.Frame ? $"{Frame.Mark} {head.Text}" : head.Text];
        for (int added = 0; added < MostPiecesAdded && PieceAt(added) is { } piece; added++)
        {
            // A space at the edge of the screen is not kept.
            texts = [.. texts.SelectMany(text => new[] { text + piece, $"{text} {piece}" })];
            foreach (var whole in texts.Select(text => classifier.Classify(text, head.Number)).Where(IsWhole))
            {
                ahead.RemoveRange(0, added + 1);
                return whole;
            }
        }

        failures++;
        return head;
    }

    private string? PieceAt(int index)
    {
        if (index == ahead.Count && TryClassify(out var next))
        {
            ahead.Add(next);
        }

        bool isPiece = index < ahead.Count && ahead[index].Kind is LineKind.Noise or LineKind.Damaged;
        return isPiece ? ahead[index].Text : null;
    }

    private bool TryClassify(out LogLine line)
    {
        bool hasLine = lines.TryRead(out var text, out long number);
        line = hasLine ? classifier.Classify(text, number) : default;
        return hasLine;
    }
}
