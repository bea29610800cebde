using Priocheck.Input;

namespace Priocheck.Logs;

/// <summary>
/// The <c>plan</c> frames of a capture. Where each test is a program of its own, one that prints nothing leaves no gap
/// in any run, so a list from outside the programs must say that it is missing.
/// </summary>
internal sealed class Plan
{
    private const int MostNames = 100_000;

    private readonly SortedSet<string> names = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The scenarios that the capture must hold.</summary>
    public IEnumerable<string> Names => names;

    public static string Of(IEnumerable<string> names) =>
        string.Concat(names.Select(name => $"{Frame.Mark} plan name={name}\n"));

    /// <summary>Returns whether the frame could be taken.</summary>
    public bool Add(Frame frame)
    {
        if (frame.Text("name") is not { } name || names.Count == MostNames)
        {
            return false;
        }

        names.Add(Wording.OneLine(name));
        return true;
    }
}
