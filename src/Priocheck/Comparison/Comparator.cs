using System.Globalization;
using Priocheck.Input;
using Priocheck.Logs;

namespace Priocheck.Comparison;

/// <summary>The comparator of the report's section 5. It holds one line of each log at a time.</summary>
internal static class Comparator
{
    private const double MostDrift = 0.05;

    public static Finding Compare(string expectedPath, string actualPath)
    {
        using var expected = TryOpen(expectedPath);
        using var actual = TryOpen(actualPath);
        if (expected is null || actual is null)
        {
            return new(
                FindingKind.CannotOpen,
                $"** File = {(expected is null ? expectedPath : actualPath)}, could not be Opened **"
            );
        }

        return Compare(new LogCursor(expected, expectedPath), new LogCursor(actual, actualPath));
    }

    private static TextReader? TryOpen(string path)
    {
        try
        {
            return TextFile.Open(path);
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            return null;
        }
    }

    private static Finding Compare(LogCursor expected, LogCursor actual)
    {
        do
        {
            expected.Advance();
            actual.Advance();
        } while (Agree(expected.Line, actual.Line) && !expected.IsPastEnding);

        if (actual.Refusal is { } reason)
        {
            return new(FindingKind.NotTested, $"** {reason} **");
        }

        var kind = expected.Problem
            ?? actual.Problem
            ?? (expected.Line is null && actual.Line is null ? null : FindingKind.Mismatch);
        if (kind is not null)
        {
            return new(kind.Value, expected.Shown, actual.Shown, $"** At {expected.Place} and {actual.Place} **");
        }

        // The slack keeps a drift of exactly 5% from being rounded over the line.
        var (due, ended) = (expected.LastEvent!.Value, actual.LastEvent!.Value);
        return Math.Abs(ended.Time - due.Time) <= due.Time * (MostDrift + 1e-12)
            ? new(FindingKind.Passed)
            : new(
                FindingKind.PassedWithDrift,
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"** Expected_Time = {due.TimeText}, Actual_Time = {ended.Time:0.000} **"
                )
            );
    }

    private static bool Agree(LogLine? expected, LogLine? actual) =>
        (expected, actual) switch
        {
            ({ Kind: LineKind.Event } one, { Kind: LineKind.Event } other) => one.Event.SameAs(other.Event),
            ({ Kind: LineKind.Ending } one, { Kind: LineKind.Ending } other) => one.Ending == other.Ending,
            _ => false,
        };
}
