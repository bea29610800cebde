namespace Priocheck.Model;

/// <summary>
/// What a fault or a release rule records about each resource. It has no room until <see cref="Clear"/> is called,
/// which belongs in <see cref="Rules.Started"/>.
/// </summary>
internal sealed class PerResource<T>
{
    private T[] records = [];

    public T this[ResourceState resource]
    {
        get => records[resource.Index];
        set => records[resource.Index] = value;
    }

    /// <summary>Gives each resource of the kernel's scenario the default value.</summary>
    public void Clear(Kernel kernel)
    {
        int count = kernel.Resources.Length;
        if (records.Length < count)
        {
            records = new T[count];
        }
        else
        {
            records.AsSpan(0, count).Clear();
        }
    }
}
