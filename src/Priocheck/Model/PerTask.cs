namespace Priocheck.Model;

/// <summary>
/// What a fault or a release rule records about each task. It has no room until <see cref="Clear"/> is called,
/// which belongs in <see cref="Rules.Started"/>.
/// </summary>
internal sealed class PerTask<T>
{
    private T[] records = [];

    public T this[TaskState task]
    {
        get => records[task.Index];
        set => records[task.Index] = value;
    }

    /// <summary>Gives each task of the kernel's scenario the default value.</summary>
    public void Clear(Kernel kernel)
    {
        int count = kernel.Tasks.Length;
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
