using System.Globalization;
using System.Runtime.InteropServices;

namespace Priocheck.Scenarios;

/// <summary>What random scenarios may use besides runs and locks.</summary>
[Flags]
internal enum Features
{
    None = 0,
    Suspend = 1,
    Priority = 2,
    Equal = 4,
    Timeouts = 8,

    /// <summary>Several tasks set the priority of one client.</summary>
    RivalSetters = 16,
    Usual = Suspend | Priority | Equal | RivalSetters,
}

/// <summary>
/// Random scenarios aimed at contention. A name such as <c>random1-23-42-1000</c> holds the generator's version, the
/// features, the seed and the index, and stored logs are judged by making the scenario again: a change to what is
/// drawn, or to the order of the draws, needs a new version.
/// </summary>
internal sealed class RandomScenario
{
    public const int MostInAnImage = 20_000;

    private const string Prefix = "random1";
    private const int FeatureSets = 32;
    private const int Nobody = -1;

    private static readonly string[] ClientNames = ["C1", "C2", "C3", "C4", "C5", "C6"];
    private static readonly string[] LockNames = ["M1", "M2", "M3"];

    private readonly ImmutableArray<Step>.Builder steps = ImmutableArray.CreateBuilder<Step>(16);
    private readonly int clientCount;
    private readonly int lockCount;
    private readonly bool hasEquals;
    private readonly bool suspends;
    private readonly bool setsPriorities;
    private readonly bool hasTimeouts;
    private readonly bool hasRivals;
    private readonly bool locksInAnyOrder;
    private readonly bool unlocksInAnyOrder;
    private readonly int[] setters = [Nobody, Nobody, Nobody, Nobody, Nobody, Nobody];
    private ulong state;

    // Each scenario uses only some of the features, which finds more than using all in every one.
    private RandomScenario(Features features, long seed, long index)
    {
        state = Mix(Mix((ulong)seed) + (ulong)index);
        clientCount = 3 + Below(2) + Below(2) + OneMore(10);
        lockCount = Chance(15) ? 1 : TwoOrThree();
        hasEquals = Chance(35) && features.HasFlag(Features.Equal);
        suspends = Chance(35) && features.HasFlag(Features.Suspend);
        setsPriorities = Chance(30) && features.HasFlag(Features.Priority);
        hasTimeouts = features.HasFlag(Features.Timeouts);
        hasRivals = features.HasFlag(Features.RivalSetters);
        locksInAnyOrder = Chance(20);
        unlocksInAnyOrder = Chance(35) && !hasTimeouts;
    }

    public static Scenario Make(Features features, long seed, long index)
    {
        int flags = (int)features;
        string name = string.Create(CultureInfo.InvariantCulture, $"{Prefix}-{flags}-{seed}-{index}");
        var clients = new RandomScenario(features, seed, index).Clients();
        return new(name, purpose: "", Protocol.Inheritance, clients, servers: []);
    }

    /// <summary>
    /// Whether that scenario can have <c>priority</c> steps, which is quicker to learn than to make it.
    /// </summary>
    public static bool MaySetPriorities(Features features, long seed, long index) =>
        new RandomScenario(features, seed, index).setsPriorities;

    public static Scenario? Find(string name)
    {
        string[] parts = name.Split('-');
        if (parts.Length != 4 || !parts[0].Equals(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        if (
            !TryRead(parts[1], out long flags)
            || !TryRead(parts[2], out long seed)
            || !TryRead(parts[3], out long index)
        )
        {
            return null;
        }

        return flags < FeatureSets ? Make((Features)flags, seed, index) : null;
    }

    private static bool TryRead(string digits, out long number) =>
        long.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);

    // SplitMix64, since System.Random does not promise the same numbers in another version of .NET.
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    private int Below(int limit)
    {
        state += 0x9E3779B97F4A7C15;
        ulong fraction = Mix(state) >> 32;
        return (int)((fraction * (ulong)limit) >> 32);
    }

    private bool Chance(int percent) => Below(100) < percent;

    private int OneMore(int percent) => Chance(percent) ? 1 : 0;

    private int TwoOrThree() => Chance(70) ? 2 : 3;

    private bool IsLeastUrgent(int client) => client == clientCount - 1;

    // The least urgent client starts first, so that each newcomer preempts a holder.
    private ImmutableArray<Client> Clients()
    {
        var clients = new Client[clientCount];
        int priority = 0;
        int nextStart = 0;
        for (int i = clientCount - 1; i >= 0; i--)
        {
            bool equalsPrevious = priority > 0 && hasEquals && Chance(45);
            priority += equalsPrevious ? 0 : 2;

            int chanceOfBystander = i == 0 ? 8 : 25;
            bool isBystander = !IsLeastUrgent(i) && Chance(chanceOfBystander);
            int start = Chance(15) ? Below(10) : nextStart;
            var ownSteps = isBystander ? [Step.Run(1 + Below(3))] : Steps(i);
            clients[i] = new Client(ClientNames[i], priority, start, ownSteps);
            nextStart += Chance(15) ? 0 : 1 + Below(2);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(clients);
    }

    private ImmutableArray<Step> Steps(int client)
    {
        steps.Clear();
        Span<int> held = stackalloc int[LockNames.Length];
        int depth = 0;
        if (Chance(20))
        {
            Linger(client, 100);
        }

        int toTake = 1 + Below(2) + OneMore(25);
        while (toTake > 0 || depth > 0)
        {
            int wanted = Below(lockCount);
            if (toTake > 0 && MayTake(wanted, held[..depth]))
            {
                int timeout = hasTimeouts && Chance(40) ? 1 + Below(4) : 0;
                steps.Add(Step.Lock(LockNames[wanted], timeout));
                held[depth++] = wanted;
                toTake--;
                Linger(client, IsLeastUrgent(client) ? 90 : 55);
            }
            else if (toTake == 0 || Chance(40))
            {
                int index = unlocksInAnyOrder ? Below(depth) : depth - 1;
                steps.Add(Step.Unlock(LockNames[held[index]]));
                held[(index + 1)..depth].CopyTo(held[index..]);
                depth--;
                Linger(client, 50);
            }
        }

        return steps.ToImmutable();
    }

    private bool MayTake(int wanted, ReadOnlySpan<int> held) =>
        locksInAnyOrder ? !held.Contains(wanted) : !held.ContainsAnyInRange(wanted, lockCount);

    private void Linger(int client, int chanceOfRun)
    {
        if (suspends && Chance(25))
        {
            steps.Add(Step.Suspend(1 + Below(4)));
        }

        if (Chance(chanceOfRun))
        {
            int longest = IsLeastUrgent(client) ? 6 : 3;
            steps.Add(Step.Run(1 + Below(longest)));
        }

        if (setsPriorities && Chance(22))
        {
            SetSomePriority(client);
        }
    }

    private void SetSomePriority(int client)
    {
        int subject = Chance(50) ? client : Below(clientCount);
        bool hasOtherSetter = setters[subject] != Nobody && setters[subject] != client;
        if (hasOtherSetter && !hasRivals)
        {
            return;
        }

        setters[subject] = client;
        int priority = hasEquals ? AnyPriority() : OddPriority();
        steps.Add(Step.SetPriority(priority, subject == client ? null : ClientNames[subject]));
    }

    private int AnyPriority() => 1 + Below((2 * clientCount) + 1);

    // Clients start at even priorities, so an odd one equals none of them.
    private int OddPriority() => 1 + (2 * Below(clientCount + 1));
}
