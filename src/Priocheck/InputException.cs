namespace Priocheck;

/// <summary>A scenario, log, setting or name is wrong. The message says where, what, and how to mend it.</summary>
public sealed class InputException : Exception
{
    internal InputException(string message)
        : base(message) { }
}
