namespace Worbel.Algorithms;

/// <summary>The user's data or options cannot be used. The message names the cause and the cure, and is fit to show as it is.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception with a message for the user.</summary>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
