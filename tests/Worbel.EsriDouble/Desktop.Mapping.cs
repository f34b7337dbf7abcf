using ArcGIS.Core.CIM;
using ArcGIS.Core.Data;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping.Events;

namespace ArcGIS.Desktop.Mapping;

public sealed class MapView
{
    public static MapView Active { get; internal set; }

    public Map Map { get; internal init; }

    public Camera Camera { get; } = new();

    internal List<Layer> Selected { get; } = [];

    public IReadOnlyList<Layer> GetSelectedLayers() => Selected;
}

public sealed class Camera
{
    public double Scale { get; set; }
}

public interface ILayerContainerEdit;

public sealed class Map : ILayerContainerEdit
{
    public SpatialReference SpatialReference { get; internal set; }

    public double ReferenceScale { get; internal set; }

    internal List<Layer> Layers { get; } = [];

    internal List<StandaloneTable> Tables { get; } = [];

    public IReadOnlyList<Layer> GetLayersAsFlattenedList() => [.. Layers];

    public IReadOnlyList<StandaloneTable> GetStandaloneTablesAsFlattenedList() => [.. Tables];

    public void RemoveLayer(Layer layer)
    {
        Pro.OnWorker(Layers).Remove(layer);
        LayersRemovedEvent.Raise?.Invoke(new());
    }
}

public abstract class MapMember
{
    public string Name { get; internal init; }

    internal Stored Stored { get; init; }
}

public sealed class TimeRange;

public sealed class RangeExtent;

public sealed class StandaloneTable : MapMember
{
    public RowCursor Search(
        QueryFilter queryFilter = null, TimeRange time = null, RangeExtent range = null, CIMFloorFilterSettings floor = null) =>
        new(Pro.OnWorker(Stored), queryFilter, []);
}

public abstract class Layer : MapMember
{
    public SpatialReference GetSpatialReference() => Pro.OnWorker(Stored).System;
}

public sealed class FieldDescription
{
    public string Name { get; internal init; }

    public FieldType Type { get; internal init; }
}

public abstract class BasicFeatureLayer : Layer
{
    public esriGeometryType ShapeType => Stored.ShapeType;

    public int SelectionCount => Selected.Count;

    internal IReadOnlyList<long> Selected { get; init; } = [];

    /// <summary>The rows that the definition query leaves out.</summary>
    internal IReadOnlyList<long> Hidden { get; init; } = [];

    public Selection GetSelection() => new() { Ids = Pro.OnWorker(Selected) };

    public Table GetTable() => Table.Over(Pro.OnWorker(Stored));

    public List<FieldDescription> GetFieldDescriptions() =>
        Pro.OnWorker(Stored).Fields.ConvertAll(field => new FieldDescription { Name = field.Name, Type = field.Type });

    public RowCursor Search(
        QueryFilter queryFilter = null, TimeRange time = null, RangeExtent range = null, CIMFloorFilterSettings floor = null) =>
        new(Pro.OnWorker(Stored), queryFilter, Hidden);
}

public sealed class AnnotationLayer : BasicFeatureLayer;

public class FeatureLayer : BasicFeatureLayer
{
    internal CIMRenderer Renderer { get; set; } = new CIMSimpleRenderer();

    public CIMRenderer GetRenderer() => Pro.OnWorker(Renderer);

    public void SetRenderer(CIMRenderer renderer) => Renderer = Pro.OnWorker(renderer);
}

public interface ILayerFactory
{
    Layer CreateLayer(Uri dataUri, ILayerContainerEdit container, int index = 0, string layerName = "");
}

public class LayerFactory : ILayerFactory
{
    public static ILayerFactory Instance { get; } = new LayerFactory();

    public Layer CreateLayer(Uri dataUri, ILayerContainerEdit container, int index = 0, string layerName = "")
    {
        var stored = Pro.OnWorker(Pro.Geodatabases)[Path.GetDirectoryName(dataUri.LocalPath)][Path.GetFileName(dataUri.LocalPath)];
        Layer layer = stored.Annotation is null
            ? new FeatureLayer { Name = layerName, Stored = stored }
            : new AnnotationLayer { Name = layerName, Stored = stored };
        ((Map)container).Layers.Insert(index, layer);
        LayersAddedEvent.Raise?.Invoke(new());
        return layer;
    }
}

public interface IColorFactory
{
    CIMRGBColor ConvertToRGB(CIMColor color);
}

public class ColorFactory : IColorFactory
{
    public static IColorFactory Instance { get; } = new ColorFactory();

    public CIMRGBColor ConvertToRGB(CIMColor color) => (CIMRGBColor)Pro.OnWorker(color);
}

public static class SymbolExtensionMethods
{
    public static CIMColor GetColor(this CIMSymbol symbol) => ((symbol as CIMPolygonSymbol)?.SymbolLayers[0] as CIMSolidFill)?.Color;
}
