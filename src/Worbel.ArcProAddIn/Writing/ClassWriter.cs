using System.Globalization;
using ArcGIS.Core.CIM;
using ArcGIS.Core.Data;
using ArcGIS.Core.Data.DDL;
using ArcGIS.Core.Data.Mapping;
using ArcGIS.Core.Geometry;

namespace Worbel.ArcProAddIn;

/// <summary>Creates and fills feature classes from annotation descriptions, on Pro's worker thread.</summary>
internal sealed class ClassWriter(Catalogue catalogue, SpatialReference system, CancellationToken cancellation)
{
    private ShapeDescription Polygons => new(GeometryType.Polygon, system);

    public void WriteAnnotation(ClassName name, AnnotationSet set)
    {
        var description = new AnnotationFeatureClassDescription(
            name.Spare, Describe(AnnotationField.OfTexts), Polygons, new CIMMaplexGeneralPlacementProperties(), [LabelClass(set)])
        {
            AliasName = name.Final,
            ReferenceScale = set.Labels.Scale,
            MapUnits = KnownUnit(),
            IsSymbolIDRequired = false,
        };
        catalogue.Change(schema => schema.Create(description));

        // Pro may number the label class and its symbol anew.
        using var words = catalogue.Geodatabase.OpenDataset<AnnotationFeatureClass>(name.Spare);
        using var definition = words.GetDefinition();
        var labelClass = definition.GetLabelClassCollection()[0];
        string symbolName = SymbolId(labelClass.TextSymbol.SymbolName, definition.GetSymbolCollection());
        foreach (var text in set.Texts)
        {
            cancellation.ThrowIfCancellationRequested();
            using var buffer = Buffer(words, AnnotationField.OfTexts, text.Values);
            using var feature = words.CreateRow(buffer);
            feature.SetAnnotationClassID(labelClass.ID);
            feature.SetStatus(AnnotationStatus.Placed);
            feature.SetGraphic(new CIMTextGraphic
            {
                Text = text.Text,
                Shape = PolylineBuilderEx.CreatePolyline(text.Baseline.Select(PointAt), system),
                Leaders = text.Foot is { } foot ? [new CIMLeaderPoint { Point = PointAt(foot) }] : null,
                Symbol = new CIMSymbolReference { SymbolName = symbolName, Symbol = Symbols.Text(set, text) },
            });
            feature.Store();
        }
    }

    // An outer ring runs clockwise in ArcGIS.
    public void WriteRectangles(ClassName name, IEnumerable<AnnotationRectangle> rectangles) => WritePolygons(
        name, AnnotationField.OfRectangles, rectangles.Select(rectangle => ((Geometry)PolygonBuilderEx.CreatePolygon(
            Enumerable.Reverse(rectangle.Rectangle.Corners()).Select(PointAt), system), rectangle.Values)));

    public void WriteTerritories(ClassName name, IEnumerable<AnnotationTerritory> territories) => WritePolygons(
        name, AnnotationField.OfTerritories, territories.Select(territory => (
            GeometryEngine.Instance.ImportFromWKB(WkbImportFlags.WkbImportNonTrusted, territory.Shape.AsBinary(), system),
            territory.Values)));

    private static CIMLabelClass LabelClass(AnnotationSet set) => new()
    {
        Name = "Words",
        ID = 0,
        ExpressionEngine = LabelExpressionEngine.Arcade,
        Expression = "$feature.category",
        Visibility = true,
        MinimumScale = set.Labels.VisibleTo,
        MaximumScale = set.Labels.VisibleFrom,
        TextSymbol = new CIMSymbolReference { SymbolName = "Words", Symbol = Symbols.Text(set) },
        StandardLabelPlacementProperties = new CIMStandardLabelPlacementProperties(),
        MaplexLabelPlacementProperties = new CIMMaplexLabelPlacementProperties(),
    };

    // A label class refers to its symbol by id or by name, and a feature by id.
    private static string SymbolId(string reference, IReadOnlyList<CIMSymbolIdentifier> symbols) =>
        symbols.FirstOrDefault(symbol => symbol.Name == reference)?.ID.ToString(CultureInfo.InvariantCulture) ?? reference;

    private static List<FieldDescription> Describe(IEnumerable<AnnotationField> fields) => [.. fields.Select(field => field.Type switch
    {
        TypeCode.String => FieldDescription.CreateStringField(field.Name, AnnotationField.TextLength),
        TypeCode.Int32 => new FieldDescription(field.Name, FieldType.Integer),
        _ => new FieldDescription(field.Name, FieldType.Double),
    })];

    private static RowBuffer Buffer(Table table, IReadOnlyList<AnnotationField> fields, IReadOnlyList<object?> values)
    {
        var buffer = table.CreateRowBuffer();
        foreach (var (field, value) in fields.Zip(values).Where(pair => pair.Second is not null))
        {
            buffer[field.Name] = value;
        }

        return buffer;
    }

    // Annotation knows only these lengths. The survey foot and its like differ from one of them by too little to show in a word's size.
    private LinearUnit KnownUnit()
    {
        LinearUnit[] known =
        [
            LinearUnit.Meters, LinearUnit.Feet, LinearUnit.Yards, LinearUnit.Kilometers, LinearUnit.Miles, LinearUnit.NauticalMiles,
            LinearUnit.Decimeters, LinearUnit.Centimeters, LinearUnit.Millimeters, LinearUnit.Inches, LinearUnit.Points,
        ];
        return Array.Find(known, unit => Math.Abs((unit.ConversionFactor / system.Unit.ConversionFactor) - 1) < 1e-4)
            ?? throw new InputException("unit-unknown",
                $"Annotation cannot be stored in the unit of {system.Name}. Give the map a coordinate system in metres or feet.");
    }

    private MapPoint PointAt(Vertex vertex) => MapPointBuilderEx.CreateMapPoint(vertex.X, vertex.Y, system);

    // ApplyEdits would throw in an edit session, and is not needed: a class that fails is deleted.
    private void WritePolygons(
        ClassName name, IReadOnlyList<AnnotationField> fields, IEnumerable<(Geometry Shape, IReadOnlyList<object?> Values)> rows)
    {
        catalogue.Change(
            schema => schema.Create(new FeatureClassDescription(name.Spare, Describe(fields), Polygons) { AliasName = name.Final }));
        using var polygons = catalogue.Geodatabase.OpenDataset<FeatureClass>(name.Spare);
        using var definition = polygons.GetDefinition();
        foreach (var (shape, values) in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            using var buffer = Buffer(polygons, fields, values);
            buffer[definition.GetShapeField()] = shape;
            polygons.CreateRow(buffer).Dispose();
        }
    }
}

/// <summary>The name that a class is written under, and the one that it takes when all are complete.</summary>
internal sealed record ClassName(string Spare, string Final);
