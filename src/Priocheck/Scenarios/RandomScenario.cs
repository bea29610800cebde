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
/// Random scenarios aimed at contention. A name such as <c>random1-23-42-1000</c> holds the generator's version, the features,
/// the seed and the index, and stored logs are judged by making the scenario again: a change to what is drawn needs a new version.
/// </summary>
internal sealed class RandomScenario
{
    public const int MostInAnImage = 20_000;

    private const string Prefix = "random1";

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
    private readonly int[] setters = [-1, -1, -1, -1, -1, -1];
    private ulong state;

    // Each scenario uses only some of the features, which finds more than using all in every one.
    private RandomScenario(Features features, long seed, long index)
    {
        state = Mix(Mix((ulong)seed) + (ulong)index);
        clientCount = 3 + Below(2) + Below(2) + (Chance(10) ? 1 : 0);
        lockCount =
            Chance(15) ? 1
            : Chance(70) ? 2
            : 3;
        hasEquals = Chance(35) && features.HasFlag(Features.Equal);
        suspends = Chance(35) && features.HasFlag(Features.Suspend);
        setsPriorities = Chance(30) && features.HasFlag(Features.Priority);
        hasTimeouts = features.HasFlag(Features.Timeouts);
        hasRivals = features.HasFlag(Features.RivalSetters);
        locksInAnyOrder = Chance(20);
        unlocksInAnyOrder = Chance(35) && !hasTimeouts;
    }

    public static Scenario Make(Features features, long seed, long index) =>
        new(
            string.Create(CultureInfo.InvariantCulture, $"{Prefix}-{(int)features}-{seed}-{index}"),
            "",
            Protocol.Inheritance,
            new RandomScenario(features, seed, index).Clients(),
            []
        );

    public static Scenario? Find(string name) =>
        name.Split('-') is [var prefix, var features, var seed, var index]
        && prefix.Equals(Prefix, StringComparison.OrdinalIgnoreCase)
        && (Number(features), Number(seed), Number(index))
            is (>= 0 and < 32 and var flags, >= 0 and var from, >= 0 and var at)
            ? Make((Features)flags, from, at)
            : null;

    private static long Number(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : -1;

    // SplitMix64, since System.Random does not promise the same numbers in another version of .NET.
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    private int Below(int limit) => (int)(((Mix(state += 0x9E3779B97F4A7C15) >> 32) * (ulong)limit) >> 32);

    private bool Chance(int percent) => Below(100) < percent;

    // The least urgent client starts first, so that each newcomer preempts a holder.
    private ImmutableArray<Client> Clients()
    {
        var clients = new Client[clientCount];
        int priority = 0,
            start = 0;
        for (int i = clientCount - 1; i >= 0; i--)
        {
            priority += priority > 0 && hasEquals && Chance(45) ? 0 : 2;
            bool isBystander = i < clientCount - 1 && Chance(i == 0 ? 8 : 25);
            clients[i] = new Client(
                ClientNames[i],
                priority,
                Chance(15) ? Below(10) : start,
                isBystander ? [Step.Run(1 + Below(3))] : Steps(i)
            );
            start += Chance(15) ? 0 : 1 + Below(2);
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

        for (int toTake = 1 + Below(2) + (Chance(25) ? 1 : 0); toTake > 0 || depth > 0; )
        {
            int wanted = Below(lockCount);
            bool mayTake =
                toTake > 0
                && !held[..depth].Contains(wanted)
                && (locksInAnyOrder || !held[..depth].ContainsAnyInRange(wanted, lockCount));
            if (mayTake)
            {
                steps.Add(Step.Lock(LockNames[wanted], hasTimeouts && Chance(40) ? 1 + Below(4) : 0));
                held[depth++] = wanted;
                toTake--;
                Linger(client, client == clientCount - 1 ? 90 : 55);
            }
            else if (toTake == 0 || Chance(40))
            {
                int index = unlocksInAnyOrder ? Below(depth) : depth - 1;
                steps.Add(Step.Unlock(LockNames[held[index]]));
                held[(index + 1)..depth--].CopyTo(held[index..]);
                Linger(client, 50);
            }
        }

        return steps.ToImmutable();
    }

    private void Linger(int client, int chanceOfRun)
    {
        if (suspends && Chance(25))
        {
            steps.Add(Step.Suspend(1 + Below(4)));
        }

        if (Chance(chanceOfRun))
        {
            steps.Add(Step.Run(1 + Below(client == clientCount - 1 ? 6 : 3)));
        }

        if (setsPriorities && Chance(22))
        {
            int subject = Chance(50) ? client : Below(clientCount);
            if (hasRivals || setters[subject] < 0 || setters[subject] == client)
            {
                // Clients start at even priorities, so an odd one equals none of them.
                setters[subject] = client;
                steps.Add(
                    Step.SetPriority(
                        hasEquals ? 1 + Below((2 * clientCount) + 1) : 1 + (2 * Below(clientCount + 1)),
                        subject == client ? null : ClientNames[subject]
                    )
                );
            }
        }
    }
}
