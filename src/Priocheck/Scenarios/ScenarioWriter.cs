using System.Globalization;
using System.Text;

namespace Priocheck.Scenarios;

/// <summary>Writes a scenario as a person would.</summary>
internal static class ScenarioWriter
{
    public static string Write(Scenario scenario)
    {
        var text = new StringBuilder();
        void Line(FormattableString line) => text.Append(line.ToString(CultureInfo.InvariantCulture)).Append('\n');

        Line($"name: {scenario.Name}");
        if (scenario.Purpose.Length > 0)
        {
            Line($"purpose: {Scalar(scenario.Purpose)}");
        }

        Line($"protocol: {scenario.Protocol.Name()}");
        Line($"clients:");
        foreach (var client in scenario.Clients)
        {
            Line(
                $"  {client.Name}: {{priority: {client.Priority}, start: {client.Start}, steps: [{string.Join(", ", client.Steps)}]}}"
            );
        }

        if (!scenario.Servers.IsEmpty)
        {
            Line($"servers:");
        }

        foreach (var server in scenario.Servers)
        {
            Line($"  {server.Name}:");
            foreach (var entry in server.Entries)
            {
                Line($"    {entry.Name}: [{string.Join(", ", entry.Steps)}]");
            }
        }

        if (!scenario.StatedCeilings.IsEmpty)
        {
            Line($"ceilings:");
        }

        foreach (var (name, ceiling) in scenario.StatedCeilings.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            Line($"  {name}: {ceiling}");
        }

        return text.ToString();
    }

    private static string Scalar(string text) =>
        char.IsAsciiLetter(text[0]) && text.All(c => char.IsAsciiLetterOrDigit(c) || " .,;'()-_".Contains(c))
            ? text
            : $"\"{string.Concat(text.Select(Escape))}\"";

    private static string Escape(char c) =>
        c is '"' or '\\' ? $"\\{c}"
        : char.IsControl(c) || c is '\u2028' or '\u2029' or '\uFEFF' or >= '\uFFFD' ? $"\\u{(int)c:x4}"
        : c.ToString();
}
