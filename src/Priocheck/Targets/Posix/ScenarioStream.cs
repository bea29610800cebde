using System.Buffers;
using System.Runtime.InteropServices;
using System.Text;
using Priocheck.Scenarios;

namespace Priocheck.Targets.Posix;

/// <summary>
/// Scenarios as pc_stream.c reads them: the structures of pc_scenario.h, in this machine's byte order.
/// </summary>
internal sealed class ScenarioStream
{
    private readonly ArrayBufferWriter<byte> bytes = new();

    public int Length => bytes.WrittenCount;

    public void Add(Scenario scenario, bool onWallClock)
    {
        var script = scenario.Script;
        int text = scenario.Name.Length + 1 + script.Names.Sum(name => name.Length + 1);
        Put<int>([
            (int)script.Hash,
            script.MostTime,
            onWallClock ? 1 : 0,
            script.Priorities.Length,
            script.Clients.Length,
            script.Resources.Length,
            script.Operations.Length,
            text,
        ]);
        Put(scenario.Name);
        foreach (string name in script.Names)
        {
            Put(name);
        }

        foreach (var client in script.Clients)
        {
            Put<ushort>([(ushort)client.Level, (ushort)client.First, (ushort)client.End, 0]);
            Put<int>([client.Start]);
        }

        foreach (var resource in script.Resources)
        {
            Put<ushort>([(ushort)resource.Ceiling]);
        }

        foreach (var step in script.Operations)
        {
            Put<byte>([(byte)step.Kind, 0]);
            Put<short>([step.Actor, step.Subject, (short)step.Resume]);
            Put<int>([step.Amount]);
        }
    }

    /// <summary>Ends the batch with a head that has no clients, and sends it.</summary>
    public void SendTo(Stream input)
    {
        Put<int>([0, 0, 0, 0, 0, 0, 0, 0]);
        try
        {
            input.Write(bytes.WrittenSpan);
            input.Flush();
        }
        catch (IOException)
        {
            // The harness has died, which reading its output will show.
        }

        bytes.ResetWrittenCount();
    }

    private void Put(string name)
    {
        Encoding.ASCII.GetBytes(name, bytes);
        Put<byte>([0]);
    }

    private void Put<T>(ReadOnlySpan<T> values)
        where T : unmanaged => bytes.Write(MemoryMarshal.AsBytes(values));
}
