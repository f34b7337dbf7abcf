using ArcGIS.Core.CIM;
using ArcGIS.Core.Data;
using ArcGIS.Core.Data.Mapping;
using ArcGIS.Core.Geometry;

namespace Worbel.ArcProAddIn;

/// <summary>A word of an earlier run, read from its rectangle or its annotation on Pro's worker thread.</summary>
/// <param name="Number">Its number in the field <c>label</c>.</param>
/// <param name="Label">Where it now lies. One whose annotation was moved, turned or resized counts as locked.</param>
internal sealed record EarlierWord(double? Number, EarlierLabel Label)
{
    /// <summary>Reads a whole class, as a word that has just been moved is usually still selected.</summary>
    public static List<EarlierWord> Read(Table table, string name, SpatialReference system, CancellationToken cancellation)
    {
        using var cursor = table.Search(new QueryFilter { OutputSpatialReference = system });
        int category = cursor.Require("category", name), number = cursor.FindField("label"), locked = cursor.FindField("locked");
        int scale = cursor.FindField("scale"), exact = cursor.FindField("map_box"), layout = cursor.FindField("layout");
        int made = cursor.FindField(MadeLine.Field);
        if (table is AnnotationFeatureClass annotation && !CanRead(annotation, system))
        {
            throw new InputException($"{name} is in another coordinate system, or from release 1.0. Keep its rectangles instead.");
        }

        List<EarlierWord> words = [];
        foreach (var row in cursor.Each(cancellation))
        {
            var (ring, isEdited) = row is AnnotationFeature line ? Carried(line, MadeLine.Parse(Rows.Text(row.Value(made))), system)
                : (row.Shape() is { } shape ? [.. SideLayers.OutlineOf(shape).Coordinates.Select(at => new Vertex(at.X, at.Y))]
                : null, false);
            if (ring is null)
            {
                continue;
            }

            string word = Rows.Text(row.Value(category)) is { Length: > 0 } text ? text
                : throw new InputException($"A label of {name} has no category. Give it one, or delete it.");
            bool isLocked = YesOrNo.Read(Rows.Text(row.Value(locked)))
                ?? throw new InputException($"{name} has '{row.Value(locked)}' where yes or no is meant. Use 1 or 0.");
            var label = new EarlierLabel(word, default, isLocked || isEdited, row.Number(scale))
            {
                Layout = LayoutStyles.Named(Rows.Text(row.Value(layout))),
            };
            words.Insert(
                isEdited ? 0 : words.Count, new(row.Number(number), label.DrawnAs(ring, Rows.Text(row.Value(exact)), system.XYTolerance)));
        }

        // The lines of a word are features of their own, and one that was edited speaks for them all.
        return table is AnnotationFeatureClass
            ? [.. words.OrderByDescending(word => word.Label.IsLocked).DistinctBy(word => word.Number).OrderBy(word => word.Number)]
            : words;
    }

    /// <summary>Whether a class says how its words were made, in the units of this system.</summary>
    public static bool CanRead(AnnotationFeatureClass words, SpatialReference system)
    {
        using var definition = words.GetDefinition();
        return definition.FindField(MadeLine.Field) >= 0 && definition.GetSpatialReference().Name == system.Name;
    }

    // Text that the user added has no record, and is not a word of the map.
    private static (IReadOnlyList<Vertex>? Ring, bool IsEdited) Carried(AnnotationFeature line, MadeLine? made, SpatialReference system)
    {
        if (made is null || line.GetGraphic() is not CIMTextGraphic { Shape.IsEmpty: false, Symbol.Symbol: CIMTextSymbol symbol } graphic)
        {
            return (made?.Corners, false);
        }

        Vertex[] baseline = [.. SideLayers.OutlineOf(graphic.Shape).Coordinates.Select(at => new Vertex(at.X, at.Y))];
        return made.Edited(baseline[0], baseline[^1], symbol.Height, system.XYTolerance) is { } moved ? (moved, true)
            : (made.Corners, false);
    }
}
