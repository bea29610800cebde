namespace Priocheck.Targets.Ada;

/// <summary>
/// The values of System.Priority that the harness uses, from the settings: main, then servers, then clients, then the
/// logger.
/// </summary>
internal sealed class AdaPriorities
{
    /// <summary>System.Priority'Last for GNAT on Linux. Another runtime's range is checked by its compiler.</summary>
    private const int LinuxLast = 97;

    /// <summary>
    /// So many levels are declared even if fewer are used, which lets tests share one compiled harness. With the rest
    /// they fit in Ada's least range of 30.
    /// </summary>
    private const int UsualLevels = 24;

    private readonly TargetSettings settings;
    private readonly int first;

    /// <exception cref="InputException">The settings are out of order or out of range.</exception>
    public AdaPriorities(TargetSettings settings, bool serversAreTasks, bool isLinux)
    {
        this.settings = settings;
        int last = isLinux ? LinuxLast : int.MaxValue;
        int? server = serversAreTasks ? settings.ServerPriority : null;
        CheckStated(server, last, isLinux);

        var stated = settings.Priorities;
        first = stated.IsEmpty ? FirstFree(server, serversAreTasks) : stated[0];
        if (serversAreTasks)
        {
            Server = server ?? first - 1;
        }

        int aboveMain = Server ?? first;
        Main = settings.MainPriority ?? Math.Min(1, aboveMain - 1);
        if (Main < 0 || Server <= Main)
        {
            string whom = settings.MainPriority is null ? "the main program" : "the servers";
            int limit = Math.Max(aboveMain, Main + 1);
            throw Error($"no priority is left for {whom} below {limit}; {Order}");
        }

        int aboveClients = settings.LoggerPriority ?? last;
        MostLevels = stated.IsEmpty ? aboveClients - first : stated.Length;
        if (MostLevels < 1)
        {
            throw Error($"no priority is left for the clients; {Order}");
        }

        if (!stated.IsEmpty && stated[^1] == last)
        {
            throw Error($"no priority is left for the logger; {Order}");
        }
    }

    public int Main { get; }

    /// <summary>Null where servers are not tasks.</summary>
    public int? Server { get; }

    public int MostLevels { get; }

    private static string Order => "Ada needs main-priority < server-priority < priorities < logger-priority";

    /// <summary>The priority of each level, for scenarios that use at most so many.</summary>
    public ImmutableArray<int> Levels(int needed)
    {
        if (!settings.Priorities.IsEmpty)
        {
            return settings.Priorities;
        }

        int wanted = Math.Max(needed, UsualLevels);
        return [.. Enumerable.Range(first, Math.Min(wanted, MostLevels))];
    }

    public int Logger(int needed) => settings.LoggerPriority ?? Levels(needed)[^1] + 1;

    /// <summary>The lowest priority above the main program and the servers.</summary>
    private int FirstFree(int? statedServer, bool serversAreTasks)
    {
        if (statedServer is { } server)
        {
            return server + 1;
        }

        int main = settings.MainPriority ?? 1;
        return serversAreTasks ? main + 2 : main + 1;
    }

    private void CheckStated(int? server, int last, bool isLinux)
    {
        (string Key, int? Value)[] all =
        [
            ("main-priority", settings.MainPriority),
            ("server-priority", server),
            .. settings.Priorities.Select(value => ("priorities", (int?)value)),
            ("logger-priority", settings.LoggerPriority),
        ];
        (string Key, int? Value) previous = default;
        foreach (var next in all.Where(setting => setting.Value is not null))
        {
            if (next.Value < 0 || next.Value > last)
            {
                string range = isLinux ? $"is 0 to {last} for GNAT on Linux" : "is never negative";
                throw Error($"{next.Key}: {next.Value} is outside System.Priority, which {range}");
            }

            if (previous.Value >= next.Value)
            {
                throw Error(
                    $"{next.Key}: {next.Value} is not above {previous.Value} ({previous.Key}); "
                        + $"a larger priority is more urgent, and {Order}"
                );
            }

            previous = next;
        }
    }

    private InputException Error(string message)
    {
        string place = settings.Path ?? "settings";
        return new($"{place}: {message}");
    }
}
