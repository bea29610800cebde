using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Reports.Timelines;

/// <summary>
/// The timeline that a log and its scenario prove. It has no effective priorities and no kinds of blocking: no log has.
/// </summary>
internal sealed class LogTimeline
{
    /// <summary>On the wall clock, events less than this part of a unit apart are taken as simultaneous.</summary>
    public const double Instant = 0.25;

    private readonly Script script;
    private readonly EventLog log;
    private readonly ImmutableArray<ImmutableList<string>> holdings;
    private readonly ImmutableArray<Lane> lanes;
    private readonly Move?[] last;
    private readonly int[] levels;

    // The moves of each instant. The first instant is time 0, with or without events.
    private readonly List<(double Time, List<Move> Moves)> instants = [(0, [])];

    private LogTimeline(Scenario scenario, EventLog log, List<Move> moves)
    {
        this.log = log;
        script = scenario.Script;
        holdings = Holdings.Of(script);
        lanes = [.. scenario.Clients.Select(client => new Lane(client.Name, client.Priority, client.Start))];
        last = new Move?[lanes.Length];
        levels = [.. script.Clients.Select(client => client.Level)];
        foreach (var move in moves)
        {
            if (TimeOf(move) >= instants[^1].Time + Instant)
            {
                instants.Add((TimeOf(move), []));
            }

            instants[^1].Moves.Add(move);
        }
    }

    public static Timeline Of(Scenario scenario, EventLog log)
    {
        var (moves, remark) = new Replay(scenario.Script).Follow(log);
        var reading = new LogTimeline(scenario, log, moves);
        reading.Fill(isDeadlock: remark is null && log.Ending == Ending.Deadlock);
        if (log.Ending == Ending.CutOff)
        {
            remark ??= "the log stops there";
        }

        return new(log, reading.lanes, OwnersOf(moves), reading.instants[^1].Time, remark);
    }

    private static ImmutableArray<int> OwnersOf(List<Move> moves)
    {
        int events = moves.Count == 0 ? 0 : moves[^1].Event + 1;
        int[] owners = [.. Enumerable.Repeat(-1, events)];
        moves.ForEach(move => owners[move.Event] = move.Client);
        return [.. owners];
    }

    private void Fill(bool isDeadlock)
    {
        List<Gap> gaps = [.. Enumerable.Range(0, instants.Count - 1).Select(GapAfter)];
        bool isExact = log.Events.All(logged => double.IsInteger(logged.Time));
        var processor = new Processor(gaps, Works(), isExact);
        foreach (var (index, (time, moves)) in instants.Index())
        {
            moves.ForEach(Make);
            if (index < gaps.Count)
            {
                Record(time, gaps[index].To, processor.During(index));
            }
        }

        if (isDeadlock)
        {
            Record(instants[^1].Time, double.PositiveInfinity, ([], false));
            foreach (int client in Unfinished())
            {
                lanes[client].Finish = double.PositiveInfinity;
            }
        }
    }

    private Gap GapAfter(int instant)
    {
        var before = instants[instant];
        var after = instants[instant + 1];
        int? begun = before.Moves.Count == 0 ? null : ClientIf(EventKind.BeginsExecution, before.Moves[^1]);
        int? ended = ClientIf(EventKind.EndsExecution, after.Moves[0]);
        return new(before.Time, after.Time, begun, ended);
    }

    private int? ClientIf(EventKind kind, Move move) => KindOf(move) == kind ? move.Client : null;

    private List<Work> Works()
    {
        List<Work> works = [];
        int[] current = new int[lanes.Length];
        foreach (var (index, instant) in instants.Index())
        {
            foreach (var move in instant.Moves)
            {
                if (KindOf(move) == EventKind.BeginsExecution)
                {
                    int amount = script.Operations[move.Operation].Amount;
                    current[move.Client] = works.Count;
                    works.Add(new(move.Client, amount, First: index, End: instants.Count - 1, HasEnded: false));
                }
                else if (KindOf(move) == EventKind.EndsExecution)
                {
                    int work = current[move.Client];
                    works[work] = works[work] with { End = index, HasEnded = true };
                }
            }
        }

        return works;
    }

    private void Make(Move move)
    {
        last[move.Client] = move;
        if (script.Operations[move.Operation] is { Kind: OperationKind.SetPriority } operation)
        {
            levels[operation.Subject] = operation.Amount;
        }

        // A last call to an empty entry logs nothing when it returns.
        if (HasNoMoreEvents(move.Client) && KindOf(move) != EventKind.CallsServer)
        {
            lanes[move.Client].Finish = TimeOf(move);
        }
    }

    private void Record(double from, double to, (List<int> Clients, bool IsSettled) running)
    {
        int highest = running.Clients.Select(client => levels[client]).DefaultIfEmpty(0).Max();
        int lowest = running.IsSettled ? highest : 0;
        foreach (int client in Unfinished())
        {
            var lane = lanes[client];
            var holds = HoldingsOf(client);
            double ready = ReadyTime(client, from, to);
            bool hasStarted = last[client] is not null;
            if (hasStarted)
            {
                lane.States.Add(from, ready, new(State.Suspended, holds));
            }

            bool isInverted = highest < levels[client];
            if (running.Clients.Contains(client))
            {
                lane.States.Add(ready, to, running.IsSettled ? Doing.Runs(holds) : new(State.NotShown, holds));
            }
            else
            {
                lane.States.Add(ready, to, OffTheProcessor(client, holds, isInverted));
            }

            if (lowest < levels[client])
            {
                lane.Inversions.Add(ready, to, isInverted);
            }

            if (levels[client] != script.Clients[client].Level)
            {
                var standing = new Standing(script.Priorities[levels[client] - 1], IsRaised: false);
                lane.Standings.Add(hasStarted ? from : ready, to, standing);
            }
        }
    }

    private ImmutableList<string> HoldingsOf(int client)
    {
        if (last[client] is not { } move)
        {
            return holdings[script.Clients[client].First];
        }

        bool isStillCalling = KindOf(move) == EventKind.CallsServer;
        return holdings[isStillCalling ? move.Operation : move.Next];
    }

    /// <summary>When in a gap the client starts, or wakes. A time close to either end is taken as that end.</summary>
    private double ReadyTime(int client, double from, double to)
    {
        double due = last[client] switch
        {
            null => lanes[client].Start,
            { } move when KindOf(move) == EventKind.BeginsSuspension => EndOfSuspension(move),
            _ => from,
        };
        if (due < from + Instant)
        {
            return from;
        }

        return due > to - Instant ? to : due;
    }

    private double EndOfSuspension(Move begun) => TimeOf(begun) + script.Operations[begun.Operation].Amount;

    private Doing OffTheProcessor(int client, ImmutableList<string> holds, bool isInverted)
    {
        if (last[client] is { } move && KindOf(move) is EventKind.CallsServer or EventKind.RequestsLock)
        {
            int wanted = script.Operations[move.Operation].Subject;
            return new(State.Waiting, holds, script.Names[wanted]);
        }

        return isInverted ? new(State.PassedOver, holds) : Doing.IsPreempted(holds);
    }

    private IEnumerable<int> Unfinished() =>
        Enumerable.Range(0, lanes.Length).Where(client => !HasNoMoreEvents(client));

    private bool HasNoMoreEvents(int client) => last[client]?.Next == script.Clients[client].End;

    private EventKind KindOf(Move move) => log.Events[move.Event].Kind;

    private double TimeOf(Move move) => log.Events[move.Event].Time;
}
