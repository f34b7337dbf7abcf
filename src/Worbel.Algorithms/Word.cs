using System.Globalization;

namespace Worbel.Algorithms;

/// <summary>A category's name and the ways in which it can be set.</summary>
public sealed class Word
{
    /// <summary>Creates a word from its shapes, such as one line and two. Earlier shapes are slightly preferred.</summary>
    /// <param name="name">Settles ties between categories, so that a layout does not depend on how they are numbered.</param>
    /// <param name="shapes">At least one shape.</param>
    public Word(string name, params IEnumerable<WordShape> shapes)
    {
        Name = name;
        Shapes = [.. shapes];
        if (Shapes.Count == 0 || Shapes.Contains(default))
        {
            throw new ArgumentException("A word needs at least one shape, and each needs a size.", nameof(shapes));
        }
    }

    /// <summary>The category's name.</summary>
    public string Name { get; }

    /// <summary>The ways in which the word can be set.</summary>
    public IReadOnlyList<WordShape> Shapes { get; }

    /// <summary>The same word in the usual font, which the territories are found for, so that no choice of font changes them.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public Word? InUsualFont { get; init; }

    /// <summary>A word as the paper models it: each character is a square.</summary>
    public static Word Monospace(string name) => new(name, new WordShape(Math.Max(1, new StringInfo(name).LengthInTextElements), 1));
}

/// <summary>The size of a word's text block, in ems.</summary>
public readonly record struct WordShape
{
    /// <summary>Creates a shape.</summary>
    /// <param name="width">The extent along the baseline.</param>
    /// <param name="height">The extent across it.</param>
    /// <param name="ratio">The width over height that the aspect rule goes by, where that is not the true one.</param>
    public WordShape(double width, double height, double? ratio = null)
    {
        (Width, Height, Ratio) = (width, height, ratio ?? width / height);
        if (!(Width > 0 && Height > 0 && Ratio > 0 && double.IsFinite(Width + Height + Ratio)))
        {
            throw new ArgumentException(FormattableString.Invariant($"A shape needs a positive size, not {width} by {height}."));
        }
    }

    /// <summary>The extent along the baseline.</summary>
    public double Width { get; }

    /// <summary>The extent across the baseline.</summary>
    public double Height { get; }

    /// <summary>The width over height that the aspect rule goes by.</summary>
    public double Ratio { get; }

    /// <summary>Between how many pairs of letters space may be added, as <see cref="Rules.MaxSpacing"/> allows.</summary>
    public int Gaps { get; init; }
}
