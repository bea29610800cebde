using Priocheck.Input;
using Priocheck.Logs;
using Priocheck.Scenarios;

namespace Priocheck.Reports;

/// <summary>What a plain log, or a capture of many scenarios, has of one.</summary>
/// <param name="Trials">Its different runs, each with a log.</param>
/// <param name="Protocol">The protocol that the capture claims.</param>
/// <param name="Title">A heading for its timeline.</param>
internal sealed record LogExcerpt(IReadOnlyList<Trial> Trials, Protocol? Protocol, string Title)
{
    private const int MostTrials = 16;

    public static LogExcerpt Read(string path, Scenario scenario)
    {
        using var text = TextFile.Open(path);
        var capture = new CaptureReader(text);
        List<Trial> trials = [];
        List<string> others = [];
        while (capture.Next() is { } section)
        {
            if (!section.Name.Equals(scenario.Name, StringComparison.OrdinalIgnoreCase))
            {
                others.AddRange(others.Count < MostTrials ? [section.Name] : []);
            }
            else if (section.Hash != scenario.Script.Hash)
            {
                throw new InputException(
                    $"{path}:{section.Line}: this log comes from another version of {scenario.Name}; name the file that it was generated from"
                );
            }
            else if (trials.Count < MostTrials && !trials.Exists(section.Trial.SameAs))
            {
                trials.Add(section.Trial);
            }
        }

        if (capture.NewerFormat is { } format)
        {
            throw new InputException(
                $"{path}:1: the log has format {format}, and this priocheck reads up to {Frame.Format}; use a newer one"
            );
        }

        trials.AddRange(capture.Unframed is { } plain ? [plain] : []);
        var drawable = trials.FindAll(trial => trial is { Log: not null, Outcome: Outcome.Ran or Outcome.Crashed });
        return drawable.Count > 0
            ? new(
                drawable,
                capture.Header is { } header ? ProtocolNames.Find(header.Protocol) : null,
                capture.Header is null ? "Actual" : $"Actual, on {capture.Header.Target}"
            )
            : throw new InputException(
                trials.Count > 0 ? $"{path}: the log of {scenario.Name} cannot be drawn: {trials[0].Detail}"
                : others.Count > 0 ? $"{path}: there is no log of {scenario.Name} (it has {Wording.Listed(others)})"
                : $"{path}: there are no events in it; name a log that a harness, run --logs or expect wrote"
            );
    }
}
