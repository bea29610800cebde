namespace Priocheck;

/// <summary>This machine cannot run the target: a privilege or a tool is missing. The message gives the fix.</summary>
public sealed class CannotTestException : Exception
{
    internal CannotTestException(string message)
        : base(message) { }
}
