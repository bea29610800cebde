using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace Priocheck.Reports;

/// <summary>Keeps the user's text as text in SVG, HTML and XML.</summary>
internal static class Markup
{
    /// <summary>Replaces the characters that XML forbids, even when escaped.</summary>
    public static string Legal(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => IsLegal(rune) ? rune : Rune.ReplacementChar));

    public static string Escaped(string text) => System.Net.WebUtility.HtmlEncode(Legal(text));

    public static string Text(XNode node)
    {
        var text = new StringBuilder();
        var layout = new XmlWriterSettings
        {
            Indent = true,
            OmitXmlDeclaration = true,
            NewLineChars = "\n",
        };
        using (var writer = XmlWriter.Create(text, layout))
        {
            node.WriteTo(writer);
        }

        return text.Append('\n').ToString();
    }

    private static bool IsLegal(Rune rune) =>
        rune.Value switch
        {
            '\n' or '\t' => true,
            0xFFFE or 0xFFFF => false,
            _ => !Rune.IsControl(rune),
        };
}
