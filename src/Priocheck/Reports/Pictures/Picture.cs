using System.Globalization;
using Priocheck.Conformance;
using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Reports.Timelines;
using Priocheck.Scenarios;

namespace Priocheck.Reports.Pictures;

/// <summary>One timeline of a picture, with the time and the client of its first event that differs.</summary>
internal sealed record Panel(string Title, Timeline Timeline, double? MarkedTime, int? MarkedClient);

/// <summary>All that a picture says, whether as SVG or as text. Its size is bounded, whatever the scenario's.</summary>
internal sealed class Picture
{
    private const int MostLanes = 32;
    private const int MostNests = 16;
    private const int DeepestNest = 8;
    private const int LongestName = 24;
    private const int LongestPurpose = 500;
    private const int Absent = 3;

    private readonly Scenario scenario;
    private readonly List<string> abbreviated = [];
    private readonly int? difference;

    /// <summary>The model's timeline, above that of a log if one is given.</summary>
    public Picture(
        Scenario scenario,
        Protocol protocol,
        Choices choices = default,
        EventLog? actual = null,
        string actualTitle = "Actual",
        int? from = null
    )
    {
        this.scenario = scenario;
        Title = $"{scenario.Name} under {protocol.Name()}";
        var expected = ModelTimeline.Of(scenario, protocol, choices);
        difference = actual is null
            ? null
            : Difference.First(expected.Log.Events.AsSpan(), expected.Log.Ending, actual);
        Panels = actual is null
            ? [PanelOf("Expected", expected)]
            : [PanelOf("Expected", expected), PanelOf(actualTitle, LogTimeline.Of(scenario, actual))];
        var lanes = Panels.SelectMany(panel => panel.Timeline.Lanes).ToList();
        var changes = lanes.SelectMany(lane =>
            Ends(lane.States).Concat(Ends(lane.Standings)).Concat(Ends(lane.Inversions)).Append(lane.Start)
        );
        double? focus = from is null ? Panels.Min(panel => panel.MarkedTime) : null;
        Axis = new(
            changes.Concat(Panels.Select(panel => panel.Timeline.End)).Where(double.IsFinite),
            lanes.Any(lane => lane.IsDeadlocked),
            from ?? 0,
            focus
        );
        var ranked = Enumerable.Range(0, scenario.Clients.Length).OrderBy(Dullness).Take(MostLanes);
        Clients =
        [
            .. ranked
                .Where((client, rank) => rank == 0 || scenario.Clients.Length <= MostLanes || Dullness(client) < Absent)
                .Order()
                .OrderByDescending(client => scenario.Clients[client].Priority),
        ];
    }

    public string Title { get; }

    public string Purpose => Shorten(Wording.OneLine(scenario.Purpose).Trim(), LongestPurpose, keepEnd: false);

    public ImmutableArray<Panel> Panels { get; }

    public Axis Axis { get; }

    /// <summary>The clients that get a lane, the most urgent first.</summary>
    public ImmutableArray<int> Clients { get; }

    public double End => Panels.Max(panel => panel.Timeline.End);

    public bool Differs => difference is not null;

    public IEnumerable<Lane> Lanes =>
        Panels.SelectMany(panel => Clients.Select(client => panel.Timeline.Lanes[client]));

    public IEnumerable<State> States =>
        Lanes.SelectMany(lane => Visible(lane.States)).Select(stretch => stretch.Value.State).Distinct().Order();

    /// <summary>What the comparison with a log found, in up to three lines.</summary>
    public IEnumerable<string> Comparison =>
        difference is { } index
            ?
            [
                $"First difference, at event {index + 1}:",
                $"expected {Report.Line(Panels[0].Timeline.Log, index)}",
                $"actual   {Report.Line(Panels[1].Timeline.Log, index)}",
            ]
        : Panels.Length > 1 ? ["The log has the expected events, in the expected order."]
        : [];

    /// <summary>Each client's nests of servers and locks, with their ceilings: "C3", "S1 (ceiling 10)", "S2 (ceiling 8)".</summary>
    public IEnumerable<IEnumerable<string>> Calls
    {
        get
        {
            var (script, holdings) = (scenario.Script, Holdings.Of(scenario.Script));
            string Described(string name) =>
                Invariant(
                    $"{name} (ceiling {script.Priorities[script.Resources.First(resource => resource.Name == name).Ceiling - 1]})"
                );
            return Clients
                .SelectMany(client =>
                    Holdings
                        .Nests(holdings, script.Clients[client])
                        .Select(nest =>
                            nest.Select((name, depth) => depth < DeepestNest ? Described(name) : "...")
                                .Take(DeepestNest + 1)
                                .Prepend(script.Names[client])
                        )
                )
                .Take(MostNests + 1)
                .Select((nest, index) => index < MostNests ? nest : ["and more"]);
        }
    }

    /// <summary>What the picture shortens or leaves out. Ask after the last <see cref="Label"/>.</summary>
    public IEnumerable<string> Notes =>
        new[]
        {
            abbreviated.Count == 0
                ? null
                : string.Join(", ", abbreviated.Select((name, index) => $"{Abbreviation(index)} is {name}")) + ".",
            Panels[^1].Timeline is { Remark: { } remark } cut
                ? $"The actual timeline ends at t = {Timeline.Text(cut.End)}: {remark}."
                : null,
            Axis.IsToScale ? null : "Time is not to scale: long stretches are shortened.",
            Axis.ReachesEnd && scenario.Clients.All(client => client.Start >= Axis.From)
                ? null
                : $"This is t = {Timeline.Text(Axis.From)} to {Timeline.Text(Math.Min(Axis.To, End))} of {Timeline.Text(End)}; draw --from T shows another part.",
            Clients.Length == scenario.Clients.Length
                ? null
                : $"{Clients.Length} of the {scenario.Clients.Length} clients are shown, by preference those that run.",
        }.OfType<string>();

    public static string NameOf(Lane lane) => Shorten(lane.Name, LongestName, keepEnd: true);

    public static string PriorityOf(Lane lane) => Invariant($"{lane.Priority}");

    public static string PriorityOf(Standing standing) =>
        standing.Priority is { } priority ? Invariant($"{priority}") : "top";

    public IEnumerable<Stretch<T>> Visible<T>(Track<T> track) =>
        track.Where(stretch => Axis.CellOf(stretch.To) > Axis.CellOf(stretch.From));

    /// <summary>The fullest name of what a client asks for, or else holds, that fits in so many characters.</summary>
    public string Label(Doing doing, int room)
    {
        ImmutableList<string> names =
            doing.Wants is { } wanted ? [wanted]
            : doing.State is State.Inside or State.Suspended ? doing.Holds
            : [];
        if (names.IsEmpty)
        {
            return "";
        }

        if (
            new[]
            {
                doing.BarredBy is null ? string.Join('+', names) : $"{doing.Wants}, barred by {doing.BarredBy}",
                names[^1],
            }.FirstOrDefault(label => label.Length <= room) is
            { } whole
        )
        {
            return whole;
        }

        int index = abbreviated.Contains(names[^1]) ? abbreviated.IndexOf(names[^1]) : abbreviated.Count;
        if (Abbreviation(index).Length > room)
        {
            return "";
        }

        if (index == abbreviated.Count)
        {
            abbreviated.Add(names[^1]);
        }

        return Abbreviation(index);
    }

    private static string Abbreviation(int index) => $"@{index + 1}";

    private static string Invariant(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    private static string Shorten(string text, int most, bool keepEnd) =>
        text.Length <= most ? text
        : keepEnd ? $"{text[..((most / 2) - 1)]}..{text[^((most / 2) - 1)..]}"
        : $"{text[..most]}...";

    private static IEnumerable<double> Ends<T>(Track<T> track) =>
        track.SelectMany(stretch => new[] { stretch.From, stretch.To });

    private Panel PanelOf(string title, Timeline timeline) =>
        difference switch
        {
            null => new(title, timeline, null, null),
            { } index when index < timeline.Owners.Length && timeline.Owners[index] >= 0 => new(
                title,
                timeline,
                timeline.Log.Events[index].Time,
                timeline.Owners[index]
            ),
            { } index => new(
                title,
                timeline,
                index < timeline.Owners.Length ? timeline.Log.Events[index].Time : timeline.End,
                null
            ),
        };

    /// <summary>Ranks a client for a lane: those of the difference, then those that run, then those that are there at all.</summary>
    private int Dullness(int client) =>
        Panels.Min(panel =>
            panel.MarkedClient == client
                ? 0
                : Visible(panel.Timeline.Lanes[client].States)
                    .Select(stretch => stretch.Value.State is State.Running or State.Inside ? 1 : 2)
                    .DefaultIfEmpty(Absent)
                    .Min()
        );
}
