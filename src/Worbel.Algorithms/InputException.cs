namespace Worbel.Algorithms;

/// <summary>The user's data or options cannot be used. The message names the cause and the cure, and is fit to show as it is.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception with plain text for the user.</summary>
    public InputException(string message, Exception? innerException = null)
        : this("text", $"{message}", innerException)
    {
    }

    /// <summary>Creates the exception with the code and text of a <see cref="Messages.Message"/>.</summary>
    public InputException(string code, MessageText text, Exception? innerException = null)
        : base(new Message(code, text).ToString(), innerException) => Refusal = new Message(code, text);

    /// <summary>The message as data, for a host to word in its own way.</summary>
    public Message Refusal { get; }
}
