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
            int fits = LengthThatFits(text, width);
            int space = text.LastIndexOf(' ', fits);
            int cut = space > 0 ? space : fits;
            yield return text[..cut].TrimEnd();
            text = text[cut..].TrimStart();
        }

        if (text.Length > 0)
        {
            yield return text;
        }
    }

    /// <summary>The length in UTF-16 of the longest start of the text that is no wider than this.</summary>
    private static int LengthThatFits(string text, int width)
    {
        int used = 0;
        int length = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            used += Width(rune);
            if (used > width)
            {
                break;
            }

            length += rune.Utf16SequenceLength;
        }

        return length;
    }

    private static int Width(Rune rune) =>
        rune.Value switch
        {
            < 0x530 => 1,
            >= 0x2010 and < 0x2200 => 1,
            <= char.MaxValue => 2,
            _ => 3,
        };
}
