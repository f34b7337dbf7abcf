using System.Globalization;

namespace Worbel.Algorithms.Messages;

/// <summary>
/// The text of a <see cref="Message"/>, written as an interpolated string. Each hole is a value, formatted alike in every culture.
/// Outside the holes, <c>[key]</c> names a setting, <c>[key=value]</c> also offers that value as the cure, and <c>[key=]</c> offers the
/// next hole. So a user's text is never taken for either.
/// </summary>
[InterpolatedStringHandler]
public readonly struct MessageText(int literalLength, int formattedCount)
{
    internal List<MessagePart> Parts { get; } = new((2 * formattedCount) + Math.Sign(literalLength));

    /// <summary>The name of a setting whose key is not known until the program runs.</summary>
    public static MessageText Naming(string key) => new(0, 1) { Parts = { new MessagePart(Setting: key) } };

    /// <summary>Joins alternatives as "this, that or the other".</summary>
    public static MessageText Either(IReadOnlyList<MessageText> choices) =>
        choices.Count == 1 ? choices[0] : $"{choices.SkipLast(1).Aggregate((all, next) => $"{all}, {next}")} or {choices[^1]}";

    /// <summary>Adds wording, and the settings in it.</summary>
    public void AppendLiteral(string text) => Parts.AddRange(text.Split('[', ']').Select((piece, i) =>
        i % 2 == 0 ? new MessagePart(Words: piece)
        : piece.Split('=') is [var key, var cure] ? new MessagePart(Setting: key, Cure: cure)
        : new MessagePart(Setting: piece)));

    /// <summary>Adds a value. Other text is spliced in, and a box or a message stays what it is.</summary>
    public void AppendFormatted(object? value, string? format = null) => Parts.AddRange(value switch
    {
        MessageText text => text.Parts ?? [],
        Box or Message => [new MessagePart(Value: value)],
        _ => [new MessagePart(Value: Printed(value, format), Number: NumberIn(value))],
    });

    private static string Printed(object? value, string? format) =>
        (value as IFormattable)?.ToString(format, CultureInfo.InvariantCulture) ?? value?.ToString() ?? "";

    private static double? NumberIn(object? value) => value switch
    {
        Quantity quantity => quantity.Value,
        int or long or float or double => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        _ => null,
    };
}

/// <summary>Fixed words, a value, or a setting with perhaps a cure.</summary>
internal sealed record MessagePart(
    string? Words = null, object? Value = null, string? Setting = null, string? Cure = null, double? Number = null);
