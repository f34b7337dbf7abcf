using ArcGIS.Core.CIM;
using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Layouts;
using ArcGIS.Desktop.Mapping;

namespace Worbel.ArcProAddIn;

/// <summary>Where the user sees a map: in a view of its own, or in a frame of a layout.</summary>
internal sealed record MapPlace(Map Map, MapView? View, MapFrame? Frame)
{
    /// <summary>The active map view, else the active layout's selected frame or its first. Null while a table is in front, say.</summary>
    public static MapPlace? Active => MapView.Active is { Map: { } map } view ? new MapPlace(map, view, null)
        : LayoutView.Active is { Layout: { } layout } page && page.GetSelectedElements().Concat(layout.GetElementsAsFlattenedList())
            .OfType<MapFrame>().FirstOrDefault(frame => frame.Map is not null) is { } found ? new MapPlace(found.Map, null, found)
        : null;

    /// <summary>The scale of the frame, else the map's reference scale, else that of the view.</summary>
    public double Scale => Frame is null && Map.ReferenceScale > 0
        ? Map.ReferenceScale
        : Math.Round((Frame?.Camera ?? View?.Camera)?.Scale ?? 0);

    /// <summary>The filters that are in force, and if asked for, the extent. It runs on Pro's worker thread.</summary>
    public ViewFilters Filters(bool withExtent)
    {
        var view = FindView();
        return new ViewFilters(withExtent ? Frame?.GetViewExtent() ?? view!.Extent : null, view?.Time, view?.Range, view?.FloorFilter);
    }

    /// <summary>The first layer of features that is selected in Contents. It runs on Pro's worker thread.</summary>
    public BasicFeatureLayer? SelectedLayer() => FindView()?.GetSelectedLayers().OfType<BasicFeatureLayer>().FirstOrDefault();

    private MapView? FindView() => View ?? (LayoutView.Active is { } page ? Frame!.GetMapView(page) : null);
}

/// <summary>What a view leaves out of a layer.</summary>
internal sealed record ViewFilters(Envelope? Extent, TimeRange? Time, RangeExtent? Range, CIMFloorFilterSettings? Floor)
{
    /// <summary>The extent as the edges of a word map in a system; null if it is in another, where it only selects features.</summary>
    public Box? EdgesIn(SpatialReference system) =>
        Extent is { } shown && shown.SpatialReference?.Wkt == system.Wkt ? new Box(shown.XMin, shown.YMin, shown.XMax, shown.YMax) : null;
}
