namespace Priocheck.Model;

/// <summary>A server or lock during one simulation.</summary>
internal sealed class ResourceState(int index)
{
    public int Index { get; } = index;

    public int Ceiling { get; private set; }

    public bool IsServer { get; private set; }

    public TaskState? Holder { get; set; }

    public void Reset(Scenarios.Resource resource)
    {
        Ceiling = resource.Ceiling;
        IsServer = resource.IsServer;
        Holder = null;
    }
}
