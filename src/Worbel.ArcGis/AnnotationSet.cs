using System.Globalization;
using NetTopologySuite.Geometries;

namespace Worbel.ArcGis;

/// <summary>One ArcGIS annotation class in map units, described so fully that a host writes it out without arithmetic.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record AnnotationSet
{
    // The length of ArcGIS's own field TextString, which holds the tags too.
    private const int LongestLine = 255;

    private AnnotationSet(MapSheet sheet) => (Labels, Frame) = (sheet.Labels, sheet.Page.Frame);

    /// <summary>The words that it describes, with their reference scale, visible range, font and halo.</summary>
    public LabelSet Labels { get; }

    /// <summary>The box that the labels stay in.</summary>
    public Box Frame { get; }

    /// <summary>What follows the output's name: nothing for the first scale, and <c>_50000</c> or the like for the others.</summary>
    public string NameSuffix { get; private init; } = "";

    /// <summary>The name of the font's style.</summary>
    public string FontStyle => StyleOf(Labels.IsBold);

    /// <summary>One feature for each line of each word, so that no line's place depends on the host's line spacing.</summary>
    public IReadOnlyList<AnnotationText> Texts { get; private init; } = [];

    /// <summary>One rectangle for each word.</summary>
    public IReadOnlyList<AnnotationRectangle> Rectangles { get; private init; } = [];

    /// <summary>One territory for each word that has any area; none for tiles.</summary>
    public IReadOnlyList<AnnotationTerritory> Territories { get; private init; } = [];

    /// <summary>The categories of the territories, in the order of their names, with their words and tints.</summary>
    public IReadOnlyList<MapCategory> Legend { get; private init; } = [];

    /// <summary>What follows the output's name for a scale after the first.</summary>
    public static string SuffixFor(double scale) => "_" + scale.ToString("0.######", CultureInfo.InvariantCulture).Replace('.', '_');

    /// <summary>What the user should know about the classes of this map.</summary>
    public static IReadOnlyList<Message> NotesOn(WordMap map) => map.Sheets[0].Labels.Period switch
    {
        null => [],
        { Start: null } => [new("series-in-one-class",
            $"All the maps of the series are in one class. To see one, give its layers a definition query on the field series.")],
        _ => [new("series-in-one-class",
            $"All the maps of the series are in one class. For the time slider, give its layers the time fields date_from and date_to.")],
    };

    /// <summary>The record of the words that are written, for the metadata of each class.</summary>
    public static string RecordOf(WordMap map) => MapRecord.Write(
        map.Sheets.Select(sheet => sheet.Labels with { Words = [.. sheet.Labels.Words.Where(word => word.FontSize > 0)] }), null);

    /// <summary>
    /// Describes one class for each scale, with all the periods of a series. Labels are numbered from 1 through all of them; one without
    /// size is left out.
    /// </summary>
    public static IReadOnlyList<AnnotationSet> Describe(WordMap map)
    {
        List<AnnotationSet> described = [];
        int label = 0;
        foreach (var sheets in map.Sheets.GroupBy(sheet => sheet.Page.Scale))
        {
            LabelSet[] sets = [.. sheets.Select(sheet => sheet.Labels)];
            List<AnnotationText> texts = [];
            List<AnnotationRectangle> rectangles = [];
            List<AnnotationTerritory> territories = [];
            var annotation = new AnnotationSet(sheets.First())
            {
                NameSuffix = described.Count == 0 ? "" : SuffixFor(sets[0].Scale),
                Texts = texts,
                Rectangles = rectangles,
                Territories = territories,
                Legend = [.. map.Categories
                    .IntersectBy(sets.SelectMany(set => set.WithTerritories).Select(word => word.Category), known => known.Name)
                    .OrderBy(category => category.Name, StringComparer.Ordinal)],
            };
            foreach (var (set, word) in sets.SelectMany(set => set.Words.Where(word => word.FontSize > 0).Select(word => (set, word))))
            {
                label++;

                // A geodatabase rounds coordinates, so map_box holds the exact edges, before any slant, for a later run.
                object?[] counted = [label, word.Category, word.Represented, word.Misrepresented];
                object?[] kept = [word.IsLocked ? 1 : 0, set.Scale, Wording.Edges(word.Box), set.Layout.Name()];
                var (family, isBold) = (word.Edit?.FontFamily ?? set.FontFamily, word.Edit?.IsBold ?? set.IsBold);
                object?[] style = [word.Text, word.FontSize, family, isBold ? 1 : 0, word.Colour.ToString()];
                object?[] asMade = [.. style, LabelRow.NamesIn(word.Edit), .. LetteringOf(word), .. MeaningOf(word, set)];
                rectangles.Add(new AnnotationRectangle(word.Rectangle, [.. counted, .. kept, .. style, .. asMade]));

                foreach (var line in word.Lines)
                {
                    // Only a word's first line carries its counts, so that a sum over the class is right, and its leader.
                    bool isFirst = ReferenceEquals(line, word.Lines[0]);
                    var baseline = word.BaselineOf(line, set.UnitsPerPoint);
                    object?[] values =
                        [.. isFirst ? counted : [label, word.Category, null, null], .. kept, MadeLine.Write(word, baseline), .. asMade];
                    texts.Add(new AnnotationText(
                        Storable(line.Text, family, isBold), MadeLine.VerticesOf(baseline), word.FontSize, word.Colour, family,
                        StyleOf(isBold), values)
                    {
                        LetterSpacing = LetterSpacingOf(line, baseline),
                        HasLigatures = word is { Spacing: 0, Bend: 0 },
                        Foot = isFirst ? word.Leader?.Foot : null,
                    });
                }

                territories.AddRange(TerritoryOf(word, label, set));
            }

            territories.AddRange(sets.SelectMany(set => set.Deleted.SelectMany(word => TerritoryOf(word, 0, set))));
            described.Add(annotation);
        }

        return described;
    }

    private static string StyleOf(bool isBold) => isBold ? "Bold" : "Regular";

    private static object?[] LetteringOf(PlacedWord word) => [word.Leader is null ? 0 : 1, word.Bend == 0 ? 0 : 1, word.Bend, word.Spacing];

    private static object?[] MeaningOf(PlacedWord word, LabelSet set) =>
    [
        word.Territory?.Lift,
        word.Territory?.Lift is { } lift ? Lift.InWords(lift) : null,
        set.Period?.Name,
        Period.DayOf(set.Period?.Start),
        Period.DayOf(set.Period?.End),
    ];

    // Esri's letter spacing is a percentage of each glyph's width. The space after the last letter is not seen.
    private static double LetterSpacingOf(TextLine line, Baseline baseline)
    {
        if (baseline.Spacing == 0)
        {
            return 0;
        }

        double advance = double.Hypot(line.EndX - line.StartX, line.EndY - line.StartY);
        int letters = new StringInfo(line.Text).LengthInTextElements;
        return Math.Round(100 * ((baseline.Length / advance) - 1) * letters / (letters - 1), 1) + 0.0;
    }

    private static string Storable(string line, string fontFamily, bool isBold)
    {
        string text = TaggedText.Literal(line, fontFamily, StyleOf(isBold));
        return text.Length <= LongestLine ? text : throw new InputException("line-too-long",
            $"Annotation holds {LongestLine} characters in a line, and {Wording.Quote(line)} needs {text.Length}. "
            + $"Give it a shorter text in a [category-table].");
    }

    private static AnnotationTerritory[] TerritoryOf(PlacedWord word, int label, LabelSet set)
    {
        if (word.Territory is not { Shape.Pieces: [_, ..] pieces } territory)
        {
            return [];
        }

        object?[] values =
        [
            label, word.Category, word.Represented, word.Misrepresented,
            territory.Points, territory.Share, territory.Weight, territory.RunnerUp, territory.RunnerUpShare,
            territory.Colour.ToString(), set.Scale, set.VisibleFrom, set.VisibleTo, .. MeaningOf(word, set),
        ];
        return [new(new MultiPolygon([.. pieces.Select(Polygons.Of)]), values)];
    }
}

/// <summary>One annotation feature, to be centred on its baseline.</summary>
/// <param name="Text">The text, escaped so that ArcGIS shows it literally.</param>
/// <param name="Baseline">The vertices of its baseline: two, unless it curves.</param>
/// <param name="Height">The em size in points at the reference scale.</param>
/// <param name="Colour">The colour of the text.</param>
/// <param name="FontFamily">The family of its font.</param>
/// <param name="FontStyle">The name of the font's style.</param>
/// <param name="Values">The values of <see cref="AnnotationField.OfTexts"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record AnnotationText(
    string Text, IReadOnlyList<Vertex> Baseline, double Height, Colour Colour, string FontFamily, string FontStyle,
    IReadOnlyList<object?> Values)
{
    /// <summary>The space after each glyph, in percent of its width.</summary>
    public double LetterSpacing { get; init; }

    /// <summary>Whether letters may join. They do not in a spaced or curved word.</summary>
    public bool HasLigatures { get; init; }

    /// <summary>Where its leader ends, in the territory; null if it has none.</summary>
    public Vertex? Foot { get; init; }
}

/// <summary>The rectangle of one word.</summary>
/// <param name="Rectangle">Where it lies.</param>
/// <param name="Values">The values of <see cref="AnnotationField.OfRectangles"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record AnnotationRectangle(TurnedBox Rectangle, IReadOnlyList<object?> Values);

/// <summary>The territory of one word.</summary>
/// <param name="Shape">Its polygons.</param>
/// <param name="Values">The values of <see cref="AnnotationField.OfTerritories"/>.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record AnnotationTerritory(MultiPolygon Shape, IReadOnlyList<object?> Values);
