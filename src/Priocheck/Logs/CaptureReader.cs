using Priocheck.Input;

namespace Priocheck.Logs;

/// <summary>
/// Splits a harness's output into scenarios and checks each against its frames. It never reads past the line that
/// ends a scenario, so it serves a live pipe as well as a file.
/// </summary>
internal sealed class CaptureReader(TextReader source)
{
    /// <summary>More than any scenario can log.</summary>
    private const int MostEvents = 100_001;
    private const int MostProblems = 20;

    private readonly LogReader lines = new(source);
    private readonly List<LogEvent> events = [];
    private readonly List<string> problems = [];
    private LogLine? unread;
    private RunHeader? openRun;
    private int lastIndex;
    private Ending ending;
    private string? damage;
    private string? exception;
    private bool isFramed;

    public RunHeader? Header { get; private set; }

    /// <summary>What is wrong with the capture as a whole, each starting with its line number.</summary>
    public IReadOnlyList<string> Problems => problems;

    /// <summary>Why the harness ran nothing: it could not start, or its self-test failed.</summary>
    public Trial? Refusal { get; private set; }

    /// <summary>The part of the self-test that has begun and not ended.</summary>
    public string? SelfTest { get; private set; }

    /// <summary>The last line that was not the harness's own, which after a crash often says why.</summary>
    public string LastNoise { get; private set; } = "";

    /// <summary>Whether <c>done</c>, or a refusal, ends the reading. A console stays open after the harness has finished.</summary>
    public bool StopsWhenDone { get; init; }

    /// <summary>After the last section: the log of a capture that has events and no frames.</summary>
    public Trial? Unframed =>
        isFramed || (events.Count == 0 && ending == Ending.CutOff && damage is null && exception is null) ? null
        : exception is not null ? Trial.Crashed(exception, Log(Clock.Wall))
        : damage is not null ? new Trial(Outcome.Garbled, Log(Clock.Wall), damage)
        : Trial.Ran(Log(Clock.Wall));

    /// <summary>The format that the capture states, if it is newer than this reader.</summary>
    public int? NewerFormat { get; private set; }

    /// <summary>Whether the source has no more to give.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Reads up to the end of the self-test, and returns whether the harness is ready for scenarios.</summary>
    public bool ReadPreamble()
    {
        while (TryRead(out var line))
        {
            var frame = new Frame(line.Text);
            if (
                line.Kind == LineKind.Frame
                && (ReadRunFrame(frame, line.Number) || (frame.Is("self-test") && SelfTest is null))
            )
            {
                return openRun is not null;
            }
        }

        return false;
    }

    /// <summary>The next scenario, or null at the end.</summary>
    public Section? Next()
    {
        StartLog();
        while (TryRead(out var line))
        {
            var frame = new Frame(line.Text);
            if (line.Kind != LineKind.Frame || !IsKnown(frame))
            {
                Take(line);
                continue;
            }

            isFramed = true;
            ReportStrays(line.Number);
            if (frame.Is("scenario") && ReadSection(frame, line.Number) is { } section)
            {
                return section;
            }

            if (ReadRunFrame(frame, line.Number) && StopsWhenDone)
            {
                return null;
            }
        }

        if (isFramed)
        {
            ReportStrays(lines.Number);
            CloseRun(lines.Number, "the log stops");
        }

        return null;
    }

    private static bool IsKnown(Frame frame) =>
        frame.Is("scenario")
        || frame.Is("end")
        || frame.Is("run")
        || frame.Is("done")
        || frame.Is("self-test")
        || frame.Is("error")
        || frame.Is("unsupported")
        || frame.Is("inconclusive");

    /// <summary>Returns whether the frame ends the run.</summary>
    private bool ReadRunFrame(Frame frame, long line)
    {
        if (frame.Is("run"))
        {
            CloseRun(line, "the target was reset, and starts again");
            OpenRun(frame, line);
        }
        else if (frame.Is("self-test"))
        {
            SelfTest = frame.Sentence.Equals("passed", StringComparison.OrdinalIgnoreCase) ? null : frame.Sentence;
        }
        else if (frame.Is("done"))
        {
            ReportMissing(line, (openRun?.Count ?? 0) + 1);
            openRun = null;
            return true;
        }
        else if (frame.Is("error") || frame.Is("unsupported"))
        {
            Refusal = frame.Is("error") ? Trial.Inconclusive(frame.Sentence) : Trial.Unsupported(frame.Sentence);
            (openRun, SelfTest) = (null, null);
            return true;
        }

        return false;
    }

    private void OpenRun(Frame frame, long line)
    {
        NewerFormat = frame.Number("format") > Frame.Format ? frame.Number("format") : NewerFormat;
        lastIndex = 0;
        if (
            frame.Number("count") is not { } count
            || frame.Text("protocol") is not { } protocol
            || frame.Text("target") is not { } target
        )
        {
            Report(line, "the line that starts the run has lost characters");
            return;
        }

        openRun = new RunHeader(
            count,
            protocol,
            Wording.OneLine(target),
            Wording.OneLine(frame.Text("runtime") ?? "unknown")
        );
        if (
            Header is not null
            && !(
                Header.Target.Equals(target, StringComparison.OrdinalIgnoreCase)
                && Header.Protocol.Equals(protocol, StringComparison.OrdinalIgnoreCase)
            )
        )
        {
            Report(line, $"a run of {openRun.Target} follows one of {Header.Target}; check each on its own");
        }

        Header ??= openRun;
    }

    private void CloseRun(long line, string how)
    {
        if (openRun is not null)
        {
            Report(
                line,
                SelfTest is null
                    ? $"{how} after scenario {lastIndex} of {openRun.Count}, before the run is done"
                    : $"{how} in the self-test of the port ({SelfTest})"
            );
        }

        openRun = null;
    }

    private Section? ReadSection(Frame frame, long start)
    {
        Clock? clock = frame.Text("clock")?.ToUpperInvariant() switch
        {
            "LOGICAL" => Clock.Logical,
            "WALL" => Clock.Wall,
            _ => null,
        };
        if (
            frame.Number("index") is not { } index
            || frame.Text("name") is not { } name
            || frame.Hex("hash") is not { } hash
            || clock is null
        )
        {
            Report(start, "the line that starts a scenario has lost characters");
            return null;
        }

        if (openRun is null || index <= lastIndex || (index > openRun.Count && openRun.Count > 0))
        {
            Report(
                start,
                openRun is null
                    ? "the line that starts the run is missing"
                    : $"scenario {index} of {openRun.Count} is out of turn"
            );
        }

        ReportMissing(start, index);
        lastIndex = index;
        var trial = ReadTrial(clock.Value);
        bool silent =
            trial is null && events.Count == 0 && ending == Ending.CutOff && damage is null && exception is null;
        trial ??=
            exception is not null ? Trial.Crashed(exception, Log(clock.Value))
            : silent
                ? Trial.Crashed(
                    unread is null
                        ? "the log stops inside it: a crash, a hang, or a capture that ended early"
                        : "the target was reset inside it"
                )
            : Trial.Inconclusive("its log is cut off");
        return new Section(Wording.OneLine(name), hash, start, trial, silent);
    }

    /// <summary>Null if no frame ends it.</summary>
    private Trial? ReadTrial(Clock clock)
    {
        while (TryRead(out var line))
        {
            var frame = new Frame(line.Text);
            if (line.Kind != LineKind.Frame || !IsKnown(frame))
            {
                Take(line);
            }
            else if (frame.Is("end"))
            {
                return Verify(frame, clock);
            }
            else if (frame.Is("error"))
            {
                return Trial.Crashed(frame.Sentence, events.Count > 0 ? Log(clock) : null);
            }
            else if (frame.Is("unsupported") || frame.Is("inconclusive"))
            {
                return frame.Is("unsupported") ? Trial.Unsupported(frame.Sentence) : Trial.Inconclusive(frame.Sentence);
            }
            else
            {
                unread = line;
                return frame.Is("run") || frame.Is("self-test")
                    ? null
                    : Trial.Inconclusive("the end of its log is lost");
            }
        }

        return null;
    }

    private Trial Verify(Frame end, Clock clock)
    {
        uint sum = 0;
        foreach (var logged in events)
        {
            sum += Frame.Checksum(logged);
        }

        string? loss = damage
            ?? (
                end.Number("events") is { } count && count != events.Count
                    ? $"the harness printed {count} events, and the log has {events.Count}"
                : end.Number("events") is null || end.Hex("sum") != sum || ending == Ending.CutOff
                    ? "its checksum does not match"
                : null
            );
        return exception is not null ? Trial.Crashed(exception, Log(clock))
            : loss is not null ? Trial.Inconclusive($"characters were lost or changed: {loss}")
            : Trial.Ran(Log(clock));
    }

    private void Take(in LogLine line)
    {
        switch (line.Kind)
        {
            case LineKind.Event or LineKind.Ending when ending != Ending.CutOff:
                damage ??= $"line {line.Number} follows the last line: {Wording.Quote(line.ToString())}";
                break;
            case LineKind.Event when events.Count < MostEvents:
                events.Add(line.Event);
                break;
            case LineKind.Ending:
                ending = line.Ending;
                break;
            case LineKind.Damaged:
                damage ??= $"line {line.Number} is damaged: {Wording.Quote(line.Text)}";
                break;
            case LineKind.Exception:
                exception ??= Wording.OneLine(line.Text);
                break;
            case LineKind.Noise:
                LastNoise = line.Text;
                break;
            default:
                break;
        }
    }

    private bool TryRead(out LogLine line)
    {
        if (unread is not { } again)
        {
            HasEnded = !lines.TryRead(out line);
            return !HasEnded;
        }

        (line, unread) = (again, null);
        return true;
    }

    private void StartLog()
    {
        events.Clear();
        (ending, damage, exception) = (Ending.CutOff, null, null);
    }

    private EventLog Log(Clock clock) => new([.. events], ending, clock);

    private void ReportStrays(long line)
    {
        if (events.Count > 0 || ending != Ending.CutOff || damage is not null || exception is not null)
        {
            Report(line, exception ?? "events before this line belong to no scenario");
            StartLog();
        }
    }

    private void ReportMissing(long line, int next)
    {
        if (openRun is not null && next > lastIndex + 1)
        {
            Report(
                line,
                next == lastIndex + 2
                    ? $"scenario {next - 1} of {openRun.Count} is missing"
                    : $"scenarios {lastIndex + 1} to {next - 1} of {openRun.Count} are missing"
            );
        }
    }

    private void Report(long line, string problem)
    {
        if (problems.Count < MostProblems)
        {
            problems.Add($"{line}: {problem}");
        }
    }
}
