using ArcGIS.Core.Geometry;
using ArcGIS.Desktop.Mapping;

namespace ArcGIS.Desktop.Layouts;

public abstract class Element
{
    public string Name { get; internal init; }
}

public sealed class MapFrame : Element
{
    public Map Map => View?.Map;

    public Camera Camera => View.Camera;

    internal MapView View { get; init; }

    public Envelope GetViewExtent() => Pro.OnWorker(View).Extent;

    public MapView GetMapView(LayoutView layoutView) => Pro.OnWorker(View);
}

public sealed class Layout
{
    internal List<Element> Frames { get; } = [];

    public IReadOnlyList<Element> GetElementsAsFlattenedList() => Frames;
}

public sealed class LayoutView
{
    public static LayoutView Active { get; internal set; }

    public Layout Layout { get; } = new();

    internal List<Element> Selected { get; } = [];

    public IReadOnlyList<Element> GetSelectedElements() => Selected;
}
