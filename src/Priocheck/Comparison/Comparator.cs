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
            string unopened = expected is null ? expectedPath : actualPath;
            return new(FindingKind.CannotOpen, $"** File = {unopened}, could not be Opened **");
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

        bool bothHaveEnded = expected.Line is null && actual.Line is null;
        var problem = expected.Problem ?? actual.Problem;
        if (problem is null && bothHaveEnded)
        {
            return CompareTimes(expected.LastEvent!.Value, actual.LastEvent!.Value);
        }

        string place = $"** At {expected.Place} and {actual.Place} **";
        return new(problem ?? FindingKind.Mismatch, expected.Shown, actual.Shown, place);
    }

    private static Finding CompareTimes(LogEvent expected, LogEvent actual)
    {
        // The slack keeps a drift of exactly 5% from being rounded over the line.
        double allowed = expected.Time * (MostDrift + 1e-12);
        if (Math.Abs(actual.Time - expected.Time) <= allowed)
        {
            return new(FindingKind.Passed);
        }

        string actualTime = actual.Time.ToString("0.000", CultureInfo.InvariantCulture);
        return new(
            FindingKind.PassedWithDrift,
            $"** Expected_Time = {expected.TimeText}, Actual_Time = {actualTime} **"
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
