using Priocheck.Model;
using Priocheck.Scenarios;
using Priocheck.Scenarios.Ways;

namespace Priocheck.Search.Exhaustive;

/// <summary>The transitions that a theme has out of a state.</summary>
internal static class Moves
{
    private const int MostUnits = 2;
    private const int MostDisablings = 2;
    private const int MostEntries = 4;

    public static List<Move> From(State state, Theme theme)
    {
        List<Move> moves = [];
        AddTimers(moves, state);
        if (state.Runner != Move.Nobody)
        {
            var part = state.Writer.Parts[state.Runner];
            AddLocking(moves, state, theme, part);
            AddServices(moves, state, theme, part);
            AddPrioritySteps(moves, state, theme);
        }

        return moves;
    }

    /// <summary>Whether the move that led here did what its verb says, and left no deadlock.</summary>
    public static bool IsSound(State state, Theme theme) =>
        !(theme.HasCycles ? state.IsDeadlocked : state.HasCycle)
        && state.Way.Moves[^1].Verb switch
        {
            Verb.TryLock => !state.WasRefused,
            Verb.TryLockInVain => state.WasRefused,
            _ => true,
        };

    /// <summary>Whether the move that led here is to be run.</summary>
    public static bool IsInFocus(State state, Theme theme, bool wasAftermath)
    {
        var move = state.Way.Moves[^1];
        bool waits = move.Verb == Verb.Lock && state.Runner != move.Client;
        bool endsWait = move.Verb == Verb.Expire && !state.HasCycle;
        bool changes = move.Verb == Verb.SetPriority && theme.Focus == Focus.BoostedChange;
        return endsWait || changes || theme.Focus == Focus.Everything || (wasAftermath && waits);
    }

    /// <summary>Whether the walk goes on behind it.</summary>
    public static bool LeadsOn(State state, Theme theme, bool wasAftermath)
    {
        // After a lapse, the steps that a client comes to depend on whether it still gets its lock.
        bool isEnd =
            (state.Way.Moves[^1].Verb, theme.Focus)
            is
                (Verb.Lapse, _)
                or
                (Verb.Expire, Focus.LoneExpiry)
                or
                (Verb.SetPriority, Focus.BoostedChange);
        return !isEnd && (!wasAftermath || state.IsAftermath);
    }

    private static void AddTimers(List<Move> moves, State state)
    {
        for (byte client = 0; client < state.Writer.Parts.Count; client++)
        {
            if (state.Writer.Parts[client].IsAsleep)
            {
                moves.Add(new(state.Runner, Verb.Wake, client));
            }
            else if (state.TaskOf(client) is { Activity: Activity.Blocked, Due: not TaskState.Never })
            {
                moves.Add(new(state.Runner, Verb.Expire, client));
            }
            else if (state.TaskOf(client) is { } woken && HasTimeLeft(state, woken))
            {
                moves.Add(new(state.Runner, Verb.Lapse, client));
            }
        }
    }

    private static bool HasTimeLeft(State state, TaskState task) =>
        task is { Activity: Activity.Ready, HasTimedOut: false, HasExpired: false }
        && state.Pending(task) is { HasTimeout: true };

    private static void AddLocking(List<Move> moves, State state, Theme theme, WayWriter.Part part)
    {
        var cast = state.Way.Cast;
        bool timesLocks =
            theme.Has(Features.Timeouts)
            && !theme.Has(Features.Conditions)
            && !(theme.HasOneTimer && (state.HasTimer || state.IsAftermath));
        for (byte index = 0; index < theme.Locks; index++)
        {
            void AddIf(bool isPossible, Verb verb) =>
                moves.AddRange(isPossible ? [new(state.Runner, verb, index)] : []);

            int entries = part.Held.Count(held => held == index);
            bool mayTake =
                entries < (cast.Locks[index].Kind.IsRecursive ? MostEntries : 1) && cast.MayUse(state.Runner, index);
            AddIf(mayTake && part.Disablings == 0, Verb.Lock);
            AddIf(mayTake && timesLocks, Verb.TimedLock);
            AddIf(mayTake && theme.Has(Features.Tries), Verb.TryLock);
            AddIf(mayTake && theme.Has(Features.Tries), Verb.TryLockInVain);
            AddIf(entries > 0 && (!theme.NestsLocks || part.Held[^1] == index), Verb.Unlock);
        }
    }

    private static void AddServices(List<Move> moves, State state, Theme theme, WayWriter.Part part)
    {
        void AddIf(bool isPossible, Verb verb) => moves.AddRange(isPossible ? [new(state.Runner, verb)] : []);

        bool mayBlock = part.Disablings == 0;
        bool isTimed = theme.Has(Features.Timeouts);
        AddIf(mayBlock && theme.Has(Features.Suspend), Verb.Suspend);
        AddIf(mayBlock && theme.Has(Features.Yield), Verb.Yield);
        if (theme.Has(Features.Semaphores))
        {
            AddIf(mayBlock, Verb.Take);
            AddIf(mayBlock && isTimed, Verb.TimedTake);
            AddIf(isPossible: true, Verb.TryTake);
            AddIf(state.Count < MostUnits, Verb.Give);
        }

        if (theme.Has(Features.Conditions))
        {
            // Waiting with a second lock held could deadlock after the last move.
            AddIf(part.Held is [0], Verb.Wait);
            AddIf(part.Held is [0] && isTimed, Verb.TimedWait);
            AddIf(isPossible: true, Verb.Signal);
            AddIf(isPossible: true, Verb.Broadcast);
        }

        AddIf(theme.Has(Features.Preemption) && part.Disablings < MostDisablings, Verb.Disable);
        AddIf(part.Disablings > 0, Verb.Enable);
    }

    private static void AddPrioritySteps(List<Move> moves, State state, Theme theme)
    {
        if (state.Way.Moves.Count(move => move.Verb == Verb.SetPriority) >= theme.PrioritySteps)
        {
            return;
        }

        for (byte client = 0; client < theme.Clients; client++)
        {
            bool isBoosted = state.TaskOf(client) is { } task && task.Priority > task.BasePriority;
            if (theme.Focus == Focus.BoostedChange && !isBoosted)
            {
                continue;
            }

            for (byte rank = 1; rank <= state.Way.Cast.HighestFor(client); rank++)
            {
                moves.Add(new(state.Runner, Verb.SetPriority, client, rank));
            }
        }
    }
}
