using Priocheck.Logs;

namespace Priocheck.Scenarios.Steps;

internal sealed class UnlockStep : StepDefinition
{
    public override StepKind Kind => StepKind.Unlock;

    public override string Verb => "unlock";

    public override ImmutableArray<string> Forms => ["unlock NAME"];

    public override StepSchema Schema =>
        new(
            Title: "unlock NAME",
            Description: "Release a lock, in any order.",
            Pattern: $"^unlock +{StepSchema.Name}$",
            Examples: ["unlock M"]
        );

    public override ImmutableArray<OperationDefinition> Operations { get; } =
    [new(OperationKind.Unlock, Describe) { Before = EventKind.ReleasesLock }];

    public override Step? Read(StepText text) => text.Words is [var name] ? Step.Unlock(text.Lock(name)) : null;

    public override string Write(Step step) => $"unlock {step.Name}";

    public override string? Check(Step step, StepWalk walk)
    {
        if (!walk.Held.Remove(step.Name!, out int taken))
        {
            return $"unlock {step.Name} without its lock: {walk.List} does not hold {step.Name} here";
        }

        // A task that times out skips to the unlock, so what lies between must leave its other locks as they were.
        foreach (var (other, otherTaken) in walk.Held)
        {
            bool eitherIsTimed = walk.Steps[taken].IsTimed || walk.Steps[otherTaken].IsTimed;
            if (otherTaken > taken && eitherIsTimed)
            {
                return $"unlock {other} before {step.Name}: a lock with a timeout must nest with the others, "
                    + "since a timeout skips to its unlock";
            }
        }

        return null;
    }

    public override void Compile(in Step step, Performer performer, ScriptCompiler script)
    {
        short resource = script.IndexOf(step.Name!);
        script.Add(new(OperationKind.Unlock, performer.Actor, resource));
        PointTimeoutAtEnd(script.Operations, resource);
    }

    private static void PointTimeoutAtEnd(Span<Operation> operations, short resource)
    {
        int index = operations.Length - 1;
        while (operations[index].Kind != OperationKind.Lock || operations[index].Subject != resource)
        {
            index--;
        }

        if (operations[index].Amount > 0)
        {
            operations[index] = operations[index] with { Resume = operations.Length };
        }
    }

    private static string Describe(Operation operation, Script script) =>
        Step.Unlock(script.Names[operation.Subject]).ToString();
}
