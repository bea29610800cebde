namespace Priocheck.Tests.Support;

/// <summary>Keeps every processor busy with ordinary work until it is disposed.</summary>
internal sealed class BusyProcessors : IDisposable
{
    private readonly Thread[] threads;
    private volatile bool isOver;

    public BusyProcessors()
    {
        threads =
        [
            .. Enumerable.Range(0, Environment.ProcessorCount).Select(_ => new Thread(Spin) { IsBackground = true }),
        ];
        Array.ForEach(threads, thread => thread.Start());
    }

    public void Dispose()
    {
        isOver = true;
        Array.ForEach(threads, thread => thread.Join());
    }

    private void Spin()
    {
        while (!isOver)
        {
            Thread.SpinWait(1000);
        }
    }
}
