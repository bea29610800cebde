using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using Priocheck.Model;
using Priocheck.Scenarios;
using Priocheck.Targets;

namespace Priocheck.Benchmarks;

/// <summary>Speed, as ratios of things measured side by side.</summary>
internal static partial class Speed
{
    private const int Sample = 20_000;

    public static void Report(string priocheck)
    {
        Console.WriteLine(
            $"run --suite report, harness cached      {Measurement.MedianOf(5, priocheck, "run --suite report").Seconds, 10:0.00} s"
        );

        var stress = Measurement.Of("pi_stress", "--uniprocessor --groups=1 --duration=5 --quiet");
        double inversions =
            double.Parse(Inversions().Match(stress.Output).Groups[1].Value, CultureInfo.InvariantCulture)
            / stress.Seconds;
        var small = Measurement.Of(priocheck, "search --target posix-inherit --count 100000");
        var large = Measurement.Of(priocheck, "search --target posix-inherit --count 1000000");
        var model = Measurement.Of(priocheck, "search --target model:inheritance --count 1000000");
        Console.WriteLine($"pi_stress                               {inversions, 10:N0} inversions a second");
        foreach (var (count, run) in new[] { (100_000, small), (1_000_000, large) })
        {
            Console.WriteLine(
                $"search on posix-inherit, {count, 9:N0}      {count / run.Seconds, 10:N0} scenarios a second: {count / run.Seconds / inversions:0.00} for each inversion; {run.Megabytes:0} MB"
            );
        }

        Console.WriteLine(
            $"search on the model, 1,000,000          {1e6 / model.Seconds, 10:N0} scenarios a second: {large.Seconds / model.Seconds:0.0} times the real kernel"
        );
        Console.WriteLine($"  {large.Output.TrimEnd().Split('\n')[^1]}");
        ReportModelAlone();
    }

    private static void ReportModelAlone()
    {
        Scenario[] scenarios =
        [
            .. Enumerable.Range(0, Sample).Select(index => RandomScenario.Make(Features.Usual, 1, index)),
        ];
        Scenario[] stretched = [.. scenarios.Select(scenario => Stretch(scenario, 1_000_000))];
        var scheduler = ReferenceModel.For(Protocol.Inheritance);
        using var kernel = TargetCatalog.Find("posix-inherit", new()).Open();

        // The three take turns, so that a slow moment of the machine does not fall on one alone.
        var rounds = Enumerable
            .Range(0, 5)
            .Select(_ =>
                (
                    Real: Fastest(1, () => _ = kernel.Run(scenarios).Count()),
                    Simulated: Fastest(5, () =>
                        Array.ForEach(scenarios, scenario => scheduler.Simulate(scenario.Script))
                    ),
                    Lengthy: Fastest(5, () => Array.ForEach(stretched, scenario => scheduler.Simulate(scenario.Script)))
                )
            )
            .ToArray();
        var (real, simulated, lengthy) = (
            rounds.Min(round => round.Real),
            rounds.Min(round => round.Simulated),
            rounds.Min(round => round.Lengthy)
        );
        Console.WriteLine(
            $"the model alone, one thread             {Sample / simulated, 10:N0} scenarios a second: {real / simulated:0.0} times one harness"
        );
        Console.WriteLine(
            $"the same, durations 1,000,000 times     {Sample / lengthy, 10:N0} scenarios a second: {lengthy / simulated:0.00} times as long"
        );
    }

    private static double Fastest(int runs, Action work) =>
        Enumerable
            .Range(0, runs)
            .Min(_ =>
            {
                long start = Stopwatch.GetTimestamp();
                work();
                return Stopwatch.GetElapsedTime(start).TotalSeconds;
            });

    private static Scenario Stretch(Scenario scenario, int factor)
    {
        Step Longer(Step step) => step.Kind == StepKind.Priority ? step : step with { Amount = step.Amount * factor };

        return new(
            scenario.Name,
            "",
            scenario.Protocol,
            [
                .. scenario.Clients.Select(client =>
                    client with
                    {
                        Start = client.Start * factor,
                        Steps = [.. client.Steps.Select(Longer)],
                    }
                ),
            ],
            []
        );
    }

    [GeneratedRegex(@"Total inversion performed: (\d+)")]
    private static partial Regex Inversions();
}
