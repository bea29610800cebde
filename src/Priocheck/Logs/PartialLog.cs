using System.Runtime.InteropServices;
using Priocheck.Input;

namespace Priocheck.Logs;

/// <summary>The lines of one log, as far as they have been read, and what is wrong with them.</summary>
internal sealed class PartialLog
{
    /// <summary>More than any scenario can log.</summary>
    private const int MostEvents = 100_001;

    private readonly List<LogEvent> events = [];
    private Ending ending = Ending.CutOff;
    private string? damage;
    private bool goesOnAfterEnding;

    /// <summary>The first line that reports an unexpected exception.</summary>
    public string? Exception { get; private set; }

    public bool HasEvents => events.Count > 0;

    public bool IsEmpty => !HasEvents && ending == Ending.CutOff && damage is null && Exception is null;

    public void Clear()
    {
        events.Clear();
        ending = Ending.CutOff;
        damage = null;
        goesOnAfterEnding = false;
        Exception = null;
    }

    public void Add(in LogLine line)
    {
        switch (line.Kind)
        {
            case LineKind.Event or LineKind.Ending when ending != Ending.CutOff:
                damage ??= $"line {line.Number} follows the last line: {Wording.Quote(line.ToString())}";
                goesOnAfterEnding = true;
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
                Exception ??= Wording.OneLine(line.Text);
                break;
            default:
                break;
        }
    }

    public EventLog ToLog(Clock clock) => new([.. events], ending, clock);

    /// <summary>What it amounts to where no frame can confirm it.</summary>
    public Trial Unframed()
    {
        var log = ToLog(Clock.Wall);

        // What follows the last line is not kept, so it must not pass for the same crash as the log without it.
        if (Exception is not null && !goesOnAfterEnding)
        {
            return Trial.Crashed(Exception, log);
        }

        return damage is null ? Trial.Ran(log) : new Trial(Outcome.Garbled, log, damage);
    }

    /// <summary>What it amounts to, checked against its <c>end</c> frame.</summary>
    public Trial Verify(Frame end, Clock clock)
    {
        if (Exception is not null)
        {
            return Trial.Crashed(Exception, ToLog(clock));
        }

        string? loss = damage ?? Mismatch(end);
        return loss is null
            ? Trial.Ran(ToLog(clock)) with
            {
                Unit = end.Unit,
            }
            : Trial.Inconclusive($"characters were lost or changed: {loss}");
    }

    private string? Mismatch(Frame end)
    {
        int? printed = end.Number("events");
        if (printed is not null && printed != events.Count)
        {
            return $"the harness printed {printed} events, and the log has {events.Count}";
        }

        uint sum = Frame.Checksum(CollectionsMarshal.AsSpan(events));
        bool isWhole = printed is not null && ending != Ending.CutOff && end.Hex("sum") == sum;
        return isWhole ? null : "its checksum does not match";
    }
}
