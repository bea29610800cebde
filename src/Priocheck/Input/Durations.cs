using System.Globalization;

namespace Priocheck.Input;

/// <summary>Lengths of time as people write them: 500us, 10ms, 1.5s, 2m, 1h.</summary>
internal static class Durations
{
    private static readonly Unit Second = new("s", 1e6);
    private static readonly Unit Microsecond = new("us", 1);
    private static readonly Unit[] Units =
    [
        new("h", 3.6e9),
        new("m", 6e7),
        Second,
        new("ms", 1e3),
        Microsecond,
        new("min", 6e7),
    ];

    public static TimeSpan Parse(string text, string what, TimeSpan least, TimeSpan most)
    {
        foreach (var unit in Units)
        {
            double? microseconds = CountOf(unit, text) * unit.Microseconds;
            if (microseconds >= least.TotalMicroseconds && microseconds <= most.TotalMicroseconds)
            {
                return TimeSpan.FromMicroseconds(Math.Round(microseconds.Value));
            }
        }

        throw new InputException(
            $"{what} must be a time from {Text(least)} to {Text(most)}, as in 10ms or 1.5s, not {Wording.Quote(text)}"
        );
    }

    public static string Text(TimeSpan time)
    {
        bool Divides(Unit unit) => time.TotalMicroseconds % unit.Microseconds == 0;

        var largest = time == TimeSpan.Zero ? Second : Units.FirstOrDefault(Divides, Microsecond);
        double count = time.TotalMicroseconds / largest.Microseconds;
        return FormattableString.Invariant($"{count:0}{largest.Suffix}");
    }

    /// <summary>Null unless the text is a number followed by this unit.</summary>
    private static double? CountOf(Unit unit, string text)
    {
        if (!text.EndsWith(unit.Suffix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        string number = text[..^unit.Suffix.Length].Trim();
        bool isNumber = double.TryParse(
            number,
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out double count
        );
        return isNumber ? count : null;
    }

    private sealed record Unit(string Suffix, double Microseconds);
}
