using System.Text.RegularExpressions;
using System.Xml.Linq;
using Priocheck.Input;
using Priocheck.Reports.Timelines;

namespace Priocheck.Reports.Pictures;

/// <summary>Lays a picture out as SVG, from top to bottom. All text has a fixed width, so that its size is known here.</summary>
internal sealed partial class SvgPicture
{
    private const double Margin = 16;
    private const double Letter = Canvas.Letter;
    private const double SmallLetter = 6.1;
    private const double LineHeight = 18;
    private const double LaneHeight = 40;
    private const double BarTop = 16;
    private const double BarHeight = 18;
    private const string Deadlock = "deadlock";

    private readonly Picture picture;
    private readonly Canvas canvas = new();
    private readonly double cell;

    // The right edges of the columns, and the left edge of the lanes.
    private readonly double priorityEdge;
    private readonly double left;
    private readonly double blockedEdge;
    private readonly double responseEdge;
    private readonly double width;
    private double y = Margin;

    private SvgPicture(Picture picture)
    {
        this.picture = picture;
        double Column(string heading, Func<Lane, string> text) =>
            (picture.Lanes.Select(text).Append(heading).Max(entry => entry.Length) * Letter) + 12;
        double halfTick = Timeline.Text(picture.Axis.To).Length * SmallLetter / 2;
        priorityEdge = Margin + Column("client", Picture.NameOf) + Column("priority", Picture.PriorityOf) - 12;
        left = priorityEdge + 12 + halfTick;
        cell = Math.Clamp(Math.Floor(680 / picture.Axis.Cells), 20, Math.Max(40, 2 * halfTick));
        double tail = picture.Lanes.Any(lane => lane.IsDeadlocked) ? (Deadlock.Length * Letter) + 6 : 0;
        blockedEdge = X(picture.Axis.To) + Math.Max(tail, halfTick) + Column("blocked", lane => lane.BlockedText);
        responseEdge = blockedEdge + Column("response", lane => lane.ResponseText);
        width = Math.Ceiling(Math.Max(640, responseEdge + Margin));
    }

    public static FileKind Kind { get; } = new("picture", Start());

    public static string Styles => Embedded.Read("reports/picture.css");

    /// <summary>The hatchings, which one page holds once for all its pictures.</summary>
    public static string Patterns => Embedded.Read("reports/patterns.svg");

    /// <summary>A file that stands alone, with its heading, styles and background.</summary>
    public static string Document(Picture picture)
    {
        var layout = new SvgPicture(picture);
        layout.Paragraph("heading", picture.Title);
        layout.Paragraph("muted", picture.Purpose);
        layout.y += 8;
        var svg = layout.Draw(hasNotesOnFigures: true);
        svg.AddFirst(
            new XElement(Canvas.Svg + "title", picture.Title),
            new XElement(Canvas.Svg + "style", $"\n{Styles}"),
            XElement.Parse(Patterns).Elements()
        );
        return Markup.Text(svg);
    }

    /// <summary>For a page that has <see cref="Styles"/> and <see cref="Patterns"/>.</summary>
    public static string Inline(Picture picture) => Markup.Text(new SvgPicture(picture).Draw(hasNotesOnFigures: false));

    [GeneratedRegex("""^<svg class="priocheck" """)]
    private static partial Regex Start();

    private double X(double time) => left + (picture.Axis.CellOf(time) * cell);

    private XElement Draw(bool hasNotesOnFigures)
    {
        foreach (var panel in picture.Panels)
        {
            DrawPanel(panel);
        }

        Section(picture.Comparison.Select((line, index) => (picture.Differs && index == 0 ? "differs" : "", line)));
        DrawLegend();
        List<(string, string)> calls = [.. picture.Calls.Select(nest => ("", string.Join(" → ", nest)))];
        Section(calls.Count == 0 ? [] : calls.Prepend(("strong", "Servers and locks")));
        Section(picture.Notes.Select(note => ("", note)).Concat(hasNotesOnFigures ? [("muted", Legend.Figures)] : []));
        double height = y + Margin - 8;
        return new(
            Canvas.Svg + "svg",
            new XAttribute("class", "priocheck"),
            new XAttribute("width", Canvas.Number(width)),
            new XAttribute("height", Canvas.Number(height)),
            new XAttribute("viewBox", $"0 0 {Canvas.Number(width)} {Canvas.Number(height)}"),
            new XAttribute("role", "img"),
            new XAttribute("aria-label", $"Timeline of {picture.Title}"),
            new Canvas().Box("paper", 0.5, 0.5, width - 1, height - 1),
            canvas.Shapes
        );
    }

    private void Section(IEnumerable<(string Style, string Text)> paragraphs)
    {
        double top = y;
        foreach (var (style, text) in paragraphs)
        {
            Paragraph(style, text);
        }

        y += y > top ? 8 : 0;
    }

    private void Paragraph(string style, string text)
    {
        double scale = style == "heading" ? 1.25 : 1;
        foreach (string line in Prose.Wrap(text, (int)((width - (2 * Margin)) / (Letter * scale))))
        {
            canvas.Text(style, Margin, y + (12 * scale), line);
            y += LineHeight * scale;
        }
    }

    private void DrawPanel(Panel panel)
    {
        Paragraph("strong", panel.Title);
        DrawTickLabels();
        canvas.Text("muted", Margin, y - 5, "client");
        canvas.Text("muted end", priorityEdge, y - 5, "priority");
        canvas.Text("muted end", blockedEdge, y - 5, "blocked");
        canvas.Text("muted end", responseEdge, y - 5, "response");
        double bottom = y + (picture.Clients.Length * LaneHeight);
        foreach (double tick in picture.Axis.Ticks)
        {
            canvas.Line("grid", X(tick), y, X(tick), bottom);
        }

        double? marked = panel.MarkedTime is { } time && picture.Axis.Shows(time) ? X(time) : null;
        if (marked is { } x)
        {
            canvas.Line("mark", x, y, x, bottom);
        }

        foreach (int client in picture.Clients)
        {
            canvas.Line("grid", Margin, y, responseEdge, y);
            DrawLane(panel.Timeline.Lanes[client], picture.Panels[0].Timeline.Lanes[client]);
            if (marked is not null && client == (panel.MarkedClient ?? picture.Clients[^1]))
            {
                canvas.Pointer(marked.Value, y + BarTop + BarHeight - 3);
            }

            y += LaneHeight;
        }

        canvas.Line("grid", Margin, y, responseEdge, y);
        y += 14;
    }

    // Long numbers take turns in two rows, and one that fits in neither is left out.
    private void DrawTickLabels()
    {
        double[] filled = [0, 0];
        List<(int Row, double X, string Text)> labels = [];
        foreach (double tick in picture.Axis.Ticks)
        {
            string text = Timeline.Text(tick);
            double half = (text.Length * SmallLetter / 2) + 2;
            if (Array.FindIndex(filled, edge => edge <= X(tick) - half) is >= 0 and var row)
            {
                labels.Add((row, X(tick), text));
                filled[row] = X(tick) + half;
            }
        }

        y += LineHeight + (filled[1] > 0 ? 13 : 0);
        labels.ForEach(label => canvas.Text("muted small middle", label.X, y - 5 - (13 * label.Row), label.Text));
    }

    private void DrawLane(Lane lane, Lane expected)
    {
        string Style(bool differs) => differs && picture.Differs ? "differs end" : "end";
        double line = y + BarTop + 13;
        canvas.Text("strong", Margin, line, Picture.NameOf(lane));
        canvas.Text("muted end", priorityEdge, line, Picture.PriorityOf(lane));
        canvas.Text(Style(lane.IsBlockedUnlike(expected)), blockedEdge, line, lane.BlockedText);
        canvas.Text(Style(lane.RespondsUnlike(expected)), responseEdge, line, lane.ResponseText);
        foreach (var (from, to, doing) in picture.Visible(lane.States))
        {
            double length = X(to) - X(from);
            Explain(
                Bar(doing.State, X(from), y + BarTop, length),
                $"{lane.Name}, {Period(from, to)}: {Describe(doing)}"
            );

            // A label must leave enough of a hatching to tell it by.
            double room = length - (doing.Wants is null ? 5 : 20);
            DrawLabel(picture.Label(doing, (int)(room / SmallLetter)), doing.State, X(from), length);
        }

        foreach (var (from, to, _) in picture.Visible(lane.Inversions).Where(stretch => stretch.Value))
        {
            canvas.Box("counted", X(from), y + BarTop + BarHeight + 2, X(to) - X(from), 2.5);
        }

        foreach (var (from, to, standing) in picture.Visible(lane.Standings))
        {
            Explain(
                DrawStanding(standing, X(from), y + BarTop - 3, X(to) - X(from)),
                $"{lane.Name}, {Period(from, to)}: priority {Picture.PriorityOf(standing)}"
            );
        }

        if (lane.IsDeadlocked && picture.Axis.ReachesEnd)
        {
            canvas.Text("differs", X(picture.Axis.To) + 6, line, Deadlock);
        }
    }

    private static void Explain(XElement shape, string text) => shape.Add(new XElement(Canvas.Svg + "title", text));

    private static string Period(double from, double to) =>
        $"t = {Timeline.Text(from)} {(double.IsFinite(to) ? $"to {Timeline.Text(to)}" : "onwards")}";

    private static string Describe(Doing doing) =>
        Legend.Of(doing.State).Words
        + (doing.Wants is null ? "" : $", asks for {doing.Wants}")
        + (doing.BarredBy is null ? "" : $", barred by the ceiling of {doing.BarredBy}")
        + (doing.Holds.IsEmpty ? "" : $", holds {Wording.Listed(doing.Holds)}");

    private XElement Bar(State state, double x, double top, double length)
    {
        double height = state switch
        {
            State.Preempted => 1.5,
            State.PreemptedInside => 6,
            _ => BarHeight,
        };
        return canvas.Box(Legend.Of(state).Class, x, top + ((BarHeight - height) / 2), length, height);
    }

    private void DrawLabel(string label, State state, double x, double length)
    {
        double middle = x + (length / 2);
        if (label.Length == 0)
        {
            return;
        }

        if (state != State.Inside)
        {
            double plate = Math.Min((label.Length * SmallLetter) + 6, length - 3);
            canvas.Box("plate", middle - (plate / 2), y + BarTop + 3, plate, BarHeight - 6);
        }

        canvas.Text(state == State.Inside ? "small middle reversed" : "small middle", middle, y + BarTop + 12.5, label);
    }

    private XElement DrawStanding(Standing standing, double x, double top, double length)
    {
        string priority = Picture.PriorityOf(standing);
        if (
            new[] { (standing.IsRaised ? "↑" : "=") + priority, priority }.FirstOrDefault(text =>
                text.Length * SmallLetter <= length - 1
            ) is
            { } label
        )
        {
            canvas.Text("small raised middle", x + (length / 2), top - 2.5, label);
        }

        return canvas.Box("standing", x + 1, top, Math.Max(1, length - 2), 1.2);
    }

    private void DrawLegend()
    {
        const double Swatch = 26;
        double x = Margin;
        void Entry(string words, Action<double> sample)
        {
            double length = Swatch + 6 + (words.Length * Letter);
            (x, y) = x + length > width - Margin ? (Margin, y + 24) : (x, y);
            sample(x);
            canvas.Text("", x + Swatch + 6, y + 13, words);
            x += length + 18;
        }

        foreach (var state in picture.States)
        {
            Entry(Legend.Of(state).Words, at => Bar(state, at, y, Swatch));
        }

        foreach (
            bool isRaised in picture
                .Lanes.SelectMany(lane => picture.Visible(lane.Standings))
                .Select(stretch => stretch.Value.IsRaised)
                .Distinct()
        )
        {
            Entry(isRaised ? "effective priority, where raised" : "base priority, where set", at =>
                canvas.Text("small raised middle", at + (Swatch / 2), y + 12, isRaised ? "↑n" : "=n")
            );
        }

        if (picture.Lanes.Any(lane => picture.Visible(lane.Inversions).Any(stretch => stretch.Value)))
        {
            Entry("counts as blocked", at => canvas.Box("counted", at, y + 8, Swatch, 2.5));
        }

        if (picture.Differs)
        {
            Entry("first difference", at => canvas.Pointer(at + (Swatch / 2), y + 4));
        }

        y += 30;
    }
}
