using CsCheck;
using Priocheck.Scenarios;

namespace Priocheck.Tests.Model;

/// <summary>
/// Scenarios for property tests, independent of the generator of <c>search</c>. Few priorities make equals common.
/// Every entry starts and ends with a run, so that a log shows how long a task is inside.
/// </summary>
internal static class ScenarioGenerator
{
    private static readonly string[] Resources = ["S1", "S2", "M1", "M2", "M3"];

    public enum Shape
    {
        Run,
        Region,

        /// <summary>Two locks that are released in the order in which they were taken.</summary>
        Overlap,
        TimedRegion,
        Suspend,
        SetPriority,
    }

    /// <summary>Scenarios made of the given shapes. Name one twice to get more of it.</summary>
    public static Gen<Scenario> Of(params Shape[] shapes)
    {
        Gen<Part[]> Parts(int depth) =>
            Gen.Select(
                    Gen.OneOfConst(shapes),
                    Gen.Int[1, 3],
                    Gen.Int[0, Resources.Length - 1],
                    depth == 0 ? Gen.Const<Part[]>([]) : Parts(depth - 1)
                )
                .Select((shape, amount, resource, inner) => new Part(shape, amount, resource, inner))
                .Array[1, 2];

        return Gen.Select(Gen.Int[1, 4], Gen.Int[0, 8], Parts(2))
            .Array[2, 5]
            .Select(clients => new Builder().Build(clients));
    }

    /// <summary>
    /// The same scenarios on every run. CsCheck seeds only its first sample, so each gets a seed of its own.
    /// </summary>
    public static IEnumerable<(Scenario Scenario, string Seed)> Seeded(this Gen<Scenario> scenarios, int count)
    {
        var random = new PCG(1, 1992);
        for (int i = 0; i < count; i++)
        {
            string seed = random.ToString();
            yield return (scenarios.Generate(random, null, out _), seed);
        }
    }

    /// <summary>Asserts a property of seeded scenarios, and shrinks the first that lacks it.</summary>
    public static void Hold(this Gen<Scenario> scenarios, int count, Action<Scenario> property)
    {
        foreach (var (scenario, seed) in scenarios.Seeded(count))
        {
            if (Record.Exception(() => property(scenario)) is { } error)
            {
                scenarios.Sample(property, seed: seed, iter: 20_000, threads: 1, print: failed => failed.ToYaml());
                Assert.Fail($"{scenario.ToYaml()}{error}");
            }
        }
    }

    private sealed record Part(Shape Shape, int Amount, int Resource, Part[] Inner);

    private sealed class Builder
    {
        private readonly List<(string Server, Entry Entry)> entries = [];

        public Scenario Build((int Priority, int Start, Part[] Parts)[] plans)
        {
            ImmutableArray<Client> clients =
            [
                .. plans.Select((plan, i) => new Client($"C{i}", plan.Priority, plan.Start, Steps(plan.Parts, []))),
            ];
            ImmutableArray<Server> servers =
            [
                .. entries
                    .GroupBy(pair => pair.Server, pair => pair.Entry)
                    .Select(server => new Server(server.Key, [.. server])),
            ];
            return new Scenario("random", "", Protocol.Inheritance, clients, servers);
        }

        private ImmutableArray<Step> Steps(Part[] parts, string[] held) =>
            [.. parts.SelectMany(part => Steps(part, held))];

        private Step[] Steps(Part part, string[] held)
        {
            string name = Resources[part.Resource];
            string other = name == "M1" ? "M2" : "M1";
            var run = Step.Run(part.Amount);
            string? subject = part.Amount == 1 ? null : $"C{part.Amount - 2}";
            return part.Shape switch
            {
                Shape.Suspend => [Step.Suspend(part.Amount)],
                Shape.SetPriority => [Step.SetPriority(part.Resource, subject)],
                _ when part.Shape == Shape.Run || held.Contains(name) => [run],
                _ when name[0] == 'S' => [Call(name, [run, .. Steps(part.Inner, [.. held, name]), Step.Run(1)])],
                Shape.Overlap when !held.Contains(other) =>
                [
                    Step.Lock(name),
                    run,
                    Step.Lock(other),
                    Step.Unlock(name),
                    .. Steps(part.Inner, [.. held, other]),
                    Step.Unlock(other),
                ],
                _ =>
                [
                    Step.Lock(name, part.Shape == Shape.TimedRegion ? part.Amount : 0),
                    run,
                    .. Steps(part.Inner, [.. held, name]),
                    Step.Unlock(name),
                ],
            };
        }

        private Step Call(string server, ImmutableArray<Step> steps)
        {
            entries.Add((server, new Entry($"E{entries.Count}", steps)));
            return Step.Call(server, entries[^1].Entry.Name);
        }
    }
}
