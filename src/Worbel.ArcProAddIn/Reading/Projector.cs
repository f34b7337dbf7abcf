using ArcGIS.Core.Data;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>Brings a layer's shapes into a system, to where its map draws them. It runs on Pro's worker thread.</summary>
/// <param name="System">The system that is wanted.</param>
internal sealed record Projector(SpatialReference System)
{
    /// <summary>The system to ask a cursor for. A cursor takes no datum transformation, so then it is the layer's own.</summary>
    public SpatialReference ReadIn { get; private init; } = System;

    private ProjectionTransformation? Transformation { get; init; }

    public static Projector For(BasicFeatureLayer layer, SpatialReference system)
    {
        var own = layer.GetSpatialReference();
        return Between(own, system, layer) is { } transformation
            ? new Projector(system) { ReadIn = own, Transformation = transformation }
            : new Projector(system);
    }

    /// <summary>The extent on the layer's datum, where it selects the features that the map draws inside it.</summary>
    public static Geometry OnDatumOf(BasicFeatureLayer layer, Envelope extent) =>
        Between(extent.SpatialReference, layer.GetSpatialReference(), layer) is { } transformation
            ? GeometryEngine.Instance.ProjectEx(extent, transformation)
            : extent;

    /// <summary>The row's shape; null where it has none, or the system cannot show it.</summary>
    public Geometry? ShapeOf(Row row)
    {
        var shape = row.Shape();
        if (shape is null || Transformation is null)
        {
            return shape;
        }

        return GeometryEngine.Instance.ProjectEx(shape, Transformation) is { IsEmpty: false } projected ? projected : null;
    }

    /// <summary>The map's transformation, else the one that Pro suggests where the layer lies; null if the datum does not change.</summary>
    private static ProjectionTransformation? Between(SpatialReference? from, SpatialReference? to, BasicFeatureLayer layer)
    {
        if (DatumOf(from) is not { } source || DatumOf(to) is not { } target || source == target)
        {
            return null;
        }

        var listed = (layer.Map.GetDefinition().DatumTransforms ?? []).Select(entry => entry.GeoTransformation);
        var chosen = listed.OfType<DatumTransformation>().SelectMany(known => new[] { known, known.GetInverse() })
            .FirstOrDefault(known => DatumOf(known.InputSpatialReference) == source && DatumOf(known.OutputSpatialReference) == target);
        if (chosen is not null)
        {
            return ProjectionTransformation.CreateEx(from, to, chosen);
        }

        var area = layer.QueryExtent() is { IsEmpty: false } extent ? GeometryEngine.Instance.Project(extent, from).Extent : null;
        return ProjectionTransformation.Create(from, to, area);
    }

    private static string? DatumOf(SpatialReference? system) => system is { IsGeographic: true } ? system.Name : system?.Gcs?.Name;
}
