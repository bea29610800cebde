using System.Text;

namespace Priocheck.Reports.Pictures;

/// <summary>Measures and wraps text in a font of fixed width.</summary>
internal static class Prose
{
    /// <summary>In characters. Beyond the Latin, Greek and Cyrillic scripts it allows for the widest glyph.</summary>
    public static int Width(string text) => text.EnumerateRunes().Sum(Width);

    /// <summary>Breaks between words, and inside one only where it fills a line.</summary>
    public static IEnumerable<string> Wrap(string text, int width)
    {
        while (Width(text) > width)
        {
            int used = 0;
            int fits = text.EnumerateRunes()
                .TakeWhile(rune => (used += Width(rune)) <= width)
                .Sum(rune => rune.Utf16SequenceLength);
            int cut = text.LastIndexOf(' ', fits) is > 0 and var space ? space : fits;
            yield return text[..cut].TrimEnd();
            text = text[cut..].TrimStart();
        }

        if (text.Length > 0)
        {
            yield return text;
        }
    }

    private static int Width(Rune rune) =>
        rune.Value is < 0x530 or (>= 0x2010 and < 0x2200) ? 1
        : rune.IsBmp ? 2
        : 3;
}
