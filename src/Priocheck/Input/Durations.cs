using System.Globalization;

namespace Priocheck.Input;

/// <summary>Lengths of time as people write them: 500us, 10ms, 1.5s, 2m, 1h.</summary>
internal static class Durations
{
    private static readonly (string Suffix, double Microseconds)[] Units =
    [
        ("h", 3.6e9),
        ("m", 6e7),
        ("s", 1e6),
        ("ms", 1e3),
        ("us", 1),
        ("min", 6e7),
    ];

    public static TimeSpan Parse(string text, string what, TimeSpan least, TimeSpan most)
    {
        foreach (var (suffix, microseconds) in Units)
        {
            if (
                text.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)
                && double.TryParse(
                    text[..^suffix.Length].Trim(),
                    NumberStyles.AllowDecimalPoint,
                    CultureInfo.InvariantCulture,
                    out double count
                )
                && count * microseconds >= least.TotalMicroseconds
                && count * microseconds <= most.TotalMicroseconds
            )
            {
                return TimeSpan.FromMicroseconds(Math.Round(count * microseconds));
            }
        }

        throw new InputException(
            $"{what} must be a time from {Text(least)} to {Text(most)}, as in 10ms or 1.5s, not {Wording.Quote(text)}"
        );
    }

    public static string Text(TimeSpan time)
    {
        var (suffix, microseconds) =
            time == TimeSpan.Zero
                ? Units[2]
                : Units.FirstOrDefault(unit => time.TotalMicroseconds % unit.Microseconds == 0, Units[4]);
        return FormattableString.Invariant($"{time.TotalMicroseconds / microseconds:0}{suffix}");
    }
}
