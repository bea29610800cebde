using System.Globalization;

namespace Priocheck.Input;

/// <summary>Numbers as YAML 1.2 reads them, and so as an editor checks them against the schema.</summary>
internal static class YamlNumber
{
    private const NumberStyles Decimal =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public static double? Parse(string text) =>
        text switch
        {
            ['0', 'x', _, ..] => InBase(16, text[2..]),
            ['0', 'o', _, ..] => InBase(8, text[2..]),
            _ when double.TryParse(text, Decimal, CultureInfo.InvariantCulture, out double number) => Finite(number),
            _ => null,
        };

    private static double? Finite(double number) => double.IsFinite(number) ? number : null;

    private static double? InBase(int radix, string text)
    {
        int[] digits = [.. text.Select(digit => "0123456789abcdef".IndexOf(char.ToLowerInvariant(digit)))];
        bool areDigits = digits.All(digit => digit >= 0 && digit < radix);
        return areDigits ? digits.Aggregate(0.0, (number, digit) => (number * radix) + digit) : null;
    }
}
