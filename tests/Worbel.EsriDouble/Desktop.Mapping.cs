using System.Collections.ObjectModel;
using ArcGIS.Core.CIM;
using ArcGIS.Core.Data;
using ArcGIS.Core.Data.Exceptions;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping.Events;

namespace ArcGIS.Desktop.Mapping;

public sealed class MapView
{
    public static MapView Active { get; internal set; }

    public Map Map { get; internal init; }

    public Camera Camera { get; } = new();

    public Envelope Extent { get; internal set; }

    public TimeRange Time { get; set; }

    public RangeExtent Range { get; set; }

    public CIMFloorFilterSettings FloorFilter { get; set; }

    internal List<Layer> Selected { get; } = [];

    public IReadOnlyList<Layer> GetSelectedLayers() => Selected;
}

public sealed class Camera
{
    public double Scale { get; set; }
}

public interface ILayerContainer
{
    ReadOnlyObservableCollection<Layer> Layers { get; }
}

public interface ILayerContainerEdit : ILayerContainer;

public sealed class MapProjectItem : Core.Item
{
    internal Map Map { get; init; }

    public Map GetMap() => Pro.OnWorker(Map);
}

public sealed class Map : ILayerContainerEdit
{
    ReadOnlyObservableCollection<Layer> ILayerContainer.Layers => new([.. Layers]);

    public SpatialReference SpatialReference { get; internal set; }

    public double ReferenceScale { get; internal set; }

    internal List<Layer> Layers { get; } = [];

    internal List<StandaloneTable> Tables { get; } = [];

    internal CIMDatumTransform[] DatumTransforms { get; set; }

    public CIMMap GetDefinition() => new() { DatumTransforms = Pro.OnWorker(DatumTransforms) };

    public IReadOnlyList<Layer> GetLayersAsFlattenedList() => [.. Layers];

    public IReadOnlyList<StandaloneTable> GetStandaloneTablesAsFlattenedList() => [.. Tables];

    public void SetSpatialReference(SpatialReference spatialReference) => SpatialReference = Pro.OnWorker(spatialReference);

    public void RemoveLayer(Layer layer)
    {
        Pro.OnWorker(Layers).Remove(layer);
        LayersRemovedEvent.Raise?.Invoke(new());
    }
}

public abstract class MapMember
{
    public string Name { get; internal set; }

    internal Stored Stored { get; set; }

    public Uri GetPath() => Pro.OnWorker(Stored).IsFaulty ? throw new GeodatabaseException("The service does not answer.") : Stored.Path;
}

public sealed class TimeRange
{
    internal IReadOnlyList<long> Hidden { get; init; } = [];
}

public sealed class RangeExtent
{
    internal IReadOnlyList<long> Hidden { get; init; } = [];
}

public sealed class StandaloneTable : MapMember
{
    public RowCursor Search(
        QueryFilter queryFilter = null, TimeRange time = null, RangeExtent range = null, CIMFloorFilterSettings floor = null) =>
        new(Pro.OnWorker(Stored), queryFilter, []);
}

public abstract class Layer : MapMember
{
    public bool IsVisible { get; internal set; } = true;

    public Map Map => Core.Project.Current.Maps.Single(map => map.Layers.Contains(this));

    public ILayerContainer Parent => Map;

    public Envelope QueryExtent(bool includeSymbolSize = false)
    {
        var shapes = Pro.OnWorker(Stored).Rows.Where(row => row.Shape is not null).Select(row => row.Shape.Plane);
        return Geometry.Of(new NetTopologySuite.Geometries.GeometryCollection([.. shapes]), Stored.System).In(Map.SpatialReference).Extent;
    }

    public SpatialReference GetSpatialReference() => Pro.OnWorker(Stored).System;

    public void SetVisibility(bool isVisible) => IsVisible = Pro.OnWorker(isVisible);

    internal Layer Copy() => (Layer)MemberwiseClone();
}

public class LayerDocument(MapMember mapMember)
{
    public CIMLayerDocument GetCIMLayerDocument() =>
        new() { Layer = Pro.OnWorker((Layer)mapMember).Copy(), Source = mapMember.Stored.Path };
}

public enum MapMemberPosition { AutoArrange, AddToTop, AddToBottom, Index }

public class LayerCreationParams(CIMLayerDocument layerDoc)
{
    public MapMemberPosition MapMemberPosition { get; set; }

    public int MapMemberIndex { get; set; }

    internal CIMLayerDocument Document => layerDoc;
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

    internal IReadOnlyList<long> Selected { get; set; } = [];

    internal bool IsJoined { get; set; }

    /// <summary>The rows that the definition query leaves out.</summary>
    internal IReadOnlyList<long> Hidden { get; init; } = [];

    public Selection GetSelection() => new() { Ids = Pro.OnWorker(Selected) };

    public Table GetTable() => Table.Over(Pro.OnWorker(Stored), isAsAnnotation: false, IsJoined);

    public List<FieldDescription> GetFieldDescriptions() =>
        Pro.OnWorker(Stored).Fields.ConvertAll(field => new FieldDescription { Name = field.Name, Type = field.Type });

    public RowCursor Search(
        QueryFilter queryFilter = null, TimeRange time = null, RangeExtent range = null, CIMFloorFilterSettings floor = null) =>
        new(Pro.OnWorker(Stored), queryFilter, [.. Hidden, .. time?.Hidden ?? [], .. range?.Hidden ?? [], .. floor?.Hidden ?? []]);
}

public sealed class AnnotationLayer : BasicFeatureLayer
{
    internal CIMAnnotationSubLayer[] SubLayers { get; set; }

    public FeatureClass GetFeatureClass() => (FeatureClass)Table.Over(Pro.OnWorker(Stored), isAsAnnotation: true, IsJoined);

    public CIMBaseLayer GetDefinition() => new CIMAnnotationLayer { SubLayers = Pro.OnWorker(SubLayers) };

    public void SetDefinition(CIMBaseLayer baseLayer) => SubLayers = Pro.OnWorker((CIMAnnotationLayer)baseLayer).SubLayers;
}

public class FeatureLayer : BasicFeatureLayer
{
    internal CIMRenderer Renderer { get; set; } = new CIMSimpleRenderer();

    public CIMRenderer GetRenderer() => Pro.OnWorker(Renderer);

    public void SetRenderer(CIMRenderer renderer) => Renderer = Pro.OnWorker(renderer);
}

public interface ILayerFactory
{
    Layer CreateLayer(Uri dataUri, ILayerContainerEdit container, int index = 0, string layerName = "");

    T CreateLayer<T>(LayerCreationParams layerParams, ILayerContainerEdit container)
        where T : Layer;
}

public class LayerFactory : ILayerFactory
{
    public static ILayerFactory Instance { get; } = new LayerFactory();

    public Layer CreateLayer(Uri dataUri, ILayerContainerEdit container, int index = 0, string layerName = "")
    {
        var stored = Pro.At(dataUri.LocalPath);
        Layer layer = stored.Annotation is null
            ? new FeatureLayer { Name = layerName, Stored = stored }
            : new AnnotationLayer { Name = layerName, Stored = stored, SubLayers = [.. stored.Annotation.Labels.Select(SubLayerOf)] };
        return Insert(layer, container, index);
    }

    public T CreateLayer<T>(LayerCreationParams layerParams, ILayerContainerEdit container)
        where T : Layer
    {
        var layer = layerParams.Document.Layer;
        layer.Stored = Pro.At(layerParams.Document.Source.LocalPath);
        return (T)Insert(layer, container, layerParams.MapMemberPosition == MapMemberPosition.Index ? layerParams.MapMemberIndex : 0);
    }

    private static CIMAnnotationSubLayer SubLayerOf(CIMLabelClass labels) => new() { Range = (labels.MaximumScale, labels.MinimumScale) };

    private static Layer Insert(Layer layer, ILayerContainerEdit container, int index)
    {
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
