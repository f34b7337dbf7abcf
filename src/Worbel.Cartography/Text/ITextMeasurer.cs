namespace Worbel.Cartography;

/// <summary>Measures text in the font that will draw it. It is called from one thread at a time.</summary>
public interface ITextMeasurer
{
    /// <summary>The font's family.</summary>
    string FontFamily { get; }

    /// <summary>Whether the font is bold.</summary>
    bool IsBold { get; }

    /// <summary>What the user should know about the text measured so far, such as characters that the font lacks.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <summary>The <see cref="Warnings"/> as data.</summary>
    IReadOnlyList<Message> Messages => Warnings.AsMessages();

    /// <summary>The extent of one line of text.</summary>
    TextExtent Measure(string line);

    /// <summary>The measurer for a word that the user has given a font of its own. By default it is measured in this one.</summary>
    /// <param name="family">Its family; null for this one's.</param>
    /// <param name="isBold">Whether it is bold.</param>
    ITextMeasurer InFont(string? family, bool isBold) => this;
}

/// <summary>The extent of a line of text in ems, from the left end of its baseline, with y pointing up.</summary>
/// <param name="Advance">The length of the baseline.</param>
/// <param name="Left">The left edge of the ink.</param>
/// <param name="Bottom">The lower edge of the ink; negative for descenders.</param>
/// <param name="Right">The right edge of the ink.</param>
/// <param name="Top">The upper edge of the ink.</param>
public readonly record struct TextExtent(double Advance, double Left, double Bottom, double Right, double Top);
