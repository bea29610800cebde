using Priocheck.Scenarios;
using Priocheck.Scenarios.Ways;

namespace Priocheck.Search.Exhaustive;

/// <summary>The words in which a syllabus is written.</summary>
internal static class ThemeWords
{
    public static Theme Of(string name, int clients, int locks, Features features, Verb telling = Verb.Wake) =>
        new(name, clients, locks, features)
        {
            Telling = telling,
            PrioritySteps = features.HasFlag(Features.Priority) ? 1 : 0,
        };

    public static Theme Forgetful(Theme theme) => theme with { HasHistory = false };

    /// <summary>With two bystanders, it needs no more tasks or priorities than plain locking.</summary>
    public static Theme Crowded(Theme theme) => theme with { HasHistory = false, Bystanders = 2 };

    public static Theme SetTwice(Theme theme) => theme with { PrioritySteps = 2 * theme.PrioritySteps };

    public static Theme WithCycles(Theme theme) =>
        theme with
        {
            Name = $"{theme.Name}, in cycles too",
            HasCycles = true,
        };

    public static Theme Neighbouring(Theme theme) =>
        theme with
        {
            Name = $"{theme.Name}, at neighbouring priorities",
            Bystanders = 0,
        };
}
