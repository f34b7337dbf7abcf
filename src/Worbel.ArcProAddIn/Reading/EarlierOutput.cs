using System.Globalization;
using ArcGIS.Core.CIM;
using ArcGIS.Core.Data;
using ArcGIS.Core.Data.Mapping;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping;
using Outline = NetTopologySuite.Geometries.Geometry;

namespace Worbel.ArcProAddIn;

/// <summary>The classes of an earlier run, copied out of Pro on its worker thread. The library finds the edits in them.</summary>
/// <param name="Classes">The annotation of each scale, or the rectangles.</param>
/// <param name="System">The system that they were copied in; null where there are none.</param>
internal sealed record EarlierOutput(IReadOnlyList<EarlierClass> Classes, SpatialReference? System)
{
    /// <summary>Reads a layer's whole class, as a word that has just been moved is usually still selected.</summary>
    /// <param name="layer">The annotation or the rectangles.</param>
    /// <param name="system">The system to read it in; null for its own.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static EarlierOutput Of(BasicFeatureLayer layer, SpatialReference? system, CancellationToken cancellation)
    {
        using var table = layer is AnnotationLayer words ? words.GetFeatureClass() : layer.GetTable();
        var own = layer.GetSpatialReference();
        system ??= own;
        if (table is AnnotationFeatureClass annotation && (!SaysHowItWasMade(annotation) || own.Name != system.Name))
        {
            throw new InputException("annotation-unreadable",
                $"{layer.Name} is in another coordinate system, or from release 1.0. Keep its rectangles instead.");
        }

        string? record = own.Name == system.Name && OutputLayers.PathOf(layer) is { } path ? Lineage.Of(path)?.Record : null;
        return new EarlierOutput([Copy(table, layer.Name, record, Projector.For(layer, system), cancellation)], system);
    }

    /// <summary>Reads the annotation that an output would replace, in its own system.</summary>
    public static EarlierOutput Of(Output output, CancellationToken cancellation)
    {
        using var catalogue = new Catalogue(output.Geodatabase);
        List<EarlierClass> classes = [];
        SpatialReference? system = null;
        var scales = catalogue.Find(output.Name) is null ? null : Lineage.Of(output.PathOf(output.Name))?.Settings.Scale;
        foreach (string name in (scales ?? []).Skip(1).Select(scale => output.Name + AnnotationSet.SuffixFor(scale)).Prepend(output.Name))
        {
            using var table = catalogue.Open(name);
            if (table is AnnotationFeatureClass annotation && SaysHowItWasMade(annotation))
            {
                using var definition = annotation.GetDefinition();
                system = definition.GetSpatialReference();
                classes.Add(Copy(table, name, Lineage.Of(output.PathOf(name))?.Record, new Projector(system), cancellation));
            }
        }

        return new EarlierOutput(classes, system);
    }

    /// <summary>The input for laying out again only the words that are selected in the map, each within its territory.</summary>
    public MapInput ForSelection(MapInput input, Output output, Map map, CancellationToken cancellation)
    {
        HashSet<string> numbers = [];
        foreach (var layer in output.LayersIn(map).Where(layer => layer.SelectionCount > 0 && System is not null))
        {
            using var cursor = Rows.Of(layer, System!);
            int number = cursor.Require("label", layer.Name);
            numbers.UnionWith(cursor.Each(cancellation).Select(row => Rows.Text(row.Value(number))));
        }

        var selected = EarlierClass.LabelsIn([.. Classes.Select(known => known with
        {
            Record = null,
            Features = [.. known.Features.Where(feature => numbers.Contains(feature.Cells.GetValueOrDefault("label", "")))],
        })]);
        if (selected.Count == 0 || input.Keep.Count == 0)
        {
            throw new InputException("nothing-selected",
                $"No word of {output.Name} is selected. Select some of its words or territories in the map.");
        }

        var rectangles = selected.Select(label => Polygons.Of(new TurnedBox(label.Box, label.Slant)));
        return input with
        {
            Keep = [.. input.Keep.Select(label =>
                selected.Exists(other => other.Box == label.Box) ? label with { IsLocked = false } : label)],
            Redo = [.. rectangles, .. Territories(output, numbers, cancellation)],
        };
    }

    private static bool SaysHowItWasMade(AnnotationFeatureClass words)
    {
        using var definition = words.GetDefinition();
        return definition.FindField("made_as") >= 0;
    }

    private static EarlierClass Copy(Table table, string name, string? record, Projector projector, CancellationToken cancellation)
    {
        using var cursor = table.Search(new QueryFilter { OutputSpatialReference = projector.ReadIn });
        cursor.Require("category", name);
        var known = table is AnnotationFeatureClass ? AnnotationField.OfTexts.Select(field => field.Name) : LabelRow.Fields;
        var columns = known.Where(field => cursor.FindField(field) >= 0).ToDictionary(field => field, cursor.FindField);
        double tolerance = projector.System.XYTolerance;
        return new EarlierClass(name, record, tolerance, [.. cursor.Each(cancellation).Select(row => new EarlierFeature(
            row.GetObjectID(),
            columns.ToDictionary(
                column => column.Key, column => Convert.ToString(row.Value(column.Value), CultureInfo.InvariantCulture) ?? ""),
            NumbersOf(projector.ShapeOf(row)),
            GraphicOf(row)))]);
    }

    private static EarlierGraphic? GraphicOf(Row row) =>
        (row as AnnotationFeature)?.GetGraphic() is CIMTextGraphic { Symbol.Symbol: CIMTextSymbol symbol } graphic
            ? new EarlierGraphic(
                graphic.Text ?? "",
                graphic.Shape is MapPoint or Polyline { HasCurves: false } ? NumbersOf(graphic.Shape) : [],
                symbol.Height,
                symbol.FontFamilyName ?? "",
                symbol.FontStyleName ?? "",
                Symbology.ColourOf(symbol.Symbol)?.ToString())
            : null;

    private static double[] NumbersOf(Geometry? shape) =>
        shape is (MapPoint or Multipart) and { IsEmpty: false }
            ? [.. SideLayers.OutlineOf(shape).Coordinates.SelectMany(at => new[] { at.X, at.Y })]
            : [];

    private List<Outline> Territories(Output output, HashSet<string> numbers, CancellationToken cancellation)
    {
        using var catalogue = new Catalogue(output.Geodatabase);
        using var table = catalogue.Open(output.TerritoriesName);
        using var cursor = table?.Search(new QueryFilter { OutputSpatialReference = System });
        return cursor is null ? [] : [.. cursor.Each(cancellation)
            .Where(row => numbers.Contains(Rows.Text(row.Value(cursor.FindField("label")))))
            .Select(Rows.Shape).OfType<Multipart>().Select(SideLayers.OutlineOf)];
    }
}
