using Priocheck.Logs;
using Priocheck.Model;
using Priocheck.Scenarios;

namespace Priocheck.Targets.Simulation;

/// <summary>The model in the place of a runtime: a protocol, or one with a fault.</summary>
internal sealed class ModelTarget(string name, string summary, Protocol protocol, params ImmutableArray<Fault> faults)
    : Target(Prefix + name, summary, protocol)
{
    public const string Prefix = "model:";

    public static IEnumerable<ModelTarget> All => ProtocolRules.All.Select(Of).Concat(Fault.All.Select(Of));

    public override bool IsSimulation => true;

    public static ModelTarget Of(ProtocolRules rules) => new(rules.Protocol.Name(), rules.Summary, rules.Protocol);

    public static ModelTarget Of(Fault fault) => new(fault.Name, fault.Behaviour, fault.DepartsFrom, fault);

    public override Runner Open(int? worker = null) => new ModelRunner(ReferenceModel.For(Claims, default, faults));

    public override IEnumerable<GeneratedFile> Generate(
        IReadOnlyList<Scenario> scenarios,
        Func<Scenario, EventLog> expected
    ) =>
        throw new InputException(
            $"{Name} is a simulation and has no sources; for the model's logs, use: priocheck expect"
        );

    private sealed class ModelRunner(Scheduler scheduler) : Runner
    {
        public override string Runtime => "simulation, no real runtime";

        public override IEnumerable<Trial> Run(IReadOnlyList<Scenario> scenarios) =>
            scenarios.Select(scenario => Trial.Ran(scheduler.Run(scenario)));
    }
}
