using System.Globalization;
using ArcGIS.Core.CIM;
using ArcGIS.Core.Data;
using ArcGIS.Core.Geometry;
using Worbel.EsriDouble;

namespace Worbel.ArcProAddIn.Tests;

/// <summary>Moves a test's data into and out of the SDK's double.</summary>
internal static class StoredData
{
    public static SpatialReference? System(string? wkt) => wkt is null ? null : SpatialReferenceBuilder.CreateSpatialReference(wkt);

    public static Stored Store(Data data, string path)
    {
        var stored = new Stored
        {
            Path = new Uri(path),
            System = System(data.System),
            ShapeType = data.Rows.FirstOrDefault()?.Shape?[..4] switch
            {
                "POIN" => esriGeometryType.esriGeometryPoint,
                "MULT" => esriGeometryType.esriGeometryMultipoint,
                "LINE" => esriGeometryType.esriGeometryPolyline,
                _ => esriGeometryType.esriGeometryPolygon,
            },
            Alias = data.Alias,
            Metadata = data.Metadata ?? "",
            Fields = [.. data.Fields.Select(ToField)],
            SubtypeField = data.SubtypeField,
            Subtypes = [.. data.Subtypes.Select(subtype => new Subtype { Value = (subtype.Key, subtype.Value) })],
        };
        stored.Rows.AddRange(data.Rows.Select(row =>
            new StoredRow(row.Values, Geometry.Of(row.Shape is null ? null : row.Figure(), stored.System))));
        return stored;
    }

    public static CIMRenderer Renderer(Data data) => data.ColouredBy is null ? new CIMSimpleRenderer() : new CIMUniqueValueRenderer
    {
        Fields = [data.ColouredBy],
        UseDefaultSymbol = data.DrawsOthers,
        Groups = [new CIMUniqueValueGroup { Classes = [.. data.Colours.Select(entry => ToClass(data, entry.Key, entry.Value))] }],
    };

    public static CIMTextGraphic Graphic(Item line, SpatialReference system)
    {
        double[] rgb = Array.ConvertAll(line.Symbol!["Symbol"].Split(','), part => double.Parse(part, CultureInfo.InvariantCulture));
        var symbol = new CIMTextSymbol
        {
            Height = line.Height,
            FontFamilyName = line.Symbol["FontFamilyName"],
            FontStyleName = line.Symbol["FontStyleName"],
            Symbol = new() { SymbolLayers = [new CIMSolidFill { Enable = true, Color = CIMColor.CreateRGBColor(rgb[0], rgb[1], rgb[2]) }] },
        };
        return new() { Text = line.Text, Shape = Geometry.Of(line.Figure(), system), Symbol = new() { Symbol = symbol } };
    }

    public static Data Read(Stored stored) => new(
        stored.System.Wkt,
        [.. stored.Fields.Select(field =>
            new Column(field.Name, field.Type switch { FieldType.String => "text", FieldType.Integer => "long", _ => "double" }))],
        [.. stored.Rows.Select(row => row.Graphic?.Symbol.Symbol is not CIMTextSymbol symbol
            ? new Item(row.Shape?.Plane.AsText(), row.Values)
            : new Item(row.Graphic.Shape.Plane.AsText(), row.Values)
            {
                Text = row.Graphic.Text,
                Height = symbol.Height,
                Foot = (row.Graphic.Leaders?.Single() as CIMLeaderPoint)?.Point.Plane.AsText(),
                Symbol = typeof(CIMTextSymbol).GetProperties().Where(member => member.Name != nameof(symbol.Height))
                    .ToDictionary(member => member.Name, member => Text(member.GetValue(symbol))),
            })])
    {
        Alias = stored.Alias,
        Metadata = stored.Metadata,
        Scales = stored.Annotation is { Labels: [var labels] } made
            ? [made.ReferenceScale, labels.MaximumScale, labels.MinimumScale] : null,
    };

    private static Field ToField(Column column) => new()
    {
        Name = column.Name,
        Type = column.Type switch
        {
            "text" => FieldType.String,
            "long" => FieldType.Integer,
            "date" => FieldType.Date,
            _ => FieldType.Double,
        },

        // The codes are shorts, as in a domain that is narrower than its field.
        Codes = subtype => (subtype is null ? column.Codes : column.SubtypeCodes.GetValueOrDefault(subtype.Value)) is { } codes
            ? new SortedList<object, string>(codes.ToDictionary(code => (object)(short)code.Key, code => code.Value))
            : null,
    };

    private static CIMUniqueValueClass ToClass(Data data, string value, int[] rgb) => new()
    {
        Label = data.Legend.GetValueOrDefault(value, value),
        Visible = !data.Unticked.Contains(value),
        Values = [new CIMUniqueValue { FieldValues = [value] }],
        Symbol = new CIMSymbolReference
        {
            Symbol = new CIMPolygonSymbol { SymbolLayers = [new CIMSolidFill { Color = CIMColor.CreateRGBColor(rgb[0], rgb[1], rgb[2]) }] },
        },
    };

    private static string Text(object? value) => value switch
    {
        CIMPolygonSymbol { SymbolLayers: [CIMSolidFill { Color: CIMRGBColor rgb } fill] } =>
            fill.Enable ? $"{rgb.R},{rgb.G},{rgb.B}" : "invisible",
        CIMSimpleLineCallout { AutoSnap: true, LineSymbol.SymbolLayers: [CIMSolidStroke { Color: CIMRGBColor rgb } stroke] } =>
            stroke.Enable ? $"{rgb.R},{rgb.G},{rgb.B}" : "invisible",
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };
}
