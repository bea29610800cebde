using System.Globalization;
using System.Text.RegularExpressions;

namespace Priocheck.Targets;

/// <summary>A target with too few priorities for a scenario, and how to give it more.</summary>
internal static partial class PriorityShortage
{
    /// <summary>The harness's main task and its clock task.</summary>
    private const int OfHarness = 2;

    /// <summary>Whether this is why a target called a scenario unsupported.</summary>
    public static bool IsCause(string why) => Reason().IsMatch(why);

    /// <summary>How many priorities the target says that it has for clients. Older harnesses do not say.</summary>
    public static int? Available(string why)
    {
        var count = Reason().Match(why).Groups["count"];
        return count.Success ? int.Parse(count.Value, CultureInfo.InvariantCulture) : null;
    }

    /// <summary>What to change so that the clients have this many, as a clause.</summary>
    public static string Remedy(string target, TargetSettings? settings, int levels)
    {
        int range = levels + OfHarness;
        if (settings is { Priorities.IsEmpty: false })
        {
            return $"list {levels} values under priorities in {settings.Path}";
        }

        if (settings is { MainPriority: not null } or { LoggerPriority: not null })
        {
            return $"leave {levels} values between main-priority and logger-priority in {settings.Path}";
        }

        string listed = $"list {levels} values under priorities in the settings";
        return target.ToLowerInvariant() switch
        {
            // The idle task has one more.
            "freertos" => $"set configMAX_PRIORITIES to {range + 1}",
            "custom" => $"let pc_port_describe give a range of {range}",
            "posix-inherit" or "posix-protect" or "posix-none" when settings is not null =>
                $"raise ulimit -r to {range}",
            _ => listed,
        };
    }

    [GeneratedRegex(
        @"^it needs (more priorities than|\d+ priorities, and (the target has|there are) (?<count>[0-9]{1,9})\b)"
    )]
    private static partial Regex Reason();
}
