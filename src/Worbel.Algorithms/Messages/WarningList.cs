namespace Worbel.Algorithms.Messages;

/// <summary>Serves the members that were released with warnings as text. Each has a twin that gives the messages themselves.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class WarningList
{
    private static readonly ConditionalWeakTable<string, Message> Sources = [];

    /// <summary>The text of each different message.</summary>
    public static IReadOnlyList<string> AsWarnings(this IEnumerable<Message> messages) => [.. messages.Select(TextOf).Distinct()];

    /// <summary>The messages that these warnings were made from. Text from elsewhere gets the code <c>text</c>.</summary>
    public static IReadOnlyList<Message> AsMessages(this IReadOnlyList<string> warnings) =>
        [.. warnings.Select(warning => Sources.TryGetValue(warning, out var message) ? message : new Message("text", $"{warning}"))];

    /// <summary>The messages without those that say the same as an earlier one.</summary>
    public static IReadOnlyList<Message> EachOnce(this IEnumerable<Message> messages) =>
        [.. messages.DistinctBy(message => message.ToString())];

    private static string TextOf(Message message)
    {
        string text = message.ToString();
        Sources.AddOrUpdate(text, message);
        return text;
    }
}
