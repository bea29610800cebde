using Priocheck.Conformance;
using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;
using Priocheck.Targets;

namespace Priocheck.Search;

/// <summary>One worker of a sweep: runs random scenarios on its own runner, and compares each log with the model's.</summary>
internal sealed class Sweeper(SearchPlan plan, Runner runner, ImmutableArray<Choices> permitted)
{
    private readonly Scheduler[] models = [.. permitted.Select(choices => ReferenceModel.For(plan.Protocol, choices))];
    private readonly ImmutableArray<Suspect> suspects = Suspect.For(plan.Protocol);
    private readonly Scheduler[]?[] suspectModels = new Scheduler[permitted.Length][];

    public Runner Runner => runner;

    /// <summary>Adds a stretch of scenarios to the tally, and returns how many hung.</summary>
    public int Sweep(long first, int count, uint inQuestion, Tally tally)
    {
        var scenarios = new Scenario[count];
        for (int i = 0; i < count; i++)
        {
            scenarios[i] = plan.ScenarioAt(first + i);
        }

        var trials = Execution.Trials(plan.Target, runner, scenarios, (scenario, log) =>
            Giving(scenario, log, inQuestion) != 0 || HadTimerTie(inQuestion)
        );
        for (int i = 0; i < count; i++)
        {
            Add(scenarios[i], trials[i], first + i, inQuestion, tally);
        }

        return trials.Count(trial => trial.Outcome == Outcome.Hung);
    }

    private static bool Has(uint set, int member) => (set & (1u << member)) != 0;

    private void Add(Scenario scenario, Trial trial, long position, uint inQuestion, Tally tally)
    {
        uint giving = trial.Outcome == Outcome.Ran ? Giving(scenario, trial.Log!, inQuestion) : 0;
        bool isTie = trial is { Outcome: Outcome.Ran, Log.Clock: Clock.Wall } && HadTimerTie(inQuestion);
        if (trial.Outcome is Outcome.Unsupported or Outcome.Inconclusive || (isTie && giving == 0))
        {
            tally.Unsupported += trial.Outcome == Outcome.Unsupported ? 1 : 0;
            tally.Inconclusive += trial.Outcome == Outcome.Unsupported ? 0 : 1;
            tally.Excuse ??= isTie ? "two timers fall due together, and no standard orders them" : trial.Detail;
            return;
        }

        tally.Judged++;
        tally.Events += trial.Log?.Events.Length ?? 0;
        if (giving != inQuestion && !isTie)
        {
            tally.Add(SignatureOf(scenario, trial, giving, inQuestion), 1, position);
        }
    }

    private uint Giving(Scenario scenario, EventLog log, uint inQuestion)
    {
        uint giving = 0;
        for (int choice = 0; choice < models.Length; choice++)
        {
            giving |= Has(inQuestion, choice) && models[choice].Reproduces(scenario, log) ? 1u << choice : 0;
        }

        return giving;
    }

    private bool HadTimerTie(uint inQuestion) =>
        models.Where((_, choice) => Has(inQuestion, choice)).Any(model => model.HadTimerTie);

    private Signature SignatureOf(Scenario scenario, Trial trial, uint giving, uint inQuestion)
    {
        if (trial.Outcome != Outcome.Ran)
        {
            return new(0, 1UL << (trial.Outcome == Outcome.Hung ? Suspect.Hang : Suspect.Crash), inQuestion);
        }

        var (causes, explained) = (0UL, giving);
        foreach (int choice in Enumerable.Range(0, models.Length).Where(choice => Has(inQuestion & ~giving, choice)))
        {
            var faulty = suspectModels[choice] ??= [.. suspects.Select(suspect => suspect.Model(permitted[choice]))];
            for (int i = 0; i < faulty.Length; i++)
            {
                if (faulty[i].Reproduces(scenario, trial.Log!))
                {
                    (causes, explained) = (causes | (1UL << i), explained | (1u << choice));
                }
            }
        }

        return new(giving, causes, explained);
    }
}
