using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Reports.Timelines;

/// <summary>An event, placed in its scenario.</summary>
/// <param name="Event">Its index in the log.</param>
/// <param name="Client">The client behind it.</param>
/// <param name="Operation">The operation that logged it.</param>
/// <param name="Next">The operation that logs the client's next event, or the end of its routine.</param>
internal readonly record struct Move(int Event, int Client, int Operation, int Next);

/// <summary>
/// Finds the client behind each event by following the steps of all, and knows no protocol. A server's call or lock does
/// not name its caller, so every possible reading is followed until later events rule it out.
/// </summary>
internal sealed class Replay(Script script)
{
    private const int MostReadings = 64;
    private const double LatestTime = 1e12;

    private readonly Dictionary<string, int> indices = script
        .Names.Index()
        .ToDictionary(pair => pair.Item, pair => pair.Index, StringComparer.OrdinalIgnoreCase);

    /// <summary>The moves as far as they are certain, and why they stop short, if they do.</summary>
    public (List<Move> Moves, string? Remark) Follow(EventLog log)
    {
        List<Reading> readings = [new(new Move?[script.Clients.Length], null)];
        string? remark = null;
        double now = 0;
        foreach (var (index, logged) in log.Events.Index().Where(pair => pair.Item.Kind != EventKind.EndsCall))
        {
            var further = readings
                .SelectMany(reading => Candidates(reading, index, logged).Select(move => (reading, move)))
                .ToList();
            remark =
                logged.Time < now - LogTimeline.Instant || logged.Time > LatestTime
                    ? $"the time of event {index + 1} is impossible"
                : further.Count == 0 ? $"event {index + 1} is no client's next step"
                : further.Count > MostReadings ? Unclear(index)
                : null;
            if (remark is not null)
            {
                break;
            }

            readings = [.. further.Select(pair => pair.reading.After(pair.move, isShared: further.Count > 1))];
            now = Math.Max(now, logged.Time);
        }

        var histories = readings.ConvertAll(reading => reading.Moves());
        var agreed = histories[0].TakeWhile((move, at) => histories.All(other => other[at] == move)).ToList();
        return (agreed, agreed.Count < histories[0].Count ? Unclear(histories[0][agreed.Count].Event) : remark);
    }

    private static string Unclear(int index) => $"the log does not show for which client event {index + 1} happens";

    private List<Move> Candidates(Reading reading, int index, LogEvent logged)
    {
        int actor = indices.GetValueOrDefault(logged.Task, -1);
        int subject = logged.Subject is null ? -1 : indices.GetValueOrDefault(logged.Subject, int.MaxValue);
        List<Move> moves = [];
        for (int client = 0; client < script.Clients.Length; client++)
        {
            var last = reading.Last[client];
            int at = last?.Next ?? script.Clients[client].First;
            if (
                at < script.Clients[client].End
                && script.Operations[at] is var operation
                && operation.Actor == actor
                && operation.Subject == subject
                && NextAfter(at, logged.Kind, hasBegun: last?.Operation == at) is { } next
            )
            {
                while (next < script.Clients[client].End && script.Operations[next].Kind == OperationKind.Leave)
                {
                    next++;
                }

                moves.Add(new(index, client, at, next));
            }
        }

        // A server works for the client that is already inside it, not for one that has only called.
        bool HasOnlyCalled(Move move) =>
            reading.Last[move.Client] is { } last
            && script.Operations[last.Operation] is { Kind: OperationKind.Enter } call
            && call.Subject == actor;
        return moves.TrueForAll(HasOnlyCalled) ? moves : moves.FindAll(move => !HasOnlyCalled(move));
    }

    private int? NextAfter(int at, EventKind kind, bool hasBegun) =>
        (script.Operations[at].Kind, kind, hasBegun) switch
        {

            (OperationKind.Run, EventKind.BeginsExecution, false)
            or
            (OperationKind.Suspend, EventKind.BeginsSuspension, false)
            or (OperationKind.Lock, EventKind.RequestsLock, false) => at,

            (OperationKind.Run, EventKind.EndsExecution, true)
            or
            (OperationKind.Suspend, EventKind.EndsSuspension, true)
            or (OperationKind.Lock, EventKind.AcquiresLock, true) => at + 1,

            (OperationKind.Enter, EventKind.CallsServer, _)
            or
            (OperationKind.Unlock, EventKind.ReleasesLock, _)
            or (OperationKind.SetPriority, EventKind.SetsPriority, _) => at + 1,
            (OperationKind.Lock, EventKind.TimesOut, true) when script.Operations[at].Amount > 0 => script
                .Operations[at]
                .Resume,
            _ => null,
        };

    private sealed class History(Move move, History? earlier)
    {
        public Move Move => move;

        public History? Earlier => earlier;
    }

    /// <summary>One way to share out the events so far, with each client's last move.</summary>
    private sealed record Reading(Move?[] Last, History? History)
    {
        public Reading After(Move move, bool isShared)
        {
            var last = isShared ? [.. Last] : Last;
            last[move.Client] = move;
            return new(last, new(move, History));
        }

        public List<Move> Moves()
        {
            List<Move> moves = [];
            for (var step = History; step is not null; step = step.Earlier)
            {
                moves.Add(step.Move);
            }

            moves.Reverse();
            return moves;
        }
    }
}
