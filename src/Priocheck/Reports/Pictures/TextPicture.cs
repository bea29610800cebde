using Priocheck.Reports.Timelines;

namespace Priocheck.Reports.Pictures;

/// <summary>Lays a picture out in plain ASCII. A timeline that is wider than the terminal goes on in further bands.</summary>
/// <param name="picture">What to draw.</param>
/// <param name="width">The terminal's width, in characters.</param>
/// <param name="paint">Adds colour to the characters of one state.</param>
internal sealed class TextPicture(Picture picture, int width, Func<State, string, string> paint)
{
    private const int NarrowestCell = 3;
    private const int WidestCell = 6;
    private const int NarrowestBand = 24;

    private readonly int nameWidth = Widest(picture, "client", Picture.NameOf);
    private readonly int priorityWidth = Widest(picture, "prio", Picture.PriorityOf);
    private readonly int blockedWidth = Widest(picture, "blocked", lane => lane.BlockedText);
    private readonly int responseWidth = Widest(picture, "response", lane => lane.ResponseText);

    private int TickWidth => Timeline.Text(picture.Axis.To).Length;

    private int Room =>
        Math.Max(
            NarrowestBand,
            width - (nameWidth + priorityWidth + 3) - TickWidth - (blockedWidth + responseWidth + 3)
        );

    private int Cell =>
        Math.Clamp((int)(Room / picture.Axis.Cells), NarrowestCell, Math.Max(WidestCell, TickWidth + 1));

    public List<string> Lines()
    {
        List<string> lines = [.. Wrap([picture.Title, picture.Purpose])];
        int cells = (int)Math.Ceiling(picture.Axis.Cells);
        int bands = (cells + (Room / Cell) - 1) / (Room / Cell),
            band = (cells + bands - 1) / bands * Cell,
            end = ColumnOf(picture.Axis.To);
        for (int from = 0; from < end; from += band)
        {
            lines.AddRange(
                picture
                    .Panels.SelectMany(panel =>
                        Band(panel, from, Math.Min(end, from + band), isLast: from + band >= end)
                    )
                    .Select(line => line.TrimEnd())
            );
        }

        IEnumerable<string>[] sections =
        [
            Wrap(picture.Comparison),
            LegendLines(),
            Wrap(picture.Calls.Select(nest => string.Join(" -> ", nest))),
            Wrap([.. picture.Notes, Legend.Figures]),
        ];
        lines.AddRange(sections.Where(section => section.Any()).SelectMany(section => section.Prepend("")));
        return lines;
    }

    private static int Widest(Picture picture, string heading, Func<Lane, string> text) =>
        picture.Lanes.Select(text).Append(heading).Max(entry => entry.Length);

    private IEnumerable<string> Wrap(IEnumerable<string> paragraphs) =>
        paragraphs.SelectMany(text => Prose.Wrap(text, Math.Max(width, NarrowestBand)));

    private int ColumnOf(double time) => (int)Math.Round(picture.Axis.CellOf(Math.Round(time)) * Cell);

    private IEnumerable<string> Band(Panel panel, int from, int to, bool isLast)
    {
        string Row(string name, string priority, string middle, string blocked = "", string response = "") =>
            $"{name.PadRight(nameWidth)} {priority.PadLeft(priorityWidth)}  {middle}"
            + (isLast ? $" {blocked.PadLeft(blockedWidth)}  {response.PadLeft(responseWidth)}" : "");

        yield return "";
        yield return panel.Title
            + (
                isLast && panel.Timeline.Lanes.Any(lane => lane.IsDeadlocked)
                    ? $": deadlock at t = {Timeline.Text(panel.Timeline.End)}"
                    : ""
            );
        yield return Row("client", "prio", TickLabels(from, to).PadRight(to - from + TickWidth), "blocked", "response");
        foreach (int client in picture.Clients)
        {
            var lane = panel.Timeline.Lanes[client];
            if (Strip(lane.Standings, from, to, StandingText) is var standings && !string.IsNullOrWhiteSpace(standings))
            {
                yield return Row("", "", standings);
            }

            yield return Row(
                Picture.NameOf(lane),
                Picture.PriorityOf(lane),
                Strip(lane.States, from, to, Bar) + new string(' ', TickWidth),
                lane.BlockedText,
                lane.ResponseText
            );
            if (
                client == (panel.MarkedClient ?? picture.Clients[^1])
                && panel.MarkedTime is { } time
                && picture.Axis.Shows(time)
                && ColumnOf(time) is var column
                && column >= from
                && (column < to || isLast)
            )
            {
                yield return Row("", "", new string(' ', column - from) + "| first difference");
            }
        }
    }

    private string TickLabels(int from, int to)
    {
        string row = "";
        foreach (double tick in picture.Axis.Ticks.Where(tick => ColumnOf(tick) >= from && ColumnOf(tick) <= to))
        {
            row =
                row.Length == 0 || row.Length < ColumnOf(tick) - from
                    ? row.PadRight(ColumnOf(tick) - from) + Timeline.Text(tick)
                    : row;
        }

        return row;
    }

    /// <summary>The part of a track between two columns, where <paramref name="text"/> fills a given number of them.</summary>
    private string Strip<T>(Track<T> track, int from, int to, Func<T, int, string> text)
    {
        List<string> pieces = [];
        int filled = from;
        foreach (var stretch in picture.Visible(track))
        {
            int start = Math.Max(from, ColumnOf(stretch.From)),
                end = Math.Min(to, ColumnOf(stretch.To));
            if (end > start)
            {
                pieces.Add(new string(' ', start - filled) + text(stretch.Value, end - start));
                filled = end;
            }
        }

        return string.Concat(pieces) + new string(' ', to - filled);
    }

    private string Bar(Doing doing, int length)
    {
        char glyph = Legend.Of(doing.State).Glyph;
        return paint(doing.State, (glyph + picture.Label(doing, length - 1)).PadRight(length, glyph));
    }

    private static string StandingText(Standing standing, int length)
    {
        string text = (standing.IsRaised ? "+" : ":") + Picture.PriorityOf(standing);
        return (text.Length <= length ? text : text[..1]).PadRight(length, '_');
    }

    private List<string> LegendLines()
    {
        var entries = picture
            .States.Select(state =>
                (Sample: paint(state, new string(Legend.Of(state).Glyph, 3)), Legend.Of(state).Words)
            )
            .Concat(
                picture
                    .Lanes.SelectMany(lane => picture.Visible(lane.Standings))
                    .Select(stretch => stretch.Value.IsRaised)
                    .Distinct()
                    .Select(isRaised =>
                        isRaised ? ("+n_", "effective priority, where raised") : (":n_", "base priority, where set")
                    )
            );
        List<string> lines = [];
        int used = int.MaxValue / 2;
        foreach (var (sample, words) in entries)
        {
            if ((used += words.Length + 7) > width)
            {
                lines.Add($"{sample} {words}");
                used = words.Length + 4;
            }
            else
            {
                lines[^1] += $"   {sample} {words}";
            }
        }

        return lines;
    }
}
