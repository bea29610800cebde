namespace Priocheck.Logs;

/// <summary>
/// The trials that a capture has shown so far. A board that resets repeats its logs, and only an exact repetition may
/// be dropped: the least difference, even in a time, can change a verdict.
/// </summary>
internal sealed class TrialSet
{
    /// <summary>At 32 bytes an event, this bounds the memory. It is about 250 MB of different logs.</summary>
    private const long MostEvents = 4_000_000;

    /// <summary>What is kept of a trial besides its events takes about as much room as this many.</summary>
    private const int EventsPerTrial = 20;

    private readonly HashSet<Entry> entries = [];
    private long events;

    public bool IsFull => events > MostEvents;

    /// <summary>Returns whether it is new.</summary>
    public bool Add(string scenario, Trial trial)
    {
        bool isNew = entries.Add(new Entry(scenario, trial));
        events += isNew ? EventsPerTrial + (trial.Log?.Events.Length ?? 0) : 0;
        return isNew;
    }

    private sealed record Entry(string Scenario, Trial Trial)
    {
        private ReadOnlySpan<LogEvent> Events => Trial.Log is { } log ? log.Events.AsSpan() : [];

        private (string, Outcome, Ending?, Clock?) Summary =>
            (Scenario, Trial.Outcome, Trial.Log?.Ending, Trial.Log?.Clock);

        public bool Equals(Entry? other) =>
            other is not null && Summary == other.Summary && Events.SequenceEqual(other.Events);

        public override int GetHashCode()
        {
            var hash = new HashCode();
            hash.Add(Summary);
            foreach (var logged in Events)
            {
                hash.Add(logged);
            }

            return hash.ToHashCode();
        }
    }
}
