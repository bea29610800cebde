namespace Priocheck.Targets.Ada;

/// <summary>The values of System.Priority that the harness uses, from the settings: main, then servers, then clients, then the logger.</summary>
internal sealed class AdaPriorities
{
    /// <summary>System.Priority'Last for GNAT on Linux. Another runtime's range is checked by its compiler.</summary>
    private const int LinuxLast = 97;

    /// <summary>So many levels are declared even if fewer are used, which lets tests share one compiled harness. With the rest they fit in Ada's least range of 30.</summary>
    private const int UsualLevels = 24;

    private readonly TargetSettings settings;
    private readonly int first;

    /// <exception cref="InputException">The settings are out of order or out of range.</exception>
    public AdaPriorities(TargetSettings settings, bool serversAreTasks, bool isLinux)
    {
        this.settings = settings;
        int last = isLinux ? LinuxLast : int.MaxValue;
        int? server = serversAreTasks ? settings.ServerPriority : null;
        int below = serversAreTasks ? 2 : 1;
        var stated = settings.Priorities;
        CheckStated(server, last, isLinux);

        first = stated.IsEmpty ? server + 1 ?? (settings.MainPriority ?? 1) + below : stated[0];
        Server = serversAreTasks ? server ?? first - 1 : null;
        Main = settings.MainPriority ?? Math.Min(1, (Server ?? first) - 1);
        MostLevels = stated.IsEmpty ? (settings.LoggerPriority ?? last) - first : stated.Length;
        if (Main < 0 || Server <= Main)
        {
            throw Error(
                $"no priority is left {(settings.MainPriority is null ? "for the main program" : "for the servers")} below {Math.Max(Server ?? first, Main + 1)}; {Order}"
            );
        }

        if (MostLevels < 1 || (!stated.IsEmpty && stated[^1] == last))
        {
            throw Error($"no priority is left for the {(stated.IsEmpty ? "clients" : "logger")}; {Order}");
        }
    }

    public int Main { get; }

    /// <summary>Null where servers are not tasks.</summary>
    public int? Server { get; }

    public int MostLevels { get; }

    private static string Order => "Ada needs main-priority < server-priority < priorities < logger-priority";

    /// <summary>The priority of each level, for scenarios that use at most so many.</summary>
    public ImmutableArray<int> Levels(int needed) =>
        settings.Priorities.IsEmpty
            ? [.. Enumerable.Range(first, Math.Min(MostLevels, Math.Max(needed, UsualLevels)))]
            : settings.Priorities;

    public int Logger(int needed) => settings.LoggerPriority ?? Levels(needed)[^1] + 1;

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
                throw Error(
                    $"{next.Key}: {next.Value} is outside System.Priority, which {(isLinux ? $"is 0 to {last} for GNAT on Linux" : "is never negative")}"
                );
            }

            if (previous.Value >= next.Value)
            {
                throw Error(
                    $"{next.Key}: {next.Value} is not above {previous.Value} ({previous.Key}); a larger priority is more urgent, and {Order}"
                );
            }

            previous = next;
        }
    }

    private InputException Error(string message) => new($"{settings.Path ?? "settings"}: {message}");
}
