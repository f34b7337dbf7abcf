using System.Globalization;

namespace Worbel.ArcGis;

/// <summary>One ArcGIS annotation class in map units, described so fully that a host writes it out without arithmetic.</summary>
public sealed record AnnotationSet
{
    private AnnotationSet(MapSheet sheet) => (Labels, Frame) = (sheet.Labels, sheet.Page.Frame);

    /// <summary>The words that it describes, with their reference scale, visible range, font and halo.</summary>
    public LabelSet Labels { get; }

    /// <summary>The box that the labels stay in.</summary>
    public Box Frame { get; }

    /// <summary>What follows the output's name: nothing for the first scale, and <c>_50000</c> or the like for the others.</summary>
    public string NameSuffix { get; private init; } = "";

    /// <summary>The name of the font's style.</summary>
    public string FontStyle => Labels.IsBold ? "Bold" : "Regular";

    /// <summary>One feature for each line of each word, so that no line's place depends on the host's line spacing.</summary>
    public IReadOnlyList<AnnotationText> Texts { get; private init; } = [];

    /// <summary>One rectangle for each word.</summary>
    public IReadOnlyList<AnnotationRectangle> Rectangles { get; private init; } = [];

    /// <summary>Describes one class for each scale. Labels are numbered from 1 through all of them; one without size is left out.</summary>
    public static IReadOnlyList<AnnotationSet> Describe(WordMap map)
    {
        List<AnnotationSet> described = [];
        int label = 0;
        foreach (var sheet in map.Sheets)
        {
            var set = sheet.Labels;
            string scale = set.Scale.ToString("0.######", CultureInfo.InvariantCulture);
            List<AnnotationText> texts = [];
            List<AnnotationRectangle> rectangles = [];
            var annotation = new AnnotationSet(sheet)
            {
                NameSuffix = described.Count == 0 ? "" : "_" + scale.Replace('.', '_'),
                Texts = texts,
                Rectangles = rectangles,
            };
            foreach (var word in set.Words.Where(word => word.FontSize > 0))
            {
                label++;

                // Only a word's first line carries its counts, so that a sum over the class is right.
                texts.AddRange(word.Lines.Select((line, i) => new AnnotationText(
                    line with { Text = TaggedText.Literal(line.Text, set.FontFamily, annotation.FontStyle) },
                    word.FontSize,
                    word.Colour,
                    [label, word.Category, i == 0 ? word.Represented : null, i == 0 ? word.Misrepresented : null])));

                // A geodatabase rounds coordinates, so map_box holds the exact edges, before any slant, for a later run.
                string edges = Wording.Edges(word.Box);
                object?[] values = [label, word.Category, word.Represented, word.Misrepresented, word.IsLocked ? 1 : 0, set.Scale, edges];
                rectangles.Add(new AnnotationRectangle(word.Rectangle, [.. values, set.Layout.Name()]));
            }

            described.Add(annotation);
        }

        return described;
    }
}

/// <summary>One annotation feature, to be centred on its baseline.</summary>
/// <param name="Line">The baseline, and the text escaped so that ArcGIS shows it literally.</param>
/// <param name="Height">The em size in points at the reference scale.</param>
/// <param name="Colour">The colour of the text.</param>
/// <param name="Values">The values of <see cref="AnnotationField.OfTexts"/>.</param>
public sealed record AnnotationText(TextLine Line, double Height, Colour Colour, IReadOnlyList<object?> Values);

/// <summary>The rectangle of one word.</summary>
/// <param name="Rectangle">Where it lies.</param>
/// <param name="Values">The values of <see cref="AnnotationField.OfRectangles"/>.</param>
public sealed record AnnotationRectangle(TurnedBox Rectangle, IReadOnlyList<object?> Values);
