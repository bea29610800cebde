using YamlDotNet.Core;

namespace Priocheck.Input;

/// <summary>Names the slips of the keyboard that the parser reports in its own terms, or at the start of the enclosing mapping.</summary>
internal static class YamlMistakes
{
    public static InputException Explain(YamlException error, string text, string file)
    {
        string[] lines = text.Split(["\r\n", "\r", "\n"], StringSplitOptions.None);
        long last = error.Message.Contains(" tab ", StringComparison.Ordinal)
            ? lines.Length
            : Math.Min(lines.Length, error.End.Line);
        for (long line = Math.Max(1, error.Start.Line); line <= last; line++)
        {
            if (Find(lines[line - 1]) is var (index, cause))
            {
                return new YamlNode(file, line, index + 1).Error($"not valid YAML: {cause}");
            }
        }

        return new YamlNode(file, error.Start.Line, error.Start.Column).Error(
            $"not valid YAML: {Wording.OneLine(error.Message)}"
        );
    }

    private static (int Index, string Cause)? Find(string line)
    {
        string content = line.TrimStart(' ');
        int indent = line.Length - content.Length;
        if (content.StartsWith('\t') && !string.IsNullOrWhiteSpace(content))
        {
            return (indent, "a tab indents this line; use spaces");
        }

        if (content.StartsWith("```", StringComparison.Ordinal))
        {
            return (indent, "this is a Markdown fence; remove the line");
        }

        if (content.StartsWith('\u00A0') || content.Contains(":\u00A0", StringComparison.Ordinal))
        {
            return (line.IndexOf('\u00A0'), "this is a no-break space; type a plain one");
        }

        return
            content.Split(": ", 3) is [var key, [not ('{' or '[' or '"' or '\''), ..] value, _]
            && key.All(char.IsAsciiLetter)
            && !value.Contains('#')
            ? (
                indent + key.Length + 2 + value.Length,
                "a second colon on this line; put text that has one in quotes, and give each key its own line"
            )
            : null;
    }
}
