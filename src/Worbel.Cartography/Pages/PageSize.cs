using System.Globalization;

namespace Worbel.Cartography;

/// <summary>A size of paper.</summary>
public sealed record PageSize
{
    /// <summary>The points in a millimetre.</summary>
    public const double PointsPerMillimetre = 72 / 25.4;

    internal const double GreatestSide = 5000;

    private const double LeastSide = 30;

    private static readonly (string Name, double Short, double Long)[] Named =
    [
        ("A0", 841, 1189), ("A1", 594, 841), ("A2", 420, 594), ("A3", 297, 420), ("A4", 210, 297), ("A5", 148, 210), ("A6", 105, 148),
        ("letter", 215.9, 279.4), ("legal", 215.9, 355.6), ("tabloid", 279.4, 431.8),
    ];

    private readonly string _text;

    private PageSize(string text, double width, double height, bool mayTurn) =>
        (_text, Width, Height, MayTurn) = (text, width, height, mayTurn);

    /// <summary>The width in millimetres.</summary>
    public double Width { get; }

    /// <summary>The height in millimetres.</summary>
    public double Height { get; }

    /// <summary>Whether width and height are swapped where that suits the data better.</summary>
    public bool MayTurn { get; }

    /// <summary>Reads a name such as <c>A3</c> or <c>letter-landscape</c>, or millimetres such as <c>180x120</c>.</summary>
    /// <exception cref="FormatException">The text is neither.</exception>
    public static PageSize Parse(string text)
    {
        string plain = text.Trim().ToLowerInvariant();
        string[] words = plain.Split([' ', '-', ',', ':'], StringSplitOptions.RemoveEmptyEntries);
        foreach (var (name, shortSide, longSide) in Named.Where(size =>
            size.Name.Equals(words.FirstOrDefault(), StringComparison.OrdinalIgnoreCase)))
        {
            switch (words[1..])
            {
                case []:
                    return new PageSize(name, shortSide, longSide, mayTurn: true);
                case ["portrait"]:
                    return new PageSize($"{name}-portrait", shortSide, longSide, mayTurn: false);
                case ["landscape"]:
                    return new PageSize($"{name}-landscape", longSide, shortSide, mayTurn: false);
            }
        }

        double[] sides = [.. plain.Replace("mm", "", StringComparison.Ordinal).Split('x', '×')
            .Select(side => double.TryParse(side, NumberStyles.Float, CultureInfo.InvariantCulture, out double length) ? length : 0)];
        return sides is [>= LeastSide and <= GreatestSide, >= LeastSide and <= GreatestSide]
            ? new PageSize(FormattableString.Invariant($"{sides[0]}x{sides[1]}"), sides[0], sides[1], mayTurn: false)
            : throw SettingType.Refusal(
                $"one of {string.Join(", ", Named.Select(size => size.Name))} (alone, or followed by -portrait or -landscape), "
                + $"or millimetres such as 180x120, from {LeastSide} to {GreatestSide}",
                text);
    }

    /// <summary>The text that <see cref="Parse"/> reads.</summary>
    public override string ToString() => _text;
}
