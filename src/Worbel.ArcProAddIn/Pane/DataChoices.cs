using ArcGIS.Core.CIM;
using ArcGIS.Core.Data;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Framework.Threading.Tasks;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>The layers, fields and table that the pane offers from a map.</summary>
internal sealed class DataChoices
{
    private const string Whole = "The whole layer", Earlier = "As in the earlier output";

    private Envelope? _earlierExtent;

    public Picker<FeatureLayer> Points { get; } =
        new(isOptional: false) { Caption = "Layer", Help = "Points, lines or polygons. Its selection and definition query are honoured." };

    public Picker<string> Field { get; } = new(isOptional: false, Setting.Named("field"));

    public Picker<string> Area { get; } = new(isOptional: false) { Caption = "Area", Help = "The part of the layer to map." };

    public Picker<string> Weight { get; } = new(isOptional: true, Setting.Named("weight"));

    public Picker<FeatureLayer> Within { get; } = new(isOptional: true, Setting.Named("within"));

    public Picker<FeatureLayer> Avoid { get; } = new(isOptional: false, Setting.Named("avoid"));

    public Picker<BasicFeatureLayer> Keep { get; } = new(isOptional: true, Setting.Named("keep"));

    public Picker<FeatureLayer> Redo { get; } = new(isOptional: true, Setting.Named("redo"));

    public Picker<StandaloneTable> Categories { get; } = new(isOptional: true, Setting.Named("category-table"));

    public SideLayers Others => new(Within.Value, Avoid.Ticked, Keep.Value, Redo.Value, Categories.Value);

    public bool IsOfExtent => Area.Value is not (null or Whole or Earlier);

    public Envelope? FixedExtent => Area.Value == Earlier ? _earlierExtent : null;

    public static bool IsUsable(FeatureLayer layer) => layer.ShapeType != esriGeometryType.esriGeometryMultiPatch;

    public MapSettings WithFields(MapSettings settings) => settings with { Field = Field.Value, Weight = Weight.Value };

    /// <summary>Picks an earlier output's extent, else a map frame. A view is only where the user happens to look.</summary>
    public void OfferAreas(MapPlace place, Envelope? earlier = null)
    {
        _earlierExtent = earlier;
        string shown = place.Frame is null ? "What the view shows" : $"The map frame {place.Frame.Name}";
        Area.Offer(
            earlier is null ? [Whole, shown] : [Whole, shown, Earlier], area => area,
            earlier is not null ? Earlier : place.Frame is null ? Whole : shown);
    }

    public void OfferLayers(Map? map, FeatureLayer? preferred)
    {
        FeatureLayer[] layers = [.. map?.GetLayersAsFlattenedList().OfType<FeatureLayer>() ?? []];
        FeatureLayer[] polygons = [.. layers.Where(layer => layer.ShapeType == esriGeometryType.esriGeometryPolygon)];
        Points.Offer(
            layers.Where(IsUsable).OrderBy(
                layer => layer.ShapeType is esriGeometryType.esriGeometryPolygon or esriGeometryType.esriGeometryPolyline),
            layer => layer.Name, preferred);
        Within.Offer(polygons, layer => layer.Name);
        Avoid.Offer(layers.Where(IsUsable), layer => layer.Name);
        Keep.Offer([.. polygons, .. map?.GetLayersAsFlattenedList().OfType<AnnotationLayer>() ?? []], layer => layer.Name);
        Redo.Offer(polygons, layer => layer.Name);
        Categories.Offer(map?.GetStandaloneTablesAsFlattenedList() ?? [], table => table.Name);
    }

    /// <summary>Lists the fields of the point layer, and picks the field that colours it, else the wanted one, else one of text.</summary>
    public async Task OfferFieldsAsync(MapSettings wanted, bool followsSymbology)
    {
        var layer = Points.Value;
        var (fields, coloured) = layer is null ? ([], null) : await QueuedTask.Run(() => (
            layer.GetFieldDescriptions().ConvertAll(field => (field.Name, field.Type)), Symbology.FieldOf(layer)));
        if (layer != Points.Value)
        {
            return;
        }

        string[] texts = Names(FieldType.String);
        string[] numbers = Names(FieldType.SmallInteger, FieldType.Integer, FieldType.BigInteger, FieldType.Double);
        string[] categories = [.. texts, .. numbers], weights = [.. numbers, .. Names(FieldType.Single)];
        Field.Offer(categories, name => name, Among(categories, followsSymbology ? coloured : null) ?? Among(categories, wanted.Field));
        Weight.Offer(weights, name => name, Among(weights, wanted.Weight));
        if (Among(weights, wanted.Weight) is null)
        {
            Weight.Selected = Weight.Entries[0];
        }

        string[] Names(params FieldType[] types) => [.. fields.Where(field => types.Contains(field.Type)).Select(field => field.Name)];
    }

    private static string? Among(string[] names, string? wanted) =>
        names.FirstOrDefault(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
}
