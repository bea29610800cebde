using Priocheck.Input;

namespace Priocheck.Scenarios;

/// <summary>Reads the text of one step.</summary>
internal static class StepReader
{
    private static readonly Dictionary<string, string> Forms = new()
    {
        ["run"] = "run N",
        ["suspend"] = "suspend N",
        ["call"] = "call SERVER.ENTRY",
        ["lock"] = "lock NAME, or lock NAME timeout N",
        ["unlock"] = "unlock NAME",
        ["priority"] = "priority P, or priority P of CLIENT",
    };

    public static Step Read(YamlNode node, Declarations names)
    {
        string text = node.Scalar ?? throw node.Error("a step is plain text without a colon, as in: run 1");
        string[] words = text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string verb = words.FirstOrDefault("").ToLowerInvariant();
        int Duration(string word) => node.Integer(word, "a duration", 1, Limits.Time);
        int Priority(string word) => node.Integer(word, "a priority", -Limits.Priority, Limits.Priority);
        static bool Is(string word, string keyword) => word.Equals(keyword, StringComparison.OrdinalIgnoreCase);

        return (verb, words) switch
        {
            ("run", [_, var units]) => Step.Run(Duration(units)),
            ("suspend", [_, var units]) => Step.Suspend(Duration(units)),
            ("call", [_, var target]) when target.Split('.') is [var server, var entry] => names.Call(
                node,
                server,
                entry
            ),
            ("lock", [_, var name]) => Step.Lock(names.Lock(node, name)),
            ("lock", [_, var name, var keyword, var units]) when Is(keyword, "timeout") => Step.Lock(
                names.Lock(node, name),
                Duration(units)
            ),
            ("unlock", [_, var name]) => Step.Unlock(names.Lock(node, name)),
            ("priority", [_, var value]) => Step.SetPriority(Priority(value)),
            ("priority", [_, var value, var keyword, var client]) when Is(keyword, "of") => Step.SetPriority(
                Priority(value),
                names.Client(node, client)
            ),
            _ when Forms.TryGetValue(verb, out string? form) => throw node.Error(
                $"cannot read the step {Wording.Quote(text)}; write {form}"
            ),
            _ => throw node.Error(Wording.Unknown("step", words.FirstOrDefault(""), Forms.Keys)),
        };
    }
}
