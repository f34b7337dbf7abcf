namespace Worbel.Cartography;

/// <summary>
/// Compares an earlier output with how it was made, to find the words that the user has changed, moved, added or deleted.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class EarlierLabels
{
    // A word has been moved if a corner has shifted by this share of its height. Saving it with few digits shifts it by less.
    private const double LeastMove = 1 / 30.0;

    /// <summary>The labels to keep. Each that the user has touched is locked.</summary>
    /// <param name="rows">The features of the whole layer.</param>
    /// <param name="record">The record that was stored with them, if there is one.</param>
    /// <param name="rounding">By how much storing may have moved a level rectangle; null after a change of coordinate system.</param>
    /// <param name="fromRecord">Carries corners from the record's coordinate system onto the map; null where the two are the same.</param>
    /// <exception cref="InputException">A value makes no sense.</exception>
    public static List<EarlierLabel> Read(
        IReadOnlyList<LabelRow> rows, MapRecord? record, double? rounding, Func<Vertex[], Vertex[]>? fromRecord = null)
    {
        var made = (record?.Words ?? []).Where(word => !word.IsDeleted).ToLookup(KeyOf);

        // Another program may have replaced the layer, and left the record of an earlier one.
        bool isOfRecord = made.Count == 0 || rows.Any(row => made.Contains(row.Key)) || rows.All(row => row.IsAdded);
        record = rows.Count > 0 && isOfRecord ? record : null;
        var layout = LayoutOf(rows, record);
        List<Word> words = [.. rows.Select(row => new Word(row, row.Read(layout).DrawnAs(row.Ring, row.MapBox, rounding)))];

        // Without a record, a word that lies where it was made shows that the system is the same.
        bool isInPlace = words.Exists(word => EarlierLabel.Parse(word.Row.MapBox) == word.Label.Box);
        fromRecord = isInPlace ? null : fromRecord;
        List<EarlierLabel> labels = [];
        foreach (var (row, label) in words)
        {
            var entry = made[row.Key].FirstOrDefault();
            var asMade = record is not null || isInPlace ? AsMade(row, label, entry) : null;
            bool isRenamed = entry is not null && !made[row.Key].Any(same => IsOfCategory(same, label.Category));
            if (asMade is not null && fromRecord is not null)
            {
                // Another system bends a large rectangle, so only its corners can show that it lies where it was made.
                asMade = HasCorners(row.Ring, fromRecord(asMade.Rectangle.Corners()), label.Box) ? label : Carried(asMade, fromRecord);
            }

            labels.Add(Compared(row, label, asMade, isRenamed));
        }

        var present = words.ToLookup(word => word.Row.Key, word => word.Label.Category);
        var deleted = (record?.Words ?? []).Where(entry =>
            entry.IsDeleted || !present[KeyOf(entry)].Any(category => IsOfCategory(entry, category)));
        var added = words.Where(word => word.Row.IsAdded).Select(word => word.Label).ToList();
        labels.AddRange(deleted.Select(entry => Carried(entry, fromRecord) with { IsDeleted = true, IsLocked = true })
            .Where(entry => !added.Exists(label => IsOfCategory(entry, label.Category) && label.IsIn(entry.Series) && label.Meets(entry))));
        return labels;
    }

    /// <summary>The labels of features in degrees. Nothing there lies where it was made, so no word can be told to have moved.</summary>
    /// <exception cref="InputException">A value makes no sense.</exception>
    public static List<EarlierLabel> InDegrees(IReadOnlyList<LabelRow> rows, MapRecord? record)
    {
        var layout = LayoutOf(rows, record);
        return Read(rows, null, null).ConvertAll(label => label with { Layout = layout });
    }

    private static (string Box, string Series) KeyOf(EarlierLabel entry) => (Wording.Edges(entry.Box), Wording.Clean(entry.Series ?? ""));

    private static LayoutStyle LayoutOf(IReadOnlyList<LabelRow> rows, MapRecord? record) =>
        rows.Select(row => row.Layout).FirstOrDefault(known => known is not null)
        ?? (record?.Words is [var first, ..] ? first.Layout : LayoutStyle.Tiles);

    private static bool HasCorners(IReadOnlyList<Vertex> ring, Vertex[] corners, Box box) => Array.TrueForAll(corners, corner =>
        ring.Any(vertex => double.Hypot(vertex.X - corner.X, vertex.Y - corner.Y) <= LeastMove * Short(box)));

    private static double Short(Box box) => Math.Min(box.Width, box.Height);

    private static double Long(Box box) => Math.Max(box.Width, box.Height);

    private static bool IsOfCategory(EarlierLabel entry, string category) => Wording.Clean(entry.Category) == Wording.Clean(category);

    private static EarlierLabel? AsMade(LabelRow row, EarlierLabel label, EarlierLabel? entry) =>
        EarlierLabel.Parse(row.MapBox) is { } box ? label with { Box = box, Slant = entry?.Slant ?? row.Angle % 90 ?? label.Slant } : null;

    private static EarlierLabel Carried(EarlierLabel label, Func<Vertex[], Vertex[]>? fromRecord) =>
        fromRecord is null ? label : label.DrawnAs(fromRecord(label.Rectangle.Corners()), "", null);

    private static EarlierLabel Compared(LabelRow row, EarlierLabel label, EarlierLabel? asMade, bool isRenamed)
    {
        var (drawn, made) = (label.Box, (asMade ?? label).Box);
        bool isMoved = asMade is not null && EarlierLabel.Shift(label.Rectangle, asMade.Rectangle) > LeastMove * Short(made);
        var edit = label.Edit;
        if (isMoved && edit?.FontSize is { } size && Math.Min(Short(drawn), Short(made)) > 0)
        {
            // A word grows and shrinks with its rectangle. A turn is stored in whole degrees, which changes the sides a little.
            double zoom = Math.Min(Short(drawn) / Short(made), Long(drawn) / Long(made));
            edit = edit with { FontSize = Math.Abs(zoom - 1) < LeastMove / 2 ? size : size * zoom };
        }

        bool isAsTall = (drawn.Height > drawn.Width) == (made.Height > made.Width);
        return label with
        {
            Bend = BendOf(label, made, row.Angle),
            Edit = edit,
            IsLocked = label.IsLocked || edit is not null || isMoved || isRenamed || row.IsAdded,
            IsUpright = asMade is not null && isAsTall && row.Angle is { } angle ? angle == 90 && label.Slant == 0 : null,
        };
    }

    /// <summary>The bend with which a word keeps its curve in its rectangle, which the user may have turned or stretched.</summary>
    private static int BendOf(EarlierLabel label, Box made, int? madeAngle)
    {
        if (label.Bend == 0)
        {
            return 0;
        }

        // A longer or flatter rectangle leaves a thinner band, so the curve flattens until the word has the room that it had.
        static double HeightIn(Box box, int bend) => new Band(Box.Around(0, 0, Long(box), Short(box)), 0, bend).Height;
        double zoom = Math.Min(Short(label.Box) / Short(made), Long(label.Box) / Long(made));
        double wanted = (1 - LeastMove) * zoom * HeightIn(made, label.Bend);
        int bend = wanted > 0 ? label.Bend : 0;
        while (bend != 0 && HeightIn(label.Box, bend) < wanted)
        {
            bend -= Math.Sign(bend);
        }

        // A word that is turned past the upright reads the other way, so its arch becomes a bowl.
        int angle = label.Slant == 0 && label.Box.Height > label.Box.Width ? 90 : label.Slant;
        return Math.Abs(angle - (madeAngle ?? angle)) > 90 ? -bend : bend;
    }

    private sealed record Word(LabelRow Row, EarlierLabel Label);
}
