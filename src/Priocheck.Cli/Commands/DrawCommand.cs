using System.CommandLine;
using Priocheck.Conformance;
using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Reports;
using Priocheck.Reports.Pictures;
using Priocheck.Reports.Timelines;
using Priocheck.Scenarios;

namespace Priocheck.Cli.Commands;

internal sealed class DrawCommand : Command
{
    private const int WidthOfPipe = 140;

    private readonly Argument<string> name = new("scenario") { Description = "A built-in name or a file" };
    private readonly ProtocolOptions rules;
    private readonly Option<string> log = new("--log")
    {
        Description = "Draw this log, or this capture of many, below the expected one",
        HelpName = "file",
    };
    private readonly Option<string> output = new("--out")
    {
        Description = "Write SVG instead of text",
        HelpName = "file.svg",
    };
    private readonly Option<int?> from = new("--from")
    {
        Description = "Start at this time, to see more of a long scenario",
        HelpName = "time",
    };

    public DrawCommand()
        : base("draw", "Draw the timeline of a scenario, and of a log beside it")
    {
        Add(name);
        rules = new(this, "the one that the log names, else the scenario's own");
        Add(log);
        Add(output);
        Add(from);
        SetAction(Execute);
    }

    private static bool HasColour =>
        !Console.IsOutputRedirected
        && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") is not (null or "dumb");

    private static string Paint(State state, string text) => $"\e[{Legend.Of(state).Colour}m{text}\e[0m";

    private static OutputFile SvgFile(string path, params string?[] inputs) =>
        Path.GetExtension(path).ToUpperInvariant() is "" or ".SVG"
            ? new(path, SvgPicture.Kind, inputs.OfType<string>().Select(input => (input, "an input")))
            : throw new InputException($"{path}: draw writes only SVG; name a file that ends in .svg");

    private int Execute(ParseResult parsed)
    {
        var scenario = ScenarioSelection.Resolve([parsed.GetRequiredValue(name)], []) is [var only]
            ? only
            : throw new InputException(
                $"{parsed.GetValue(name)}: the folder has several scenarios; name one of its files"
            );
        var file = parsed.GetValue(output) is { } path ? SvgFile(path, scenario.Path, parsed.GetValue(log)) : null;
        var picture = Compose(parsed, scenario);
        if (parsed.GetValue(from) < 0 || parsed.GetValue(from) > picture.End)
        {
            throw new InputException(
                $"--from must be a time from 0 to {Timeline.Text(picture.End)}, where {scenario.Name} ends"
            );
        }

        if (file is null)
        {
            int width = Console.IsOutputRedirected || Console.WindowWidth <= 0 ? WidthOfPipe : Console.WindowWidth - 1;
            Console.WriteLine(
                string.Join('\n', new TextPicture(picture, width, HasColour ? Paint : (_, text) => text).Lines())
            );
        }
        else
        {
            file.Write(SvgPicture.Document(picture));
            Console.WriteLine($"Wrote {file.Name}");
        }

        return ExitCode.Conforms;
    }

    private Picture Compose(ParseResult parsed, Scenario scenario)
    {
        var found = parsed.GetValue(log) is { } path ? LogExcerpt.Read(path, scenario) : null;
        var protocol = rules.Protocol(parsed) ?? found?.Protocol ?? scenario.Protocol;
        if (found is null)
        {
            return new(scenario, protocol, rules.Choices(parsed, protocol), from: parsed.GetValue(from));
        }

        // No permitted choice is a deviation. Of several runs in one capture, the one that goes wrong first is drawn.
        (Trial Trial, Choices Choices, int Agreement) Fit(Trial trial, Choices choices)
        {
            var expected = ReferenceModel.For(protocol, choices).Run(scenario);
            return (
                trial,
                choices,
                Difference.First(expected.Events.AsSpan(), expected.Ending, trial.Log!) ?? int.MaxValue
            );
        }

        var permitted = Choices.Permitted(protocol, rules.FixedChoices(parsed));
        var (drawn, best, _) = found
            .Trials.Select(trial => permitted.Select(choices => Fit(trial, choices)).MaxBy(fit => fit.Agreement))
            .MinBy(fit => fit.Agreement);
        return new(
            scenario,
            protocol,
            best,
            drawn.Log,
            drawn.Outcome == Outcome.Crashed ? "Actual, up to a crash" : found.Title,
            parsed.GetValue(from)
        );
    }
}
