using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Reports.Timelines;

/// <summary>The timeline that a log and its scenario prove. It has no effective priorities and no kinds of blocking: no log has.</summary>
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
        (script, this.log, holdings) = (scenario.Script, log, Holdings.Of(scenario.Script));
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
        int[] owners = [.. Enumerable.Repeat(-1, moves is [.., var final] ? final.Event + 1 : 0)];
        moves.ForEach(move => owners[move.Event] = move.Client);
        remark ??= log.Ending == Ending.CutOff ? "the log stops there" : null;
        return new(log, reading.lanes, [.. owners], reading.instants[^1].Time, remark);
    }

    private void Fill(bool isDeadlock)
    {
        List<Gap> gaps =
        [
            .. instants.Zip(instants.Skip(1), (before, after) =>
                new Gap(
                    before.Time,
                    after.Time,
                    before.Moves is [.., var begun] && KindOf(begun) == EventKind.BeginsExecution ? begun.Client : null,
                    KindOf(after.Moves[0]) == EventKind.EndsExecution ? after.Moves[0].Client : null
                )
            ),
        ];
        var processor = new Processor(gaps, Works(), isExact: log.Events.All(logged => double.IsInteger(logged.Time)));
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
            foreach (int client in Enumerable.Range(0, lanes.Length).Where(client => !HasNoMoreEvents(client)))
            {
                lanes[client].Finish = double.PositiveInfinity;
            }
        }
    }

    private List<Work> Works()
    {
        List<Work> works = [];
        int[] current = new int[lanes.Length];
        foreach (
            var (index, move) in instants.SelectMany((instant, index) => instant.Moves.Select(move => (index, move)))
        )
        {
            if (KindOf(move) == EventKind.BeginsExecution)
            {
                current[move.Client] = works.Count;
                works.Add(
                    new(
                        move.Client,
                        script.Operations[move.Operation].Amount,
                        index,
                        instants.Count - 1,
                        HasEnded: false
                    )
                );
            }
            else if (KindOf(move) == EventKind.EndsExecution)
            {
                works[current[move.Client]] = works[current[move.Client]] with { End = index, HasEnded = true };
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
        foreach (int client in Enumerable.Range(0, lanes.Length).Where(client => !HasNoMoreEvents(client)))
        {
            var lane = lanes[client];
            var holds = holdings[
                last[client] is not { } move ? script.Clients[client].First
                : KindOf(move) == EventKind.CallsServer ? move.Operation
                : move.Next
            ];
            double due =
                last[client] is not { } latest ? lane.Start
                : KindOf(latest) == EventKind.BeginsSuspension
                    ? TimeOf(latest) + script.Operations[latest.Operation].Amount
                : from;
            double ready =
                due < from + Instant ? from
                : due > to - Instant ? to
                : due;
            if (last[client] is not null)
            {
                lane.States.Add(from, ready, new(State.Suspended, holds));
            }

            bool mayRun = running.Clients.Contains(client),
                isInverted = highest < levels[client];
            lane.States.Add(
                ready,
                to,
                last[client] switch
                {
                    _ when mayRun => running.IsSettled ? Doing.Runs(holds) : new(State.NotShown, holds),
                    { } request when KindOf(request) is EventKind.CallsServer or EventKind.RequestsLock => new(
                        State.Waiting,
                        holds,
                        script.Names[script.Operations[request.Operation].Subject]
                    ),
                    _ => isInverted ? new(State.PassedOver, holds) : Doing.IsPreempted(holds),
                }
            );
            if (lowest < levels[client])
            {
                lane.Inversions.Add(ready, to, isInverted);
            }

            if (levels[client] != script.Clients[client].Level)
            {
                lane.Standings.Add(
                    last[client] is null ? ready : from,
                    to,
                    new(script.Priorities[levels[client] - 1], IsRaised: false)
                );
            }
        }
    }

    private bool HasNoMoreEvents(int client) => last[client]?.Next == script.Clients[client].End;

    private EventKind KindOf(Move move) => log.Events[move.Event].Kind;

    private double TimeOf(Move move) => log.Events[move.Event].Time;
}
