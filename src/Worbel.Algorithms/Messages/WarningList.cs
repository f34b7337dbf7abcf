using System.Collections.ObjectModel;

namespace Worbel.Algorithms.Messages;

/// <summary>Warnings were released as lists of text. Each such list from Worbel also carries its messages.</summary>
public static class WarningList
{
    /// <summary>The text of each different message.</summary>
    public static IReadOnlyList<string> AsWarnings(this IEnumerable<Message> messages) =>
        new Texts([.. messages.DistinctBy(message => message.ToString())]);

    /// <summary>The messages behind a list of warnings. Those of a list from elsewhere have the code <c>text</c>.</summary>
    public static IReadOnlyList<Message> AsMessages(this IReadOnlyList<string> warnings) =>
        (warnings as Texts)?.Messages ?? [.. warnings.Select(warning => new Message("text", $"{warning}"))];

    private sealed class Texts(Message[] messages) : ReadOnlyCollection<string>(Array.ConvertAll(messages, message => message.ToString()))
    {
        public Message[] Messages => messages;
    }
}
