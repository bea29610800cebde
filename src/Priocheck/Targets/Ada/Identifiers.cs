namespace Priocheck.Targets.Ada;

/// <summary>
/// Turns the user's names into distinct endings of Ada identifiers. Each is used after a prefix such as Client_, so
/// none can be a keyword; what remains is that Ada ignores letter case and forbids doubled and trailing underscores.
/// </summary>
internal sealed class Identifiers
{
    private readonly Dictionary<string, string> stems = [];
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    public string this[string name]
    {
        get
        {
            if (!stems.TryGetValue(name, out string? stem))
            {
                stem = NewStem(name);
                stems[name] = stem;
            }

            return stem;
        }
    }

    private string NewStem(string name)
    {
        string[] words = name.Split(['_', '-', '.'], StringSplitOptions.RemoveEmptyEntries);
        string plain = words.Length > 0 ? string.Join('_', words) : "X";
        string stem = plain;
        for (int number = 2; !taken.Add(stem); number++)
        {
            stem = $"{plain}_{number}";
        }

        return stem;
    }
}
