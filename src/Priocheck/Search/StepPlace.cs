using Priocheck.Scenarios;

namespace Priocheck.Search;

/// <summary>One step of one client, and the clients as they are once it is edited.</summary>
internal readonly record struct StepPlace(ImmutableArray<Client> Clients, int Client, int At)
{
    public Step Step => Steps[At];

    public bool CanBeShortened => IsDuration || Step is { IsTimed: true, Amount: > 1 };

    public bool ContinuesPrevious => IsDuration && At > 0 && Steps[At - 1].Kind == Step.Kind;

    private ImmutableArray<Step> Steps => Clients[Client].Steps;

    private bool IsDuration => Step.Kind is StepKind.Run or StepKind.Suspend;

    /// <summary>Without the step, and for a lock without its unlock.</summary>
    public ImmutableArray<Client> Dropped()
    {
        bool isLock = Step.Kind == StepKind.Lock;
        var steps = isLock ? Steps.RemoveAt(Steps.IndexOf(Step.Unlock(Step.Name!), At)) : Steps;
        return With(steps.RemoveAt(At));
    }

    public ImmutableArray<Client> WithAmount(int amount) => With(Steps.SetItem(At, Step with { Amount = amount }));

    public ImmutableArray<Client> Shortened() => Step.Amount > 1 ? WithAmount(Step.Amount - 1) : Dropped();

    public ImmutableArray<Client> JoinedToPrevious()
    {
        var joined = Step with { Amount = Step.Amount + Steps[At - 1].Amount };
        return With(Steps.SetItem(At, joined).RemoveAt(At - 1));
    }

    private ImmutableArray<Client> With(ImmutableArray<Step> steps) =>
        Clients.SetItem(Client, Clients[Client] with { Steps = steps });
}
