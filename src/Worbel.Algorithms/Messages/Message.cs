namespace Worbel.Algorithms.Messages;

/// <summary>What the user should know, as data. Each host calls the settings in it by its own names.</summary>
public sealed class Message(string code, MessageText text)
{
    private readonly MessagePart[] _parts = [.. text.Parts];

    /// <summary>What kind of message it is, such as <c>far-points</c>. A code outlasts changes of wording.</summary>
    public string Code => code;

    /// <summary>Its values, in order. Each is a string, a <see cref="Box"/> or another message.</summary>
    public IReadOnlyList<object> Values => [.. _parts.Select(part => part.Value).OfType<object>()];

    /// <summary>For each of the <see cref="Values"/>, the number that it prints; null where it is no number.</summary>
    public IReadOnlyList<double?> Numbers => [.. _parts.Where(IsValue).Select(part => part.Number)];

    /// <summary>The keys of the settings that would help.</summary>
    public IReadOnlyList<string> Settings => [.. Flattened.Select(part => part.Setting).OfType<string>().Distinct()];

    /// <summary>The values of settings that would each cure it, as a host could offer them on buttons.</summary>
    public IReadOnlyList<(string Setting, string Value)> Cures => [.. Flattened.Select((part, i) => (part, i))
        .Where(found => found.part.Cure is not null)
        .Select(found =>
            (found.part.Setting!, found.part.Cure is "" ? Printed(Flattened.Skip(found.i).First(IsValue)) : found.part.Cure!))];

    /// <summary>Its English, with <c>{0}</c> and so on for the values, and <c>{key}</c> for each setting.</summary>
    public string Template => string.Concat(_parts.Select((part, i) =>
        IsValue(part) ? $"{{{_parts.Take(i).Count(IsValue)}}}" : Worded(part, key => $"{{{key}}}")));

    private IEnumerable<MessagePart> Flattened => _parts.SelectMany(part => part.Value is Message inner ? inner.Flattened : [part]);

    /// <summary>The text, with each setting called by the name that the host has for its key.</summary>
    public string ToString(Func<string, string> nameOf) => string.Concat(Flattened.Select(part => Worded(part, nameOf)));

    /// <summary>The text, with the key of each setting in quotes.</summary>
    public override string ToString() => ToString(key => $"\"{key}\"");

    private static bool IsValue(MessagePart part) => part.Value is not null;

    private static string Printed(MessagePart part) => part.Value is Box box ? Wording.Edges(box) : $"{part.Value}";

    private static string Worded(MessagePart part, Func<string, string> nameOf) =>
        part.Setting is null ? part.Words ?? Printed(part) : nameOf(part.Setting) + (part.Cure is null ? "" : " " + part.Cure);
}
