namespace Worbel.Cartography;

/// <summary>What the user has set for one word. Whatever is null follows the settings.</summary>
public sealed record WordEdit
{
    /// <summary>The text, with a line feed between lines. Unless its size is set too, it shrinks to fit, down to the least size.</summary>
    public string? Text { get; init; }

    /// <summary>The em size in points. The rectangle grows to hold the word.</summary>
    public double? FontSize { get; init; }

    /// <summary>The family of its font.</summary>
    public string? FontFamily { get; init; }

    /// <summary>Whether it is bold.</summary>
    public bool? IsBold { get; init; }

    /// <summary>The colour of its letters. The tint of its territory stays that of its category.</summary>
    public Colour? Colour { get; init; }

    internal bool ChangesType => Text is not null || FontSize is not null || FontFamily is not null || IsBold is not null;
}
