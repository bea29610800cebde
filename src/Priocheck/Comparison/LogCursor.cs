using Priocheck.Logs;

namespace Priocheck.Comparison;

/// <summary>A place in a log. It passes over noise, and over frames other than those that report trouble.</summary>
internal sealed class LogCursor(TextReader text, string path)
{
    private const int MostShown = 300;

    private readonly LogReader reader = new(text);
    private LogLine? previous;
    private bool isCutInMidLine;

    /// <summary>Null at the end of the file.</summary>
    public LogLine? Line { get; private set; }

    public LogEvent? LastEvent { get; private set; }

    /// <summary>Whether Test Complete or Deadlock lies behind. Nothing may follow it.</summary>
    public bool IsPastEnding { get; private set; }

    /// <summary>Why the harness did not run the test, if that is what the line says.</summary>
    public string? Refusal { get; private set; }

    /// <summary>What is wrong here, whatever the other log says.</summary>
    public FindingKind? Problem =>
        Line?.Kind switch
        {
            null => IsPastEnding && LastEvent is not null ? null : FindingKind.EarlyEnd,
            LineKind.Damaged => isCutInMidLine ? FindingKind.EarlyEnd : FindingKind.UnreadableLine,
            _ => null,
        };

    /// <summary>The line, or at the end of the file the one before.</summary>
    public string Shown
    {
        get
        {
            string shown = (Line ?? previous)?.ToString() ?? "(no events)";
            return shown.Length > MostShown ? shown[..MostShown] + "..." : shown;
        }
    }

    public string Place => Line is { } line ? $"{path}:{line.Number}" : $"the end of {path}";

    public void Advance()
    {
        previous = Line;
        IsPastEnding |= previous?.Kind == LineKind.Ending;
        Line = NextThatMatters();
        if (Line is { Kind: LineKind.Event } line)
        {
            LastEvent = line.Event;
        }
        else if (Line is { Kind: LineKind.Damaged } damaged)
        {
            isCutInMidLine = !IsPastEnding && !damaged.Text.EndsWith(']') && !reader.TryRead(out _);
        }
    }

    private LogLine? NextThatMatters()
    {
        bool inScenario = previous is not null;
        while (reader.TryRead(out var line))
        {
            if (line.Kind is not (LineKind.Frame or LineKind.Noise))
            {
                return line;
            }

            var frame = new Frame(line.Kind == LineKind.Frame ? line.Text : "");
            inScenario |= frame.Is("scenario");
            if (frame.Is("error") || frame.Is("unsupported") || frame.Is("inconclusive"))
            {
                // An error inside a scenario is a crash; before one, the harness could not start.
                Refusal = frame.Is("error") && inScenario ? null : frame.Sentence;
                return line;
            }
        }

        return null;
    }
}
